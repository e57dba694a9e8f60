//! The classic schemes beside the table, and notes on how to read the figures.

use std::io::{self, Write};

use fks_codegen::internal::Levels;

use super::layout::Align::{Left, Right};
use super::layout::write_columns;
use crate::explain::compare::{Comparison, Probes, Row, Scheme};
use crate::explain::subject::Subject;

const LEGEND: &str = "\
A probe reads one slot or list entry; the bucket record or list head before it is not counted.
An fks bucket record has a filter, at which most misses end with no probe.
\"theory\" is the mean under a random hash function. The expected worst is 1 for fks and direct
addressing, and grows as log n / log log n for chaining and as log n for open addressing.
Every scheme's bytes include the keys and values.";

pub fn write(
    out: &mut dyn Write,
    subject: &Subject<'_>,
    comparison: &Comparison,
) -> io::Result<()> {
    let Comparison {
        hashing, misses, ..
    } = comparison;
    let keys = subject.keys.len();
    writeln!(
        out,
        "\nProbes per lookup ({hashing} hashing; hits: {keys}, misses: {misses})"
    )?;
    let headings = [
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
    let cells = |row: &Row| {
        let mean = |probes: Option<Probes>| {
            probes.map_or("-".to_owned(), |probes| format!("{:.2}", probes.mean()))
        };
        let worst = |probes: Option<Probes>| {
            probes.map_or("-".to_owned(), |probes| probes.worst.to_string())
        };
        [
            row.scheme.name().to_owned(),
            format!("{:.3}", row.load),
            comparison.bytes_of(row).to_string(),
            mean(row.hits),
            format!("{:.2}", row.expected.hit),
            worst(row.hits),
            mean(row.misses),
            match row.scheme {
                Scheme::Fks | Scheme::Direct => format!("<={:.2}", row.expected.miss),
                _ => format!("{:.2}", row.expected.miss),
            },
            worst(row.misses),
        ]
    };
    write_columns(out, headings, comparison.rows.iter().map(cells))?;
    writeln!(out, "\n{LEGEND}")?;
    if subject.summary.levels == Levels::Direct {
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

fn write_notes(out: &mut dyn Write, comparison: &Comparison, row: &Row) -> io::Result<()> {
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
        Some(Probes { lookups, .. }) if lookups < comparison.misses => writeln!(
            out,
            "{name} reached {limit} probes after {lookups} misses, so its figures cover only those."
        ),
        _ => Ok(()),
    }
}
