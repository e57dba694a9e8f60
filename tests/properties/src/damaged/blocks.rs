//! Bytes that are not a valid packed table of the expected type. They are refused with the right
//! error, or they open as a table that may answer wrongly but never panics.

use std::any::type_name;
use std::fmt::Debug;
use std::hint::black_box;

use fks::Packed;
use fks::packed::{Error, Value};
use fks_runtime::__generator::block::{CHECKSUM_AT, HEADER_BYTES, MAGIC};

use super::tally::Tally;
use crate::built::leak;
use crate::panics::catch_panic;
use crate::samples::text::{Text, five_keys};
use crate::samples::values::{cycled, for_each_value_type};
use crate::samples::{Sample, damageable, random, scramble};

// These are the offsets of fields in the header of a block.
const VERSION_AT: usize = 8;
const VALUE_TYPE_AT: usize = 18;
const FLAGS_AT: usize = 19;

fn with_text_values(sample: &Sample<Text>) -> Vec<u8> {
    let values = cycled(&["one", "", "é字"], sample.keys.len());
    sample.pack(&values).unwrap()
}

/// Returns a copy of the block with one byte replaced.
fn changed(block: &[u8], at: usize, byte: u8) -> Vec<u8> {
    let mut block = block.to_vec();
    block[at] = byte;
    block
}

/// Returns the error of `try_new`, and checks that `new` panics with the same message.
#[track_caller]
fn error<V: Value<'static>>(block: &[u8]) -> Option<Error> {
    let block = leak(block);
    let error = Packed::<V>::try_new(block).err();
    let message = catch_panic(|| Packed::<V>::new(block)).err();
    assert_eq!(message, error.map(|error| error.to_string()));
    error
}

#[test]
fn a_block_that_is_too_short_or_too_long_is_refused() {
    let block = with_text_values(&five_keys());
    assert_eq!(error::<&str>(&block), None);
    for len in 0..block.len() {
        assert_eq!(
            error::<&str>(&block[..len]),
            Some(Error::Truncated),
            "{len}"
        );
    }
    assert_eq!(
        error::<&str>(&[&block[..], &[0]].concat()),
        Some(Error::Damaged)
    );
}

#[test]
fn a_wrong_magic_number_is_refused() {
    let block = with_text_values(&five_keys());
    for at in 0..MAGIC.len() {
        let other = changed(&block, at, block[at] ^ 1);
        for bytes in [&other, &other[..=at]] {
            assert_eq!(error::<&str>(bytes), Some(Error::NotPacked));
        }
    }
}

#[test]
fn what_this_version_does_not_know_asks_for_a_newer_one() {
    let block = with_text_values(&five_keys());
    let (encoding_at, index_flags_at) = (HEADER_BYTES, HEADER_BYTES + 1);
    for (at, byte) in [
        (VERSION_AT, 3),
        (VERSION_AT + 1, 1),
        (VALUE_TYPE_AT, 18),
        (FLAGS_AT, 2),
        (encoding_at, 100),
        (index_flags_at, 0x44),
        (index_flags_at, 0x80),
    ] {
        assert_eq!(
            error::<&str>(&changed(&block, at, byte)),
            Some(Error::Newer),
            "{at}"
        );
    }
    // The header of a later version may be shorter, so the version counts before the length does.
    let later = changed(&block[..VERSION_AT + 2], VERSION_AT, 3);
    assert_eq!(error::<&str>(&later), Some(Error::Newer));
    assert_eq!(
        error::<&str>(&changed(&block, VERSION_AT, 1)),
        Some(Error::Damaged)
    );
}

