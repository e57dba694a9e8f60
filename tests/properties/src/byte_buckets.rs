//! Buckets of one byte: which tables get them, how large those are, and what happens when no code
//! fits a bucket.

use fks::StrSet;
use fks_codegen::Family;
use fks_codegen::internal::{KeyView, Options};
use fks_runtime::__generator::HashFamily;
use fks_runtime::__generator::attempts::search;
use fks_runtime::__generator::draws::{ATTEMPTS, DRAW_BYTES, Draws};
use fks_runtime::__generator::plan::Plan;
use fks_runtime::__generator::state::{BucketEntry, BucketKind, Scratch};
use rand::{Rng, RngExt};

use crate::built::{self, ListedParts, PooledParts};
use crate::queries::Queries;
use crate::samples::{Sample, compact, distinct, options, random};

/// Returns a set of random keys, and three regular sets whose hashes are evenly spaced.
fn key_sets(count: u64, seed: u64) -> [Vec<u64>; 4] {
    let random = &mut random(seed);
    let drawn = distinct((0..count).map(|_| random.random()), |&key| key);
    let spaced = |step: u64| (0..count).map(|key| key * step).collect();
    let grid = (0..count).map(|key| ((key / 50) << 32) | (key % 50));
    [drawn, spaced(3), spaced(1 << 40), grid.collect()]
}

#[test]
fn compact_tables_have_byte_buckets_and_about_17_slots_for_16_keys() {
    // An entry index takes another byte above 255 keys, and again above 16,383.
    let sizes = [
        (11, 1),
        (255, 1),
        (256, 2),
        (5000, 2),
        (16_383, 2),
        (16_384, 3),
    ];
    for (seed, (count, index_bytes)) in (0..).zip(sizes) {
        for keys in key_sets(count, seed) {
            for family in [Family::MultiplyShift, Family::CarterWegman] {
                let options = compact(options(Some(family), false, seed));
                let sample = Sample::new("byte buckets", keys.clone(), options);
                let table = sample.search();
                let (summary, n) = (table.summary(), keys.len());
                assert_eq!(
                    (summary.bucket_bytes, summary.buckets),
                    (1, n),
                    "{}",
                    sample.name
                );
                assert!(summary.secondary_slots < 4 * n);
                assert!(summary.stored_slots <= (4 * n).min(n + n / 16 + 300));
                assert_eq!(table.layout().header.index_bytes(), index_bytes);
                assert!(table.is_index_of(&sample.key_list()));

                let map = ListedParts::new(&table, &sample, true).map(&keys);
                let neighbours = keys.iter().map(|key| key ^ 1);
                Queries::new(&sample, neighbours).check("Map", |key| map.get(key).copied());
            }
        }
    }
}

#[test]
fn the_option_compact_of_a_builder_shrinks_the_index_from_19_bytes_a_key_to_under_4() {
    let keys: Vec<_> = (0..1000).map(|number| format!("word {number}")).collect();
    let index_bytes = |builder: &fks_codegen::StrSet| {
        let parts = PooledParts::parse(&builder.build().to_string(), StrSet::v2::<()>);
        let set = parts.map().set;
        assert!(
            keys.iter()
                .map(|key| set.get_index(key))
                .eq((0..1000).map(Some))
        );
        parts.data.len()
    };
    let mut builder: fks_codegen::StrSet = keys.iter().cloned().collect();
    // By default, a key has a bucket of 8 bytes, a slot of 9 and an entry index of 2.
    let default = index_bytes(&builder);
    assert!((19_000..25_000).contains(&default), "{default}");
    // With `compact`, it has a bucket of 1 byte and an entry index of 2.
    let compact = index_bytes(builder.compact());
    assert!((3000..4000).contains(&compact), "{compact}");
}

#[test]
fn the_tag_beside_an_entry_index_stops_most_misses() {
    // An entry index takes 13 of its 16 bits here. The other three hold a tag from the hash, so
    // about one miss in eight gets past them.
    let [drawn, ..] = key_sets(5000, 0);
    let high_bits_only = distinct(drawn.iter().map(|key| key << 36), |&key| key);
    for keys in [drawn, high_bits_only] {
        let table = Sample::new("tags", keys, compact(Options::default())).search();
        let routes = (0..8000).map(|miss| table.route(KeyView::integer(miss << 36)).unwrap());
        let passed = routes.filter(|route| !route.is_tag_different).count();
        assert!((800..1200).contains(&passed), "{passed}");
    }
}

#[test]
fn a_bucket_that_no_code_suits_leads_to_ordinary_buckets() {
    // Every attempt draws a multiplier of 1 and an offset of 0, so a key is its own hash. Twelve
    // keys then share the first of 64 buckets, and no code describes a bucket that large.
    let mut draws = vec![0; DRAW_BYTES];
    random(0).fill_bytes(&mut draws);
    for attempt in draws.chunks_mut(DRAW_BYTES / ATTEMPTS) {
        attempt[..16].fill(0);
    }
    let crowded = (0..12).map(|key| key << 54);
    let alone = (12..64).map(|key| key << 58);
    let keys: Vec<_> = crowded.chain(alone).map(KeyView::integer).collect();
    let scratch = &mut Scratch {
        entries: &mut [BucketEntry::BLANK; 64],
        bucket_starts: &mut [0; 65],
        buckets: &mut [0; 64],
        slot_of: &mut [0; 64],
        taken: &mut [false; 256],
    };
    let plan = Plan::new(&keys, Some(HashFamily::MultiplyShift), false, true);
    let draws = Draws(draws.first_chunk().unwrap());
    let found = search(&keys, plan, draws, scratch).unwrap();
    assert!(found.bucket_kind == BucketKind::Full);
    assert_eq!(found.attempts, 13);
    assert_eq!(scratch.taken.iter().filter(|&&taken| taken).count(), 64);
}

#[test]
fn a_very_large_table_has_byte_buckets_and_keys_in_its_slots() {
    let keys: Vec<u32> = (0..500_000).map(|key| key * 7).collect();
    let sample = Sample::new("very large", keys, Options::default());
    let table = sample.search();
    let header = table.layout().header;
    assert_eq!((header.bucket_bytes(), header.slot_bytes()), (1, 4));

    let map = ListedParts::new(&table, &sample, true).map(built::leak(&sample.keys));
    assert!(map.values().copied().eq(0..sample.keys.len()));
    for query in (0..3_600_000).step_by(11) {
        let expected = (query % 7 == 0 && query < 3_500_000).then_some(query as usize / 7);
        assert_eq!(
            (map.get(&query).copied(), map.get_index(&query)),
            (expected, expected)
        );
    }
}
