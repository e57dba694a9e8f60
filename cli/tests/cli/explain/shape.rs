//! What `explain` says about a table's shape: the overview, the histogram and the drawing.

use serde_json::json;

use fks_runtime::__generator::HashFamily;

use super::{KEYWORDS, count, explain, json, lines};
use crate::run::field;

#[test]
fn the_bucket_sizes_add_up_in_every_family() {
    let keys = lines((0..1000).map(|number| format!("key {number}")));
    for family in HashFamily::NAMES {
        let report = json(&keys, &format!("--family {family}"));
        let sizes = report["bucket_sizes"].as_array().unwrap();
        let sum_of = |field: &str| -> u64 {
            sizes
                .iter()
                .map(|size| count(&size[field]) * count(&size["buckets"]))
                .sum()
        };
        assert_eq!(report["family"], *family);
        assert_eq!(
            [
                count(&report["keys"]),
                count(&report["buckets"]),
                sum_of("keys")
            ],
            [1000; 3]
        );
        assert_eq!(
            sizes
                .iter()
                .map(|size| count(&size["buckets"]))
                .sum::<u64>(),
            1000
        );
        assert!(
            sizes
                .iter()
                .all(|size| size["slots"] == count(&size["keys"]).pow(2))
        );
        assert_eq!(report["secondary_slots"], sum_of("slots"));
        assert!((1000..=sum_of("slots")).contains(&count(&report["stored_slots"])));
        assert!(sum_of("slots") < 4000 && count(&report["attempts"]) >= 1);

        let text = explain(&keys, &format!("--family {family}")).succeeds();
        for size in sizes {
            text.shows(&[&format!(
                " {} {} {} ",
                size["keys"], size["slots"], size["buckets"]
            )]);
        }
        text.shows(&[&"#".repeat(40)]);
        assert!(!text.stdout.contains("The two levels"));
    }
}

#[test]
fn the_drawing_puts_each_key_where_its_lookup_goes() {
    for family in HashFamily::NAMES {
        let text = explain(KEYWORDS, &format!("--family {family}"))
            .succeeds()
            .stdout;
        let drawing = text.split_once("secondary table\n").unwrap().1;
        let buckets: Vec<_> = drawing.lines().collect();
        assert_eq!(buckets.len(), 12);
        for key in KEYWORDS.lines() {
            let trace = &json(KEYWORDS, &format!("--family {family} --key {key}"))["trace"];
            let number = |field: &str| usize::try_from(count(&trace[field])).unwrap();
            let table = buckets[number("bucket")].split(['[', ']']).nth(1).unwrap();
            let slots: Vec<_> = table.split('|').map(str::trim).collect();
            assert_eq!(slots.len(), number("bucket_keys").pow(2));
            assert_eq!(slots[number("secondary_slot")], format!("{key:?}"));
        }
    }
}

#[test]
fn the_shortcut_of_a_small_table_is_named_and_explained() {
    let notes = [
        "one key in every bucket",
        "one fixed secondary function",
        "secondary draws",
    ];
    for (keys, options, shortcut, note) in [
        (10, "", json!("one-level"), notes[0]),
        (11, "", json!("one-function"), notes[1]),
        (64, "", json!("one-function"), notes[1]),
        (65, "", json!(null), notes[2]),
        (64, "--family carter-wegman", json!(null), notes[2]),
    ] {
        let keys = lines((0..keys).map(|number: u64| number.pow(5)));
        let (report, text) = (
            json(&keys, options),
            explain(&keys, options).succeeds().stdout,
        );
        assert_eq!(*field(&report, "shortcut"), shortcut);
        assert_eq!(report["secondary_draws"] == 0, !shortcut.is_null());
        assert_eq!(
            notes.map(|any| text.contains(any)),
            notes.map(|any| any == note),
            "{text}"
        );
    }
}

#[test]
fn dense_keys_are_direct_unless_a_family_is_named() {
    let keys = "-1\n2\n0\n";
    let report = json(keys, "--key-type i8");
    assert_eq!(
        (&report["family"], &report["stored_slots"]),
        (&json!("direct"), &json!(4))
    );
    explain(keys, "--key-type i8")
        .succeeds()
        .shows(&["family direct", "slot key 0 -1 1 0 2 . 3 2"]);
    assert_eq!(json("a\nc\n", "--key-type char")["family"], "direct");
    assert_eq!(
        json(keys, "--key-type i8 --family multiply-shift")["family"],
        "multiply-shift"
    );
}

#[test]
fn empty_and_one_key_tables_work_in_every_mode() {
    for keys in ["", "7\n"] {
        for table in [
            "",
            "--family carter-wegman",
            "--key-type u8",
            "--key-type char",
            "--key-type i128",
        ] {
            assert_eq!(
                json(keys, &format!("{table} --compare"))["keys"],
                keys.lines().count()
            );
            let run = explain(keys, &format!("{table} --compare --key 7"));
            let run = if keys.is_empty() {
                run.misses()
            } else {
                run.succeeds()
            };
            assert!(
                !run.stdout.contains("NaN") && !run.stdout.contains("inf"),
                "{}",
                run.stdout
            );
        }
    }
}
