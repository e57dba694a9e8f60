//! Key files with one key on each line.

use crate::run::{Folder, generate, lookup, table};

#[test]
fn every_line_is_a_key_as_written() {
    let keys = [
        "name", "007", "7", "NULL", "#include", "\"q\"", "a,b", "sep=;", "1e3", "x\ty",
    ];
    lookup("k.txt", keys.join("\n"), "", &keys).prints(
        "name\t0\n007\t1\n7\t2\nNULL\t3\n#include\t4\n\"q\"\t5\na,b\t6\nsep=;\t7\n1e3\t8\nx\\ty\t9\n",
    ).says_nothing();
}

#[test]
fn untidy_lists_give_the_clean_table() {
    let clean = table("k.txt", "one\ntwo words\nthree\n", "");
    for untidy in [
        "one\r\ntwo words\r\nthree\r\n",
        "one\rtwo words\rthree\r",
        "one\r\ntwo words\nthree",
        "\n\none\n \t\ntwo words\r\r\nthree\n\n",
        "  one\t\n\u{a0}two words \nthree\u{3000}\n",
        "\u{feff}one\n\u{feff}two words\nthree\n",
    ] {
        assert_eq!(table("k.txt", untidy, ""), clean, "{untidy:?}");
    }
    assert_eq!(
        table("k", "# a\none\n  # b\ntwo words\nthree\n", "--comment #"),
        clean
    );
    assert_eq!(
        table("k", "Title\n\none\ntwo words\nthree\n", "--skip-rows 2"),
        clean
    );
    assert_eq!(
        table("k.csv", "one\ntwo words\nthree\n", "--format lines"),
        clean
    );
}

#[test]
fn no_trim_keeps_spaces() {
    generate("k.txt", "a\n \n", "--key-type char")
        .succeeds()
        .says(&["warning: k.txt:2:", "--no-trim"]);
    lookup(
        "k.txt",
        " a\r\na \r\n\r\n \r\n",
        "--no-trim",
        &[" a", "a ", " ", "a", ""],
    )
    .misses()
    .prints(" a\t0\na \t1\n \t2\na\t-\n\t-\n");
}

#[test]
fn no_keys_and_one_key() {
    for name in ["k.txt", "k.csv", "k.jsonl"] {
        lookup(name, "", "", &["a"])
            .misses()
            .prints("a\t-\n")
            .says(&["warning", "no keys"]);
    }
    lookup("k.txt", "a", "", &["a", "b"])
        .misses()
        .prints("a\t0\nb\t-\n");
}

#[test]
fn standard_input_takes_any_format() {
    let folder = Folder::new();
    folder.pipe("lookup - b", "a\nb\n").prints("b\t1\n");
    folder
        .pipe("lookup - --format csv b", "k,v\nb,2\n")
        .prints("b\t0\t2\n");
    folder
        .pipe("lookup - --delimiter : b", "k:v\nb:2\n")
        .prints("b\t0\t2\n");
    folder
        .pipe("lookup - --format json b", "{\"b\":2}")
        .prints("b\t0\t2\n");
    folder
        .pipe("generate -", "a\na\n")
        .refuses(&["<stdin>:2:", "<stdin>:1"]);
}

#[test]
fn a_table_or_json_is_not_quietly_taken_for_a_list() {
    generate("k.txt", "k\tv\na\t1\n", "").refuses(&["k.txt:1:", "--format tsv", "--format lines"]);
    generate("k.txt", "k,v\na,1\n", "")
        .succeeds()
        .says(&["warning", "--format csv"]);
    generate("k.txt", "[\"a\",\n\"b\"]\n", "")
        .succeeds()
        .says(&["warning", "--format json"]);
    generate("k.txt", "k\tv\na\t1\n", "--format lines")
        .succeeds()
        .says_nothing();
    generate("k.txt", "amp;\nlt;\n", "")
        .succeeds()
        .says_nothing();
}

#[test]
fn options_for_tables_are_not_ignored() {
    for option in ["--value-type u8", "--key-column 2", "--value-column 2"] {
        let name = option.split(' ').next().unwrap();
        generate("k.txt", "a\n", option).refuses(&[name, "--format csv"]);
    }
}

#[test]
fn line_numbers_hold_across_reads() {
    // Each line has seven bytes, so some read of the file ends between a CR and its LF.
    let mut lines: Vec<_> = (0..70_000)
        .map(|number| format!("{number:05}\r\n"))
        .collect();
    lines.push("x".to_owned());
    generate("k.txt", lines.concat(), "--key-type u32").refuses(&["k.txt:70001:"]);
}

#[test]
fn tabs_in_most_lines_are_a_warning() {
    let file = "k\tv\na\t1\nb\t\n";
    generate("k.txt", file, "")
        .succeeds()
        .says(&["warning: k.txt:1: 2 of 3 lines hold a tab", "--format tsv"]);
    generate("k.txt", file, "--format lines")
        .succeeds()
        .says_nothing();
    generate("k.txt", "a\tb\nc\n", "").succeeds().says_nothing();
}

#[test]
fn tabs_in_all_lines_but_a_comment_get_only_a_warning() {
    lookup("k.txt", "# two keys\na\tb\nc\td\n", "", &["c\td"])
        .prints("c\\td\t2\n")
        .says(&["warning: k.txt:2:", "--format tsv"]);
}
