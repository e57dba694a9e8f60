//! `fks explain --key`, which traces one lookup.

use fks_codegen::internal::{KeyView, Keys, Options, Table};
use serde_json::{Value, json};

use super::{KEYWORDS, explain, json};
use crate::run::field;

#[test]
fn a_hit_shows_every_step() {
    for options in [
        "--key loop",
        "--key loop --family carter-wegman",
        "--key LOOP --ignore-case",
    ] {
        let trace = &json(KEYWORDS, options)["trace"];
        assert_eq!(
            [&trace["found"], &trace["index"], &trace["compared_with"]],
            [&json!(true), &json!(10), &json!("loop")]
        );
        let steps = format!(
            "bucket {} of 12 n_i {} secondary slot {} of",
            trace["bucket"], trace["bucket_keys"], trace["secondary_slot"],
        );
        let run = explain(KEYWORDS, options).succeeds();
        run.shows(&[
            trace["hash"].as_str().unwrap(),
            &steps,
            "holds \"loop\": equal result found at index 10",
        ]);
    }
}

#[test]
fn a_miss_exits_with_1_and_names_the_key_it_met() {
    // A table of one key has no buckets, so no filter stops the miss before the comparison.
    let trace = &explain("loop\n", "--key look --json").misses().json()["trace"];
    assert_eq!(
        ["found", "index", "compared_with"].map(|name| field(trace, name)),
        [&json!(false), &Value::Null, &json!("loop")]
    );
    let run = explain("loop\n", "--key look").misses();
    run.shows(&["holds \"loop\": different result absent"]);
}

#[test]
fn a_miss_that_its_bucket_rules_out_reads_no_slot() {
    let is_filtered_beside_keys = |options: &String| {
        let trace = &explain(KEYWORDS, &format!("{options} --json"))
            .misses()
            .json()["trace"];
        let is_filtered = trace["filtered"] == true;
        assert_eq!(field(trace, "stored_slot").is_null(), is_filtered);
        is_filtered && trace["bucket_keys"] != 0 && field(trace, "compared_with").is_null()
    };
    let mut misses = (0..20).map(|number| format!("--key x{number}"));
    let run = explain(KEYWORDS, &misses.find(is_filtered_beside_keys).unwrap()).misses();
    run.shows(&["filter rules the key out comparison none result absent"]);
}

/// Free slots after the last key are not stored. The test searches for a seed and a query that lead
/// to one of those.
#[test]
fn a_miss_past_the_end_of_the_array_reads_no_slot() {
    let mut keys = Keys::default();
    KEYWORDS
        .lines()
        .for_each(|key| keys.push_bytes(key.as_bytes()));
    let arguments = (0..100).find_map(|seed| {
        let options = Options {
            seed,
            ..Options::default()
        };
        let table = Table::search(&keys, &options).unwrap();
        let stored = table.summary().stored_slots;
        let ends_past = |query: &String| {
            let route = table.route(KeyView::Bytes(query.as_bytes()));
            route.is_some_and(|route| !route.is_filtered && route.stored_slot >= stored)
        };
        let query = (0..1000)
            .map(|number| format!("x{number}"))
            .find(ends_past)?;
        Some(format!("--seed {seed} --key {query}"))
    });
    let run = explain(KEYWORDS, &arguments.unwrap()).misses();
    run.shows(&[
        "slot none is read: the array ends",
        "comparison none result absent",
    ]);
}

#[test]
fn a_lookup_that_reads_no_slot_says_why() {
    for (keys, options, reason) in [
        (
            KEYWORDS,
            "--key much-longer-than-any-keyword",
            "no key has the query's length",
        ),
        (
            "1\n2\n",
            "--key-type i8 --key -5",
            "outside the keys' range",
        ),
        ("loop\n", "--key lop", "no key has the query's length"),
        ("", "--key a", "the table is empty"),
    ] {
        let run = explain(keys, options).misses();
        run.shows(&[reason]);
        let report = explain(keys, &format!("{options} --json")).misses().json();
        assert!(field(&report["trace"], "bucket").is_null());
    }
}

#[test]
fn a_direct_table_is_traced_by_distance() {
    let run = |key| {
        explain(
            "k,v\n10,ten\n12,twelve\n",
            &format!("--format csv --key-type u8 --key {key}"),
        )
    };
    run(12)
        .succeeds()
        .shows(&["slot 2 of 3", "found at index 1 value twelve"]);
    run(11)
        .misses()
        .shows(&["slot 1 of 3", "the slot is free result absent"]);
    run(300).refuses(&["300", "u8"]);
}
