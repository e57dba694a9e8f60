//! Files that give a table only when they are parsed leniently, beside similar files that give one
//! as they are written.

use std::fmt::Write;

use crate::run::{Folder, entries, generate, lookup};

const LENIENT: &str = "read leniently";

#[test]
fn repeated_spaces_are_one_delimiter_if_the_rows_fit_no_other_way() {
    let run = lookup("k.csv", "sep= \nk v\na  1\n b 2\n", "", &["a", "b"]);
    let run = run.prints("a\t0\t1\nb\t1\t2\n").has_no_doubt();
    let run = run.says(&["note: k.csv:3:", LENIENT]);
    assert_eq!(run.stderr.matches("keys from column 1").count(), 1);

    let file = "sep= \na  1\nb  2\n";
    lookup("k.csv", file, "--no-header --value-type u8", &["a"]).prints("a\t0\t1\n");
    lookup("k.csv", file, "--no-header", &["a"]).prints("a\t0\t\n");
}

#[test]
fn a_row_of_empty_cells_is_skipped_unless_it_is_a_valid_entry() {
    for (file, options, read) in [
        ("k,v\n,\"\"\nb,1", "", r#""b" => "1""#),
        ("k,v\n\"\",\nb,1", "--value-type u8", r#""b" => 1"#),
        ("k,v\n\"\"\nb,1", "", r#""b" => "1""#),
        ("\"\"\nk,v\nb,1", "", r#""b" => "1""#),
        ("k\n\"\"\nb\n\"\"", "", r#""b""#),
        ("k,v\n\"\",\n\"\",1", "", r#""" => "1""#),
        ("k,v\n\"\",\nb,1", "", r#""" => ""; "b" => "1""#),
        ("k\n\"\"\nb", "", r#"""; "b""#),
    ] {
        assert_eq!(entries("k.csv", file, options), read, "{file}");
    }
}

#[test]
fn a_header_below_a_title_may_have_a_name_that_looks_hexadecimal() {
    lookup("k.csv", "Title\nk,1abc\na,b\n", "", &["a"])
        .prints("a\t0\tb\n")
        .says(&["warning: k.csv:1: skipped the title"]);
}

#[test]
fn if_both_attempts_fail_the_error_is_from_the_one_that_got_further() {
    generate("k.csv", "k,v\n,\"\"\nb,300\n", "--value-type u8")
        .refuses(&["error: k.csv:3:", "outside the range"]);
    let run = generate("k.csv", "k,v\nb,300\n,\"\"\n", "--value-type u8")
        .refuses(&["error: k.csv:2:", "outside the range"]);
    assert!(!run.stderr.contains(LENIENT), "{}", run.stderr);
}

#[test]
fn a_long_file_or_pipe_is_read_again_from_its_start() {
    let mut file = "sep= \nk v\n".to_owned();
    for number in 0..40_000 {
        let gap = if number == 20_000 { "  " } else { " " };
        writeln!(file, "k{number}{gap}{number}").unwrap();
    }
    let folder = Folder::with("k.csv", &file);
    let found = "k0\t0\t0\nk20000\t20000\t20000\nk39999\t39999\t39999\n";
    folder.run("lookup k.csv k0 k20000 k39999").prints(found);
    let piped = folder.pipe("lookup - --format csv k0 k20000 k39999", &file);
    piped.prints(found);
}

#[test]
fn keys_that_only_end_in_delimiters_are_a_set() {
    lookup("k.csv", "a,\nb,\n", "--no-header", &["a"])
        .prints("a\t0\n")
        .says(&["the table is a set", "--value-type str"]);
    for (file, options) in [
        ("a,\nb,\n", "--no-header --value-type str"),
        ("a,\nb,\n", "--no-header --value-column 2"),
        ("a,,1\nb,,2\n", "--no-header"),
        ("k,v\na,\nb,\n", ""),
    ] {
        assert_eq!(entries("k.csv", file, options), r#""a" => ""; "b" => """#);
    }
}

#[test]
fn a_row_far_down_decides_whether_the_delimiters_are_spare() {
    let keys: Vec<_> = (0..100).map(|number| format!("k{number},\n")).collect();
    let ending_in = |last| lookup("k.csv", keys.concat() + last, "--no-header", &["z"]);
    ending_in("z,1").prints("z\t100\t1\n");
    ending_in("z,").prints("z\t100\n");
    ending_in("z").prints("z\t100\n");
}
