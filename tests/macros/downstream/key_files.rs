//! `include_map!` in a user's package: older editions, rebuilds, errors and warnings.

use std::fmt::Write;

use tempfile::TempDir;

use super::{
    ROOT, assert_mentions, cargo, clippy, clippy_errors, single_package, succeeds, workspace,
    write, write_package,
};

/// Creates a package with this source, and with a key file named `keys`.
fn with_keys(source: &str, keys: &str) -> TempDir {
    let folder = single_package("2021", &["files"], source);
    write(&folder.path().join("user/keys"), keys);
    folder
}

#[test]
fn an_included_file_is_watched_and_its_faults_are_reported() {
    let folder = workspace(&["reader"]);
    let dependency = format!("phf = {{ package = 'fks', path = '{ROOT}', features = ['files'] }}");
    let source = "#![no_std]\n#![warn(clippy::pedantic)]\n\
        pub static CODES: phf::StrMap<u8> = phf::include_map!(\"data/codes.csv\", value_type = \"u8\");\n";
    write_package(folder.path(), "reader", "2018", &dependency, source);
    let with_file = |text| {
        write(&folder.path().join("reader/data/codes.csv"), text);
        folder.path()
    };
    assert_mentions(&clippy_errors(folder.path()), &["error: data/codes.csv: "]);
    assert_eq!(clippy(with_file("name,code\na,1\n")), "");
    assert_mentions(
        &clippy_errors(with_file("name,code\na,1\nb,300\n")),
        &["error: data/codes.csv:3: ", "src/lib.rs:3:"],
    );
    assert_mentions(
        &clippy(with_file("a,1\nb,2\n")),
        &["warning: ", "data/codes.csv:1: ", "`no_header = true`"],
    );

    // The file's values are `u16`, so they must not be cut down to the declared type.
    write(
        &folder.path().join("reader/src/lib.rs"),
        &source.replace("\"u8\"", "\"u16\""),
    );
    assert_mentions(
        &clippy_errors(with_file("name,code\nb,300\n")),
        &["expected `StrMap<u8>`, found `StrMap<u16>`"],
    );
}

#[test]
fn code_has_the_users_edition_and_builtin_names_are_not_the_users() {
    let source = r#"
        #![allow(non_camel_case_types)]
        pub struct u8;
        pub struct Option;
        pub enum Op { gen, put }
        pub static OPS: fks::Map<core::primitive::u8, core::option::Option<Op>> = fks::include_map!(
            "keys", format = "csv", key_type = "u8", value_type = "expr:Op?"
        );
    "#;
    assert_eq!(
        clippy(with_keys(source, "code,op\n1,Op::gen\n2,\n").path()),
        ""
    );
}

#[test]
fn advice_is_in_the_syntax_of_the_macro() {
    let source = r##"
        pub static A: fks::StrSet = fks::include_set!("keys");
        pub static B: fks::Map<u8, u8> = fks::include_map!(
            "keys", delimiter = ';', comment = "#", key_type = "u8", value_type = "u8"
        );
        pub static C: fks::Map<u8, u8> = fks::include_map!(
            "keys", delimiter = ';', comment = "#", key_type = "hex:u8", value_type = "u8", no_header = true
        );
        const _: () = assert!(C.len() == 2);
    "##;
    let messages = clippy(with_keys(source, "# code;number\n0020;7.0\n0041;8\n").path());
    assert_mentions(
        &messages,
        &[
            "`delimiter = \";\"` with `comment = \"#\"`",
            "use `no_header = true`",
            "use `key_type = \"hex:u8\"`",
        ],
    );
}

#[test]
fn a_warning_is_shown_whether_or_not_there_is_an_error() {
    let source = r#"pub static KEYS: fks::StrSet = fks::include_set!("keys");"#;
    assert_mentions(
        &clippy(with_keys(source, "").path()),
        &["warning", "keys: there are no keys"],
    );
    assert_mentions(
        &clippy_errors(with_keys(source, "# fruit\napple\napple\n").path()),
        &[
            "keys:3: duplicate key",
            "warning: keys:1:",
            "`comment = \"#\"`",
        ],
    );
}

/// Creates a workspace whose package `reader` denies warnings, and has a table of each file. Each
/// file is given by its name, its text and its options. The package `user` depends on `reader`.
fn strict_reader(files: &[(&str, &str, &str)]) -> TempDir {
    let folder = workspace(&["reader", "user"]);
    let root = folder.path();
    let mut source = "#![deny(warnings)]\n".to_owned();
    for (name, text, options) in files {
        write(&root.join("reader").join(name), text);
        let table = format!("fks::include_set!({name:?}, {options})");
        writeln!(source, "const _: usize = {table}.len();").unwrap();
    }
    let dependency = format!("fks = {{ path = '{ROOT}', features = ['files'] }}");
    write_package(root, "reader", "2021", &dependency, &source);
    write_package(root, "user", "2021", "reader.path = '../reader'", "");
    folder
}

#[test]
fn most_warnings_pass_deny_warnings_and_are_hidden_in_a_dependency() {
    let files = [
        ("assigned.txt", "a=1\nb=2\nc=3\n", ""),
        ("padded.txt", "0041\n", "key_type = \"u8\""),
        ("comment.txt", "# fruit\nfig\n", ""),
        ("accent.txt", "e\u{301}\n", ""),
        ("ends.txt", "a,b\nc,\n", ""),
        ("codes.csv", "AD,x\nAE,y\n", ""),
        ("hexadecimal.csv", "00E9,x\n20AC,y\n", ""),
        ("comment.csv", "// my keys\nfig\n", ""),
        ("wrapped.json", r#"{"version": 1, "data": [1, 2]}"#, ""),
    ];
    let folder = strict_reader(&files);
    let root = folder.path();

    assert_eq!(succeeds(cargo(root, "check").arg("--package=user")), "");

    let messages = clippy(root);

    for (name, ..) in files {
        assert_mentions(&messages, &[&format!("warning: {name}:1: ")]);
    }
}

#[test]
fn the_most_certain_warnings_are_lints_that_deny_warnings_refuses() {
    let files = [
        ("empty.txt", "", ""),
        ("space.txt", "a\n \n", "key_type = \"char\""),
        ("table.txt", "a,1\nb,2\n", ""),
        ("json.txt", "[1,\n2]\n", ""),
        ("rival.csv", "k,v\na,b\n", "delimiter = ';'"),
        ("title.csv", "Fruit\nk,v\na,b\n", ""),
        ("number.csv", "1,a\n2,b\n", ""),
        ("comment.csv", "# my keys\nfig\n", ""),
        ("wrapped.json", r#"{"data": [1, 2]}"#, ""),
    ];
    let messages = clippy_errors(strict_reader(&files).path());
    for (name, ..) in files {
        assert_mentions(&messages, &[&format!("KEY_FILE`: {name}:")]);
    }
}
