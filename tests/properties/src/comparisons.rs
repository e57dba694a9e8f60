//! The comparisons that end a lookup. The bucket and the stored hash stop nearly every near miss
//! before them, so these tests reach them by other ways.

use fks::__private::Index;
use fks_codegen::Family::CarterWegman;
use fks_codegen::internal::{KeyView, Options};
use fks_runtime::__generator::layout::{Reading, slot_bytes};
use fks_runtime::__generator::read::{
    SHORT_MAX, TINY_MAX, lowercase_word, same_bytes, same_long, tiny_word,
};
use fks_runtime::__generator::{Answer, polynomial};

use crate::built::{self, Pooled};
use crate::samples::text::{self, Text, of_lengths};
use crate::samples::{Sample, colliding, options};

/// Checks every comparison that can take two keys of one length.
#[track_caller]
fn compare(left: &[u8], right: &[u8], ignore_case: bool, expected: bool) {
    let mut is_right = same_bytes(left, right, ignore_case) == expected;
    if left.len() <= TINY_MAX {
        is_right &= (tiny_word(left, ignore_case) == tiny_word(right, ignore_case)) == expected;
    }
    assert!(is_right, "{left:?} and {right:?}, {ignore_case}");
}

#[test]
fn every_byte_of_every_length_is_compared() {
    for key in of_lengths((0..=300).chain([511, 512, 513, 1100]), 0) {
        let mut other: Box<[u8]> = key.as_slice().into();
        let key = other.clone();
        compare(&key, &other, false, true);
        compare(&key, &other.to_ascii_uppercase(), true, true);
        for at in 0..key.len() {
            // All bits in turn, and all at once where that is quick.
            let first = (at + key.len()) % 8;
            for bit in if key.len() <= 64 {
                0..8
            } else {
                first..first + 1
            } {
                other[at] ^= 1 << bit;
                compare(&key, &other, false, false);
                compare(&key, &other, true, key[at].eq_ignore_ascii_case(&other[at]));
                other[at] = key[at];
            }
        }
    }
}

#[test]
fn lengths_are_compared() {
    // Pieces overlap, so those of a run are the same at many lengths.
    let run = [0; 100];
    for (left, right) in (0..100).flat_map(|left| (0..100).map(move |right| (left, right))) {
        let (is_same, is_long) = (left == right, left > SHORT_MAX);
        let (left, right) = (&run[..left], &run[..right]);
        for ignore_case in [false, true] {
            assert_eq!(same_bytes(left, right, ignore_case), is_same);
            assert_eq!(same_long(left, right, ignore_case), is_same && is_long);
        }
    }
}

#[test]
fn only_ascii_letters_fold_in_any_place() {
    for len in (1..=17).chain([32, 33, 65, 97]) {
        let mut left = vec![b'Q'; len];
        let mut right = vec![b'q'; len];
        for at in 0..len {
            for byte in 0..=u8::MAX {
                (left[at], right[at]) = (byte, byte ^ 0x20);
                compare(&left, &right, true, byte.is_ascii_alphabetic());
            }
            (left[at], right[at]) = (b'Q', b'q');
        }
    }
}

#[test]
fn folding_a_byte_leaves_its_neighbours_alone() {
    for at in 0..8 {
        for byte in 0..=u8::MAX {
            for neighbour in *b"\0@AZ[`az{\x7f\x80\xc1\xda\xff" {
                let mut bytes = [neighbour; 8];
                bytes[at] = byte;
                let lowered = bytes.map(|byte| byte.to_ascii_lowercase());
                let word = lowercase_word(u64::from_le_bytes(bytes));
                assert_eq!(word.to_le_bytes(), lowered);
                for start in [0, 1] {
                    let term = polynomial::term_at(&bytes, start, true).to_le_bytes();
                    assert_eq!(term[..7], lowered[start..start + 7]);
                }
            }
        }
    }
}

