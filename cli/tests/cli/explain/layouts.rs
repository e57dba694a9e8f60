//! The options that choose a table's layout: `--compact` and `--flat`.

use super::{count, explain, json, lines};
use crate::run::{Folder, field, generate};

fn words(count: usize) -> String {
    lines((0..count).map(|number| format!("w{number}")))
}

#[test]
fn a_compact_table_has_buckets_of_one_byte() {
    let keys = words(1000);
    assert_eq!(json(&keys, "")["bucket_bytes"], 8);
    let report = json(&keys, "--compact");
    assert_eq!([&report["bucket_bytes"], &report["buckets"]], [1, 1000]);
    assert!(count(&report["index_bytes"]) < 3500, "{report}");
    explain(&keys, "--compact")
        .succeeds()
        .shows(&["1000 (of one byte each)"]);
}

#[test]
fn a_miss_in_a_compact_table_mostly_ends_at_its_slot() {
    let folder = Folder::with("keys.txt", words(1000));
    folder.run("pack keys.txt --compact -o keys.fks").succeeds();
    let traces = (0..10).map(|miss| folder.run(&format!("explain keys.fks --key m{miss}")));
    let stopped = traces.filter(|run| run.misses().stdout.contains("tag is not the query's"));
    assert!(stopped.count() >= 8);
    let hit = folder.run("explain keys.fks --key w7").succeeds();
    assert!(hit.stdout.contains("found at index 7"), "{}", hit.stdout);
}

#[test]
fn a_flat_table_has_one_level_for_up_to_100_keys() {
    let report = json(&words(100), "--flat");
    assert_eq!(
        [&report["shortcut"], &report["family"]],
        ["flat", "multiply-shift"]
    );
    assert_eq!(
        [&report["stored_slots"], &report["bucket_bytes"]],
        [1024, 0]
    );
    explain(&words(20), "--flat --key w3")
        .succeeds()
        .shows(&["A flat table", "found at index 3"]);

    let too_many = json(&words(101), "--flat");
    assert!(field(&too_many, "shortcut").is_null());
    assert_eq!(too_many["buckets"], 101);
}

#[test]
fn flat_is_recorded_and_is_refused_beside_compact() {
    let module = generate("keys.txt", "a\nb\n", "--flat").succeeds().stdout;
    assert!(
        module.contains("fks generate keys.txt --flat\n"),
        "{module}"
    );
    generate("keys.txt", "a\nb\n", "--flat --compact").refuses(&[
        "--flat",
        "--compact",
        "remove one",
    ]);
}
