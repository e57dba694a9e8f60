//! The first entries of a table, which `explain` shows as a preview.

use serde_json::json;

use super::{KEYWORDS, explain, json};

#[test]
fn the_first_entries_are_shown_with_their_lines() {
    let shown = explain(&format!("\n\n\n\n\n{KEYWORDS}"), "")
        .succeeds()
        .stdout;
    let expected = "\nFirst entries\n  line  6  \"as\"\n  line  7  \"break\"\n  line  8  \"const\"\n  \
                    line  9  \"else\"\n  line 10  \"enum\"\n\n";
    assert!(shown.contains(expected), "{shown}");

    let long = explain(&format!("k,v\na,{}\n", "é".repeat(5000)), "--format csv").succeeds();
    assert!(
        long.stdout
            .contains(&format!("\"a\" => \"{}...\n", "é".repeat(199)))
    );
}

#[test]
fn json_keeps_the_structure_of_values() {
    let options = "--format csv --field v:[u8] --field w:char? --key a";
    let report = json("k,v,w\na,1 2,\n", options);
    let value = json!({ "v": ["1", "2"], "w": null });
    assert_eq!(
        report["first_entries"],
        json!([{ "line": 2, "key": "a", "value": value }])
    );
    assert_eq!(report["trace"]["value"], value);
}
