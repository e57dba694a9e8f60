//! The sections "The two levels" and "The slots", which show where each key of a small table is.

use std::io::{self, Write};

use fks_codegen::internal::Levels;

use super::columns::Align::{Left, Right};
use super::columns::write_columns;
use crate::explain::table_info::TableInfo;

/// A larger table gets no diagram, since it would fill several screens.
const MAX_KEYS_SHOWN: usize = 64;

const FREE_SLOT: &str = ".";

/// A bucket's secondary table.
#[derive(Clone, Default)]
struct SecondaryTable {
    /// The index of its first slot in the array that all secondary tables share.
    start: usize,
    /// For each slot, the entry index of this bucket's key in it, if any.
    slots: Vec<Option<usize>>,
}

pub fn write(out: &mut dyn Write, info: &TableInfo<'_>) -> io::Result<()> {
    if !(1..=MAX_KEYS_SHOWN).contains(&info.keys.len()) {
        Ok(())
    } else if info.is_single_array() {
        write_slots(out, info)
    } else {
        write_buckets(out, info)
    }
}

/// Writes a line for each slot of a direct or flat table, in which every bucket is one slot.
fn write_slots(out: &mut dyn Write, info: &TableInfo<'_>) -> io::Result<()> {
    writeln!(out, "\nThe slots")?;
    // Most slots of a flat table are free, and listing those would fill several screens.
    let hides_free_slots = info.summary.levels == Levels::Flat;
    let tables = secondary_tables(info).into_iter();
    let rows = tables
        .map(|table| table.slots.first().copied().flatten())
        .enumerate()
        .filter(|(_, entry_index)| entry_index.is_some() || !hides_free_slots)
        .map(|(slot, entry_index)| [slot.to_string(), format_slot(info, entry_index)]);
    write_columns(out, [("slot", Right), ("key", Left)], rows)
}

/// Writes a line for each bucket, with its secondary table.
fn write_buckets(out: &mut dyn Write, info: &TableInfo<'_>) -> io::Result<()> {
    writeln!(out, "\nThe two levels")?;
    let headings = [
        ("bucket", Right),
        ("n_i", Right),
        ("stored at", Right),
        ("secondary table", Left),
    ];
    let row = |(bucket, SecondaryTable { start, slots }): (usize, SecondaryTable)| {
        let cells: Vec<_> = slots.iter().map(|&slot| format_slot(info, slot)).collect();
        let contents = format!("[ {} ]", cells.join(" | "));
        let (stored_at, contents) = match slots.len() {
            0 => (String::new(), String::new()),
            1 => (start.to_string(), contents),
            count => (format!("{start}-{}", start + count - 1), contents),
        };
        let key_count = slots.len().isqrt();
        [
            bucket.to_string(),
            key_count.to_string(),
            stored_at,
            contents,
        ]
    };
    let buckets = secondary_tables(info).into_iter().enumerate();
    write_columns(out, headings, buckets.map(row))
}

fn format_slot(info: &TableInfo<'_>, entry_index: Option<usize>) -> String {
    match entry_index {
        Some(entry_index) => info.file.format_key(info.keys.get(entry_index)),
        None => FREE_SLOT.to_owned(),
    }
}

/// Returns each bucket's secondary table.
///
/// The tables overlap in the stored array, so reading it would show other buckets' keys too. They
/// are rebuilt here by following every key to its slot.
fn secondary_tables(info: &TableInfo<'_>) -> Vec<SecondaryTable> {
    let (table, keys) = (&info.table, &info.keys);
    let mut buckets = vec![SecondaryTable::default(); info.summary.buckets];
    for (entry_index, key) in keys.iter().enumerate() {
        let route = table.route(key).expect("every key has a slot");
        let secondary = &mut buckets[route.bucket];
        secondary.start = route.stored_slot - route.secondary_slot;
        secondary.slots.resize(route.bucket_keys.pow(2), None);
        secondary.slots[route.secondary_slot] = Some(entry_index);
    }
    buckets
}
