//! `longest_prefix` in sets whose keys are prefixes of one another. `TextChecker` also tries it on
//! every other sample.

use fks::Packed;
use fks_codegen::internal::Options;
use fks_runtime::__generator::prefix::find_longest_prefix;
use fks_runtime::__generator::validate_or_panic;
use rand::RngExt;

use crate::built::{self, ListedParts, PooledParts};
use crate::queries::{ChangedBytes, TextQueries};
use crate::samples::text::{self, Text};
use crate::samples::{Random, Sample, random, variants};
use crate::text_checker::TextChecker;

/// Joins up to `most` random pieces. Earlier pieces are likelier, so that keys often share a
/// prefix.
fn joined(pieces: &[&[u8]], most: usize, random: &mut Random) -> Text {
    let count = random.random_range(0..=most);
    let mut any = || random.random_range(0..pieces.len());
    (0..count)
        .flat_map(|_| pieces[any().min(any())])
        .copied()
        .collect()
}

/// Checks `longest_prefix` of the texts in every kind of table. Returns whether the table has hints
/// for prefixes.
fn check(sample: &Sample<Text>, texts: Vec<Text>) -> bool {
    let prefixes = TextQueries::prefixes_of(sample, texts);
    let checker = TextChecker::new(sample, &[], ChangedBytes::Spread(1)).with_prefixes(prefixes);
    let table = sample.search();
    let listed = ListedParts::new(&table, sample, true);
    checker.check_byte_map(
        "Map of bytes",
        &listed.map(&built::byte_strings(&sample.keys)),
    );
    if let Some(strings) = built::strings(&sample.keys) {
        let pooled = |has_values| PooledParts::new(&table, sample, has_values).unwrap().map();
        checker.check_str_map("Map", &listed.map(&strings));
        checker.check_pooled_map("StrMap", &pooled(true));
        checker.check_pooled_set("StrSet", &pooled(false).set);
        let entry_indexes = (0..strings.len()).collect::<Vec<_>>();
        checker.check_packed(
            Packed::new(&sample.pack(&entry_indexes).unwrap()),
            &entry_indexes,
        );
    }
    !validate_or_panic(&listed.data).1.prefix_hints().is_empty()
}

#[test]
fn keys_and_texts_from_a_small_alphabet() {
    let random = &mut random(0);
    let strings: &[&[u8]] = &[b"a", b"A", "é".as_bytes(), b"\0", b"aaaaaaaaaaaa"];
    let bytes: &[&[u8]] = &[b"z", b"\xff", b"Z", b"\xc3"];
    let mut hinted = Vec::new();
    for pieces in [strings, bytes] {
        for (count, most) in [(1, 2), (6, 3), (25, 6), (120, 8)] {
            for options in [variants(false, 0), variants(true, 0)].concat() {
                let keys = (0..count)
                    .map(|_| joined(pieces, most, random))
                    .collect::<Vec<_>>();
                let sample = text::sample("small alphabet", keys, options);
                // These two pieces are a neighbour of the letters in ASCII and half of a character.
                // Neither is in a key that is a string.
                let pieces = [pieces, &[b"@", b"\xc3"]].concat();
                let texts = (0..60).map(|number| {
                    let start = sample.keys.get(number / 2).map_or(&[][..], |key| key);
                    [start, &joined(&pieces, most, random)].concat()
                });
                hinted.push(check(&sample, texts.collect()));
            }
        }
    }
    assert!(hinted.contains(&true) && hinted.contains(&false));
}

#[test]
fn every_byte_is_in_the_alphabet_of_the_keys_that_have_it() {
    for ignore_case in [false, true] {
        for parity in [0, 1] {
            let keys = (0..=u8::MAX).filter(|byte| byte.count_ones() % 2 == parity);
            let keys = keys.map(|byte| vec![byte; 2]);
            let sample = text::sample("bytes", keys, variants(ignore_case, 0)[0]);
            let texts = (0..=u8::MAX).map(|byte| vec![byte, byte, !byte]);
            assert!(check(&sample, texts.collect()));
        }
    }
}

#[test]
fn the_work_is_bounded_by_the_keys_and_not_by_the_text() {
    let text = vec![b'a'; 100_000];
    for (lengths, most_tries) in [([1, 5, 20], 21), ([1, 5, 2000], 3)] {
        let keys = lengths.map(|len| [&text[1..len], b"b"].concat());
        let sample = text::sample("never found", keys, Options::default());
        let data = ListedParts::new(&sample.search(), &sample, false).data;
        let (layout, mut tries) = (validate_or_panic(&data).1, 0);
        let found = find_longest_prefix(
            layout.prefix_hints(),
            layout.header.longest(),
            &text,
            |prefix| {
                assert!(prefix.len() <= lengths[2]);
                tries += 1;
                None::<()>
            },
        );
        assert_eq!((found, tries), (None, most_tries));
    }
}

/// The macro cannot know that these arrays are byte strings, so the table does not record the
/// lengths of its keys. `longest_prefix` must work without them.
#[test]
fn byte_strings_that_were_written_as_arrays() {
    static KINDS: fks::Map<&[u8], usize> =
        fks::phf_map! { &[1] => 0, &[1, 2, 3] => 1, &[255] => 2 };
    let keys = KINDS.keys().map(|key| key.to_vec());
    let sample = text::sample("arrays", keys, Options::default());
    TextChecker::new(&sample, &[], ChangedBytes::EveryByte).check_byte_map("phf_map!", &KINDS);
}
