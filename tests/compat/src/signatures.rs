//! Calls that compile only against the exact signatures of one version of `phf_codegen`.

use std::borrow::Cow;
use std::cell::RefCell;

/// Returns the source of a table that is built with plain `&str` values, for the tests to compare
/// with.
fn plain_source() -> String {
    let mut map = phf_codegen_13::Map::new();
    map.entry('a', "1").entry('b', "2").build().to_string()
}

#[test]
fn version_11_has_no_lifetime_and_coerces_to_str() {
    struct Holder<K>(phf_codegen_11::Map<K>);

    let mut holder = Holder(phf_codegen_11::Map::new());
    holder.0.entry('a', &RefCell::new("1").borrow());
    holder.0.entry('b', String::from("2").as_ref());
    let table: phf_codegen_11::DisplayMap<'_, char> = holder.0.build();
    assert_eq!(table.to_string(), plain_source());
}

#[test]
fn version_12_has_a_lifetime_and_takes_owned_text() {
    fn add<'a>(map: &mut phf_codegen_12::Map<'a, char>, value: impl Into<Cow<'a, str>>) {
        map.entry('b', value);
    }

    let mut map = phf_codegen_12::Map::new();
    map.phf_path(String::from("::phf"))
        .entry('a', 1.to_string());
    add(&mut map, Cow::Borrowed("2"));
    let table: phf_codegen_12::DisplayMap<'_, char> = map.build();
    assert_eq!(table.to_string(), plain_source());
}

#[test]
fn version_13_takes_whatever_becomes_a_cow() {
    struct Number(u8);

    impl From<Number> for Cow<'_, str> {
        fn from(number: Number) -> Self {
            number.0.to_string().into()
        }
    }

    fn add<'a>(map: &mut phf_codegen_13::Map<'a, char>, value: impl Into<Cow<'a, str>>) {
        map.entry('b', value);
    }

    let mut map: phf_codegen_13::Map<_> = [('a', Number(1))].into_iter().collect();
    add(&mut map, Number(2));
    assert_eq!(map.build().to_string(), plain_source());
}

#[test]
fn the_four_builders_are_distinct_types() {
    use std::any::TypeId;

    use phf_codegen_11::{Map, OrderedMap, OrderedSet, Set};

    assert_ne!(TypeId::of::<Map<u8>>(), TypeId::of::<OrderedMap<u8>>());
    assert_ne!(TypeId::of::<Set<u8>>(), TypeId::of::<OrderedSet<u8>>());
}

#[test]
fn a_path_replaces_the_default() {
    let mut set = phf_codegen_11::Set::new();
    let source = set.phf_path("crate::tables").entry('a').build().to_string();
    assert!(source.contains("crate::tables::") && !source.contains("::phf"));
}

#[test]
#[should_panic(expected = "duplicate key")]
fn a_repeated_key_fails_the_build_script() {
    phf_codegen_13::Set::new()
        .entry(1_u8)
        .entry(1)
        .build()
        .to_string();
}
