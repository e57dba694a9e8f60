//! Kinds of published files that are easy to misread. The advice must lead to the right table.

use fks_keyfile::Caller;

use crate::advice::follow;
use crate::run::{entries, read, read_as};

#[test]
fn rows_that_start_like_the_title_are_not_advised_away() {
    follow(
        "k.csv",
        "# palette\nhex,name\n#ff0000,red\nnone,clear\n",
        "",
        r##""#ff0000" => "red"; "none" => "clear""##,
    );
}

#[test]
fn where_notes_are_not_shown_a_lone_columns_header_is_a_warning() {
    for caller in [Caller::Macro, Caller::BuildScript] {
        let with = |options| read_as(caller, "k.csv", "apple\npear\n", options);
        with("").says(&[
            "warning: k.csv:1: took \"apple\" for the header",
            "no_header",
        ]);
        for options in ["--header", "--no-header", "--key-column apple"] {
            with(options).succeeds().has_no_doubt();
        }
    }
}

#[test]
fn text_that_holds_the_delimiter_is_kept_whole() {
    let aligned = "--delimiter=whitespace --no-header";
    for last in ["Blue Sky Ltd", "Cog"] {
        let file = format!("0a01  Acme Tool Works\n0a02  {last}\n");
        let whole = format!(r#""0a01" => "Acme Tool Works"; "0a02" => "{last}""#);
        for options in ["", aligned] {
            follow("k.txt", &file, options, &whole);
        }
    }
    for options in ["", "--format=csv --delimiter== --no-header"] {
        let whole = r#""size" => "large"; "rule" => "a=b""#;
        follow("k.properties", "size=large\nrule=a=b\n", options, whole);
    }
}

#[test]
fn ignored_cells_are_all_counted_and_can_be_kept() {
    let file = "alpha 10 a1 a2 a3\nbeta 20 b1\ngamma 30\n";
    let options = "--delimiter whitespace --no-header --allow-ragged --field also:[str]=3";
    read("k.txt", file, options)
        .says(&["ignored 2 extra cells (from line 1: use --field 'also:[str]=3..'"]);
    assert_eq!(
        entries("k.txt", file, &format!("{options}..")),
        r#""alpha" => { also: ["a1", "a2", "a3"] }; "beta" => { also: ["b1"] }; "gamma" => { also: [] }"#
    );
}

#[test]
fn a_comment_after_text_can_be_removed() {
    follow(
        "k.txt",
        "0041 ; Upper # first letter\n0061 ; Lower # its small form\n",
        "--delimiter=; --no-header --comment=#",
        r#""0041" => "Upper"; "0061" => "Lower""#,
    );
}

#[test]
fn two_stray_quotes_do_not_join_rows() {
    follow(
        "k.tsv",
        "token\tcount\n\"\t80\nof\t70\n5\"\t50\n",
        "",
        r#""\"" => "80"; "of" => "70"; "5\"" => "50""#,
    );
    follow(
        "k.tsv",
        "k\tv\na\t\"\nb\t5\"\n",
        "",
        r#""a" => "\""; "b" => "5\"""#,
    );
}

#[test]
fn a_field_is_found_in_any_case_unless_that_is_another_field() {
    let file = r#"[{"k": "a", "Name": "x"}, {"k": "b", "name": "y"}]"#;
    assert_eq!(
        entries("k.json", file, "--field name:str?"),
        r#""a" => { name: "x" }; "b" => { name: "y" }"#
    );
    let file = r#"[{"k": "a", "N": 1, "n": 2}, {"k": "b", "n": 3}]"#;
    assert_eq!(
        entries("k.json", file, "--value-column N --value-type u8?"),
        r#""a" => 1; "b" => None"#
    );
}

#[test]
fn arrays_of_keys_are_advised_as_a_list() {
    let file = r#"{"text/a": {"kind": "x"}, "text/b": {"kind": "y", "endings": ["b", "bb"]}}"#;
    follow(
        "k.json",
        file,
        "--key-column=endings",
        r#""b" => "y"; "bb" => "y""#,
    );
    let file_with_keys = r#"[{"k": "a"}, {"k": ["b", "bb"]}]"#;
    read("k.json", file_with_keys, "--skip-invalid-keys").says(&[
        "skipped 1 row",
        "the key is an array; use --key-type '[str]'",
    ]);
    read("k.json", file, "--key-column ending").refuses(&["no column \"ending\""]);
}

#[test]
fn an_extension_of_another_format_gets_one_warning() {
    for (name, file, options, format) in [
        ("k.toml", "[menu]\nopen = \"Open\"\n", "", "TOML"),
        ("k.YML", "a: 1\nb: 2\n", "", "YAML"),
        ("k.dict", "tap T AE P\ngo G OW\n", "", "dictionar"),
        (
            "k.properties",
            "a=caf\\u00e9\nb=c\n",
            "--delimiter = --no-header",
            "properties",
        ),
    ] {
        let run = read(name, file, options)
            .succeeds()
            .says(&[format, "--format"]);
        assert_eq!(
            run.messages.matches("warning").count(),
            1,
            "{}",
            run.messages
        );
    }
    assert_eq!(entries("k.toml", "a\nb\n", "--format lines"), r#""a"; "b""#);
    // No option decodes the escape, so none is advised.
    read("k.properties", "a=caf\\u00e9\nb=c\n", "").says(&["; convert the file"]);
    follow(
        "k.dict",
        "tap T AE P\ngo G OW\n",
        "",
        r#""tap" => "T AE P"; "go" => "G OW""#,
    );
}

#[test]
fn a_duplicate_number_is_spelled_as_in_the_file() {
    read("k.csv", "id,name\n00ab,x\n00AB,y\n", "--key-type hex:u16")
        .refuses(&["duplicate key 00AB, first at k.csv:2 as 00ab"]);
}

#[test]
fn a_field_that_differs_can_be_collected() {
    let options = "--on-duplicate=collect --field=v:[u8] --field=w:[u8]?";
    for (name, file) in [
        ("k.csv", "k,v,w\na,1,\na,2,5\n"),
        (
            "k.json",
            r#"[{"k": "a", "v": [1]}, {"k": "a", "v": [2], "w": [5]}]"#,
        ),
    ] {
        follow(name, file, options, r#""a" => { v: [1, 2], w: [5] }"#);
    }
}

#[test]
fn truth_has_several_spellings() {
    assert_eq!(
        entries(
            "k.csv",
            "k,on\na,1\nb,0\nc,YES\nd,no\n",
            "--value-type bool"
        ),
        r#""a" => true; "b" => false; "c" => true; "d" => false"#
    );
}

#[test]
fn the_advice_on_large_tables_counts_the_items_of_lists() {
    let file = format!("a{0}\nb{0}\n", " x".repeat(50_000));
    let with = |options| {
        read(
            "k.txt",
            &file,
            &format!("--delimiter whitespace --no-header {options}"),
        )
    };
    let advice = with("--value-type [str]").rows().advice_on_lists().unwrap();
    let remedy = "--value-column 2.. --value-type str";
    assert!(
        advice.contains("100000 items") && advice.contains(remedy),
        "{advice}"
    );
    assert_eq!(with(remedy).rows().advice_on_lists(), None);
}