#[test]
fn each_value_type_refuses_every_other_by_name() {
    let mut blocks = Vec::new();
    macro_rules! pack {
        ($value:ty, $values:expr) => {
            blocks.push((
                type_name::<$value>(),
                five_keys().pack::<$value>(&$values).unwrap(),
            ));
        };
    }
    for_each_value_type!(pack);
    macro_rules! open {
        ($value:ty, $values:expr) => {
            for &(found, ref block) in &blocks {
                let expected = type_name::<$value>();
                let mismatch = Error::ValueType { expected, found };
                assert_eq!(
                    error::<$value>(block),
                    (expected != found).then_some(mismatch)
                );
            }
        };
    }
    for_each_value_type!(open);
}

/// A 32-bit machine cannot pack such a value as a `usize`, so the test packs it as a `u64` and then
/// changes the type in the header.
#[test]
fn a_value_that_needs_64_bits_is_refused_on_a_smaller_target() {
    let mut block = five_keys().pack(&[1_u64 << 32]).unwrap();
    block[VALUE_TYPE_AT] = five_keys().pack(&[0_usize]).unwrap()[VALUE_TYPE_AT];
    block[FLAGS_AT] = 1;
    let value = Packed::<usize>::try_new(&block).map(|table| table.get(""));
    assert_eq!(
        value,
        usize::try_from(1_u64 << 32)
            .map(Some)
            .or(Err(Error::TooWide))
    );

    // Each number is packed as the types that can hold it on this target.
    let mut checked = 0;
    for bits in [
        -1 - (1 << 31),
        -1 << 31,
        (1 << 31) - 1,
        1 << 31,
        (1 << 32) - 1,
        1_i64 << 32,
    ] {
        if let Ok(value) = usize::try_from(bits) {
            let is_wide = u32::try_from(bits).is_err();
            assert_eq!(
                five_keys().pack(&[value]).unwrap()[FLAGS_AT],
                u8::from(is_wide)
            );
            checked += 1;
        }
        if let Ok(value) = isize::try_from(bits) {
            let is_wide = i32::try_from(bits).is_err();
            assert_eq!(
                five_keys().pack(&[value]).unwrap()[FLAGS_AT],
                u8::from(is_wide)
            );
            checked += 1;
        }
    }
    assert_eq!(checked, if usize::BITS == 64 { 10 } else { 5 });
}

#[test]
fn no_changed_bit_passes_both_opening_and_the_checksum() {
    let block = with_text_values(&five_keys());
    assert_eq!(Packed::<&str>::new(&block).verify(), Ok(()));
    let mut checksums_failed = 0;
    for at in 0..block.len() {
        for bit in 0..8 {
            let block = changed(&block, at, block[at] ^ 1 << bit);
            let outcome = Packed::<&str>::try_new(&block).and_then(|table| table.verify());
            assert!(outcome.is_err(), "bit {bit} of byte {at}");
            checksums_failed += usize::from(outcome == Err(Error::Checksum));
            if (CHECKSUM_AT..VALUE_TYPE_AT).contains(&at) {
                assert_eq!(outcome, Err(Error::Checksum));
            }
        }
    }
    assert!(checksums_failed > 4 * block.len());
}

#[test]
fn sections_that_do_not_fit_together_are_refused() {
    let mut narrower = five_keys().pack(&[1_u32; 5]).unwrap();
    narrower[VALUE_TYPE_AT] = five_keys().pack(&[1_u8; 5]).unwrap()[VALUE_TYPE_AT];
    assert_eq!(error::<u8>(&narrower), Some(Error::Damaged));

    // This claims a very long key. `longest_prefix` would try every length up to that one.
    let longest_at = HEADER_BYTES + 12;
    let forged = changed(&with_text_values(&five_keys()), longest_at + 2, 1);
    assert_eq!(error::<&str>(&forged), Some(Error::Damaged));
}

