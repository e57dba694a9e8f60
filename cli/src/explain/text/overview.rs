//! The table's family, shape and size.

use std::io::{self, Write};

use fks_codegen::internal::Levels;

use super::write_fact;
use crate::explain::Report;

const DIRECT: &str = "\
The keys fill at least half their range, so nothing is hashed: a key's slot is its distance
from the smallest. Name a --family to get a two-level table.";

const ONE_LEVEL: &str = "\
A set this small is worth up to some thousands of first-level attempts, to find one that leaves
one key in every bucket. Lookups then skip the second level.";

pub fn write(out: &mut dyn Write, report: &Report<'_>) -> io::Result<()> {
    writeln!(out, "Table")?;
    write_fact(out, "family", report.summary.family)?;
    write_fact(out, "keys", report.loaded.keys().len())?;
    if report.summary.levels == Levels::Direct {
        write_fact(out, "slots", report.summary.stored_slots)?;
    } else {
        write_levels(out, report)?;
    }
    write_bytes(out, report)?;
    match report.summary.levels {
        Levels::Direct => writeln!(out, "\n{DIRECT}"),
        Levels::One => writeln!(out, "\n{ONE_LEVEL}"),
        Levels::Two => Ok(()),
    }
}

fn write_levels(out: &mut dyn Write, report: &Report<'_>) -> io::Result<()> {
    let summary = &report.summary;
    write_fact(out, "buckets", summary.buckets)?;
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
    let (attempts, seed) = (summary.attempts, report.loaded.options().seed);
    write_fact(
        out,
        "attempts",
        format!("{attempts} (first-level functions drawn from seed {seed})"),
    )?;

    let shared = summary.bucket_sizes.iter().filter(|size| size.keys > 1);
    let tables: usize = shared.map(|size| size.buckets).sum();
    if tables > 0 {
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

fn write_bytes(out: &mut dyn Write, report: &Report<'_>) -> io::Result<()> {
    let footprint = report.footprint;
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
    )
}
