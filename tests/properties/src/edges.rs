//! Tables with free slots, and those in which a count or a length just fills a byte.

use fks::Packed;
use fks_codegen::internal::Options;

use crate::built::{self, Pooled};
use crate::exam::Exam;
use crate::format1;
use crate::questions::Changes;
use crate::samples::text::{self, Text};
use crate::samples::{Sample, compact, options};

fn numerals(count: usize, options: Options) -> Sample<Text> {
    let keys = (0..count).map(|number| format!("Numeral {number}").into_bytes());
    text::sample("numerals", keys, options)
}

/// With 255 keys, the mark of a free slot is the first number that is no position.
#[test]
fn a_gap_among_255_dense_keys_is_no_key() {
    for count in 254..=256 {
        let keys = (0..=count).filter(|&key| key != 100_u16).collect();
        let sample = Sample::new("gap", keys, Options::default());
        let (set, twin) = (built::set(&sample), built::set(&sample));
        assert!((0..300).filter(|key| set.contains(key)).eq(sample.keys));
        assert_eq!(set, twin);
    }
}

#[test]
fn slots_can_need_wider_numbers_than_positions() {
    let mut samples = (0..200).map(|seed| numerals(255, options(None, false, seed)));
    let sample = samples.find(|sample| sample.search().layout().slot_count() > 256);
    let sample = sample.expect("some seed leaves free slots");
    let exam = Exam::new(&sample, &[], Changes::Spread(1));
    let pooled = Pooled::new(&sample.search(), &sample, true).unwrap();
    exam.pooled_map("free slots", &pooled.map());
    let positions: Vec<_> = (0..255_u8).collect();
    exam.packed(Packed::new(&sample.pack(&positions).unwrap()), &positions);
}

#[test]
fn each_key_has_one_slot_and_the_rest_are_free() {
    for seed in 0..100 {
        let table = numerals(70, options(None, false, seed)).search();
        let slots = 0..table.layout().slot_count();
        let mut occupants: Vec<_> = slots.filter_map(|slot| table.occupant(slot)).collect();
        occupants.sort_unstable();
        assert!(occupants.into_iter().eq(0..70), "seed {seed}");
    }
}

/// Slots do not spell their keys here, so even a large table must pool the short ones.
#[test]
fn a_large_table_that_is_compact_or_caseless_hands_out_its_keys() {
    for options in [compact(Options::default()), options(None, true, 0)] {
        let sample = numerals(4100, options);
        let block = sample.pack(&[(); 4100]).unwrap();
        let keys = Packed::<()>::new(&block).entries();
        assert!(keys.map(|entry| entry.0.as_bytes()).eq(&sample.keys));
    }
}

/// A slot has its key's length in one byte, and only the ends of a longer query are read.
#[test]
fn a_query_that_is_a_multiple_of_256_bytes_longer_misses() {
    for (sample, parts) in format1::pooled() {
        let map = parts.map();
        for key in sample
            .keys
            .iter()
            .filter(|key| (4..=8).contains(&key.len()))
        {
            let (head, tail) = (&key[..4], &key[key.len() - 4..]);
            let query = [head, &vec![b'-'; 248 + key.len()], tail].concat();
            // Whichever slot the query comes to, it must not be taken for the key there.
            assert_eq!(map.get_bytes(&query), None, "{}", sample.name);
        }
    }
}
