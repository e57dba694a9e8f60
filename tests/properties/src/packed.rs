//! Packed tables that are made as the tests run: sound ones, and bytes that are none.

use std::any::type_name;
use std::fmt::Debug;
use std::hint::black_box;

use fks::Packed;
use fks::packed::{Error, Value};
use fks_codegen::internal::Options;
use fks_runtime::__generator::block::{CHECKSUM_AT, HEADER_BYTES, MAGIC};

use crate::built::leak;
use crate::exam::Exam;
use crate::questions::Changes;
use crate::refusals::attempt;
use crate::samples::text::{self, Text, of_lengths};
use crate::samples::values::{cycled, for_each_value_type};
use crate::samples::{Sample, compact, damageable, options, random, scramble};

// Where the header has these.
const VERSION_AT: usize = 8;
const VALUE_TYPE_AT: usize = 18;
const FLAGS_AT: usize = 19;

fn small() -> Sample<Text> {
    text::sample(
        "small",
        of_lengths([0, 2, 15, 16, 40], 0),
        Options::default(),
    )
}

fn with_text(sample: &Sample<Text>) -> Vec<u8> {
    let values = cycled(&["one", "", "é字"], sample.keys.len());
    sample.pack(&values).unwrap()
}

fn changed(block: &[u8], at: usize, byte: u8) -> Vec<u8> {
    let mut block = block.to_vec();
    block[at] = byte;
    block
}

/// The error of `try_new`, which must be the message of `new`.
#[track_caller]
fn error<V: Value<'static>>(block: &[u8]) -> Option<Error> {
    let block = leak(block);
    let error = Packed::<V>::try_new(block).err();
    let message = attempt(|| Packed::<V>::new(block)).err();
    assert_eq!(message, error.map(|error| error.to_string()));
    error
}

#[test]
fn every_value_type_in_each_order_of_values() {
    let exact = Options::default();
    let samples = [
        text::sample("none", [], exact),
        small(),
        text::sample("by slot", of_lengths((0..90).map(|n| n % 20), 1), exact),
        text::sample("by position", text::nested(), compact(exact)),
    ];
    for sample in &samples {
        let exam = Exam::new(sample, &[], Changes::Spread(1));
        macro_rules! check {
            ($value:ty, $values:expr) => {
                let values = cycled(&$values, sample.keys.len());
                exam.packed(
                    Packed::<$value>::new(leak(&sample.pack(&values).unwrap())),
                    &values,
                );
            };
        }
        for_each_value_type!(check);
    }
}

#[test]
fn every_value_type_at_every_alignment() {
    let sample = small();
    let exam = Exam::new(&sample, &[], Changes::Spread(1));
    macro_rules! check {
        ($value:ty, $values:expr) => {
            let values = cycled(&$values, sample.keys.len());
            let block = sample.pack(&values).unwrap();
            for offset in 0..16 {
                let padded = leak(&[&vec![0; offset][..], &block].concat());
                exam.packed(Packed::<$value>::new(&padded[offset..]), &values);
            }
        };
    }
    for_each_value_type!(check);
}

#[test]
fn a_large_table_with_values_and_without() {
    for options in [Options::default(), compact(options(None, true, 0))] {
        let sample = text::dictionary(options);
        let (exam, count) = (
            Exam::new(&sample, &[], Changes::Spread(1)),
            sample.keys.len(),
        );
        let owned = (0..count)
            .map(|position| format!("№{position}"))
            .collect::<Vec<_>>();
        let values = owned.iter().map(String::as_str).collect::<Vec<_>>();
        exam.packed(Packed::new(&sample.pack(&owned).unwrap()), &values);
        let units = vec![(); count];
        exam.packed(Packed::new(&sample.pack(&units).unwrap()), &units);
    }
}

/// The hints must fit the room that opening a block allows them.
#[test]
fn keys_of_the_most_lengths_that_their_bytes_can_have() {
    let runs = || (0..200).map(|len| vec![b'a'; len]);
    let short = (0..4100).map(|number: u32| number.to_string().into_bytes());
    for keys in [
        runs().collect(),
        runs().chain(short).collect(),
        of_lengths([64], 0),
        of_lengths([5000], 0),
    ] {
        let sample = text::sample("lengths", keys, Options::default());
        assert_eq!(error::<&str>(&with_text(&sample)), None, "{}", sample.name);
    }
}

#[test]
fn floats_keep_every_bit() {
    let bits = [0x7ff8_0000_0000_0001, 0xfff8_0000_dead_beef, 1, 1 << 63];
    let block = small().pack(&bits.map(f64::from_bits)).unwrap();
    let values = Packed::<f64>::new(&block).entries();
    assert!(values.map(|entry| entry.1.to_bits()).eq(bits));
}

