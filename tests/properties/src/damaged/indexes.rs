//! Damaged data in the hidden constructors that generated source calls.
//!
//! A constructor may panic, which in generated source is a compile error. A table that it accepts
//! may answer wrongly, but never panics.

use fks::__private::{Header, Index};
use fks::Map;
use fks_codegen::internal::Options;
use fks_runtime::__generator::header::HEADER_BYTES;
use fks_runtime::__generator::validate_or_panic;
use rand::RngExt;

use super::table_data::{
    FORMAT_1_HEADER_BYTES, TableData, accepted, all_tables, exercise_pooled_map, integer_tables,
    text_tables,
};
use super::tally::Tally;
use crate::built::{self, ListedParts, PooledParts};
use crate::samples::text::{self, of_lengths};
use crate::samples::{Random, Sample, damageable, random, scramble};
use crate::{format1, generated};

#[test]
fn undamaged_tables_open_and_find_their_keys() {
    let mut total = Tally::default();
    for table in all_tables() {
        let tally = table.exercise();
        tally.assert_intact();
        total += tally;
    }
    total.assert_at_least(Tally {
        refused: 0,
        opened: 44,
        keys_found: 200,
        keys_lost: 0,
    });
}

#[test]
fn data_that_is_cut_short_is_refused() {
    let mut total = Tally::default();
    for table in all_tables() {
        // The data of format 2 ends with the hints for prefixes, which may have any length.
        let (len, mut needed) = (table.data.len(), table.data.len());
        if !table.is_format_1 {
            needed -= validate_or_panic(&table.data).1.prefix_hints().len();
        }
        let lengths = (0..len).filter(|at| at % 97 < 2 || at + 5 > needed);
        for len in lengths.chain([HEADER_BYTES - 1, HEADER_BYTES, len + 1, len + 20, len + 40]) {
            let resized = table.with(|data| data.resize(len, 0));
            let tally = resized.exercise();
            total += tally;
            if len < needed || table.is_format_1 && len > needed {
                assert_eq!(resized.refusal().unwrap(), "damaged fks table");
                assert_eq!(
                    resized.exercise_pooled(resized.pooled_constructor()),
                    Tally::REFUSED
                );
            } else {
                tally.assert_intact();
            }
        }
    }
    total.assert_at_least(Tally {
        refused: 500,
        opened: 350,
        keys_found: 3000,
        keys_lost: 0,
    });
}

#[test]
fn an_unknown_key_encoding_or_flag_asks_for_a_newer_version() {
    for table in all_tables() {
        // Each pair is a key encoding and the flags.
        let unknown: &[[u8; 2]] = if table.is_format_1 {
            &[[7, 0], [0x80, 0], [0xff, 0], [5, 2], [5, 0x80], [5, 0xff]]
        } else {
            // After three unknown key encodings come flags that do not go together: byte buckets
            // with another kind of bucket, and joined values with keys that have no digest.
            &[
                [100, 0],
                [0x80, 0],
                [0xff, 0],
                [5, 0x44],
                [6, 0x48],
                [5, 0x80],
                [1, 0x80],
                [7, 0xff],
            ]
        };
        for start in unknown {
            let refusal = table
                .with(|data| data[..2].copy_from_slice(start))
                .refusal();
            let asks_for_newer = refusal.is_some_and(|text| text.contains("newer version"));
            assert!(asks_for_newer, "encoding and flags: {start:?}");
        }
    }
}

#[test]
fn any_change_to_the_header() {
    // The rest of the header is the first-level function, for which any bytes are valid.
    const COUNTS_END: usize = 20;
    let mut total = Tally::default();
    for table in all_tables() {
        let mut tally = Tally::default();
        for at in 0..table.header_bytes().min(COUNTS_END) {
            let byte = table.data[at];
            let changed: Vec<u8> = match at {
                0 => (0..8).collect(),
                1 => (0..8).map(|bit| byte ^ 1 << bit).collect(),
                _ => vec![byte ^ 1, byte ^ 0x10, byte / 2, 0xff],
            };
            for changed in changed.into_iter().filter(|&changed| changed != byte) {
                tally += table.with(|data| data[at] = changed).exercise();
            }
        }
        assert!(tally.refused > 0 && tally.opened > 0, "{tally:?}");
        total += tally;
    }
    total.assert_at_least(Tally {
        refused: 1000,
        opened: 500,
        keys_found: 1600,
        keys_lost: 900,
    });
}

