//! The report as JSON. `docs/explain.md` lists the fields.

use std::io::{self, Write};

use fks_codegen::files::internal::{self, Loaded};
use fks_codegen::internal::{BucketSize, KeyType, KeyView};
use serde_json::{Value, json};

use super::compare::{Probes, Row};
use super::footprint::Footprint;
use super::trace::Trace;
use super::{PREVIEWED, Report};

pub fn write(out: &mut dyn Write, report: &Report<'_>) -> io::Result<()> {
    let (summary, footprint) = (&report.summary, report.footprint);
    let bucket_size = |&BucketSize { keys, buckets }| json!({ "keys": keys, "buckets": buckets, "slots": keys * keys });
    let mut fields = json!({
        "family": summary.family,
        "seed": report.loaded.options().seed,
        "keys": report.loaded.keys().len(),
        "buckets": summary.buckets,
        "secondary_slots": summary.secondary_slots,
        "stored_slots": summary.stored_slots,
        "bytes": footprint.total(),
        "index_bytes": footprint.index,
        "key_bytes": footprint.keys,
        "value_bytes": footprint.values,
        "attempts": summary.attempts,
        "secondary_draws": summary.secondary_draws,
        "bucket_sizes": summary.bucket_sizes.iter().map(bucket_size).collect::<Value>(),
    });
    fields["first_entries"] = first_entries(report.loaded);
    if let Some(trace) = &report.trace {
        fields["trace"] = trace_fields(report.loaded, trace);
    }
    if let Some(comparison) = &report.comparison {
        let rows = comparison.rows.iter();
        fields["comparison"] = rows.map(|row| row_fields(row, footprint)).collect();
        fields["comparison_hash"] = comparison.hashing.to_string().into();
    }
    write_ascii(out, &format!("{fields:#}\n"))
}

fn first_entries(loaded: &Loaded) -> Value {
    let rows = loaded.rows();
    let entry = |(position, key)| {
        json!({
            "line": rows.line(position),
            "key": key_text(loaded, key),
            "value": rows.value(position).as_ref().map(value_fields),
        })
    };
    loaded
        .keys()
        .iter()
        .enumerate()
        .take(PREVIEWED)
        .map(entry)
        .collect()
}

/// Numbers are strings too, which keeps every digit.
fn value_fields(value: &internal::Value<'_>) -> Value {
    use internal::Value::{Char, Code, List, Optional, Record, Str};
    match value {
        Str(text) | Code(text) => (*text).into(),
        Char(character) => character.to_string().into(),
        Optional(inner) => inner.as_deref().map(value_fields).into(),
        List(items) => items.iter().map(value_fields).collect(),
        Record(fields) => fields
            .iter()
            .map(|(name, field)| (*name, value_fields(field)))
            .collect(),
        number => number.to_string().into(),
    }
}

fn trace_fields(loaded: &Loaded, trace: &Trace<'_>) -> Value {
    let route = trace.route;
    let past_bucket = route.filter(|route| !route.is_filtered);
    json!({
        "key": key_text(loaded, trace.query),
        // Many readers of JSON round a number above 2⁵³.
        "hash": route.map(|route| format!("{:#018x}", route.hash)),
        "bucket": route.map(|route| route.bucket),
        "bucket_keys": route.map(|route| route.bucket_keys),
        "filtered": route.map(|route| route.is_filtered),
        "secondary_slot": past_bucket.map(|route| route.secondary_slot),
        "stored_slot": past_bucket.map(|route| route.stored_slot),
        "compared_with": trace.occupant.map(|key| key_text(loaded, key)),
        "found": trace.position.is_some(),
        "index": trace.position,
        "value": trace.position.and_then(|position| loaded.rows().value(position)).as_ref().map(value_fields),
    })
}

fn row_fields(row: &Row, footprint: Footprint) -> Value {
    let worst = |probes: Option<Probes>| probes.map(|probes| probes.worst);
    json!({
        "scheme": row.scheme.name(),
        "slots": row.slots,
        "load": row.load,
        "bytes": footprint.with_index(row.index_bytes),
        "index_bytes": row.index_bytes,
        "rehashes": row.rehashes,
        "mean_hit_probes": row.hits.map(Probes::mean),
        "mean_miss_probes": row.misses.map(Probes::mean),
        "expected_hit_probes": row.expected.hit,
        "expected_miss_probes": row.expected.miss,
        "max_hit_probes": worst(row.hits),
        "max_miss_probes": worst(row.misses),
        "max_probes": worst(row.hits).max(worst(row.misses)),
        "misses": row.misses.map_or(0, |misses| misses.lookups),
        "gave_up": row.gave_up,
    })
}

/// The whole key, without quotes.
fn key_text(loaded: &Loaded, key: KeyView<'_>) -> String {
    let character = u32::try_from(key.bits()).ok().and_then(char::from_u32);
    match (loaded.key_type(), key, character) {
        (KeyType::Str, KeyView::Bytes(text), _) => String::from_utf8_lossy(text).into_owned(),
        (_, KeyView::Bytes(bytes), _) => bytes.escape_ascii().to_string(),
        (KeyType::Char, _, Some(character)) => character.to_string(),
        _ => loaded.spell_key(key),
    }
}

/// `serde_json` leaves direction overrides and some controls as they are, for a terminal to obey.
/// They can only stand in strings, where an escape means the same.
fn write_ascii(out: &mut dyn Write, json: &str) -> io::Result<()> {
    json.encode_utf16()
        .try_for_each(|unit| match u8::try_from(unit) {
            Ok(byte @ ..=b'~') => out.write_all(&[byte]),
            _ => write!(out, "\\u{unit:04x}"),
        })
}