/// The table has five keys, so 5 is the first entry index that is out of range.
#[test]
fn no_changed_byte_puts_an_entry_index_out_of_range() {
    let sample = five_keys();
    let block = sample.pack(&[(); 5]).unwrap();
    exercise::<()>(&block, &sample.keys).assert_intact();
    let damaged = (HEADER_BYTES..block.len()).map(|at| changed(&block, at, 5));
    let tally: Tally = damaged
        .map(|block| exercise::<()>(&block, &sample.keys))
        .sum();
    tally.assert_at_least(Tally {
        refused: 6,
        opened: 200,
        keys_found: 900,
        keys_lost: 100,
    });
}

/// Opens the block if that is possible, calls every method, and counts which of its `keys` it
/// finds. No entry index or count that the table returns may be out of range.
fn exercise<V: Value<'static> + Debug>(block: &[u8], keys: &[Text]) -> Tally {
    let Ok(table) = Packed::<V>::try_new(leak(block)) else {
        return Tally::REFUSED;
    };
    assert!(table.len() <= block.len());
    let some_keys = keys.iter().enumerate().step_by(keys.len() / 8 + 1);
    let tally = Tally::opened(some_keys.map(|(entry_index, key)| {
        let text = std::str::from_utf8(key).unwrap();
        black_box((table.get(text), table.contains_key(text)));
        let found = table.get_index(text);
        assert!(found.is_none_or(|at| at < table.len()));
        found == Some(entry_index)
    }));
    black_box(keys.get(1).map(|key| table.longest_prefix(key.repeat(2))));
    black_box([0, 3, table.len(), usize::MAX].map(|at| table.index(at)));
    assert!(table.entries().take(20).count() <= table.len());
    black_box((table.entries().next_back(), table.entries().nth(7)));
    tally
}

#[test]
fn a_block_that_opens_never_panics() {
    // The header of the block is followed by the 20 bytes of the index that decide its layout.
    const HEADERS_END: usize = HEADER_BYTES + 20;
    let random = &mut random(0);
    let (mut damaged_headers, mut damaged_bodies) = (Tally::default(), Tally::default());
    for sample in damageable::text() {
        let count = sample.keys.len();
        macro_rules! check {
            ($value:ty, $values:expr) => {
                let block = sample.pack::<$value>(&cycled(&$values, count)).unwrap();
                let exercise = |block: &[u8]| exercise::<$value>(block, &sample.keys);
                exercise(&block).assert_intact();
                for at in VERSION_AT..HEADERS_END {
                    for byte in [block[at] ^ 1, block[at] ^ 0x10, block[at] ^ 0x24, 0xff] {
                        damaged_headers += exercise(&changed(&block, at, byte));
                    }
                }
                for start in (HEADERS_END..block.len()).step_by(block.len() / 24 + 1) {
                    let mut block = block.clone();
                    scramble(&mut block[start..], random);
                    damaged_bodies += exercise(&block);
                }
            };
        }
        check!(&str, ["one", "", "é字"]);
        check!(char, ['a', '字']);
        check!((), [()]);
    }
    damaged_headers.assert_at_least(Tally {
        refused: 3000,
        opened: 1000,
        keys_found: 5000,
        keys_lost: 800,
    });
    // Opening a block does not read its body. Only `verify` does.
    assert_eq!(damaged_bodies.refused, 0);
    damaged_bodies.assert_at_least(Tally {
        refused: 0,
        opened: 450,
        keys_found: 1400,
        keys_lost: 1200,
    });
}

/// A set that pools only its long keys has no section whose length depends on the number of keys.
/// Only the number of slots can then show that the number of keys is forged.
#[test]
fn a_block_cannot_claim_more_keys_than_it_has_slots() {
    let mut block = five_keys().pack(&[(); 5]).unwrap();
    exercise::<()>(&block, &five_keys().keys).assert_intact();
    block[HEADER_BYTES + 1] |= fks_runtime::__generator::header::LONG_KEYS_POOLED;
    block[HEADER_BYTES + 4..][..4].copy_from_slice(&(1_u32 << 25).to_le_bytes());
    assert_eq!(error::<()>(&block), Some(Error::Damaged));
}