/// Raising a count in a real table only gets it refused as too short. Here the body is long enough
/// for any of the headers, so every one reaches the lookups.
#[test]
fn any_header_of_format_2_over_a_body_that_is_long_enough() {
    let random = &mut random(0);
    let keys = of_lengths([0, 1, 8, 9, 15, 16, 33, 256, 257], 0);
    let mut table = TableData::without_keys(false, vec![]);
    table.string_queries = built::strings(&keys).unwrap();
    for encoding in 0..8 {
        // Byte buckets go with no other kind of bucket.
        for flags in (0..0x80).filter(|flags| flags & 0x40 == 0 || flags & 0x0c == 0) {
            let mut any = |choices: &[u32]| choices[random.random_range(0..choices.len())];
            let count = any(&[0, 1, 3]);
            let fields = [
                (any(&[0, 4, 8, 9, 16]), 1),
                (any(&[1, 2, 3]), 1),
                (count, 4),
                (count + any(&[0, 2]), 4),
                (any(&[0, 8, 15, 16, 256, 257, u32::MAX]), 4),
                (any(&[0, 3, 16]), 2),
                (any(&[0, 7, 128, 160]), 2),
            ];
            table.data = vec![encoding, flags];
            for (field, width) in fields {
                table.data.extend(&field.to_le_bytes()[..width]);
            }
            let counts_end = table.data.len();
            table.data.resize(420, 0);
            scramble(&mut table.data[counts_end..], random);
            table.ends = vec![0; 4 * count as usize];
            assert_eq!(
                table.exercise().opened,
                1,
                "{:?}",
                &table.data[..counts_end]
            );
        }
    }
}

#[test]
fn impossible_sizes_are_refused_even_if_the_body_is_long_enough() {
    // These are the offsets of the sizes of a slot and of an entry index, and of the key count.
    const SLOT_BYTES_AT: usize = 2;
    const INDEX_BYTES_AT: usize = 3;
    const KEY_COUNT_AT: usize = 4;
    let mut data = vec![0; 420];
    // The table has key encoding 6, one key and one slot.
    data[..9].copy_from_slice(&[6, 0, 0, 1, 1, 0, 0, 0, 1]);
    let table = TableData::without_keys(false, data);
    assert_eq!(table.refusal(), None);
    for (at, size) in [
        (SLOT_BYTES_AT, 17),
        (INDEX_BYTES_AT, 0),
        (INDEX_BYTES_AT, 4),
        (KEY_COUNT_AT, 2),
    ] {
        let refusal = table.with(|data| data[at] = size).refusal();
        assert_eq!(
            refusal.as_deref(),
            Some("damaged fks table"),
            "{size} at {at}"
        );
    }
}

/// Format 1 accepts only one length of data for a header. The length of the first-level function
/// depends on the key encoding, so the test tries each that there is.
#[test]
fn any_header_of_format_1_over_a_body_of_the_right_length() {
    let random = &mut random(0);
    let keys = of_lengths([0, 1, 8, 9, 16, 17, 33, 256, 257], 0);
    let mut table = TableData::without_keys(true, vec![]);
    table.string_queries = built::strings(&keys).unwrap();
    for (encoding, slot_bytes) in (0..).zip([4, 8, 12, 12, 20, 4, 4]) {
        for longest in [0, 16, 17, 256, 257, u32::MAX] {
            for counts in 0..8_u8 {
                let [functions, buckets, slots] = [0, 1, 2].map(|bit| (counts >> bit & 1) * 3);
                table.data = vec![encoding, random.random_range(0..=1), functions, 0];
                for field in [longest, buckets.into(), slots.into()] {
                    table.data.extend(field.to_le_bytes());
                }
                let arrays = usize::from(24 * functions + 8 * buckets + slot_bytes * slots);
                let is_accepted = [24, 184, 216, 440].map(|first_level| {
                    let whole = table.with(|data| {
                        data.resize(FORMAT_1_HEADER_BYTES + first_level + arrays, 0);
                        scramble(&mut data[FORMAT_1_HEADER_BYTES..], random);
                    });
                    whole.exercise().opened == 1
                });
                assert_eq!(
                    is_accepted
                        .iter()
                        .filter(|&&is_accepted| is_accepted)
                        .count(),
                    1
                );
            }
        }
    }
}

/// Returns copies of the table, each with one sixth of its body overwritten. Damage to all of it at
/// once would stop most lookups at the bucket, before they read a slot.
fn damaged_bodies(table: &TableData, random: &mut Random) -> Vec<TableData> {
    const PARTS: usize = 6;
    let (start, len) = (table.header_bytes(), table.data.len());
    let edge = |part: usize| start + (len - start) * part / PARTS;
    let damaged = (0..PARTS * 6).map(|round| {
        table.with(|data| {
            let part = &mut data[edge(round % PARTS)..edge(round % PARTS + 1)];
            match round / PARTS {
                0 => part.fill(0),
                1 => part.fill(0xff),
                _ => scramble(part, random),
            }
        })
    });
    damaged.collect()
}

#[test]
fn any_change_to_the_body() {
    let random = &mut random(0);
    let tables = all_tables();
    let damaged = tables
        .iter()
        .flat_map(|table| damaged_bodies(table, random));
    let tally: Tally = damaged.map(|table| table.exercise()).sum();
    // The constructors check only the header and the length.
    assert_eq!(tally.refused, 0);
    tally.assert_at_least(Tally {
        refused: 0,
        opened: 800,
        keys_found: 2500,
        keys_lost: 1300,
    });
}

