//! `--key`

use fks_codegen::internal::{KeyView, Keys, Options, Table};
use serde_json::{Value, json};

use super::{KEYWORDS, assert_shows, explain, json, parse};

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
        assert_shows(
            &run,
            &[
                trace["hash"].as_str().unwrap(),
                &steps,
                "holds \"loop\": equal result found at index 10",
            ],
        );
    }
}

#[test]
fn a_miss_exits_with_1_and_names_the_key_it_met() {
    // With one key there is no second level, and so no filter.
    let run = explain("loop\n", "--key look --json");
    let trace = &parse(&run)["trace"];
    assert_eq!(run.code, Some(1));
    assert_eq!(
        [&trace["found"], &trace["index"], &trace["compared_with"]],
        [&json!(false), &Value::Null, &json!("loop")]
    );
    let run = explain("loop\n", "--key look");
    assert_eq!(run.code, Some(1));
    assert_shows(&run, &["holds \"loop\": different result absent"]);
}

#[test]
fn a_miss_that_its_bucket_rules_out_reads_no_slot() {
    let is_filtered_beside_keys = |options: &String| {
        let trace = &parse(&explain(KEYWORDS, &format!("{options} --json")))["trace"];
        let is_filtered = trace["filtered"] == true;
        assert_eq!(trace["stored_slot"].is_null(), is_filtered);
        is_filtered && trace["bucket_keys"] != 0 && trace["compared_with"].is_null()
    };
    let mut misses = (0..20).map(|number| format!("--key x{number}"));
    let run = explain(KEYWORDS, &misses.find(is_filtered_beside_keys).unwrap());
    assert_eq!(run.code, Some(1));
    assert_shows(
        &run,
        &["filter rules the key out comparison none result absent"],
    );
}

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
    let run = explain(KEYWORDS, &arguments.unwrap());
    assert_shows(
        &run,
        &[
            "slot none is read: the array ends",
            "comparison none result absent",
        ],
    );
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
        let run = explain(keys, options);
        assert_eq!(run.code, Some(1));
        assert_shows(&run, &[reason]);
        let report = parse(&explain(keys, &format!("{options} --json")));
        assert_eq!(report["trace"]["bucket"], Value::Null);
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
    assert_shows(
        &run(12).succeeds(),
        &["slot 2 of 3", "found at index 1 value twelve"],
    );
    assert_shows(&run(11), &["slot 1 of 3", "the slot is free result absent"]);
    run(300).refuses(&["300", "u8"]);
}
