//! Tests the independent reader in `reader.rs` on the frozen packed files, and on those that fks
//! writes today.

use std::collections::BTreeSet;

use fks_codegen::{Family, Packed};

use crate::format2::pooled::BY_DIGEST;
use crate::keys;
use crate::reader::{Reader, is_intact};

/// Sets an option of a builder.
type Setter = fn(&mut Packed<String>) -> &mut Packed<String>;

/// Checks that the reader finds each key with its value, and misses strings that are nearly a key.
fn assert_entries(file: &[u8], keys: &[String], value: impl Fn(usize) -> Vec<u8>) {
    let reader = Reader::new(file);
    assert_eq!(reader.get(b"?"), None);
    for (entry_index, key) in keys.iter().enumerate() {
        let found = reader.get(key.as_bytes());
        assert_eq!(found, Some((entry_index, &*value(entry_index))), "{key}");
        let shorter = key.as_bytes().get(1..).unwrap_or_default();
        for miss in [[key.as_bytes(), b"\xff"], [b"\xff", shorter]] {
            assert_eq!(reader.get(&miss.concat()), None, "near {key}");
        }
    }
}

#[test]
fn frozen_files() {
    let texts = keys::few_strings();
    let text = |entry_index: usize| texts[entry_index % texts.len()].clone().into_bytes();
    assert_entries(
        include_bytes!("format2/text.fks"),
        &keys::numerals(70),
        text,
    );

    let mut capitals = keys::short_strings();
    for key in &mut capitals {
        key.make_ascii_uppercase();
    }
    let number = |entry_index: usize| keys::signed()[entry_index].to_le_bytes().to_vec();
    assert_entries(include_bytes!("format2/numbers.fks"), &capitals, number);

    assert_entries(
        include_bytes!("format2/set.fks"),
        &keys::numerals(4097),
        |_| Vec::new(),
    );

    let entry_index = |entry_index: usize| (entry_index as u64).to_le_bytes().to_vec();
    let words = keys::words(300, 20);
    assert_entries(include_bytes!("format2/compact.fks"), &words, entry_index);
    assert_entries(
        include_bytes!("format2/byte_buckets_by_slot.fks"),
        &words,
        entry_index,
    );
}

#[test]
fn fresh_files_of_every_key_encoding_and_flag() {
    let of_each_length = |count| (0..count).map(|len| "Key-9".chars().cycle().take(len).collect());
    let key_sets = [
        Vec::new(),
        keys::few_strings(),
        keys::tiny_strings(),
        keys::strings_of_one_length(),
        of_each_length(256).collect(),
        of_each_length(800).collect(),
        keys::numerals(4097),
        // These have equal hashes under the default seed, so the search falls back on digests.
        BY_DIGEST.iter().map(String::from).collect(),
    ];
    let options: [Setter; 6] = [
        |builder| builder,
        Packed::ignore_ascii_case,
        Packed::compact,
        Packed::flat,
        |builder| builder.compact().family(Family::CarterWegman),
        |builder| builder.family(Family::CarterWegman),
    ];
    let (mut encodings, mut flags) = (BTreeSet::new(), 0);
    for keys in &key_sets {
        for option in options {
            let values = (0..).map(|entry_index: usize| entry_index.to_string());
            let file = option(&mut keys.iter().zip(values).collect()).build();
            assert_entries(&file, keys, |entry_index| {
                entry_index.to_string().into_bytes()
            });
            let reader = Reader::new(&file);
            encodings.extend((!keys.is_empty()).then_some(reader.encoding));
            flags |= reader.flags;
        }
    }
    assert_eq!((encodings, flags), ([4, 5, 6, 7].into(), 0b111_1111));
}

#[test]
fn the_checksum_covers_every_byte_after_it() {
    let file = Packed::<u8>::from_iter([("a", 1)]).build();
    assert!(is_intact(&file));
    for at in 10..file.len() {
        let mut damaged = file.clone();
        damaged[at] ^= 1;
        assert!(!is_intact(&damaged), "byte {at}");
    }
}