/// Generated source can give a table's header as a type, so that the lookup is compiled for it.
#[test]
fn any_body_under_a_header_that_is_known_at_compile_time() {
    let random = &mut random(0);
    let mut tally = Tally::default();

    assert_eq!(text_tables().len(), generated::CONST_HEADER_TEXT.len());
    for (table, &construct) in text_tables().iter().zip(generated::CONST_HEADER_TEXT) {
        table.exercise_pooled(construct).assert_intact();
        for damaged in damaged_bodies(table, random) {
            tally += damaged.exercise_pooled(construct);
        }
        for at in 0..HEADER_BYTES {
            let other_header = table.with(|data| data[at] ^= 1);
            assert_eq!(
                other_header.exercise_pooled(construct),
                Tally::REFUSED,
                "byte {at}"
            );
        }
    }

    assert_eq!(
        integer_tables().len(),
        generated::CONST_HEADER_INTEGERS.len()
    );
    for (table, &construct) in integer_tables()
        .iter()
        .zip(generated::CONST_HEADER_INTEGERS)
    {
        table.exercise_integers(construct).assert_intact();
        for damaged in damaged_bodies(table, random) {
            tally += damaged.exercise_integers(construct);
        }
    }
    assert_eq!(tally.refused, 0);
    tally.assert_at_least(Tally {
        refused: 0,
        opened: 400,
        keys_found: 2000,
        keys_lost: 800,
    });
}

#[test]
fn a_listed_table_refuses_another_header_than_its_own() {
    type Zeros = Header<0, 0, 0, 0, 0>;
    // Every constructor accepts a table of digests, so only the header can be the reason to refuse.
    let sample = Sample::new("digests", vec![(1, 2)], Options::default());
    let data = built::leak(&ListedParts::new(&sample.search(), &sample, false).data);
    for (_, construct) in built::constructors::<u8>().into_iter().skip(1) {
        assert!(accepted(|| construct(data)).is_some());
    }
    for construct in [
        Index::<u8>::v2_strings::<Zeros>,
        Index::v2_integers::<Zeros>,
        Index::v2_composites::<Zeros>,
        Index::v2_own::<Zeros>,
    ] {
        assert!(accepted(|| construct(data)).is_none());
    }
}

#[test]
fn keys_and_values_that_are_fewer_than_the_index_has() {
    let new = damageable::text().into_iter().map(|sample| {
        let parts = ListedParts::new(&sample.search(), &sample, true);
        (sample, parts)
    });
    let old = format1::pooled().map(|(sample, parts)| (sample, format1::as_listed(&parts)));
    for (sample, parts) in new.chain(old) {
        let keys = built::byte_strings(&sample.keys);
        for count in (0..=keys.len()).step_by(keys.len() / 20 + 1) {
            let mut few_values = parts.map(&keys);
            few_values.values = &few_values.values[..count];
            let few_keys = Map {
                values: few_values.values,
                ..parts.map(&keys[..count])
            };
            for (entry_index, key) in keys.iter().enumerate() {
                let expected = (entry_index < count).then_some(&entry_index);
                for map in [&few_keys, &few_values] {
                    assert_eq!([map.get(*key), map.get_const(key)], [expected; 2]);
                    assert_eq!(map.get_entry(*key).map(|entry| entry.1), expected);
                }
            }
            assert_eq!(few_values.entries().count(), count);
            assert_eq!(few_keys == few_values, count == keys.len());
        }
    }
}

#[test]
fn pools_and_values_that_do_not_match_the_index() {
    let random = &mut random(0);
    let mut samples = damageable::text();
    samples.push(text::dictionary(Options::default()));
    let new = samples.into_iter().map(|sample| {
        let parts = PooledParts::new(&sample.search(), &sample, true).unwrap();
        (sample, parts)
    });
    let mut total = Tally::default();
    for (sample, whole) in new.chain(format1::pooled()) {
        let keys = built::strings(&sample.keys[..sample.keys.len().min(24)]).unwrap();
        exercise_pooled_map(&whole.map(), &keys).assert_intact();
        for round in 0..100 {
            let mut parts = whole.clone();
            let mut cut = |len: usize| random.random_range(0..=len);
            match round % 5 {
                0 => parts.pool = whole.pool.chars().take(cut(whole.pool.len())).collect(),
                // These characters have three bytes, so most keys then end inside one.
                1 => parts.pool = "字".repeat(cut(whole.pool.len())),
                2 => parts.ends.resize(cut(2 * whole.ends.len() + 8), 1),
                3 => parts.values.truncate(cut(whole.values.len())),
                _ => scramble(&mut parts.ends, random),
            }
            let map = accepted(|| parts.map());
            assert!(map.is_some() || parts.ends.len() != whole.ends.len());
            total += map.map_or(Tally::REFUSED, |map| exercise_pooled_map(&map, &keys));
        }
    }
    total.assert_at_least(Tally {
        refused: 130,
        opened: 1100,
        keys_found: 11_000,
        keys_lost: 7000,
    });
}
