//! `--key`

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
    let run = explain(KEYWORDS, "--key lop --json");
    let trace = &parse(&run)["trace"];
    assert_eq!(run.code, Some(1));
    assert_eq!(
        [&trace["found"], &trace["index"]],
        [&json!(false), &Value::Null]
    );
    let comparison = match trace["compared_with"].as_str() {
        Some(key) => {
            let its_own = &json(KEYWORDS, &format!("--key {key}"))["trace"];
            assert_eq!(its_own["stored_slot"], trace["stored_slot"]);
            format!("holds {key:?}: different")
        }
        None => "the slot is free".to_owned(),
    };
    let run = explain(KEYWORDS, "--key lop");
    assert_eq!(run.code, Some(1));
    assert_shows(&run, &[&comparison, "result absent"]);
}

#[test]
fn a_lookup_that_reads_no_slot_says_why() {
    for (keys, options, reason) in [
        (
            KEYWORDS,
            "--key much-longer-than-any-keyword",
            "longer than any key",
        ),
        (
            "1\n2\n",
            "--key-type i8 --key -5",
            "outside the keys' range",
        ),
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
