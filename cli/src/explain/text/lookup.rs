//! The trace of one lookup.

use std::io::{self, Write};

use fks_codegen::Family;
use fks_codegen::internal::{Levels, Route};

use super::layout::write_fact;
use crate::explain::subject::Subject;
use crate::explain::trace::Trace;

pub fn write(out: &mut dyn Write, subject: &Subject<'_>, trace: &Trace<'_>) -> io::Result<()> {
    writeln!(out, "\nLookup of {}", subject.file.spell_key(trace.query))?;
    let Some(route) = trace.route else {
        let reason = match subject.summary.levels {
            _ if subject.keys.is_empty() => "the table is empty",
            Levels::Direct => "the query is outside the keys' range",
            _ => "no key has the query's length",
        };
        return write_refusal(out, reason);
    };
    if subject.summary.levels == Levels::Direct {
        write_fact(
            out,
            "hash",
            "none: the slot is the distance from the smallest key",
        )?;
        write_fact(
            out,
            "slot",
            format!("{} of {}", route.stored_slot, subject.summary.stored_slots),
        )?;
    } else {
        write_first_level(out, subject, route)?;
        if route.is_filtered {
            return write_refusal(
                out,
                match route.bucket_keys {
                    0 => "the bucket is empty",
                    _ => "the bucket's filter rules the key out",
                },
            );
        }
        write_second_level(out, subject, route)?;
        if !trace.reads_slot {
            return write_refusal(out, "the array ends at its last key, before this slot");
        }
    }

    let comparison = match (
        trace.occupant.map(|key| subject.file.spell_key(key)),
        trace.position,
    ) {
        (None, _) if route.is_tag_different => {
            "none: the slot's bits of a signature are not the query's".to_owned()
        }
        (None, _) => "the slot is free".to_owned(),
        (Some(key), Some(_)) => format!("the slot holds {key}: equal"),
        (Some(key), None) => format!("the slot holds {key}: different"),
    };
    write_fact(out, "comparison", comparison)?;
    let Some(position) = trace.position else {
        return write_fact(out, "result", "absent");
    };
    write_fact(out, "result", format!("found at index {position}"))?;
    match &trace.value {
        Some(value) => write_fact(out, "value", value),
        None => Ok(()),
    }
}

fn write_refusal(out: &mut dyn Write, reason: &str) -> io::Result<()> {
    write_fact(out, "slot", format!("none is read: {reason}"))?;
    write_fact(out, "comparison", "none")?;
    write_fact(out, "result", "absent")
}

fn write_first_level(out: &mut dyn Write, subject: &Subject<'_>, route: Route) -> io::Result<()> {
    let summary = &subject.summary;
    let note = match summary.family.parse() {
        Ok(Family::CarterWegman) => " (k, which both levels hash)",
        _ => "",
    };
    write_fact(out, "hash", format!("{:#018x}{note}", route.hash))?;
    write_fact(
        out,
        "bucket",
        format!("{} of {}", route.bucket, summary.buckets),
    )?;
    write_fact(out, "n_i", route.bucket_keys)
}

fn write_second_level(out: &mut dyn Write, subject: &Subject<'_>, route: Route) -> io::Result<()> {
    let summary = &subject.summary;
    let secondary_slot = match route.bucket_keys {
        _ if matches!(summary.levels, Levels::One | Levels::Flat) => {
            "none: the bucket is the slot".to_owned()
        }
        0 => "none: an empty bucket leads to a slot that cannot match".to_owned(),
        keys => format!("{} of {}", route.secondary_slot, keys * keys),
    };
    write_fact(out, "secondary slot", secondary_slot)?;
    write_fact(
        out,
        "stored slot",
        format!("{} of {}", route.stored_slot, summary.stored_slots),
    )
}
