//! Expansions and generated code in the least forgiving crates: with every lint forbidden, no
//! prelude, any edition, any name for `fks`, and items named like all that we write.

use std::collections::BTreeSet;
use std::fmt::Write;
use std::fs;
use std::path::Path;

use fks::__generator::HashFamily;
use fks_codegen::files::KeyFile;
use fks_codegen::{Map, Set, StrMap};

use super::{ROOT, clippy, workspace, write, write_package};

/// The files whose words may end up in an expansion.
const EMITTERS: [&str; 6] = [
    "codegen/src/emit/expression.rs",
    "macros/src/cfg.rs",
    "macros/src/derive.rs",
    "macros/src/expand.rs",
    "macros/src/include.rs",
    "runtime/src/search/constant.rs",
];

/// A key file's text, and its options as `name=value`.
type Case = (String, String);

/// Returns every key encoding with every kind of bucket and in every family, and each kind of value.
fn cases() -> Vec<Case> {
    let rows = |keys: &[&str], options: &str| {
        let text = keys.join(",1\n");
        (format!("key,value\n{text},1\n"), options.to_owned())
    };
    let numbered = |count: u128, key: &dyn Fn(u128) -> String, options: &str| {
        let keys: Vec<_> = (0..count).map(key).collect();
        rows(
            &keys.iter().map(String::as_str).collect::<Vec<_>>(),
            options,
        )
    };
    let long = "long".repeat(100);
    let mut layouts = vec!["no_values=true".to_owned(), "compact=true".to_owned()];
    for family in HashFamily::ALL.iter().filter(|family| !family.is_default()) {
        let name = family.name();
        layouts.extend([
            format!("family={name}"),
            format!("family={name} compact=true"),
        ]);
    }
    let mut cases = Vec::new();
    for options in &layouts {
        let with = |more| format!("{options} {more}");
        cases.extend([
            rows(&["a", "bc"], options),
            rows(&["a", &long], &with("key_type=bytes ignore_case=true")),
            rows(&["-1", "0"], &with("key_type=i8")),
            rows(&["a", "字"], &with("key_type=char")),
            rows(&["1", "5000000000"], &with("key_type=u64")),
            rows(&["1", &(1_u128 << 100).to_string()], &with("key_type=u128")),
            // These have too many keys for one level, or for one secondary function.
            numbered(70, &|number| format!("short key {number}"), options),
            numbered(
                70,
                &|number| format!("a key of one block {number}"),
                options,
            ),
            numbered(
                70,
                &|number| (number << 20).to_string(),
                &with("key_type=u32"),
            ),
        ]);
    }
    // As many rows as put a list in a block, with code that has to be kept in one piece.
    let mut code = "key,value\n".to_owned();
    (0..256).for_each(|key| writeln!(code, "{key},1<<2").unwrap());
    cases.extend([
        ("key,value".to_owned(), String::new()),
        ("key,value".to_owned(), "key_type=u8".to_owned()),
        numbered(20, &|number| format!("key {number}"), "flat=true"),
        numbered(20, &|number| format!("key {number}"), ""),
        numbered(
            4100,
            &|number| format!("pooled key {number}"),
            "no_values=true",
        ),
        numbered(
            4100,
            &|number| format!("a long pooled key {number}"),
            "key_type=bytes",
        ),
        rows(&["1", "70000"], "key_type=usize family=multiply-shift"),
        rows(&["a"], "field=real:f32?=value field=list:[u8]=value"),
        rows(&["a"], "value_type=[str?]?"),
        rows(&["a"], "value_type=f64"),
        rows(&["a"], "field=code:expr:crate::Number=value"),
        (code.clone(), "value_type=expr:crate::Number?".to_owned()),
        (code, "value_type=[expr:crate::Number]".to_owned()),
    ]);
    cases
}

