//! Strings and byte strings, in tables built as the tests run.

use fks::StrMap;
use fks_codegen::Family::CarterWegman;
use fks_codegen::internal::{Options, Table};
use fks_runtime::__generator::layout::Reading;
use rand::RngExt;

use crate::built::{self, Pooled};
use crate::questions::{Changes, Questions, TextQuestions};
use crate::samples::text::{Text, of_lengths, regular, sample};
use crate::samples::{Sample, colliding, most_of, options, random};

/// Both families, with and without case.
fn every_option(seed: u64) -> [Options; 4] {
    [
        options(None, false, seed),
        options(None, true, seed),
        options(Some(CarterWegman), false, seed),
        options(Some(CarterWegman), true, seed),
    ]
}

/// Asks every lookup that a table of text has.
fn check(sample: &Sample<Text>, others: &[Text], changes: Changes) {
    let questions = TextQuestions::about_text(sample, others, changes);
    let table = built::search(sample);
    if let Some(pooled) = Pooled::new(&table, sample) {
        ask_pooled(&questions.in_utf8(), &pooled.map());
    }
    let map = built::map(table, &built::byte_strings(&sample.keys));
    questions.ask("Map::get", |key| map.get(&**key).copied());
    questions.ask("Map::get_const", |key| map.get_const(key).copied());
}

pub fn ask_pooled(questions: &Questions<Box<str>>, map: &StrMap<usize>) {
    questions.ask("StrMap::get", |key| map.get(key).copied());
    questions.ask("StrMap::get_const", |key| map.get_const(key).copied());
}

#[test]
fn a_change_to_any_byte_at_any_length() {
    for options in every_option(0) {
        let sample = sample("every length", of_lengths(0..=300, 0), options);
        check(&sample, &[], Changes::EveryByte);
    }
}

#[test]
fn each_length_as_the_longest() {
    for longest in 0..=300 {
        let seed = longest as u64;
        // One level, and two.
        for count in [3, 12] {
            let lengths = (0..count).map(|n| longest - longest * n / count);
            let options = options(None, count == 3 && seed % 2 == 1 || seed % 4 == 2, seed);
            let sample = sample("up to a length", of_lengths(lengths, seed), options);
            check(
                &sample,
                &of_lengths([longest + 1], seed),
                Changes::Spread(2),
            );
        }
    }
}

#[test]
fn keys_of_many_blocks() {
    for (options, len) in every_option(1).into_iter().zip([1100, 513, 512, 511]) {
        let edge = sample("one key", of_lengths([len], 1), options);
        check(&edge, &[], Changes::EveryByte);
        let huge = sample("64 KiB", of_lengths([5, 65_536], 2), options);
        check(&huge, &[], Changes::Spread(4));
    }
    let options = options(None, false, 2);
    let all = sample("500 to 1,100", of_lengths(500..=1100, 3), options);
    check(&all, &[], Changes::Spread(1));
}

#[test]
fn regular_sets() {
    for longest in [8, 16, 32, 128, 1024] {
        for (seed, (name, keys)) in (0..).zip(regular(longest)) {
            let all = every_option(seed);
            // Long keys are slow without optimisation, so their sets take the options in turn.
            let turn = usize::try_from(seed).unwrap() % all.len();
            for &options in if longest > 32 {
                &all[turn..=turn]
            } else {
                &all
            } {
                let sample = sample(name, most_of(&keys), options);
                check(&sample, &keys, Changes::Spread(1));
            }
        }
    }
}

#[test]
fn every_small_size_in_a_table_and_in_a_match() {
    for count in (0..=14).chain([50, 100, 101]) {
        for longest in [8, 16, 40] {
            let seed = (count * longest) as u64;
            let lengths = (0..count).map(|n| longest - n % 7);
            let options = options(None, count % 2 == 1, seed);
            let sample = sample("small", of_lengths(lengths, seed), options);
            assert_eq!(sample.keys.len(), count);
            check(&sample, &[], Changes::Spread(4));

            let table = Table::search_for_match(&sample.key_list(), &options).unwrap();
            let patterns = built::map(table, &built::byte_strings(&sample.keys)).set;
            TextQuestions::about_text(&sample, &[], Changes::Spread(4))
                .ask("phf_match!", |key| patterns.get_index(&**key));
        }
    }
}

#[test]
fn many_seeds() {
    let keys = of_lengths((0..36).map(|n| n % 20), 0);
    for seed in (0..40).chain([1 << 32, u64::MAX]) {
        for options in every_option(seed) {
            let sample = sample("seeded", most_of(&keys), options);
            check(&sample, &keys, Changes::Spread(1));
        }
    }
}

#[test]
fn a_few_keys_with_equal_hashes_are_read_by_digest() {
    for seed in 0..6 {
        let sample = colliding::sample(options(None, seed % 2 == 1, seed));
        check(&sample, &[], Changes::EveryByte);
    }
}

#[test]
fn a_large_set_whose_hashes_often_agree_is_read_by_digest() {
    let random = &mut random(0);
    let mut key = || {
        let mut key = *b"same\0\0\0\0\0\0\0\0....";
        key[7] = random.random::<u8>() & 0x80;
        key[11] = random.random::<u8>() & 0x80;
        random.fill(&mut key[12..]);
        key.to_vec()
    };
    let keys: Vec<_> = (0..400_000).map(|_| key()).collect();
    let sample = sample("top bits", keys, Options::default());
    let table = built::search(&sample);
    assert_eq!(table.index().reading(), Reading::Digest);

    let map = built::map(table, &sample.keys);
    Questions::new(&sample, (0..10_000).map(|_| key()))
        .ask("Map::get", |key| map.get(key.as_slice()).copied());
}
