//! Writes the report as JSON. `docs/explain.md` lists the fields, which users' scripts rely on.

use std::io::{self, Write};

use fks_codegen::files::internal::{self, Account, KeyType, Omission};
use fks_codegen::internal::{BucketSize, KeyView, Levels};
use serde_json::{Value, json};

use super::compare::{Comparison, Measurement, ProbeStats};
use super::report::{Entry, Report};
use super::table_info::TableInfo;
use super::trace::Trace;

pub fn write(out: &mut dyn Write, report: &Report<'_>) -> io::Result<()> {
    let info = report.info;
    let (summary, footprint) = (&info.summary, info.footprint);
    let mut fields = json!({
        "family": summary.family,
        "shortcut": match summary.levels {
            Levels::One => Some("one-level"),
            Levels::Flat => Some("flat"),
            Levels::OneFunction => Some("one-function"),
            Levels::Direct | Levels::Two => None,
        },
        "packed_type": info.packed_type,
        "seed": info.seed,
        "keys": info.keys.len(),
        "buckets": summary.buckets,
        "bucket_bytes": summary.bucket_bytes,
        "secondary_slots": summary.secondary_slots,
        "stored_slots": summary.stored_slots,
        "bytes": footprint.total(),
        "index_bytes": footprint.index,
        "key_bytes": footprint.keys,
        "value_bytes": footprint.values,
        "attempts": info.seed.and(Some(summary.attempts)),
        "secondary_draws": info.seed.and(Some(summary.secondary_draws)),
        "bucket_sizes": summary.bucket_sizes.iter().map(bucket_size_json).collect::<Value>(),
    });
    let entries = report.first_entries.iter();
    fields["first_entries"] = entries.map(|entry| entry_json(info, entry)).collect();
    fields["input"] = info.file.account().map(account_json).into();
    if let Some(trace) = &report.trace {
        fields["trace"] = trace_json(info, trace);
    }
    if let Some(comparison) = &report.comparison {
        let rows = comparison.rows.iter();
        fields["comparison"] = rows.map(|row| measurement_json(row, comparison)).collect();
        fields["comparison_hash"] = comparison.method.to_string().into();
    }
    write_ascii(out, &format!("{fields:#}\n"))
}

/// Returns the object `input`, which says what became of each line of the key file.
fn account_json(account: &Account) -> Value {
    let mut fields =
        json!({ "lines": account.lines(), "lines_in_table": account.lines_in_table() });
    for reason in Omission::ALL {
        let omitted = account.omitted(reason);
        fields[reason.name()] = json!({
            "count": omitted.count,
            "lines": omitted.lines,
            "first_line": omitted.first_line,
        });
    }
    fields
}

fn bucket_size_json(&BucketSize { keys, buckets }: &BucketSize) -> Value {
    json!({ "keys": keys, "buckets": buckets, "slots": keys * keys })
}

fn entry_json(info: &TableInfo<'_>, entry: &Entry<'_>) -> Value {
    json!({
        "line": entry.line,
        "key": key_text(info, entry.key),
        "value": entry.value.as_ref().map(value_json),
    })
}

/// Converts a value to JSON. A number becomes a string, because many JSON parsers would round a
/// large integer.
fn value_json(value: &internal::Value<'_>) -> Value {
    use internal::Value::{
        Bool, Char, Code, F32, F64, Integer, List, Optional, Record, Str, Variant,
    };
    match value {
        Str(text) | Code(text) => (*text).into(),
        Variant(_, variant) => variant.cell.as_str().into(),
        Char(character) => character.to_string().into(),
        Optional(inner) => inner.as_deref().map(value_json).into(),
        List(items) => items.iter().map(value_json).collect(),
        Record(fields) => fields
            .iter()
            .map(|(name, field)| (*name, value_json(field)))
            .collect(),
        Integer(_) | F32(_) | F64(_) | Bool(_) => value.to_string().into(),
    }
}

fn trace_json(info: &TableInfo<'_>, trace: &Trace<'_>) -> Value {
    let route = trace.route;
    let unfiltered_route = route.filter(|route| !route.is_filtered);
    json!({
        "key": key_text(info, trace.query),
        // The hash is a string, because many JSON parsers round a number above 2⁵³.
        "hash": route.map(|route| format!("{:#018x}", route.hash)),
        "bucket": route.map(|route| route.bucket),
        "bucket_keys": route.map(|route| route.bucket_keys),
        "filtered": route.map(|route| route.is_filtered),
        "secondary_slot": unfiltered_route.map(|route| route.secondary_slot),
        "stored_slot": unfiltered_route.map(|route| route.stored_slot),
        "compared_with": trace.compared_key.map(|key| key_text(info, key)),
        "found": trace.entry_index.is_some(),
        "index": trace.entry_index,
        "value": trace.value.as_ref().map(value_json),
    })
}

fn measurement_json(row: &Measurement, comparison: &Comparison) -> Value {
    let worst = |probes: Option<ProbeStats>| probes.map(|probes| probes.worst);
    json!({
        "scheme": row.scheme.name(),
        "slots": row.slots,
        "load": row.load,
        "bytes": comparison.total_bytes(row),
        "index_bytes": row.index_bytes,
        "rehashes": row.rehashes,
        "mean_hit_probes": row.hits.map(ProbeStats::mean),
        "mean_miss_probes": row.misses.map(ProbeStats::mean),
        "expected_hit_probes": row.expected.hit,
        "expected_miss_probes": row.expected.miss,
        "max_hit_probes": worst(row.hits),
        "max_miss_probes": worst(row.misses),
        "max_probes": worst(row.hits).max(worst(row.misses)),
        "misses": row.misses.map_or(0, |misses| misses.lookups),
        "gave_up": row.gave_up,
    })
}

/// Formats a key for a JSON string. Unlike the text report, it adds no quotes and never shortens a
/// key.
fn key_text(info: &TableInfo<'_>, key: KeyView<'_>) -> String {
    let character = u32::try_from(key.bits()).ok().and_then(char::from_u32);
    match (info.file.key_type(), key, character) {
        (KeyType::Str, KeyView::Bytes(text), _) => String::from_utf8_lossy(text).into_owned(),
        (_, KeyView::Bytes(bytes), _) => bytes.escape_ascii().to_string(),
        (KeyType::Char(_), _, Some(character)) => character.to_string(),
        (KeyType::Str | KeyType::Bytes | KeyType::Char(_) | KeyType::Integer(..), ..) => {
            info.file.format_key(key)
        }
    }
}

/// Writes `json` with a `\u` escape for every character above `~`.
///
/// `serde_json` does not escape bidirectional overrides or C1 controls, which a terminal would
/// obey. Such characters can occur only inside strings, so escaping them does not change the data.
fn write_ascii(out: &mut dyn Write, json: &str) -> io::Result<()> {
    json.encode_utf16()
        .try_for_each(|unit| match u8::try_from(unit) {
            Ok(byte @ ..=b'~') => out.write_all(&[byte]),
            _ => write!(out, "\\u{unit:04x}"),
        })
}
