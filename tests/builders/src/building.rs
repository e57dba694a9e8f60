//! What the builders do when they are called, errors included.

use phf_codegen::{Family, Map, Set, StrSet};
use unicase::UniCase;

#[test]
fn the_same_input_gives_the_same_source() {
    let source = |seed, family| {
        let mut words: StrSet = (0..300).map(|number| format!("word {number}")).collect();
        words.seed(seed).family(family).build().to_string()
    };
    for family in [Family::MultiplyShift, Family::CarterWegman] {
        assert_eq!(source(1, family), source(1, family));
        assert_ne!(source(1, family), source(2, family));
    }
}

#[test]
fn the_default_path_is_fks() {
    assert!(
        Map::new()
            .entry(1, "2")
            .build()
            .to_string()
            .starts_with("::fks::Map")
    );
}

#[test]
fn every_duplicate_is_reported_with_both_of_its_entries() {
    let mut set: Set<_> = ["a", "Host", "a", "HOST"].into_iter().collect();
    assert_eq!(
        set.ignore_ascii_case().try_build().unwrap_err().to_string(),
        "duplicate key `\"a\"`: entry 3 repeats entry 1 (`\"a\"`)\n\
         duplicate key `\"HOST\"`: entry 4 repeats entry 2 (`\"Host\"`)"
    );
}

#[test]
fn a_key_type_decides_what_is_a_duplicate() {
    // `UniCase::ascii` tells the second pair apart, but the query `UniCase::new("é")` equals both,
    // so they are duplicates.
    for keys in [
        ["Maße", "MASSE"].map(UniCase::new),
        ["É", "é"].map(UniCase::ascii),
    ] {
        let message = Set::from_iter(keys).try_build().unwrap_err().to_string();
        assert!(message.contains("entry 2 repeats entry 1"), "{message}");
    }
}

#[test]
#[should_panic(expected = "duplicate key `7`")]
fn build_panics_with_the_error() {
    let _ = Map::new().entry(7, "1").entry(7, "2").build();
}

#[test]
fn only_text_can_ignore_case() {
    let error = Set::new()
        .entry('a')
        .ignore_ascii_case()
        .try_build()
        .unwrap_err();
    assert_eq!(
        error.to_string(),
        "only string and byte-string keys can ignore ASCII case"
    );
}

#[test]
fn a_quarter_of_a_million_keys_build_without_optimisation() {
    let map: Map<_> = (0..250_000)
        .map(|number| (format!("key-{number}"), number.to_string()))
        .collect();
    assert_eq!(map.build().to_string().matches("\n\"key-").count(), 250_000);
}
