//! The report as JSON. `docs/explain.md` lists the fields.

use std::io::{self, Write};

use fks_codegen::files::internal::{self, Account, KeyType, Omission};
use fks_codegen::internal::{BucketSize, KeyView, Levels};
use serde_json::{Value, json};

use super::compare::{Comparison, Probes, Row};
use super::report::{Entry, Report};
use super::subject::Subject;
use super::trace::Trace;

pub fn write(out: &mut dyn Write, report: &Report<'_>) -> io::Result<()> {
    let subject = report.subject;
    let (summary, footprint) = (&subject.summary, subject.footprint);
    let mut fields = json!({
        "family": summary.family,
        "shortcut": match summary.levels {
            Levels::One => Some("one-level"),
            Levels::Flat => Some("flat"),
            Levels::OneFunction => Some("one-function"),
            Levels::Direct | Levels::Two => None,
        },
        "packed_type": subject.packed_type,
        "seed": subject.seed,
        "keys": subject.keys.len(),
        "buckets": summary.buckets,
        "bucket_bytes": summary.bucket_bytes,
        "secondary_slots": summary.secondary_slots,
        "stored_slots": summary.stored_slots,
        "bytes": footprint.total(),
        "index_bytes": footprint.index,
        "key_bytes": footprint.keys,
        "value_bytes": footprint.values,
        "attempts": subject.seed.and(Some(summary.attempts)),
        "secondary_draws": subject.seed.and(Some(summary.secondary_draws)),
        "bucket_sizes": summary.bucket_sizes.iter().map(size_fields).collect::<Value>(),
    });
    let entries = report.first_entries.iter();
    fields["first_entries"] = entries.map(|entry| entry_fields(subject, entry)).collect();
    fields["input"] = subject.file.account().map(account_fields).into();
    if let Some(trace) = &report.trace {
        fields["trace"] = trace_fields(subject, trace);
    }
    if let Some(comparison) = &report.comparison {
        let rows = comparison.rows.iter();
        fields["comparison"] = rows.map(|row| row_fields(row, comparison)).collect();
        fields["comparison_hash"] = comparison.hashing.to_string().into();
    }
    write_ascii(out, &format!("{fields:#}\n"))
}

fn account_fields(account: &Account) -> Value {
    let mut fields =
        json!({ "lines": account.lines(), "lines_in_table": account.lines_in_table() });
    for why in Omission::ALL {
        let omitted = account.omitted(why);
        fields[why.name()] = json!({
            "count": omitted.count,
            "lines": omitted.lines,
            "first_line": omitted.first_line,
        });
    }
    fields
}

fn size_fields(&BucketSize { keys, buckets }: &BucketSize) -> Value {
    json!({ "keys": keys, "buckets": buckets, "slots": keys * keys })
}

fn entry_fields(subject: &Subject<'_>, entry: &Entry<'_>) -> Value {
    json!({
        "line": entry.line,
        "key": key_text(subject, entry.key),
        "value": entry.value.as_ref().map(value_fields),
    })
}

/// Numbers are strings too, which keeps every digit.
fn value_fields(value: &internal::Value<'_>) -> Value {
    use internal::Value::{Char, Code, List, Optional, Record, Str, Variant};
    match value {
        Str(text) | Code(text) => (*text).into(),
        Variant(_, variant) => variant.cell.as_str().into(),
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

fn trace_fields(subject: &Subject<'_>, trace: &Trace<'_>) -> Value {
    let route = trace.route;
    let past_bucket = route.filter(|route| !route.is_filtered);
    json!({
        "key": key_text(subject, trace.query),
        // Many readers of JSON round a number above 2⁵³.
        "hash": route.map(|route| format!("{:#018x}", route.hash)),
        "bucket": route.map(|route| route.bucket),
        "bucket_keys": route.map(|route| route.bucket_keys),
        "filtered": route.map(|route| route.is_filtered),
        "secondary_slot": past_bucket.map(|route| route.secondary_slot),
        "stored_slot": past_bucket.map(|route| route.stored_slot),
        "compared_with": trace.occupant.map(|key| key_text(subject, key)),
        "found": trace.position.is_some(),
        "index": trace.position,
        "value": trace.value.as_ref().map(value_fields),
    })
}

fn row_fields(row: &Row, comparison: &Comparison) -> Value {
    let worst = |probes: Option<Probes>| probes.map(|probes| probes.worst);
    json!({
        "scheme": row.scheme.name(),
        "slots": row.slots,
        "load": row.load,
        "bytes": comparison.bytes_of(row),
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
fn key_text(subject: &Subject<'_>, key: KeyView<'_>) -> String {
    let character = u32::try_from(key.bits()).ok().and_then(char::from_u32);
    match (subject.file.key_type(), key, character) {
        (KeyType::Str, KeyView::Bytes(text), _) => String::from_utf8_lossy(text).into_owned(),
        (_, KeyView::Bytes(bytes), _) => bytes.escape_ascii().to_string(),
        (KeyType::Char(_), _, Some(character)) => character.to_string(),
        _ => subject.file.spell_key(key),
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
