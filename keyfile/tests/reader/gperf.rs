//! gperf's input.

use crate::run::{entries, lookup, read};

#[test]
fn only_the_keywords_section_is_read() {
    for file in [
        "let\nfn\n",
        "%%\nlet\nfn\n",
        "let\nfn\n%%\nint main() { return 0; }\n",
        "struct word { char *name; };\n%%\nlet\nfn\n",
        "typedef struct { char *name; } word;\n%%\nlet\nfn\n",
        "/* Words */\n%%\nlet\nfn\n",
        "/* Words */\n%%\nlet\n\n# a comment\nfn\n%%\nint x;\n%%\n",
        "%{\n#include \"a.h\"\n%ignore-case\n%}\n%language=ANSI-C\n%%\r\nlet\r\nfn",
    ] {
        lookup("k.gperf", file, "", &["let", "fn", "%%", "LET"])
            .prints("let\t0\nfn\t1\n%%\t-\nLET\t-\n");
        assert_eq!(entries("k.in", file, "--format gperf"), r#""let"; "fn""#);
    }
    assert_eq!(
        entries("k.gperf", "struct , 1\n%%\nint x;\n", ""),
        r#""struct" => "1""#
    );
}

#[test]
fn keywords_may_be_c_strings() {
    let file = r##"
"a,b" , 1
"\"\\\t\x41\1012", 2
"%", 3
"#", 4
"", 5
"##;
    assert_eq!(
        entries("k.gperf", file, "--value-type u8"),
        r##""a,b" => 1; "\"\\\tAA2" => 2; "%" => 3; "#" => 4; "" => 5"##
    );
    assert_eq!(
        entries("k.gperf", r#""\xff""#, "--key-type bytes"),
        r#""\xff""#
    );
}

#[test]
fn fields_are_parted_as_c_parts_them() {
    let file = "end\nadd, F(1, 2), \"x, y\", ',' /* a, b */, 0x10 // c, d\n";
    assert_eq!(
        entries(
            "k.gperf",
            file,
            "--field f:str?=2 --field s:str?=3 --field c:char?=4 --field n:u8?=5"
        ),
        r#""end" => { f: None, s: None, c: None, n: None }; "add" => { f: "F(1, 2)", s: "x, y", c: ',', n: 16 }"#
    );
}

#[test]
fn case_and_delimiters_are_as_declared() {
    let file = "%ignore-case\n%delimiters=;:\n%%\na,b;1\nLet: 2\n";
    lookup("k.gperf", file, "", &["A,B", "lET"]).prints("A,B\t0\t1\nlET\t1\t2\n");
    read("k.gperf", "%ignore-case\n%%\na\nA\n", "").refuses(&["k.gperf:4: duplicate"]);
}

#[test]
fn what_c_would_read_otherwise_is_doubted() {
    let file = "%%\n//, 07\n/* Modes */\nrw, 0644\n";
    read("k.gperf", file, "--value-type u16?")
        .succeeds()
        .says(&[
            "warning: k.gperf:3: took",
            "warning: k.gperf:4: \"0644\" is octal",
        ]);
    assert_eq!(entries("k.gperf", "//, 010\n", ""), r#""//" => "010""#);
}

#[test]
fn faults_are_reported_at_their_line() {
    for (row, cause) in [
        ("\"a", "quote is not closed"),
        ("\"a\"b", "after its closing quote"),
        ("\"\\q\"", "no C escape"),
        ("\"\\400\"", "no C escape"),
        ("\"\\xff\"", "--key-type bytes"),
        ("a, f(1", "bracket is not closed"),
        ("a, 1 /* b", "comment is not closed"),
        ("%ignore-case", "among the keywords"),
    ] {
        read("k.gperf", format!("%%\n{row}\n"), "").refuses(&["k.gperf:2:", cause]);
    }
    read("k.gperf", "%struct-type\nlet\n", "").refuses(&["no `%%` line"]);
}

#[test]
fn white_space_ends_the_list_of_delimiters() {
    let file = "%delimiters=; \n%%\nNew York;1\n";
    assert_eq!(entries("k.gperf", file, ""), r#""New York" => "1""#);
}

#[test]
fn one_separator_is_placed_by_the_code_beside_it_or_doubted() {
    for (file, keywords) in [
        ("struct\tkw { const char *name; };\n%%\nfoo\n", r#""foo""#),
        ("/*\n * Words\n */\n%%\nfoo\n", r#""foo""#),
        ("+=\n//=\n/*=\n%%\nint x;\n", r#""+="; "//="; "/*=""#),
    ] {
        assert_eq!(entries("k.gperf", file, ""), keywords);
    }
    for file in [
        "foo\n%%\nbar\n",
        "+=\n%=\n%%\nint x;\n",
        "struct a;\n%%\nint x;\n",
    ] {
        read("k.gperf", file, "")
            .succeeds()
            .says(&["warning: k.gperf:", "a second `%%`"]);
    }
    assert_eq!(entries("k.gperf", "foo\n%%\nbar\n%%\n", ""), r#""bar""#);
}

#[test]
fn a_field_in_braces_is_a_list_of_its_items() {
    let file = "%%\nopen, { \"a.c\", \"b, c\", }\nnone, {}\n";
    for options in ["", "--value-column 2"] {
        assert_eq!(
            entries("k.gperf", file, &format!("--value-type [str] {options}")),
            r#""open" => ["a.c", "b, c"]; "none" => []"#
        );
    }
}

#[test]
fn white_space_is_kept_if_the_options_say_so() {
    assert_eq!(
        entries("k.gperf", "%%\n a , b \nc, \"d\" \n", "--no-trim"),
        r#"" a " => " b "; "c" => "d""#
    );
}

#[test]
fn the_rest_of_a_row_is_its_fields_as_written() {
    assert_eq!(
        entries("k.gperf", "%%\na, 1,  F(2, 3)\nb\n", "--value-column 2.."),
        r#""a" => "1,  F(2, 3)"; "b" => """#
    );
}
