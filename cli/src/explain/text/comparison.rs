//! The section "Probes per lookup", which compares fks with the classic schemes.

use std::io::{self, Write};

use fks_codegen::internal::Levels;

use super::columns::Align::{self, Left, Right};
use super::columns::write_columns;
use crate::explain::compare::{Comparison, Measurement, ProbeStats, Scheme};
use crate::explain::table_info::TableInfo;

const HEADINGS: [(&str, Align); 9] = [
    ("scheme", Left),
    ("load", Right),
    ("bytes", Right),
    ("mean hit", Right),
    ("theory", Right),
    ("worst", Right),
    ("mean miss", Right),
    ("theory", Right),
    ("worst", Right),
];

const LEGEND: &str = "\
A probe reads one slot or list entry; the bucket record or list head before it is not counted.
An fks bucket record has a filter, at which most misses end with no probe.
\"theory\" is the mean under a random hash function. The expected worst is 1 for fks and direct
addressing, and grows as log n / log log n for chaining and as log n for open addressing.
Every scheme's bytes include the keys and values.";

pub fn write(out: &mut dyn Write, info: &TableInfo<'_>, comparison: &Comparison) -> io::Result<()> {
    let Comparison { method, misses, .. } = comparison;
    let keys = info.keys.len();
    writeln!(
        out,
        "\nProbes per lookup ({method} hashing; hits: {keys}, misses: {misses})"
    )?;
    let rows = comparison.rows.iter().map(|row| cells(comparison, row));
    write_columns(out, HEADINGS, rows)?;
    writeln!(out, "\n{LEGEND}")?;
    if info.summary.levels == Levels::Direct {
        writeln!(out, "fks itself addresses these keys directly.")?;
    } else if comparison
        .rows
        .iter()
        .all(|row| row.scheme != Scheme::Direct)
    {
        writeln!(
            out,
            "Direct addressing is left out: it needs integer or char keys in a small range."
        )?;
    }
    comparison
        .rows
        .iter()
        .try_for_each(|row| write_notes(out, comparison, row))
}

/// Formats one scheme's row, in the order of [`HEADINGS`].
fn cells(comparison: &Comparison, row: &Measurement) -> [String; 9] {
    let mean = |probes: Option<ProbeStats>| {
        probes.map_or("-".to_owned(), |probes| format!("{:.2}", probes.mean()))
    };
    let worst = |probes: Option<ProbeStats>| {
        probes.map_or("-".to_owned(), |probes| probes.worst.to_string())
    };
    [
        row.scheme.name().to_owned(),
        format!("{:.3}", row.load),
        comparison.total_bytes(row).to_string(),
        mean(row.hits),
        format!("{:.2}", row.expected.hit),
        worst(row.hits),
        mean(row.misses),
        match row.scheme {
            Scheme::Fks | Scheme::Direct => format!("<={:.2}", row.expected.miss),
            Scheme::Chaining
            | Scheme::LinearProbing
            | Scheme::QuadraticProbing
            | Scheme::DoubleHashing => format!("{:.2}", row.expected.miss),
        },
        worst(row.misses),
    ]
}

/// Notes whether a scheme's table grew, and whether the probe limit cut its measurement short.
fn write_notes(out: &mut dyn Write, comparison: &Comparison, row: &Measurement) -> io::Result<()> {
    let (name, limit) = (row.scheme.name(), comparison.probe_limit);
    if row.rehashes > 0 {
        writeln!(
            out,
            "{name} grew to {} lists (doublings: {}).",
            row.slots, row.rehashes
        )?;
    }
    match row.misses {
        _ if row.gave_up => writeln!(
            out,
            "{name} gave up after {limit} probes: the keys crowd together at this --load and --hash."
        ),
        Some(ProbeStats { lookups, .. }) if lookups < comparison.misses => writeln!(
            out,
            "{name} reached {limit} probes after {lookups} misses, so its figures cover only those."
        ),
        _ => Ok(()),
    }
}
