//! Delimiters that are white space, or two marks.

use crate::run::{entries, lookup, read};

#[test]
fn runs_of_spaces_and_tabs_part_the_cells() {
    let file = "  name \t legs\nant\t\t6  \n\"sea \t\"\"star\"\"\"\t5\n \t\n\"\" \"two\nlines\" \n";
    assert_eq!(
        entries("k.txt", file, "--delimiter whitespace"),
        r#""ant" => "6"; "sea \t\"star\"" => "5"; "" => "two\nlines""#
    );
    read("k.txt", "k v\n\"a\"b 1\n", "--delimiter whitespace")
        .refuses(&["k.txt:2:", "closing quote"]);
}

#[test]
fn a_comment_may_end_a_row_of_aligned_columns() {
    let file = "red #f00 rouge # warm\n# next\nblue #00f #\n\"\" x\n";
    assert_eq!(
        entries(
            "k.txt",
            file,
            "--delimiter whitespace --comment # --no-header --value-type [str]"
        ),
        r##""red" => ["#f00", "rouge"]; "blue" => ["#00f"]; "" => ["x"]"##
    );
}

#[test]
fn a_comment_may_end_any_cell_that_is_not_text() {
    let options = "--comment # --no-header --key-type hex:char";
    assert_eq!(
        entries(
            "k.csv",
            "28; 29 # LEFT\n2A; # none\n",
            &format!("{options} --value-type hex:char?")
        ),
        r#""(" => ')'; "*" => None"#
    );
    assert_eq!(entries("k.txt", "41 # A\n42\n", options), r#""A"; "B""#);
    lookup("k.csv", "43;C # sharp\n", options, &["43"]).prints("43\t0\tC # sharp\n");
}

#[test]
fn each_space_is_a_delimiter_if_one_space_is_named() {
    let file = "sep= \nk v w\na  x\nb 2 y\n";
    lookup("k.csv", file, "", &["a", "b"]).prints("a\t0\t\nb\t1\t2\n");
}

#[test]
fn two_marks_can_be_the_delimiter() {
    let file = "teh->the\nwich->which, witch,\n\"a->b\" ->c-d>e\n";
    assert_eq!(
        entries(
            "k.txt",
            file,
            "--delimiter -> --no-header --value-type [str] --list-separator ,"
        ),
        r#""teh" => ["the"]; "wich" => ["which", "witch"]; "a->b" => ["c-d>e"]"#
    );
}

#[test]
fn a_space_outside_ascii_is_no_separator_and_gets_a_warning() {
    for (file, options) in [
        ("0a01\u{a0}\u{a0}Acme\u{a0}Works\n", "--value-column 2.."),
        ("a\u{3000}1\n", ""),
        ("a \u{a0} 1\n", "--value-column 2"),
        ("a x\u{2003}y\n", "--value-type [str]"),
        ("a x\u{a0}y\n", "--key-column 2.. --key-type [str]"),
    ] {
        read(
            "k.txt",
            file,
            &format!("--delimiter whitespace --no-header {options}"),
        )
        .succeeds()
        .says(&["warning: k.txt:1:", "no-break space"]);
    }
    for options in ["--value-type [str]", "--key-column v --key-type [str]"] {
        let file = "k,v\na,x\u{a0}y\n";
        read("k.csv", file, options).says(&["warning: k.csv:2:", "no-break space"]);
        read(
            "k.csv",
            file,
            &format!("{options} --list-separator whitespace"),
        )
        .succeeds()
        .has_no_doubt();
    }
    assert_eq!(
        entries(
            "k.txt",
            "\"a\u{a0}b\" 10\u{a0}km away\n",
            "--delimiter whitespace --no-header --value-column 2.."
        ),
        "\"a\\u{a0}b\" => \"10\u{a0}km away\""
    );
}
