//! The section "Table", which gives the table's hash family, shape and size.

use std::io::{self, Write};

use fks_codegen::internal::{Levels, Summary};

use super::columns::write_field;
use crate::explain::table_info::TableInfo;

const DIRECT_NOTE: &str = "\
The keys fill at least half their range, so nothing is hashed: a key's slot is its distance
from the smallest. Name a --family to get a two-level table.";

const ONE_LEVEL_NOTE: &str = "\
A set this small is worth up to some thousands of first-level attempts, to find one that leaves
one key in every bucket. Lookups then skip the second level.";

const FLAT_NOTE: &str = "\
A flat table has so many slots that one function can give every key its own. It is FKS's second
level by itself.";

const ONE_FUNCTION_NOTE: &str = "\
A set this small is worth up to some thousands of first-level attempts, to find one under which
one fixed secondary function separates the keys of each bucket. Lookups then fetch no function.";

pub fn write(out: &mut dyn Write, info: &TableInfo<'_>) -> io::Result<()> {
    writeln!(out, "Table")?;
    if let Some(value_type) = info.packed_type {
        write_field(out, "type", format!("fks::Packed<{value_type}>"))?;
    }
    write_field(out, "family", info.summary.family)?;
    let case = if info.summary.ignores_case {
        " (in any ASCII case)"
    } else {
        ""
    };
    write_field(out, "keys", format!("{}{case}", info.keys.len()))?;
    if info.is_single_array() {
        write_field(out, "slots", info.summary.stored_slots)?;
    } else {
        write_levels(out, info)?;
    }
    write_bytes(out, info)?;
    match info.summary.levels {
        Levels::Direct => writeln!(out, "\n{DIRECT_NOTE}"),
        Levels::One => writeln!(out, "\n{ONE_LEVEL_NOTE}"),
        Levels::Flat => writeln!(out, "\n{FLAT_NOTE}"),
        Levels::OneFunction => writeln!(out, "\n{ONE_FUNCTION_NOTE}"),
        Levels::Two => Ok(()),
    }
}

/// Writes the numbers of buckets and slots and, if they are known, the statistics of the search.
fn write_levels(out: &mut dyn Write, info: &TableInfo<'_>) -> io::Result<()> {
    let summary = &info.summary;
    let size = match summary.bucket_bytes {
        1 => " (of one byte each)",
        _ => "",
    };
    write_field(out, "buckets", format!("{}{size}", summary.buckets))?;
    if summary.buckets == 0 {
        return Ok(());
    }
    let (slots, stored) = (summary.secondary_slots, summary.stored_slots);
    let per_key = slots as f64 / summary.buckets as f64;
    write_field(
        out,
        "secondary slots",
        format!("{slots} (the sum of n_i^2 is {per_key:.2}n; it must be below 4n)"),
    )?;
    write_field(
        out,
        "stored slots",
        format!("{stored} (the secondary tables share one array)"),
    )?;
    info.seed
        .map_or(Ok(()), |seed| write_search(out, &info.summary, seed))
}

/// Writes how many hash functions the search had to draw at each level.
fn write_search(out: &mut dyn Write, summary: &Summary, seed: u64) -> io::Result<()> {
    let attempts = summary.attempts;
    write_field(
        out,
        "attempts",
        format!("{attempts} (first-level functions drawn from seed {seed})"),
    )?;

    let colliding = summary.bucket_sizes.iter().filter(|size| size.keys > 1);
    let tables: usize = colliding.map(|size| size.buckets).sum();
    if tables > 0 && summary.levels == Levels::Two {
        let draws = summary.secondary_draws;
        let draws_per_table = draws as f64 / tables as f64;
        write_field(
            out,
            "secondary draws",
            format!("{draws} ({draws_per_table:.2} per bucket of two keys or more)"),
        )?;
    }
    Ok(())
}

fn write_bytes(out: &mut dyn Write, info: &TableInfo<'_>) -> io::Result<()> {
    let footprint = info.footprint;
    let (total, index, keys) = (footprint.total(), footprint.index, footprint.keys);
    let values = match footprint.values {
        Some(0) => String::new(),
        Some(bytes) => format!(" + values {bytes}"),
        None => ", without the values, whose size only rustc knows".to_owned(),
    };
    write_field(
        out,
        "bytes",
        format!("{total} (index {index} + keys {keys}{values})"),
    )?;
    match info.summary.only_in_slots {
        Some(max_len) => write_field(
            out,
            "",
            format!("keys of up to {max_len} bytes are only in their slots, and count as index"),
        ),
        None => Ok(()),
    }
}
