//! The overview, the histogram and the drawing.

use serde_json::json;

use super::{KEYWORDS, assert_shows, count, explain, json, lines};
use crate::run::{Folder, Run, generate};

#[test]
fn the_bucket_sizes_add_up_in_both_families() {
    let keys = lines((0..1000).map(|number| format!("key {number}")));
    for family in ["multiply-shift", "carter-wegman"] {
        let report = json(&keys, &format!("--family {family}"));
        let sizes = report["bucket_sizes"].as_array().unwrap();
        let sum_of = |field: &str| -> u64 {
            sizes
                .iter()
                .map(|size| count(&size[field]) * count(&size["buckets"]))
                .sum()
        };
        assert_eq!(report["family"], family);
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
            assert_shows(
                &text,
                &[&format!(
                    " {} {} {} ",
                    size["keys"], size["slots"], size["buckets"]
                )],
            );
        }
        assert_shows(&text, &[&"#".repeat(40)]);
        assert!(!text.stdout.contains("The two levels"));
    }
}

#[test]
fn bytes_count_the_index_the_keys_and_the_values() {
    for (options, keys, values) in [
        ("--no-values", 4 + 2 * 4, json!(0)),
        ("", 4 + 2 * 4, json!(3 + 2 * 16)),
        (
            "--key-type bytes --value-type f64",
            4 + 2 * 16,
            json!(2 * 8),
        ),
        ("--key-type u16 --value-type u8", 2 * 2, json!(2)),
        (
            "--key-type i128 --value-type expr:Sample",
            2 * 16,
            json!(null),
        ),
    ] {
        let report = json("k,v\n1,20\n300,4\n", &format!("--format csv {options}"));
        assert_eq!(report["key_bytes"], keys, "{options}");
        assert_eq!(report["value_bytes"], values, "{options}");
        let total = count(&report["index_bytes"]) + keys + values.as_u64().unwrap_or(0);
        assert_eq!(report["bytes"], total, "{options}");
    }
}

#[test]
fn bytes_count_the_values_in_free_slots() {
    let rows = lines(KEYWORDS.lines().map(|key| format!("{key},1")));
    let report = |options: String| json(&rows, &format!("--format csv --no-header {options}"));
    let mut maps = (0..100).map(|seed| report(format!("--seed {seed} --value-type u8")));
    let narrow = maps.find(|map| count(&map["stored_slots"]) > 12).unwrap();
    let wide = report(format!("--seed {} --value-type u32", narrow["seed"]));
    let growth = |field: &str| count(&wide[field]) - count(&narrow[field]);
    let free_slots = count(&wide["stored_slots"]) - 12;
    assert_eq!(
        [growth("value_bytes"), growth("index_bytes")],
        [3 * 12, 3 * free_slots]
    );
}

