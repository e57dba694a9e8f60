//! `include_map!` in an older edition, and its warnings.

use std::fmt::Write;
use std::path::Path;

use super::{ROOT, assert_mentions, cargo, clippy, workspace, write, write_package};

fn messages(source: &str, keys: &str) -> String {
    let folder = workspace(&["reader"]);
    let dependency = format!("fks = {{ path = '{ROOT}', features = ['files'] }}");
    write_package(folder.path(), "reader", "2021", &dependency, source);
    write(&folder.path().join("reader/keys"), keys);
    clippy(folder.path())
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
    assert_eq!(messages(source, "code,op\n1,Op::gen\n2,\n"), "");
}

#[test]
fn advice_is_spelled_as_the_macro_takes_it() {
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
    let messages = messages(source, "# code;number\n0020;7.0\n0041;8\n");
    assert_mentions(
        &messages,
        &[
            "`delimiter = \";\"` with `comment = \"#\"`",
            "use `no_header = true`",
            "use `key_type = \"hex:u8\"`",
        ],
    );
    assert!(!messages.contains("error"), "{messages}");
}

#[test]
fn a_doubt_is_shown_with_a_table_and_with_an_error() {
    let source = r#"pub static KEYS: fks::StrSet = fks::include_set!("keys");"#;
    assert_mentions(
        &messages(source, ""),
        &["warning", "keys: there are no keys"],
    );
    assert_mentions(
        &messages(source, "# fruit\napple\napple\n"),
        &[
            "keys:3: duplicate key",
            "warning: keys:1:",
            "`comment = \"#\"`",
        ],
    );
}

/// A crate that denies warnings, and has a table of each file.
fn strict_reader(workspace: &Path, files: &[(&str, &str, &str)]) {
    let mut source = "#![deny(warnings)]\n".to_owned();
    for (name, text, options) in files {
        write(&workspace.join("reader").join(name), text);
        let table = format!("fks::include_set!({name:?}, {options})");
        writeln!(source, "const _: usize = {table}.len();").unwrap();
    }
    let dependency = format!("fks = {{ path = '{ROOT}', features = ['files'] }}");
    write_package(workspace, "reader", "2021", &dependency, &source);
}

#[test]
fn most_doubts_are_no_lints_and_are_shown_only_for_the_selected_package() {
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
    let folder = workspace(&["reader", "user"]);
    let root = folder.path();
    strict_reader(root, &files);
    write_package(root, "user", "2021", "reader.path = '../reader'", "");

    let as_dependency = cargo(root, "check", &["--package=user"]);
    assert!(as_dependency.status.success(), "{as_dependency:#?}");
    assert_eq!(String::from_utf8_lossy(&as_dependency.stderr), "");

    let messages = clippy(root);
    assert!(!messages.contains("error"), "{messages}");
    for (name, ..) in files {
        assert_mentions(&messages, &[&format!("warning: {name}:1: ")]);
    }
}

#[test]
fn the_plainest_doubts_are_lints() {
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
    let folder = workspace(&["reader"]);
    strict_reader(folder.path(), &files);
    let messages = clippy(folder.path());
    for (name, ..) in files {
        assert_mentions(&messages, &[&format!("KEY_FILE`: {name}:")]);
    }
}
