//! Strings and byte strings, in tables built as the tests run.

use fks_codegen::Family::CarterWegman;
use fks_codegen::internal::{Options, Purpose, Table};
use fks_runtime::__generator::header::LONG_KEYS_POOLED;

use crate::built::{self, Listed, Pooled};
use crate::exam::Exam;
use crate::questions::{Changes, TextQuestions};
use crate::samples::text::{Text, dictionary, of_lengths, regular, sample};
use crate::samples::{Sample, colliding, compact, most_of, options};

/// Both families and `compact`, with and without case.
fn every_option(seed: u64) -> [Options; 6] {
    [
        options(None, false, seed),
        options(None, true, seed),
        options(Some(CarterWegman), false, seed),
        options(Some(CarterWegman), true, seed),
        compact(options(None, false, seed)),
        compact(options(None, true, seed)),
    ]
}

/// Asks every lookup that a map of text has.
fn check(sample: &Sample<Text>, others: &[Text], changes: Changes) {
    let (exam, table) = (Exam::new(sample, others, changes), sample.search());
    if let Some(pooled) = Pooled::new(&table, sample, true) {
        exam.pooled_map("StrMap", &pooled.map());
    }
    let listed = Listed::new(&table, sample, true);
    exam.byte_map("Map", &listed.map(&built::byte_strings(&sample.keys)));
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
            let options = if seed % 3 == 0 {
                compact(options)
            } else {
                options
            };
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
    for (options, len) in every_option(1)
        .into_iter()
        .zip([1100, 513, 512, 511, 769, 257])
    {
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
    for count in (0..=14).chain([32, 33, 50, 64, 65, 100, 101]) {
        for longest in [8, 15, 40] {
            let seed = (count * longest) as u64;
            let lengths = (0..count).map(|n| longest - n % 7);
            let options = options(None, count % 2 == 1, seed);
            let options = if count % 3 == longest % 3 {
                compact(options)
            } else {
                options
            };
            let sample = sample("small", of_lengths(lengths, seed), options);
            assert_eq!(sample.keys.len(), count);
            check(&sample, &[], Changes::Spread(4));

            let table = Table::search_for(Purpose::Match, &sample.key_list(), &options).unwrap();
            let keys = built::byte_strings(&sample.keys);
            let patterns = Listed::new(&table, &sample, false).map(&keys).set;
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
    for seed in 0..4 {
        let sample = colliding::strings(options(None, seed % 2 == 1, seed));
        check(&sample, &[], Changes::EveryByte);
    }
}

#[test]
fn a_large_pool_has_only_the_keys_that_slots_do_not_spell() {
    let exact = Options::default();
    for options in [exact, compact(exact), options(None, true, 0)] {
        let sample = dictionary(options);
        let table = sample.search();
        assert_eq!(table.layout().has(LONG_KEYS_POOLED), options == exact);
        check(&sample, &[], Changes::Spread(1));
        let set = Pooled::new(&table, &sample, false).unwrap().map().set;
        Exam::new(&sample, &[], Changes::Spread(1)).pooled_set("StrSet", &set);
    }
}

/// Positions and the numbers of slots take one byte, two or three.
#[test]
fn sizes_at_which_numbers_grow() {
    for count in (250..=257).chain([65_535, 65_536]) {
        let keys = (0..count).map(|number: u32| format!("{number:x}"));
        let sample = sample("numerals", keys.clone().map(Text::from), Options::default());
        let map = Pooled::new(&sample.search(), &sample, true).unwrap().map();
        for (position, key) in keys.enumerate() {
            assert_eq!(map.get_index(&key), Some(position));
            assert_eq!(map.index(position), Some((&*key, &position)));
        }
    }
}
