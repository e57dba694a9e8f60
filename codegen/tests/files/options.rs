//! The methods of `KeyFile` that set options and write the result.

use std::fs;

use fks_codegen::Family;
use fks_codegen::files::KeyFile;
use fks_codegen::files::internal::Opt;

use crate::file;

/// The command and the macros get a new option from its row, but the builder's method is written by
/// hand.
#[test]
fn every_option_has_a_method() {
    let builder = include_str!("../../src/files/builder.rs");
    for option in Opt::ALL {
        let is_set = [',', ')'].map(|end| builder.contains(&format!("Opt::{option:?}{end}")));
        assert!(
            is_set.contains(&true),
            "no method of `KeyFile` sets {}",
            option.name()
        );
    }
}

#[test]
fn every_method_sets_its_option() {
    let keys = file(".txt", "title\n# note\n1:a:x\n");
    let map = KeyFile::new(&keys)
        .format("csv")
        .encoding("latin1")
        .delimiter(':')
        .no_header()
        .skip_rows(1)
        .key_column(2)
        .value_column("1")
        .key_type("bytes")
        .value_type("u8")
        .no_trim()
        .no_quotes()
        .allow_ragged()
        .comment("#")
        .on_duplicate("last")
        .ignore_ascii_case()
        .compact()
        .family(Family::CarterWegman)
        .seed(7)
        .name("KEYS")
        .phf_path("crate::phf")
        .generate()
        .unwrap()
        .to_string();
    let options = " --format csv --encoding windows-1252 --delimiter : --no-header --skip-rows 1 \
        --key-column 2 --value-column 1 --key-type bytes --value-type u8 --no-trim --no-quotes \
        --allow-ragged --comment '#' --on-duplicate last --ignore-case --family carter-wegman \
        --seed 7 --compact --name KEYS --phf-path crate::phf\n";
    assert!(map.contains(options), "{map}");
    assert!(map.contains("pub static KEYS: crate::phf::Map<"), "{map}");

    let animals = file(
        ".json",
        r#"{"all": [{"name": "cat", "eats": "fish;mice"}]}"#,
    );
    let records = KeyFile::new(&animals)
        .record("Animal")
        .skip_invalid_keys()
        .r#where("name=cat|dog")
        .list_separator(';')
        .field("food:[str]=eats")
        .field("name:str")
        .pointer("/all")
        .generate()
        .unwrap()
        .to_string();
    let options = " --pointer /all --field 'food:[str]=eats' --field name:str --list-separator ';' \
        --where 'name=cat|dog' --skip-invalid-keys --record Animal\n";
    assert!(records.contains(options), "{records}");
    let value = r#"Animal { food: &["fish", "mice"], name: "cat", }"#;
    assert!(records.contains(value), "{records}");

    let aligned = file(".txt", "a  1\n");
    let aligned = KeyFile::new(&aligned)
        .delimiter_text("whitespace")
        .generate();
    assert!(
        aligned
            .unwrap()
            .to_string()
            .contains(" --delimiter whitespace\n")
    );

    let set = KeyFile::new(&keys)
        .no_values()
        .standalone()
        .generate()
        .unwrap()
        .to_string();
    assert!(set.contains(" --no-values --standalone\n"), "{set}");
}

#[test]
fn a_caller_can_insist_on_a_map() {
    let load = |content| {
        KeyFile::new(file(".txt", content).path())
            .needs_values()
            .load(&mut drop)
    };
    assert!(
        load("a")
            .unwrap_err()
            .to_string()
            .contains("keys but no values")
    );
    assert!(
        load("")
            .unwrap()
            .expression("fks")
            .to_string()
            .contains("fks::StrMap<")
    );
}

#[test]
fn write_refuses_the_key_file() {
    let keys = file(".txt", "a\n");
    let error = KeyFile::new(&keys)
        .generate()
        .unwrap()
        .write(&keys)
        .unwrap_err();
    assert!(error.to_string().contains("is the key file"), "{error}");
    assert_eq!(fs::read_to_string(&keys).unwrap(), "a\n");
}
