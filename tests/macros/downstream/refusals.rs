//! Tables that would answer wrongly do not compile, even where Cargo caps the lints.

use std::fmt::{self, Display};
use std::hash::Hasher;
use std::path::Path;
use std::process::Command;

use fks::{FmtConst, PhfHash};
use fks_codegen::{Map, Set, StrMap};

use super::{assert_mentions, cargo, clippy_errors, fails, single_package, succeeds};

/// Returns a command that compiles the package with its lints capped, as Cargo compiles a
/// dependency from a registry.
fn with_capped_lints(workspace: &Path) -> Command {
    let mut command = cargo(workspace, "rustc");
    command.args([
        "--package=user",
        "--profile=check",
        "--",
        "--cap-lints=allow",
    ]);
    command
}

/// Returns the errors of a package that has the items in `start`, and then a static for each pair
/// of a type and a table.
#[track_caller]
fn errors(start: &str, tables: &[(&str, String)]) -> String {
    let item =
        |(number, (declared, table))| format!("pub static T{number}: fks::{declared} = {table};\n");
    let items: String = tables.iter().cloned().enumerate().map(item).collect();
    let folder = single_package("2024", &[], &format!("{start}\n{items}"));
    fails(&mut with_capped_lints(folder.path()))
}

fn set<K: PhfHash + FmtConst>(key: K) -> String {
    Set::new().entry(key).build().to_string()
}

fn by_macro(keys: impl Display) -> String {
    format!("fks::phf! {{ {keys} }}")
}

struct Custom;

impl PhfHash for Custom {
    fn phf_hash<H: Hasher>(&self, _: &mut H) {}
}

impl FmtConst for Custom {
    fn fmt_const(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("Custom")
    }
}

#[test]
fn a_key_cannot_wrap_around() {
    let custom = "pub struct Custom;
        impl fks::PhfHash for Custom { fn phf_hash<H: std::hash::Hasher>(&self, _: &mut H) {} }";
    let (keys, tables): (Vec<i128>, Vec<_>) = [
        (300, ("Map<u8, u8>", by_macro("1 => 1, 300 => 2"))),
        (128, ("Set<i8>", by_macro("-128, 128"))),
        (-129, ("Set<i8>", by_macro("127, -129"))),
        (256, ("Set<u8>", by_macro("#[cfg(all())] 256"))),
        (257, ("Set<u8>", by_macro("u8::MAX, 257"))),
        (258, ("Set<[u8; 2]>", by_macro("[b'a', 258]"))),
        (259, ("Set<(u32, (u8,))>", by_macro("(70_000, (259,))"))),
        (260, ("Set<&[(u8, u32)]>", by_macro("&[(260, 70_000)]"))),
        (1 << 64, ("Set<usize>", by_macro(1_u128 << 64))),
        (261, ("Set<u8>", set(261))),
        (200, ("Set<[i8; 1]>", set([200_u8]))),
        (262, ("Set<(&str, &[u8])>", set(("a", vec![262])))),
        (263, ("Set<(Custom, u8)>", set((Custom, 263)))),
    ]
    .into_iter()
    .unzip();
    let errors = errors(custom, &tables);
    for key in &keys {
        // Older compilers put the message in quotes.
        let errors = errors.replace("panicked at '", "panicked: ");
        let message = format!("panicked: {key} does not fit the table's key type");
        assert_mentions(&errors, &[&message]);
    }
    assert_mentions(&errors, &[&format!("{} previous errors", keys.len())]);
}