#[test]
fn the_drawing_puts_each_key_where_its_lookup_goes() {
    for family in ["multiply-shift", "carter-wegman"] {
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
fn what_a_small_table_spares_its_lookups_is_explained() {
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
        let (report, text) = (json(&keys, options), explain(&keys, options).stdout);
        assert_eq!(report["shortcut"], shortcut);
        assert_eq!(report["secondary_draws"] == 0, !shortcut.is_null());
        assert_eq!(
            notes.map(|any| text.contains(any)),
            notes.map(|any| any == note),
            "{text}"
        );
    }
}

/// The bytes in a module's string literals, which must have no escapes but the generator's own.
fn literal_bytes(module: &str) -> u64 {
    let mut characters = module[module.find("pub static").unwrap()..].chars();
    let (mut bytes, mut is_within) = (0, false);
    while let Some(character) = characters.next() {
        match character {
            '"' => is_within = !is_within,
            '\\' => match characters.next() {
                Some('\n') => {}
                Some('x') => bytes += u64::from(characters.nth(1).is_some()),
                _ => bytes += 1,
            },
            _ => bytes += u64::from(is_within),
        }
    }
    bytes
}

#[test]
fn bytes_are_those_that_the_module_holds() {
    for keys in [5, 40, 300, 5000] {
        let keys = lines((0..keys).map(|key| format!("k{key:0width$}", width = key % 30)));
        let sizes = ["", "--compact", "--ignore-case", "--family carter-wegman"].map(|options| {
            let module = generate("k.txt", &keys, options).succeeds().stdout;
            let report = json(&keys, options);
            assert_eq!(report["bytes"], literal_bytes(&module), "{options}");
            count(&report["index_bytes"])
        });
        assert!(sizes[1] < sizes[0], "compact is no smaller: {sizes:?}");
    }
}

#[test]
fn short_keys_of_a_large_set_count_as_index_but_not_for_other_schemes() {
    let keys = lines(10_000..15_000) + "\nsixteen bytes ..";
    let (report, plain) = (json(&keys, "--compare"), 5000 * 5 + 16 + 4 * 5001);
    assert_eq!(report["key_bytes"], 16);
    assert_eq!(json(&keys, "--compact")["key_bytes"], plain);
    let chaining = &report["comparison"][1];
    assert_eq!(chaining["bytes"], count(&chaining["index_bytes"]) + plain);
    assert_shows(
        &explain(&keys, ""),
        &["up to 15 bytes are only in their slots"],
    );
}

#[test]
fn free_slots_do_not_repeat_a_huge_value() {
    let rest = lines((1..10_000).map(|key| format!("k{key:05},v")));
    let rows = format!("k,v\nk00000,{}\n{rest}", "x".repeat(1_000_000));
    let tables = (0..100).map(|seed| format!("--format csv --seed {seed}"));
    let (options, report) = tables
        .map(|options| (options.clone(), json(&rows, &options)))
        .find(|(_, report)| count(&report["stored_slots"]) > 10_000)
        .unwrap();
    let module = generate("k.csv", &rows, &options).succeeds().stdout;
    assert!(module.len() < 2 * rows.len(), "{} bytes", module.len());

    // A slot has a pointer and a length. The `v` of a free one is another's too.
    let slots = count(&report["stored_slots"]);
    assert_eq!(
        report["bytes"],
        literal_bytes(&module) + 16 * slots - (slots - 10_000)
    );
}

#[test]
fn dense_keys_are_direct_unless_a_family_is_named() {
    let keys = "-1\n2\n0\n";
    let report = json(keys, "--key-type i8");
    assert_eq!(
        (&report["family"], &report["stored_slots"]),
        (&json!("direct"), &json!(4))
    );
    assert_shows(
        &explain(keys, "--key-type i8"),
        &["family direct", "slot key 0 -1 1 0 2 . 3 2"],
    );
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
            assert_eq!(run.code, Some(keys.is_empty().into()), "{}", run.stderr);
            assert!(
                !run.stdout.contains("NaN") && !run.stdout.contains("inf"),
                "{}",
                run.stdout
            );
        }
    }
}

#[test]
fn control_characters_and_direction_overrides_are_escaped() {
    let hostile = "a\u{1b}[2J\u{7f}\u{9b}\n\u{202e}\u{2066}\u{1f980}z";
    let folder = Folder::with("keys.json", json!({ hostile: hostile }).to_string());
    let run = |options: &[&str]| {
        let mut command = folder.command();
        command
            .args(["explain", "keys.json", "--key", hostile])
            .args(options);
        Run::from(command.output().unwrap()).succeeds()
    };
    for options in [&[][..], &["--key-type", "bytes"], &["--json"]] {
        let text = run(options).stdout;
        assert!(
            !text.contains(['\u{1b}', '\u{7f}', '\u{9b}', '\u{202e}', '\u{2066}']),
            "{text:?}"
        );
    }
    assert_shows(&run(&[]), &[r#"[ "a\u{1b}[2J\u{7f}\u{9b}\n\u{202e}"#]);
    assert_eq!(
        super::parse(&run(&["--json"]))["trace"]["compared_with"],
        hostile
    );
}

#[test]
fn a_closed_pipe_ends_quietly() {
    let folder = Folder::with("keys.txt", KEYWORDS);
    for format in [None, Some("--json")] {
        let mut command = folder.command();
        command
            .args(["explain", "keys.txt"])
            .args(format)
            .stdout(folder.closed_pipe());
        assert_eq!(Run::from(command.output().unwrap()).succeeds().stderr, "");
    }
}
