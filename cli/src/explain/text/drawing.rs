//! A small table's buckets and secondary tables, key by key.

use std::io::{self, Write};

use fks_codegen::internal::Levels;

use super::layout::Align::{Left, Right};
use super::layout::write_columns;
use crate::explain::subject::Subject;

/// More than this would fill several screens.
const MOST_KEYS_DRAWN: usize = 64;

const EMPTY_SLOT: &str = ".";

/// A bucket's secondary table.
#[derive(Clone, Default)]
struct Secondary {
    /// Where it starts in the shared array.
    start: usize,
    /// The position of each slot's key.
    slots: Vec<Option<usize>>,
}

pub fn write(out: &mut dyn Write, subject: &Subject<'_>) -> io::Result<()> {
    if !(1..=MOST_KEYS_DRAWN).contains(&subject.keys.len()) {
        return Ok(());
    }
    let spell = |slot: &Option<usize>| match *slot {
        Some(position) => subject.file.spell_key(subject.keys.get(position)),
        None => EMPTY_SLOT.to_owned(),
    };
    let buckets = secondary_tables(subject).into_iter().enumerate();
    if subject.has_only_slots() {
        // Most slots of a flat table are free, and would fill several screens.
        let is_flat = subject.summary.levels == Levels::Flat;
        let buckets = buckets.filter(|(_, table)| !(is_flat && table.slots.is_empty()));
        writeln!(out, "\nThe slots")?;
        let row = |(slot, table): (usize, Secondary)| {
            [
                slot.to_string(),
                spell(table.slots.first().unwrap_or(&None)),
            ]
        };
        return write_columns(out, [("slot", Right), ("key", Left)], buckets.map(row));
    }

    writeln!(out, "\nThe two levels")?;
    let headings = [
        ("bucket", Right),
        ("n_i", Right),
        ("stored at", Right),
        ("secondary table", Left),
    ];
    let row = |(bucket, Secondary { start, slots }): (usize, Secondary)| {
        let stored_at = match slots.len() {
            0 => {
                return [
                    bucket.to_string(),
                    "0".to_owned(),
                    String::new(),
                    String::new(),
                ];
            }
            1 => start.to_string(),
            count => format!("{start}-{}", start + count - 1),
        };
        let cells: Vec<_> = slots.iter().map(spell).collect();
        let table = format!("[ {} ]", cells.join(" | "));
        [
            bucket.to_string(),
            slots.len().isqrt().to_string(),
            stored_at,
            table,
        ]
    };
    write_columns(out, headings, buckets.map(row))
}

/// Follows every key to its slot.
fn secondary_tables(subject: &Subject<'_>) -> Vec<Secondary> {
    let (table, keys) = (&subject.table, &subject.keys);
    let mut buckets = vec![Secondary::default(); subject.summary.buckets];
    for (position, key) in keys.iter().enumerate() {
        let route = table.route(key).expect("every key has a slot");
        let secondary = &mut buckets[route.bucket];
        secondary.start = route.stored_slot - route.secondary_slot;
        secondary.slots.resize(route.bucket_keys.pow(2), None);
        secondary.slots[route.secondary_slot] = Some(position);
    }
    buckets
}
