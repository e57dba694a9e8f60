//! Tables with free slots, and those whose counts are at the edge of a width or a layout.

use fks::Packed;
use fks_codegen::Family::CarterWegman;
use fks_codegen::internal::Options;

use crate::built::{self, Pooled};
use crate::exam::Exam;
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
        let keys = |gap: u16| (0..=count).filter(move |&key| key != gap);
        let set = |gap| built::set(&Sample::new("gap", keys(gap).collect(), Options::default()));
        let (early, late) = (set(100), set(200));
        assert!((0..300).filter(|key| early.contains(key)).eq(keys(100)));
        assert_eq!(early, set(100));
        assert_ne!(early, late);
    }
}

#[test]
fn slots_can_need_wider_numbers_than_positions() {
    let mut samples = (0..200).map(|seed| numerals(255, options(None, false, seed)));
    let sample = samples.find(|sample| sample.search().layout().header.slot_count() > 256);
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
        let table = numerals(6, options(Some(CarterWegman), false, seed)).search();
        let slots = 0..table.layout().header.slot_count();
        let mut occupants: Vec<_> = slots.filter_map(|slot| table.occupant(slot)).collect();
        occupants.sort_unstable();
        assert!(occupants.into_iter().eq(0..6), "seed {seed}");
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