#[test]
fn a_value_cannot_vanish_or_split() {
    let start = "macro_rules! gone { () => { #[cfg(any())] 1 } }
        macro_rules! relay { ($value:expr) => { fks::phf! { \"a\" => $value, \"b\" => 2 } } }";
    let built = |value| {
        let entries = [("a", value), ("b", "2")];
        [
            ("Map<&str, u8>", Map::from_iter(entries).build().to_string()),
            ("StrMap<u8>", StrMap::from_iter(entries).build().to_string()),
        ]
    };
    let mut tables = [built("#[cfg(any())] 1"), built("gone!()")].concat();
    let written = [
        by_macro(r#""a" => #[cfg(any())] 1, "b" => 2"#),
        by_macro(r#""a" => gone!(), "b" => 2"#),
        by_macro(r#"concat!("a") => gone!(), "b" => 2"#),
        "relay!(#[cfg(any())] 1)".to_owned(),
    ];
    tables.extend(written.map(|table| ("Map<&str, u8>", table)));
    // Each table is compiled by itself, since rustc reports a fault inside a macro only once.
    for table in tables {
        assert_mentions(
            &errors(start, &[table]),
            &["removing an expression is not supported"],
        );
    }
    assert_mentions(
        &errors("", &built("1, 3")),
        &["mismatched types", "2 previous errors"],
    );
}

/// The array of keys comes out too short here, which rustc finds when it evaluates the search.
#[test]
fn a_key_cannot_vanish() {
    let start = "macro_rules! gone { () => { #[cfg(any())] 1 } }";
    let table = ("Map<u8, u8>", by_macro("gone!() => 1, 2 => 2"));
    assert_mentions(
        &errors(start, &[table]),
        &[
            "a macro among the keys expands to nothing",
            "1 previous error",
        ],
    );
}

#[cfg(feature = "unicase")]
#[test]
fn a_type_that_is_only_named_like_a_caseless_one_is_refused() {
    let start = "pub struct Ascii(&'static str);
        impl Ascii { const fn new(text: &'static str) -> Self { Self(text) } }
        impl fks::PhfHash for Ascii {
            fn phf_hash<H: std::hash::Hasher>(&self, state: &mut H) { self.0.phf_hash(state) }
        }";
    let table = ("Set<Ascii>", set(unicase::Ascii::new("a")));
    assert_mentions(
        &errors(start, &[table]),
        &["must be those of the crates unicase and uncased"],
    );
}

/// A procedural macro may expand differently each time, for example to a random number. The macro
/// here defines a constant, so a second expansion would not compile.
#[test]
fn a_key_is_expanded_once() {
    let source = "pub struct Mark;
        macro_rules! marked { () => {{ impl Mark { const ONCE: u8 = 1; } Mark::ONCE }} }
        pub static SET: fks::Set<u8> = fks::phf! { marked!(), 2 };";
    let folder = single_package("2024", &[], source);
    assert_eq!(succeeds(&mut with_capped_lints(folder.path())), "");
}

#[test]
fn another_crates_enum_is_one_error() {
    let table = (
        "Map<Ordering, u8>",
        by_macro("Ordering::Less => 1, Ordering::Equal => 2"),
    );
    assert_mentions(
        &errors("use std::cmp::Ordering;", &[table]),
        &["write the keys and queries as integers", "1 previous error"],
    );
}

#[test]
fn duplicate_constants_are_listed_or_counted() {
    let table = ("Set<u8>", by_macro("SEVEN, ".repeat(301)));
    let errors = errors("const SEVEN: u8 = 7;", &[table]);
    let listed = errors.matches("`SEVEN` repeats `SEVEN`").count();
    assert!((1..300).contains(&listed), "{errors}");
    assert_mentions(&errors, &[&format!("and {} more", 300 - listed)]);
}

/// These cannot be UI tests. Those are compiled with this crate's features, and their expected
/// output would include rustc's backtraces, which change between releases.
#[test]
fn missing_features_and_duplicate_constants_are_explained() {
    let folder = single_package("2024", &[], include_str!("mistaken.rs"));
    assert_mentions(
        &clippy_errors(folder.path()),
        &[
            "error: `UniCase` keys need the `unicase` feature of fks; enable it in Cargo.toml",
            "error: `UncasedStr` keys need the `uncased` feature of fks; enable it in Cargo.toml",
            "duplicate key; remove one of each pair",
            "`\"a\"` repeats `NAME`",
            "`concat!(\"B\")` repeats `\"b\"`",
            "`2 * 2` repeats `2 + 2`",
            "`Op::Add` repeats `FIRST`",
            "a key of type `Plain` must be a literal, or a variant of an enum that derives `fks::Key`",
        ],
    );
}