/// A private module for each case, linked and standalone, with nothing of the latter in use.
fn modules(folder: &Path, library: &str) -> String {
    let mut source = String::new();
    for (number, (text, options)) in cases().iter().enumerate() {
        let path = folder.join("keys.csv");
        write(&path, text);
        let mut file = KeyFile::new(path);
        for option in options.split_whitespace() {
            let (name, value) = option.split_once('=').unwrap();
            file.set(name, value).unwrap();
        }
        let standalone = file.clone().standalone().generate().unwrap();
        let linked = file.phf_path(library).generate().unwrap();
        writeln!(
            source,
            "mod standalone_{number} {{ shadowed!(); {standalone} }}\n\
             mod linked_{number} {{ shadowed!(); {linked} }}\n\
             /// Uses the table.\npub const LEN_{number}: ::core::primitive::usize = linked_{number}::TABLE.len();"
        )
        .unwrap();
    }
    for function in [
        "find_direct",
        "probe_narrow",
        "probe_wide",
        "probe_tiny",
        "probe_text",
        "digest_blocks",
        "digest_bytes",
        "digest_integer",
        "locate_by_multiply_shift",
        "locate_by_carter_wegman",
        "locate_in_one_level",
        "read_full_bucket",
        "read_byte_bucket",
        "confirm_in_pool",
        "key_from_slot",
    ] {
        let definition = format!("const fn {function}");
        assert!(source.contains(&definition), "no case has {function}");
    }
    source
}

/// A unit struct and a macro for each word of `text` that is not ours by its prefix.
fn shadows(text: &str) -> String {
    const UNAVAILABLE: [&str; 5] = ["_", "Self", "crate", "self", "super"];
    let words = text.split(|it: char| !it.is_ascii_alphanumeric() && it != '_');
    let is_name = |word: &&str| {
        let is_ours = ["__fks", "fks_"]
            .iter()
            .any(|it| word.to_lowercase().starts_with(it));
        word.starts_with(|it: char| !it.is_ascii_digit()) && !is_ours && !UNAVAILABLE.contains(word)
    };
    let mut source = String::new();
    for name in words.filter(is_name).collect::<BTreeSet<_>>() {
        writeln!(source, "pub struct r#{name};").unwrap();
        if !["macro_rules", "shadowed"].contains(&name) {
            writeln!(
                source,
                "#[macro_export] macro_rules! r#{name} {{ () => {{}} }}"
            )
            .unwrap();
        }
    }
    format!("#![no_std]\n#![allow(warnings, clippy::all)]\npub struct Shadowed;\n{source}")
}

fn built(folder: &Path, library: &str) {
    let mut map = Map::from_iter([(5_000_000_000_i64, "1 << 2"), (-1, "(2)")]);
    let mut pooled = StrMap::from_iter([("*/", "1 // one"), ("\u{202e}é", "2")]);
    let mut pairs = Set::from_iter([("a", 300), ("b", -1)]);
    for (name, table) in [
        ("map", map.phf_path(library).build().to_string()),
        ("pooled", pooled.phf_path(library).build().to_string()),
        (
            "pairs",
            pairs.phf_path(library).compact().build().to_string(),
        ),
    ] {
        write(&folder.join(format!("src/{name}.rs")), &table);
    }
}

#[test]
fn all_that_we_write_is_clean() {
    let folder = workspace(&["plain", "renamed", "inherited", "wrapped"]);
    let root = folder.path();
    let source = format!("path = '{ROOT}', features = ['files']");
    let plain = format!("fks = {{ {source} }}");
    write_package(
        root,
        "wrapper",
        "2024",
        &plain,
        "#![no_std]\npub use fks::*;",
    );

    let read = |file| fs::read_to_string(Path::new(ROOT).join(file)).unwrap();
    let mut words = EMITTERS.map(read).concat();
    for (name, edition, library, dependency) in [
        ("plain", "2024", "::fks", plain.as_str()),
        (
            "renamed",
            "2018",
            "::phf",
            &format!("phf = {{ package = 'fks', {source} }}"),
        ),
        (
            "inherited",
            "2021",
            "::static_tables",
            "static-tables = { workspace = true, features = ['files'] }",
        ),
        (
            "wrapped",
            "2021",
            "::wrapper",
            "wrapper.path = '../wrapper'",
        ),
    ] {
        let package = root.join(name);
        let (attribute, modules) = match name {
            "wrapped" => ("#[fks(crate = \"::wrapper\")]", String::new()),
            _ => ("", modules(&package, library)),
        };
        let user = include_str!("user.rs")
            .replace("::LIBRARY", library)
            .replace("KEY_ATTRIBUTE", attribute);
        let dependencies = format!("{dependency}\nshadows.path = '../shadows'");
        write_package(root, name, edition, &dependencies, &(user + &modules));
        write(&package.join("keys.csv"), "key,value\n1,3.14159\n300,-1\n");
        built(&package, library);
        words += &modules;
    }
    write_package(root, "shadows", "2024", "", &shadows(&words));
    let messages = clippy(root);
    assert!(messages.is_empty(), "{messages}");
}
