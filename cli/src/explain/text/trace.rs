//! The section "Lookup of …", which shows each step of the lookup that `--key` asked for.

use std::io::{self, Write};

use fks_codegen::Family;
use fks_codegen::internal::{Levels, Route};

use super::columns::write_field;
use crate::explain::table_info::TableInfo;
use crate::explain::trace::Trace;

pub fn write(out: &mut dyn Write, info: &TableInfo<'_>, trace: &Trace<'_>) -> io::Result<()> {
    writeln!(out, "\nLookup of {}", info.file.format_key(trace.query))?;
    let Some(route) = trace.route else {
        let reason = match info.summary.levels {
            _ if info.keys.is_empty() => "the table is empty",
            Levels::Direct => "the query is outside the keys' range",
            Levels::One | Levels::Flat | Levels::OneFunction | Levels::Two => {
                "no key has the query's length"
            }
        };
        return write_early_miss(out, reason);
    };
    if info.summary.levels == Levels::Direct {
        write_field(
            out,
            "hash",
            "none: the slot is the distance from the smallest key",
        )?;
        write_field(
            out,
            "slot",
            format!("{} of {}", route.stored_slot, info.summary.stored_slots),
        )?;
    } else {
        write_first_level(out, info, route)?;
        if route.is_filtered {
            return write_early_miss(
                out,
                match route.bucket_keys {
                    0 => "the bucket is empty",
                    _ => "the bucket's filter rules the key out",
                },
            );
        }
        write_second_level(out, info, route)?;
        if !trace.reads_slot {
            return write_early_miss(out, "the array ends at its last key, before this slot");
        }
    }
    write_result(out, info, trace, route)
}

/// Writes the comparison and the result of a lookup that read a slot.
fn write_result(
    out: &mut dyn Write,
    info: &TableInfo<'_>,
    trace: &Trace<'_>,
    route: Route,
) -> io::Result<()> {
    let comparison = match (
        trace.compared_key.map(|key| info.file.format_key(key)),
        trace.entry_index,
    ) {
        (None, _) if route.is_tag_different => "none: the slot's tag is not the query's".to_owned(),
        (None, _) => "the slot is free".to_owned(),
        (Some(key), Some(_)) => format!("the slot holds {key}: equal"),
        (Some(key), None) => format!("the slot holds {key}: different"),
    };
    write_field(out, "comparison", comparison)?;
    let Some(entry_index) = trace.entry_index else {
        return write_field(out, "result", "absent");
    };
    write_field(out, "result", format!("found at index {entry_index}"))?;
    match &trace.value {
        Some(value) => write_field(out, "value", value),
        None => Ok(()),
    }
}

/// Writes the last lines for a lookup that rejects its query without reading a slot.
fn write_early_miss(out: &mut dyn Write, reason: &str) -> io::Result<()> {
    write_field(out, "slot", format!("none is read: {reason}"))?;
    write_field(out, "comparison", "none")?;
    write_field(out, "result", "absent")
}

fn write_first_level(out: &mut dyn Write, info: &TableInfo<'_>, route: Route) -> io::Result<()> {
    let summary = &info.summary;
    // The note ties the hash to the k in the textbook's formula for this one family. The line is
    // true of any other family without it.
    let note = match summary.family.parse() {
        Ok(Family::CarterWegman) => " (k, which both levels hash)",
        _ => "",
    };
    write_field(out, "hash", format!("{:#018x}{note}", route.hash))?;
    write_field(
        out,
        "bucket",
        format!("{} of {}", route.bucket, summary.buckets),
    )?;
    write_field(out, "n_i", route.bucket_keys)
}

fn write_second_level(out: &mut dyn Write, info: &TableInfo<'_>, route: Route) -> io::Result<()> {
    let summary = &info.summary;
    let secondary_slot = match (summary.levels, route.bucket_keys) {
        (Levels::Direct | Levels::One | Levels::Flat, _) => {
            "none: the bucket is the slot".to_owned()
        }
        (Levels::OneFunction | Levels::Two, 0) => {
            "none: an empty bucket leads to a slot that cannot match".to_owned()
        }
        (Levels::OneFunction | Levels::Two, keys) => {
            format!("{} of {}", route.secondary_slot, keys * keys)
        }
    };
    write_field(out, "secondary slot", secondary_slot)?;
    write_field(
        out,
        "stored slot",
        format!("{} of {}", route.stored_slot, summary.stored_slots),
    )
}