#[test]
fn a_table_prints_as_a_map() {
    let block = fks_codegen::Packed::<u8>::from_iter([("b", 1), ("a", 2)]).build();
    let table = Packed::<u8>::new(&block);
    assert_eq!(format!("{table:?}"), r#"{"b": 1, "a": 2}"#);
    assert_eq!(format!("{:?}", table.entries()), r#"[("b", 1), ("a", 2)]"#);
}

#[test]
fn the_builder_names_a_key_that_is_listed_twice() {
    let mut builder = fks_codegen::Packed::<()>::from_iter([("Host", ()), ("HOST", ())]);
    assert!(builder.try_build().is_ok());
    assert_eq!(
        builder
            .ignore_ascii_case()
            .try_build()
            .unwrap_err()
            .to_string(),
        r#"duplicate key `"HOST"`: entry 2 repeats entry 1 (`"Host"`)"#
    );
}

#[test]
fn a_block_that_ends_anywhere_else_is_refused() {
    let block = with_text(&small());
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
fn other_bytes_are_no_packed_table() {
    let block = with_text(&small());
    for at in 0..MAGIC.len() {
        let other = changed(&block, at, block[at] ^ 1);
        for bytes in [&other, &other[..=at]] {
            assert_eq!(error::<&str>(bytes), Some(Error::NotPacked));
        }
    }
}

#[test]
fn what_this_version_does_not_know_asks_for_a_newer_one() {
    let block = with_text(&small());
    let (reading_at, index_flags_at) = (HEADER_BYTES, HEADER_BYTES + 1);
    for (at, byte) in [
        (VERSION_AT, 3),
        (VERSION_AT + 1, 1),
        (VALUE_TYPE_AT, 18),
        (FLAGS_AT, 2),
        (reading_at, 8),
        (index_flags_at, 0x44),
        (index_flags_at, 0x80),
    ] {
        assert_eq!(
            error::<&str>(&changed(&block, at, byte)),
            Some(Error::Newer),
            "{at}"
        );
    }
    // A later header may be shorter.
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
                small().pack::<$value>(&$values).unwrap(),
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

/// A 32-bit machine cannot pack such a value as a `usize`, so it is packed as a `u64`.
#[test]
fn a_value_that_needs_64_bits_is_refused_on_a_smaller_target() {
    let mut block = small().pack(&[1_u64 << 32]).unwrap();
    block[VALUE_TYPE_AT] = small().pack(&[0_usize]).unwrap()[VALUE_TYPE_AT];
    block[FLAGS_AT] = 1;
    let value = Packed::<usize>::try_new(&block).map(|table| table.get(""));
    assert_eq!(
        value,
        usize::try_from(1_u64 << 32)
            .map(Some)
            .or(Err(Error::TooWide))
    );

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
            assert_eq!(small().pack(&[value]).unwrap()[FLAGS_AT], u8::from(is_wide));
        }
        if let Ok(value) = isize::try_from(bits) {
            let is_wide = i32::try_from(bits).is_err();
            assert_eq!(small().pack(&[value]).unwrap()[FLAGS_AT], u8::from(is_wide));
        }
    }
}

#[test]
fn no_changed_bit_passes_both_opening_and_the_checksum() {
    let block = with_text(&small());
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
    let mut narrower = small().pack(&[1_u32; 5]).unwrap();
    narrower[VALUE_TYPE_AT] = small().pack(&[1_u8; 5]).unwrap()[VALUE_TYPE_AT];
    assert_eq!(error::<u8>(&narrower), Some(Error::Damaged));

    // A search for prefixes would try every length up to that of the longest key.
    let longest_at = HEADER_BYTES + 12;
    let forged = changed(&with_text(&small()), longest_at + 2, 1);
    assert_eq!(error::<&str>(&forged), Some(Error::Damaged));
}

#[test]
fn no_changed_byte_puts_a_position_out_of_range() {
    let sample = small();
    let block = sample.pack(&[(); 5]).unwrap();
    for at in HEADER_BYTES..block.len() {
        exercise::<()>(&changed(&block, at, 5), &sample.keys);
    }
}

/// Calls every method, if the block opens. What it hands out must stay in proportion.
fn exercise<V: Value<'static> + Debug>(block: &[u8], keys: &[Text]) -> bool {
    let Ok(table) = Packed::<V>::try_new(leak(block)) else {
        return false;
    };
    assert!(table.len() <= block.len());
    for key in keys.iter().step_by(keys.len() / 8 + 1) {
        let text = std::str::from_utf8(key).unwrap();
        black_box((table.get(text), table.contains_key(text)));
        assert!(table.get_index(text).is_none_or(|at| at < table.len()));
    }
    black_box(keys.get(1).map(|key| table.longest_prefix(key.repeat(2))));
    black_box([0, 3, table.len(), usize::MAX].map(|at| table.index(at)));
    assert!(table.entries().take(20).count() <= table.len());
    black_box((table.entries().next_back(), table.entries().nth(7)));
    true
}

#[test]
fn a_block_that_opens_never_panics() {
    let random = &mut random(0);
    for sample in damageable::text() {
        let count = sample.keys.len();
        macro_rules! check {
            ($value:ty, $values:expr) => {
                let block = sample.pack::<$value>(&cycled(&$values, count)).unwrap();
                for at in VERSION_AT..HEADER_BYTES + 20 {
                    for byte in [block[at] ^ 1, block[at] ^ 0x10, block[at] ^ 0x24, 0xff] {
                        exercise::<$value>(&changed(&block, at, byte), &sample.keys);
                    }
                }
                let body = HEADER_BYTES + 20;
                for start in (body..block.len()).step_by(block.len() / 24 + 1) {
                    let mut block = block.clone();
                    scramble(&mut block[start..], random);
                    assert!(exercise::<$value>(&block, &sample.keys));
                }
            };
        }
        check!(&str, ["one", "", "é字"]);
        check!(char, ['a', '字']);
        check!((), [()]);
    }
}

/// With no `ends` and no values, only the index can vouch for the number of keys.
#[test]
fn a_block_cannot_claim_more_keys_than_it_has_slots() {
    let mut block = small().pack(&[(); 5]).unwrap();
    assert!(exercise::<()>(&block, &[]));
    block[HEADER_BYTES + 1] |= fks_runtime::__generator::header::LONG_KEYS_POOLED;
    block[HEADER_BYTES + 4..][..4].copy_from_slice(&(1_u32 << 25).to_le_bytes());
    assert_eq!(error::<()>(&block), Some(Error::Damaged));
}
