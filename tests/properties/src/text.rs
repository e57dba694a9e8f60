//! Strings and byte strings, in tables built as the tests run.

use fks::Packed;
use fks_codegen::Family::CarterWegman;
use fks_codegen::internal::{Options, Purpose, Table};
use fks_runtime::__generator::header::LONG_KEYS_POOLED;

use crate::built::{self, ListedParts, PooledParts};
use crate::queries::{ChangedBytes, TextQueries};
use crate::samples::text::{Text, dictionary, numerals, of_lengths, regular, sample};
use crate::samples::{Sample, colliding, compact, most_of, options};
use crate::text_checker::TextChecker;

/// Returns the options for both hash families and for `compact`, with and without ignoring case.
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

/// Checks every lookup of a `Map` of the sample and, if its keys are UTF-8, of a `StrMap`.
fn check(sample: &Sample<Text>, others: &[Text], changes: ChangedBytes) {
    let (checker, table) = (TextChecker::new(sample, others, changes), sample.search());
    if let Some(pooled) = PooledParts::new(&table, sample, true) {
        checker.check_pooled_map("StrMap", &pooled.map());
    }
    let listed = ListedParts::new(&table, sample, true);
    checker.check_byte_map("Map", &listed.map(&built::byte_strings(&sample.keys)));
}

#[test]
fn a_change_to_any_byte_at_any_length() {
    for options in every_option(0) {
        let sample = sample("every length", of_lengths(0..=300, 0), options);
        check(&sample, &[], ChangedBytes::EveryByte);
    }
}

#[test]
fn each_length_as_the_longest() {
    for longest in 0..=300 {
        let seed = longest as u64;
        // Three keys get a table of one level, and twelve get one of two levels.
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
                ChangedBytes::Spread(2),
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
        check(&edge, &[], ChangedBytes::EveryByte);
        let huge = sample("64 KiB", of_lengths([5, 65_536], 2), options);
        check(&huge, &[], ChangedBytes::Spread(4));
    }
    let options = options(None, false, 2);
    let all = sample("500 to 1,100", of_lengths(500..=1100, 3), options);
    check(&all, &[], ChangedBytes::Spread(1));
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
                check(&sample, &keys, ChangedBytes::Spread(1));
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
            check(&sample, &[], ChangedBytes::Spread(4));

            let table = Table::search_for(Purpose::Match, &sample.key_list(), &options).unwrap();
            let keys = built::byte_strings(&sample.keys);
            let patterns = ListedParts::new(&table, &sample, false).map(&keys).set;
            TextQueries::for_text(&sample, &[], ChangedBytes::Spread(4))
                .check("phf_match!", |key| patterns.get_index(&**key));
        }
    }
}

#[test]
fn many_seeds() {
    let keys = of_lengths((0..36).map(|n| n % 20), 0);
    for seed in (0..40).chain([1 << 32, u64::MAX]) {
        for options in every_option(seed) {
            let sample = sample("seeded", most_of(&keys), options);
            check(&sample, &keys, ChangedBytes::Spread(1));
        }
    }
}

#[test]
fn a_few_keys_with_equal_hashes_fall_back_on_digests() {
    for seed in 0..4 {
        let sample = colliding::strings(options(None, seed % 2 == 1, seed));
        check(&sample, &[], ChangedBytes::EveryByte);
    }
}

#[test]
fn a_large_pool_has_only_the_keys_that_do_not_fit_in_slots() {
    let exact = Options::default();
    for options in [exact, compact(exact), options(None, true, 0)] {
        let sample = dictionary(options);
        let table = sample.search();
        assert_eq!(table.layout().has(LONG_KEYS_POOLED), options == exact);
        check(&sample, &[], ChangedBytes::Spread(1));
        let set = PooledParts::new(&table, &sample, false).unwrap().map().set;
        TextChecker::new(&sample, &[], ChangedBytes::Spread(1)).check_pooled_set("StrSet", &set);
    }
}

/// An entry index or a slot number takes one, two or three bytes, depending on the size of the
/// table.
#[test]
fn sizes_at_which_indexes_need_another_byte() {
    for count in (250..=257).chain([65_535, 65_536]) {
        let keys = (0..count).map(|number: u32| format!("{number:x}"));
        let sample = sample("numerals", keys.clone().map(Text::from), Options::default());
        let map = PooledParts::new(&sample.search(), &sample, true)
            .unwrap()
            .map();
        for (entry_index, key) in keys.enumerate() {
            assert_eq!(map.get_index(&key), Some(entry_index));
            assert_eq!(map.index(entry_index), Some((&*key, &entry_index)));
        }
    }
}

/// Here every entry index fits in one byte, but free slots make the slot numbers need two.
#[test]
fn slot_numbers_can_be_wider_than_entry_indexes() {
    let mut samples = (0..200).map(|seed| numerals(255, options(None, false, seed)));
    let sample = samples.find(|sample| sample.search().layout().header.slot_count() > 256);
    let sample = sample.expect("some seed leaves free slots");
    let checker = TextChecker::new(&sample, &[], ChangedBytes::Spread(1));
    let pooled = PooledParts::new(&sample.search(), &sample, true).unwrap();
    checker.check_pooled_map("free slots", &pooled.map());
    let entry_indexes: Vec<_> = (0..255_u8).collect();
    checker.check_packed(
        Packed::new(&sample.pack(&entry_indexes).unwrap()),
        &entry_indexes,
    );
}
