//! The checks that the search makes on its own work. Random draws almost never make them fail, so
//! most of these tests supply bad draws or wrong keys.

use fks_codegen::Family::CarterWegman;
use fks_codegen::internal::{KeyView, Options};
use fks_runtime::__generator::attempts::search;
use fks_runtime::__generator::draws::{DRAW_BYTES, Draws};
use fks_runtime::__generator::duplicates::Duplicates;
use fks_runtime::__generator::encode::finds_every_key;
use fks_runtime::__generator::plan::Plan;
use fks_runtime::__generator::state::{BucketEntry, Scratch};

use crate::built::ListedParts;
use crate::samples::text::numerals;
use crate::samples::{Sample, options};

/// Draws of all zeros. They evaluate the polynomial at 0, so a key's digest is its last term.
static ZEROS: [u8; DRAW_BYTES] = [0; DRAW_BYTES];

#[test]
fn keys_with_one_hash_are_duplicates_only_if_they_are_equal() {
    const SEVEN: u128 = u64::from_le_bytes(*b"seven b\0") as u128;
    let keys = [
        KeyView::Stream(&[1, 7]),
        KeyView::Stream(&[2, 7]),
        KeyView::Stream(&[0, 1, 7]),
        KeyView::integer(7),
        KeyView::Bytes(b"seven b\x07"),
        KeyView::Stream(&[8, 0, 7]),
        // A macro may see one array as bytes and the next as integers.
        KeyView::Bytes(b"\x07"),
        KeyView::Stream(&[8, SEVEN, 7]),
    ];
    let seen = &mut [0; 16];
    let mut walk = Duplicates::new(&keys, false, Draws(&ZEROS), seen);
    assert!(std::iter::from_fn(|| walk.next_pair()).eq([(0, 6), (4, 7)]));
}

#[test]
fn a_search_gives_up_when_it_runs_out_of_draws() {
    let keys = [KeyView::Stream(&[1, 7]), KeyView::Stream(&[2, 7])];
    let scratch = &mut Scratch {
        entries: &mut [BucketEntry::BLANK; 2],
        bucket_starts: &mut [0; 3],
        buckets: &mut [0; 2],
        slot_of: &mut [0; 2],
        taken: &mut [false; 8],
    };
    let plan = Plan::new(&keys, None, false, false);
    assert!(search(&keys, plan, Draws(&ZEROS), scratch).is_none());
}

#[test]
fn the_last_check_notices_a_lost_or_moved_key() {
    let sample = Sample::new("checked", vec![10_u32, 200, 3000], Options::default());
    let data = ListedParts::new(&sample.search(), &sample, false).data;
    let finds = |keys: [u128; 3]| finds_every_key(&data, &keys.map(KeyView::integer), &[], 0..3);
    assert!(finds([10, 200, 3000]));
    assert!(!finds([10, 200, 3001]));
    assert!(!finds([10, 3000, 200]));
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
