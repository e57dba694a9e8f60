//! The sizes in bytes that `explain` reports.

use serde_json::json;

use super::{KEYWORDS, count, explain, json, lines};
use crate::run::{field, generate};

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
        assert_eq!(*field(&report, "value_bytes"), values, "{options}");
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

/// Counts the bytes in a module's string literals. It knows only the escapes that the generator
/// writes for ASCII keys.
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
    explain(&keys, "")
        .succeeds()
        .shows(&["up to 15 bytes are only in their slots"]);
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

    // Each slot's value is a pointer and a length, which take 16 bytes. A free slot repeats the
    // value `v` of another slot. The program holds that text once, so those copies do not count.
    let slots = count(&report["stored_slots"]);
    assert_eq!(
        report["bytes"],
        literal_bytes(&module) + 16 * slots - (slots - 10_000)
    );
}

#[cfg(target_pointer_width = "64")]
#[test]
fn values_have_the_size_that_rustc_gives_their_type() {
    for (options, bytes) in [
        ("--value-type u32?", size_of::<Option<u32>>()),
        ("--value-type hex:char?", size_of::<Option<char>>()),
        ("--value-type str?", size_of::<Option<&str>>() + 2),
        (
            "--value-column w --value-type [u16?]",
            size_of::<&[u8]>() + 3 * size_of::<Option<u16>>(),
        ),
        (
            "--field v:u8 --field x:f64?=v --field w:[str]",
            size_of::<(u8, Option<f64>, &[u8])>() + 3 * (size_of::<&str>() + 1),
        ),
    ] {
        let report = json("k,v,w\na,41,1 2 3\n", &format!("--format csv {options}"));
        assert_eq!(report["value_bytes"], bytes, "{options}");
    }
}