/// Flips each bit of the first `compared` bytes in a key's slot, which must lose the key.
fn check_slot(data: &[u8], key: KeyView<'_>, reading: Reading, compared: &[usize]) {
    let find = |data: &[u8]| match Index::v1(data).ask_const(key) {
        Answer::Settled(hit) => hit,
        Answer::Candidate(hit) => Some(hit),
    };
    let index = Index::v1(data);
    assert_eq!(index.reading(), reading);
    let slots = data.len() - index.layout().slots.len();
    let start = slots + slot_bytes(reading) * find(data).unwrap().slot;
    let mut data = data.to_vec();
    for at in compared {
        for bit in 0..8 {
            data[start + at] ^= 1 << bit;
            assert!(find(&data).is_none(), "{key:?}, byte {at} of its slot");
            data[start + at] ^= 1 << bit;
        }
    }
}

#[test]
fn all_that_a_slot_holds_of_a_key_is_compared() {
    for (longest, reading) in [(8, Reading::Tiny), (40, Reading::Text)] {
        let sample = text::sample("slots", of_lengths(0..=longest, 0), Options::default());
        let data = built::data(&built::search(&sample));
        for key in &sample.keys {
            let compared: Vec<_> = match reading {
                Reading::Tiny => (0..9).collect(),
                _ if key.len() <= SHORT_MAX => (0..17).collect(),
                _ => (0..8).chain(12..17).collect(),
            };
            check_slot(&data, KeyView::Bytes(key), reading, &compared);
        }
    }
    for (step, reading, width) in [(99, Reading::Word32, 4), (1 << 40, Reading::Word64, 8)] {
        let keys = (0..20_u64).map(|n| n * step).collect();
        let sample = Sample::new("slots", keys, Options::default());
        let data = built::data(&built::search(&sample));
        for &key in &sample.keys {
            let key = KeyView::integer(key.into(), size_of_val(&key));
            check_slot(&data, key, reading, &(0..width).collect::<Vec<_>>());
        }
    }
}

#[test]
fn a_query_with_the_hash_of_a_short_key_misses() {
    let keys = (0..20).map(|n| format!("sample key no {n:02}").into_bytes());
    let sample = text::sample("twins", keys, Options::default());
    let table = built::search(&sample);
    let map = Pooled::new(&table, &sample).unwrap().map();
    for key in &sample.keys {
        let twin = colliding::twin(&table.index().layout().first, key);
        let hash = |key| {
            table
                .route(&sample.key_list(), KeyView::Bytes(key))
                .unwrap()
                .hash
        };
        assert_eq!(hash(&twin), hash(key));
        assert_eq!(map.get(str::from_utf8(&twin).unwrap()), None);
    }
}

/// An index that leads a query to another key stands for a hash that the two share.
#[test]
fn every_lookup_ends_by_comparing_a_key_that_its_slot_does_not_hold() {
    for family in [None, Some(CarterWegman)] {
        let shortest = if family.is_some() { 1 } else { SHORT_MAX + 1 };
        for ignore_case in [false, true] {
            let keys = of_lengths((shortest..=70).chain([300]), 0);
            let sample = text::sample("stand-ins", keys, options(family, ignore_case, 0));
            let table = built::search(&sample);
            let pooled = Pooled::new(&table, &sample).unwrap();
            for place in 0..70 {
                let changed = |key: &Text| {
                    let mut key = key.clone();
                    let at = key.len() - 1 - place % key.len();
                    key[at] ^= 1;
                    key
                };
                let stored: Vec<_> = sample.keys.iter().map(changed).collect();
                let map = built::map(table.clone(), &built::byte_strings(&stored));
                let pool = String::from_utf8(stored.concat()).unwrap();
                let pooled = Pooled {
                    pool,
                    ..pooled.clone()
                }
                .map();
                for key in &sample.keys {
                    let text = str::from_utf8(key).unwrap();
                    let answers = [
                        map.get(key.as_slice()),
                        map.get_const(key),
                        pooled.get(text),
                        pooled.get_const(text),
                    ];
                    assert_eq!(answers, [None; 4], "{text:?} in {}", sample.name);
                }
            }
        }
    }
}
