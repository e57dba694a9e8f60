//! A small table's buckets and secondary tables, key by key.

use std::io::{self, Write};

use fks_codegen::internal::Levels;

use super::Align::{Left, Right};
use super::write_columns;
use crate::explain::Report;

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

pub fn write(out: &mut dyn Write, report: &Report<'_>) -> io::Result<()> {
    let loaded = report.loaded;
    if !(1..=MOST_KEYS_DRAWN).contains(&loaded.keys().len()) {
        return Ok(());
    }
    let spell = |slot: &Option<usize>| match *slot {
        Some(position) => loaded.spell_key(loaded.keys().get(position)),
        None => EMPTY_SLOT.to_owned(),
    };
    let buckets = secondary_tables(report).into_iter().enumerate();
    if report.summary.levels == Levels::Direct {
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
fn secondary_tables(report: &Report<'_>) -> Vec<Secondary> {
    let (table, keys) = (report.loaded.table(), report.loaded.keys());
    let mut buckets = vec![Secondary::default(); report.summary.buckets];
    for (position, key) in keys.iter().enumerate() {
        let route = table.route(key).expect("every key has a slot");
        let secondary = &mut buckets[route.bucket];
        secondary.start = route.stored_slot - route.secondary_slot;
        secondary.slots.resize(route.bucket_keys.pow(2), None);
        secondary.slots[route.secondary_slot] = Some(position);
    }
    buckets
}
