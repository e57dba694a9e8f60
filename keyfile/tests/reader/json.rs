//! JSON and JSON Lines.

use crate::run::{entries, lookup, read, table};

#[test]
fn every_shape_gives_the_table_of_the_same_csv() {
    let map = table("k.csv", "k,v\nb,1\na,x\n", "");
    for (name, file) in [
        ("k.json", r#"{"b": 1, "a": "x"}"#),
        ("k.JSON", r#"[["b", "1"], ["a", "x"]]"#),
        (
            "k.json",
            r#"[{"k": "b", "v": 1}, {"more": [{}], "v": "x", "k": "a"}]"#,
        ),
        ("k.jsonl", "[\"b\", 1]\r\n \r\n[\"a\", \"x\"]"),
        (
            "k.ndjson",
            "{\"k\": \"b\", \"v\": 1}\r{\"v\": \"x\", \"k\": \"a\"}\r",
        ),
    ] {
        assert_eq!(table(name, file, ""), map, "{file}");
    }
    let set = table("k.txt", "b\na\n", "");
    assert_eq!(table("k.json", r#"["b", "a"]"#, ""), set);
    assert_eq!(table("k.json", r#"[["b"], ["a"]]"#, ""), set);
    assert_eq!(
        table("k.json", r#"{"b": null, "a": {}}"#, "--no-values"),
        set
    );
    assert_eq!(table("k.jsonl", "\"b\"\n# c\n\"a\"\n", "--comment #"), set);
}

#[test]
fn strings_and_numbers_are_taken_exactly() {
    let file = r#"{" a ": " b ", "": 1.50, "\ud83e\udd80\n": 1e400, "n": 123456789012345678901234567890, "t": true}"#;
    lookup("k.json", file, "", &[" a ", "", "🦀\n", "n", "t", "a"])
        .prints(" a \t0\t b \n\t1\t1.50\n🦀\\n\t2\t1e400\nn\t3\t123456789012345678901234567890\nt\t4\ttrue\na\t-\n");
    let max = u128::MAX.to_string();
    lookup(
        "k.json",
        format!("[[{max}, {max}]]"),
        "--key-type u128 --value-type u128",
        &[&max],
    )
    .prints(&format!("{max}\t0\t{max}\n"));
}

#[test]
fn fields_are_chosen_like_columns() {
    let file = r#"[{"id": 7, "tags": [], "name": "a"}]"#;
    lookup("k.json", file, "--key-column name", &["a"])
        .prints("a\t0\t7\n")
        .says(&["keys from column 3 (\"name\"), values from column 1 (\"id\")"]);
    lookup("k.json", "[[1, 2, 3]]", "--value-column 3", &["1"]).prints("1\t0\t3\n");
    read("k.json", "[\"a\"]", "--key-column x").refuses(&["no columns", "--key-column"]);
    read("k.json", "{}", "--value-column x").refuses(&["no columns", "--value-column"]);
}

#[test]
fn faults_are_reported_at_their_line() {
    for (file, place, cause) in [
        ("", ":1:", "not valid JSON"),
        ("// note\n[]", ":1:", "JSON has no comments"),
        ("[1,\r\n 2, NaN]", ":2:", "at `N`, byte 5 of the line"),
        ("7", ":1:", "array or object"),
        ("[\r\"a\",\r]", ":3:", "trailing comma"),
        ("[1,\n2\n,\nnull\n]", ":4:", "the key is null"),
        (
            "{\"a\": 1,\r\n\"b\":\r\nnull}",
            ":2:",
            "the value of \"b\" is null",
        ),
        ("{\"a\": [1]}", ":1:", "--no-values"),
        ("[\"a\",\n[\n\"b\"\n]]", ":2:", "as the entry on line 1"),
        ("[[\"a\", 1],\n[\"b\", 1, 2]]", ":2:", "--allow-ragged"),
        ("[[\"a\", 1],\n[\"b\"]]", ":2:", "1 item"),
        (
            "[{\"k\": 1, \"v\": 1},\r\n{\r\n\"k\": 2\r\n}]",
            ":2:",
            "no field \"v\"",
        ),
        (
            "[{\"k\": 1, \"v\": 1, \"k\": 2}]",
            ":1:",
            "more than one field \"k\"",
        ),
        ("[{}]", ":1:", "empty"),
        ("[\"\\ud800\"]", ":1:", "not valid Unicode"),
        ("{\"k\": 1}\n{\"k\": 2}\n", ":2:", "--format jsonl"),
    ] {
        read("k.json", file, "").refuses(&[&format!("k.json{place}"), cause]);
    }
    read("k.json", "[".repeat(100_000), "").refuses(&["k.json:1:"]);
    read("k.jsonl", "\"a\"\n\nb\n", "").refuses(&["k.jsonl:3:", "not valid JSON"]);
}

#[test]
fn one_json_document_is_not_taken_for_a_row_of_json_lines() {
    for file in [
        "[\n\"a\"\n]",
        r#"["a", "b", "c"]"#,
        r#"[{"k": "a"}, {"k": "b"}]"#,
    ] {
        read("k.jsonl", file, "").refuses(&["k.jsonl:1:", "--format json"]);
    }
}

#[test]
fn a_pointer_leads_to_the_entries() {
    let file = r#"{"x": [1], "a/b": [0, {"": {"~": ["k"]}, "n": 1}, 2], "y": {"a/b": 3}}"#;
    assert_eq!(entries("k.json", file, "--pointer /a~1b/1//~0"), r#""k""#);
    assert_eq!(entries("k.txt", file, "--pointer /y"), r#""a/b" => "3""#);
    for (pointer, cause) in [
        (
            "/z",
            r#"no "z" for --pointer; this object has the fields ["x", "a/b", "y"]"#,
        ),
        ("/x/1", "has 1 item"),
        ("/x/00", "has 1 item"),
        ("/x/0", "must lead to a JSON array or object"),
        ("x", "a `/` before each name"),
        ("/a~b", "`~0`"),
    ] {
        read("k.json", file, &format!("--pointer {pointer}")).refuses(&[cause]);
    }
    read("k.json", r#"{"a": [1], "a": [2]}"#, "--pointer /a").refuses(&["more than one"]);
    read("k.json", "{\"a\": [1],\n\"b\": x}", "--pointer /a")
        .refuses(&["k.json:2:", "not valid JSON"]);
    read("k.csv", "a", "--pointer /a").refuses(&["--pointer does not apply"]);
}

#[test]
fn an_object_of_records_has_its_names_for_keys() {
    let file = r#"{"cat": {"legs": 4, "sound": "meow"}, "hen": {"sound": "cluck", "legs": 2}}"#;
    assert_eq!(entries("k.json", file, ""), r#""cat" => "4"; "hen" => "2""#);
    assert_eq!(
        entries("k.json", file, "--value-column sound --where legs=2"),
        r#""hen" => "cluck""#
    );
    assert_eq!(
        entries("k.json", file, "--key-column 2"),
        r#""meow" => "4"; "cluck" => "2""#
    );
    assert_eq!(
        entries("k.json", file, "--no-values --where legs=4"),
        r#""cat""#
    );
    read("k.json", "{\"a\": {\"v\": 1},\n\"b\": 2}", "").refuses(&["k.json:2:", "not an object"]);
}

#[test]
fn records_may_have_more_fields_later_and_one_with_no_name() {
    lookup(
        "k.json",
        r#"[{"k": "a"}, {"k": "b", "x": 1}]"#,
        "",
        &["a", "b"],
    )
    .prints("a\t0\nb\t1\n")
    .says(&["warning: k.json:1:", "--no-values"]);
    assert_eq!(
        entries("k.json", r#"[{"": "a", "v": 1}]"#, ""),
        r#""a" => "1""#
    );
}
