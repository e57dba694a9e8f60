//! The table's family, shape and size.

use std::io::{self, Write};

use fks_codegen::internal::Levels;

use super::layout::write_fact;
use crate::explain::subject::Subject;

const DIRECT: &str = "\
The keys fill at least half their range, so nothing is hashed: a key's slot is its distance
from the smallest. Name a --family to get a two-level table.";

const ONE_LEVEL: &str = "\
A set this small is worth up to some thousands of first-level attempts, to find one that leaves
one key in every bucket. Lookups then skip the second level.";

const FLAT: &str = "\
A flat table has so many slots that one function can give every key its own. It is FKS's second
level by itself.";

const ONE_FUNCTION: &str = "\
A set this small is worth up to some thousands of first-level attempts, to find one under which
one fixed secondary function parts the keys of every bucket. Lookups then fetch no function.";

pub fn write(out: &mut dyn Write, subject: &Subject<'_>) -> io::Result<()> {
    writeln!(out, "Table")?;
    if let Some(value_type) = subject.packed_type {
        write_fact(out, "type", format!("fks::Packed<{value_type}>"))?;
    }
    write_fact(out, "family", subject.summary.family)?;
    let case = if subject.summary.ignores_case {
        " (in any ASCII case)"
    } else {
        ""
    };
    write_fact(out, "keys", format!("{}{case}", subject.keys.len()))?;
    if subject.has_only_slots() {
        write_fact(out, "slots", subject.summary.stored_slots)?;
    } else {
        write_levels(out, subject)?;
    }
    write_bytes(out, subject)?;
    match subject.summary.levels {
        Levels::Direct => writeln!(out, "\n{DIRECT}"),
        Levels::One => writeln!(out, "\n{ONE_LEVEL}"),
        Levels::Flat => writeln!(out, "\n{FLAT}"),
        Levels::OneFunction => writeln!(out, "\n{ONE_FUNCTION}"),
        Levels::Two => Ok(()),
    }
}

fn write_levels(out: &mut dyn Write, subject: &Subject<'_>) -> io::Result<()> {
    let summary = &subject.summary;
    let size = match summary.bucket_bytes {
        1 => " (of one byte each)",
        _ => "",
    };
    write_fact(out, "buckets", format!("{}{size}", summary.buckets))?;
    if summary.buckets == 0 {
        return Ok(());
    }
    let (slots, stored) = (summary.secondary_slots, summary.stored_slots);
    let per_key = slots as f64 / summary.buckets as f64;
    write_fact(
        out,
        "secondary slots",
        format!("{slots} (the sum of n_i^2 is {per_key:.2}n; it must be below 4n)"),
    )?;
    write_fact(
        out,
        "stored slots",
        format!("{stored} (the secondary tables share one array)"),
    )?;
    let (attempts, Some(seed)) = (summary.attempts, subject.seed) else {
        return Ok(());
    };
    write_fact(
        out,
        "attempts",
        format!("{attempts} (first-level functions drawn from seed {seed})"),
    )?;

    let shared = summary.bucket_sizes.iter().filter(|size| size.keys > 1);
    let tables: usize = shared.map(|size| size.buckets).sum();
    if tables > 0 && summary.levels == Levels::Two {
        let draws = summary.secondary_draws;
        let each = draws as f64 / tables as f64;
        write_fact(
            out,
            "secondary draws",
            format!("{draws} ({each:.2} per bucket of two keys or more)"),
        )?;
    }
    Ok(())
}

fn write_bytes(out: &mut dyn Write, subject: &Subject<'_>) -> io::Result<()> {
    let footprint = subject.footprint;
    let (total, index, keys) = (footprint.total(), footprint.index, footprint.keys);
    let values = match footprint.values {
        Some(0) => String::new(),
        Some(bytes) => format!(" + values {bytes}"),
        None => ", without the values, whose size only rustc knows".to_owned(),
    };
    write_fact(
        out,
        "bytes",
        format!("{total} (index {index} + keys {keys}{values})"),
    )?;
    match subject.summary.only_in_slots {
        Some(most) => write_fact(
            out,
            "",
            format!("keys of up to {most} bytes are only in their slots, and count as index"),
        ),
        None => Ok(()),
    }
}
