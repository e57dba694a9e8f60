//! `include_map!` in an older edition, and its warnings.

use super::{ROOT, assert_mentions, clippy, workspace, write, write_package};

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
