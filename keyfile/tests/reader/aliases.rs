//! Lists of keys, and the names and values of a JSON object as columns.

use fks_keyfile::Omission;

use crate::run::{entries, read};

#[test]
fn each_item_of_a_list_is_a_key() {
    for (name, file, options) in [
        ("k.csv", "k,v\na b,1\n,2\nc,3\n", ""),
        ("k.csv", "k,v\na | b|,1\nc,3\n", "--list-separator |"),
        ("k.csv", "1,a,b\n2\n3,c\n", "--no-header --key-column 2.."),
        ("k.json", r#"[[["a", "b"], 1], [[], 2], [["c"], 3]]"#, ""),
        (
            "k.json",
            r#"{"1": ["a", "b"], "2": null, "3": ["c"]}"#,
            "--key-column @value",
        ),
        (
            "k.json",
            r#"{"2": {}, "1": {"e": ["a", "b"]}, "3": {"e": ["c"]}}"#,
            "--key-column e --value-column @key",
        ),
        (
            "k.gperf",
            "%%\n1, { \"a\", \"b\" }\n3, {\"c\"}\n",
            "--key-column 2",
        ),
    ] {
        assert_eq!(
            entries(
                name,
                file,
                &format!("--key-type [str] --value-type u8 {options}")
            ),
            r#""a" => 1; "b" => 1; "c" => 3"#,
            "{file}"
        );
    }
    assert_eq!(
        entries("k.txt", "41 61\n42\n", "--key-type [hex:char]"),
        r#""A"; "a"; "B""#
    );
    assert_eq!(
        entries(
            "k.csv",
            "k,n,l\na b,1,x y\n",
            "--key-type [str] --field n:u8 --field l:[str]"
        ),
        r#""a" => { n: 1, l: ["x", "y"] }; "b" => { n: 1, l: ["x", "y"] }"#
    );
}

#[test]
fn duplicates_among_the_items_follow_the_option() {
    let file = "k,v\na b,1\nb c,2\na,3\n";
    let with = |options| read("k.csv", file, &format!("--key-type [str] {options}"));
    with("").refuses(&["k.csv:3: duplicate key \"b\", first at k.csv:2"]);
    assert_eq!(
        with("--on-duplicate collect --value-type [u8]").entries(),
        r#""a" => [1, 3]; "b" => [1, 2]; "c" => [2]"#
    );
    let run = with("--on-duplicate first");
    assert_eq!(run.entries(), r#""a" => "1"; "b" => "1"; "c" => "2""#);
    let dropped = run.rows().account().omitted(Omission::Duplicate);
    assert_eq!(
        (dropped.count, dropped.lines, dropped.first_line),
        (2, 1, Some(3))
    );
}

#[test]
fn unusable_items_and_empty_lists_are_counted() {
    let file = "k,v\n1 x 2,a\n,b\n";
    read("k.csv", file, "--key-type [u8]").refuses(&["k.csv:2:", "--key-type '[str]'"]);
    read("k.csv", file, "--key-type [u8] --skip-invalid-keys").says(&[
        "skipped 1 row with no usable key (line 3: its list of keys is empty)",
        "skipped 1 unusable key in lists (line 2: the key \"x\"",
    ]);
}

#[test]
fn the_limits_hold_for_lists_of_keys() {
    read(
        "k.txt",
        "a ".repeat(1_000_001),
        "--format lines --key-type [str]",
    )
    .refuses(&["k.txt:1:", "limit of 1,000,000"]);
    let file = format!("k,v\n{},{}\n", "a ".repeat(3000), "v".repeat(1 << 20));
    read("k.csv", file, "--key-type [str]").refuses(&["k.csv:2:", "values up to here", "2 GiB"]);
}

#[test]
fn a_json_object_can_be_inverted() {
    let file = r#"{"NL": 31, "BE": 32}"#;
    for options in ["--key-column @value", "--value-column @key"] {
        assert_eq!(
            entries("k.json", file, options),
            r#""31" => "NL"; "32" => "BE""#
        );
    }
    assert_eq!(
        entries(
            "k.json",
            file,
            "--field code:str=@key --field dial:u8=@value --where @key=BE"
        ),
        r#""BE" => { code: "BE", dial: 32 }"#
    );
    read("k.json", file, "--key-column 1 --value-column @key").refuses(&["are @key and @value"]);
}

#[test]
fn a_real_field_wins_over_the_entrys_name() {
    let file = r#"{"a": {"@key": "x"}, "b": {"@key": "y"}}"#;
    assert_eq!(
        entries("k.json", file, "--value-column @key"),
        r#""a" => "x"; "b" => "y""#
    );
}
