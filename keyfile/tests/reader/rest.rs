//! The column `N..`, and comments at the end of a row.

use crate::advice::follow;
use crate::run::{entries, read};

const ALIGNED: &str = "--delimiter whitespace --no-header";

#[test]
fn the_rest_of_a_row_is_text_as_written() {
    let file = "a  Acme  Tool\tWorks \nb\nc \"x y\"\nd \"x\ny\" z # note\n";
    assert_eq!(
        entries(
            "k.txt",
            file,
            &format!("{ALIGNED} --comment # --value-column 2..")
        ),
        r#""a" => "Acme  Tool\tWorks"; "b" => ""; "c" => "x y"; "d" => "\"x\ny\" z""#
    );
    let (file, options) = (
        "k=v\nrule= a = b= \nnone=\n",
        "--delimiter = --value-column 2..",
    );
    assert_eq!(
        entries("k.txt", file, &format!("{options} --value-type str?")),
        r#""rule" => "a = b="; "none" => None"#
    );
    assert_eq!(
        entries("k.txt", file, &format!("{options} --no-trim")),
        r#""rule" => " a = b= "; "none" => """#
    );
    assert_eq!(
        entries(
            "k.jsonl",
            "[1, \"a\"]\n[2, 3,  [4] ]\n[5]\n",
            "--value-column 2.."
        ),
        r#""1" => "a"; "2" => "3,  [4]"; "5" => """#
    );
}

#[test]
fn the_rest_of_a_row_is_a_list_of_its_cells() {
    let (file, fields) = (
        "a 10 x y z\nb 20\n",
        "--field n:u8=2 --field also:[str]=3..",
    );
    assert_eq!(
        entries("k.txt", file, &format!("{ALIGNED} {fields}")),
        r#""a" => { n: 10, also: ["x", "y", "z"] }; "b" => { n: 20, also: [] }"#
    );
    read("k.txt", "a 10\nb\n", &format!("{ALIGNED} {fields}")).refuses(&["k.txt:2:", "1 cell"]);
    assert_eq!(
        entries(
            "k.csv",
            "k,v\na,1,2\nb\n",
            "--value-column 2.. --value-type [u8]?"
        ),
        r#""a" => [1, 2]; "b" => None"#
    );
}

#[test]
fn the_rest_of_a_row_works_wherever_a_column_is_named() {
    let file = "1 New York\n2 Oslo\n";
    let read = |options| entries("k.txt", file, &format!("{ALIGNED} {options}"));
    assert_eq!(
        read("--key-column 2.."),
        r#""New York" => "1"; "Oslo" => "2""#
    );
    assert_eq!(read("--where 2..=Oslo --no-values"), r#""2""#);
}

#[test]
fn a_header_with_such_a_name_wins() {
    assert_eq!(
        entries("k.csv", "k,v,2..\na,b,c\n", "--header --value-column 2.."),
        r#""a" => "c""#
    );
    read("k.csv", "k,v\na,b\n", "--value-column 0..").refuses(&["no column \"0..\""]);
}

#[test]
fn an_inline_comment_starts_anywhere_outside_quotes() {
    let options = "--comment # --inline-comments";
    for (name, file) in [
        ("k.csv", "k,v#,w\n\"a#\",1# \"x\nb, \"2\" # y,z\n"),
        ("k.tsv", "k\tv\n\"a#\"\t1\t# x\nb\t2#\n"),
        ("k.jsonl", "[\"a#\", 1] # x\n[\"b\", 2]#\"\n"),
        ("k.gperf", "%%\n\"a#\", 1 # it's\nb, '2'#\n"),
    ] {
        assert_eq!(
            entries(name, file, options),
            r#""a#" => "1"; "b" => "2""#,
            "{name}"
        );
    }
    assert_eq!(
        entries("k.txt", "a# x\nb c #\n\u{a0}# d", options),
        r#""a"; "b c""#
    );
    assert_eq!(
        entries("k.csv", "k,v\n5\" a,\"x\"\"\n#y\" # z\n", options),
        r#""5\" a" => "x\"\n#y""#
    );
    read("k.txt", "a", "--inline-comments").refuses(&["--comment '#'"]);
}

#[test]
fn the_option_header_settles_doubts_about_the_first_row() {
    assert_eq!(
        entries("k.csv", "k,2024\na,1\n", "--header"),
        r#""a" => "1""#
    );
    read("k.csv", "k\na\n", "--header --no-header").refuses(&["contradict"]);
    read("k.txt", "k\na\n", "--header").refuses(&["--header does not apply"]);
}

#[test]
fn a_row_that_groups_the_columns_is_not_taken_for_the_header_in_silence() {
    let file = "Details,,Values\nname,kind,legs\nant,insect,6\n";
    follow(
        "k.csv",
        file,
        "--value-column=2..",
        r#""ant" => "insect,6""#,
    );
}
