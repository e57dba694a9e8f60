//! The comparison with the stored key that ends a lookup. A bucket's filter stops nearly every near
//! miss before that, so these tests call the comparisons directly, change the stored keys, or use
//! queries whose hashes collide with a key's.

use fks_codegen::Family::CarterWegman;
use fks_codegen::internal::{KeyView, Options, Table};
use fks_runtime::__generator::probe::Probe;
use fks_runtime::__generator::string::{SHORT_MAX, lowercase_word, same_bytes};
use fks_runtime::__generator::{KeyEncoding, polynomial, probe_any, tiny, validate_or_panic};

use crate::built::{self, ListedParts, PooledParts};
use crate::samples::text::{self, Text, of_lengths};
use crate::samples::{Sample, colliding, compact, options};

/// Checks every comparison that can take two keys of one length.
#[track_caller]
fn compare(left: &[u8], right: &[u8], ignore_case: bool, expected: bool) {
    let mut is_right = same_bytes(left, right, ignore_case) == expected;
    if left.len() <= SHORT_MAX {
        let slot = |key| fks_runtime::__generator::slots::text_slot(key, ignore_case, 0);
        is_right &= (slot(left) == slot(right)) == expected;
    }
    if left.len() <= tiny::TINY_MAX {
        is_right &=
            (tiny::tiny_word(left, ignore_case) == tiny::tiny_word(right, ignore_case)) == expected;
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
            // Every bit of a short key is flipped. To save time, a long key has one bit flipped in
            // each byte.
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
    // The comparison reads overlapping words, which for a run of one byte are equal at many
    // lengths.
    let run = [0; 100];
    for (left, right) in (0..100).flat_map(|left| (0..100).map(move |right| (left, right))) {
        let is_same = left == right;
        let (left, right) = (&run[..left], &run[..right]);
        for ignore_case in [false, true] {
            assert_eq!(same_bytes(left, right, ignore_case), is_same);
        }
    }
}

#[test]
fn only_ascii_letters_fold_at_any_offset() {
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

/// Flips each bit of the `compared` bytes in a key's slot of `N` bytes, and checks that the key is
/// then absent.
fn check_slot<const N: usize>(data: &[u8], key: KeyView<'_>, compared: &[usize]) {
    let layout = validate_or_panic(data).1;
    let (Probe::Found(slot) | Probe::Candidate(slot, _)) = probe_any(&layout, key) else {
        panic!("{key:?} is absent");
    };
    assert_eq!(layout.header.slot_bytes(), N);
    let start = layout.slot::<N>(slot).unwrap().as_ptr().addr() - data.as_ptr().addr();
    let mut data = data.to_vec();
    for at in compared {
        for bit in 0..8 {
            data[start + at] ^= 1 << bit;
            let is_lost = probe_any(&validate_or_panic(&data).1, key) == Probe::Absent;
            assert!(is_lost, "{key:?}, byte {at} of its slot");
            data[start + at] ^= 1 << bit;
        }
    }
}

/// Returns the index data of a table of these keys, which must have this key encoding.
fn data_of<K: fks::PhfHash>(keys: Vec<K>, encoding: KeyEncoding) -> Vec<u8> {
    let sample = Sample::new("slots", keys, Options::default());
    let table = sample.search();
    assert_eq!(table.encoding(), encoding);
    ListedParts::new(&table, &sample, false).data
}

#[test]
fn all_that_a_slot_holds_of_a_string_is_compared() {
    let keys = of_lengths(0..=tiny::TINY_MAX, 0);
    let data = data_of(keys.clone(), KeyEncoding::Tiny);
    for key in &keys {
        check_slot::<9>(&data, KeyView::Bytes(key), &(0..9).collect::<Vec<_>>());
    }
    let keys = of_lengths(0..=40, 0);
    let data = data_of(keys.clone(), KeyEncoding::Text);
    for key in &keys {
        let compared: Vec<_> = match key.len() {
            len @ ..=SHORT_MAX => (0..len).chain([15]).collect(),
            _ => (8..16).collect(),
        };
        check_slot::<16>(&data, KeyView::Bytes(key), &compared);
    }
}

#[test]
fn all_that_a_slot_holds_of_an_integer_is_compared() {
    fn check<const N: usize>(step: u128, encoding: KeyEncoding) {
        let keys: Vec<_> = (0..20).map(|n| n * step).collect();
        let data = data_of(keys.clone(), encoding);
        for key in keys {
            check_slot::<N>(&data, KeyView::integer(key), &(0..N).collect::<Vec<_>>());
        }
    }
    check::<4>(99, KeyEncoding::Word32);
    check::<8>(1 << 40, KeyEncoding::Word64);
    check::<16>(1 << 100, KeyEncoding::Wide);
}

fn hash(table: &Table, key: KeyView<'_>) -> u64 {
    table.route(key).unwrap().hash
}

#[test]
fn a_query_with_the_hash_of_a_short_key_misses() {
    for options in [Options::default(), compact(Options::default())] {
        let keys = (0..20).map(|n| format!("sample key - {n:02}").into_bytes());
        let sample = text::sample("collisions", keys, options);
        let table = sample.search();
        let pooled = PooledParts::new(&table, &sample, true).unwrap().map();
        let map = ListedParts::new(&table, &sample, true).map(&built::byte_strings(&sample.keys));
        for key in &sample.keys {
            let collision = colliding::string_with_hash_of(&table.layout(), key);
            let [left, right] = [key, &collision].map(|key| hash(&table, KeyView::Bytes(key)));
            assert_eq!(left, right);
            let answers = [
                pooled.get_bytes(&collision),
                map.get(&*collision),
                map.get_const(&collision),
            ];
            assert_eq!(answers, [None; 3]);
        }
    }
}

#[test]
fn a_query_with_the_hash_of_an_integer_misses() {
    for options in [Options::default(), compact(Options::default())] {
        for step in [99, 1 << 40, 1 << 100] {
            let sample = Sample::new(
                "collisions",
                (0..20).map(|n: u128| n * step).collect(),
                options,
            );
            let (table, map) = (sample.search(), built::map(&sample));
            for &key in &sample.keys {
                let collision = match table.encoding() {
                    KeyEncoding::Wide => colliding::integer_with_hash_of(&table.layout(), key),
                    _ => key + (1 << 64),
                };
                let [left, right] = [key, collision].map(|key| hash(&table, KeyView::integer(key)));
                assert_eq!(left, right);
                assert_eq!([map.get(&collision), map.get_const(&collision)], [None; 2]);
            }
        }
    }
}

/// The index is built for one set of keys, but the table stores keys that differ from those by a
/// bit. Each query then reaches a different key, as it would if their hashes collided.
#[test]
fn every_lookup_ends_by_comparing_a_key_that_its_slot_does_not_hold() {
    for ignore_case in [false, true] {
        let fastest = options(None, ignore_case, 0);
        for (options, lengths) in [
            (fastest, (SHORT_MAX + 1..=70).chain(Some(300))),
            (compact(fastest), (1..=70).chain(Some(300))),
            (compact(fastest), (1..=tiny::TINY_MAX).chain(None)),
            (
                options(Some(CarterWegman), ignore_case, 0),
                (1..=70).chain(Some(300)),
            ),
        ] {
            let sample = text::sample("stand-ins", of_lengths(lengths, 0), options);
            let table = sample.search();
            let listed = ListedParts::new(&table, &sample, true);
            let pooled = PooledParts::new(&table, &sample, true).unwrap();
            for offset in 0..70 {
                let changed = |key: &Text| {
                    let mut key = key.clone();
                    let at = key.len() - 1 - offset % key.len();
                    key[at] ^= 1;
                    key
                };
                let stored: Vec<_> = sample.keys.iter().map(changed).collect();
                let map = listed.map(&built::byte_strings(&stored));
                let pool = String::from_utf8(stored.concat()).unwrap();
                let pooled = PooledParts {
                    pool,
                    ..pooled.clone()
                }
                .map();
                for key in &sample.keys {
                    let text = std::str::from_utf8(key).unwrap();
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
