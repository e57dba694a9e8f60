//! Damaged data in the hidden constructors. Decoding may panic, which in generated code is a
//! compile error. A table that decodes may answer wrongly, but never panics.

use std::hint::black_box;
use std::panic::catch_unwind;

use fks::__private::Index;
use fks::{Map, PhfEq, PhfHash, StrMap};
use fks_codegen::Family::CarterWegman;
use fks_codegen::internal::Options;
use fks_runtime::__generator::layout::{HEADER_BYTES, Reading};
use rand::RngExt;

use crate::built::{self, Pooled};
use crate::samples::text::{self, Text, of_lengths};
use crate::samples::{Random, Sample, colliding, options, random};

const INTEGERS: [u128; 12] = [0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 12];

fn text_samples() -> [Sample<Text>; 7] {
    let long = || of_lengths((0..12).chain([16, 17, 40, 300]), 0);
    let (exact, caseless) = (Options::default(), options(None, true, 0));
    [
        text::sample("none", [], exact),
        text::sample("one level", of_lengths([1, 20], 0), exact),
        text::sample("tiny", of_lengths((0..12).map(|n| n % 8 + 1), 0), caseless),
        text::sample("short", of_lengths(0..=16, 0), exact),
        text::sample("long", long(), caseless),
        text::sample("long", long(), options(Some(CarterWegman), false, 0)),
        colliding::sample(exact),
    ]
}

/// The data of a table of each reading, with its keys if they are text.
fn tables() -> Vec<(Vec<u8>, Vec<Text>)> {
    let integers = [0, 8, 40, 100].map(|shift| {
        let keys = INTEGERS.map(|key| key << shift).to_vec();
        let table = built::search(&Sample::new("integers", keys, Options::default()));
        (built::data(&table), of_lengths([0, 3, 9, 20], 0))
    });
    let text = text_samples().map(|sample| (built::data(&built::search(&sample)), sample.keys));
    integers.into_iter().chain(text).collect()
}

/// The index, or the message with which decoding refused it.
fn decode(data: &[u8]) -> Result<Index<'static>, &'static str> {
    let data = built::leak(data);
    catch_unwind(|| Index::v1(data)).map_err(|panic| *panic.downcast::<&str>().unwrap())
}

/// Tries every kind of lookup, since damage may turn one reading into another. Returns whether
/// the data decoded.
fn exercise(data: &[u8], keys: &[Text]) -> bool {
    let index = match decode(data) {
        Ok(index) => index,
        Err(message) => {
            assert!(message.contains("damaged"), "{message}");
            return false;
        }
    };
    let bytes = built::with_index(index, &built::byte_strings(keys));
    for key in bytes.keys() {
        use_map(&bytes, *key);
        black_box(bytes.get_const(key));
    }
    let wide = built::with_index(index, &INTEGERS);
    for key in [0, 3, 12, 5 << 8, 7 << 40, 9 << 100, u128::MAX] {
        use_map(&wide, &key);
        black_box(wide.get_const(&key));
    }
    use_map(&built::with_index(index, &[1_u8]), &3);
    use_map(&built::with_index(index, &[(1_u8, "a")]), &(1, "b"));

    let mut end = 0;
    let ends = keys.iter().flat_map(|key| {
        end += u32::try_from(key.len()).unwrap();
        end.to_le_bytes()
    });
    let pooled = Pooled {
        data: data.to_vec(),
        pool: String::from_utf8(keys.concat()).unwrap(),
        ends: ends.collect(),
        values: vec![0; keys.len()],
    };
    use_pooled(&pooled.map(), keys);
    true
}

fn use_map<K: PhfEq<Q>, Q: PhfHash + ?Sized>(map: &Map<K, usize>, key: &Q) {
    black_box((map.get(key), map.get_entry(key)));
}

fn use_pooled(map: &StrMap<usize>, keys: &[Text]) {
    for key in keys {
        let key = str::from_utf8(key).unwrap();
        black_box((map.get_entry(key), map.get_const(key)));
    }
    assert!(map.entries().count() <= map.len());
}

fn scramble(bytes: &mut [u8], random: &mut Random) {
    if bytes.is_empty() {
        return;
    }
    for _ in 0..random.random_range(1..=bytes.len().div_ceil(8)) {
        let start = random.random_range(0..bytes.len());
        let end = bytes.len().min(start + random.random_range(1..=8));
        let fill = [0, 0xff, random.random()][random.random_range(0..3)];
        bytes[start..end].fill(fill);
    }
}

#[test]
fn data_of_the_wrong_length_is_refused() {
    for (data, _) in tables() {
        // Every length would be slow where a panic prints a backtrace.
        let shorter = [
            0,
            1,
            15,
            16,
            39,
            data.len() / 2,
            data.len() - 4,
            data.len() - 1,
        ];
        for len in shorter.into_iter().chain([data.len() + 1, data.len() + 20]) {
            let mut data = data.clone();
            data.resize(len, 0);
            assert_eq!(decode(&data).err(), Some("damaged fks table"));
        }
    }
}

#[test]
fn an_unknown_reading_or_flag_asks_for_a_newer_version() {
    let (data, _) = &tables()[0];
    for (at, known) in [(0, Reading::CarterWegman as u8), (1, 1)] {
        for byte in [known + 1, 0x80, 0xff] {
            let mut data = data.clone();
            data[at] = byte;
            assert!(decode(&data).err().unwrap().contains("newer version"));
        }
    }
}

#[test]
fn any_change_to_the_header() {
    for (data, keys) in tables() {
        for at in 0..HEADER_BYTES {
            let readings = if at == 0 { 0..7 } else { 0..1 };
            for byte in readings.chain([data[at] ^ 1, data[at] ^ 0x10, 0xff]) {
                let mut data = data.clone();
                data[at] = byte;
                exercise(&data, &keys);
            }
        }
    }
}

/// A changed count alone is refused for the length, so here the length follows the header.
#[test]
fn any_header_over_a_body_of_the_right_length() {
    use Reading::{CarterWegman, Digest, Direct, Text, Tiny, Word32, Word64};
    use fks_runtime::__generator::layout::{BUCKET_BYTES, first_level_words, slot_bytes};

    let random = &mut random(0);
    let keys = of_lengths([0, 1, 8, 9, 16, 17, 33, 256, 257], 0);
    for reading in [Direct, Word32, Word64, Tiny, Text, Digest, CarterWegman] {
        for longest in [0, 16, 17, 256, 257, u32::MAX] {
            for counts in 0..8_u8 {
                let [functions, buckets, slots] = [0, 1, 2].map(|bit| (counts >> bit & 1) * 3);
                let mut data = vec![reading as u8, random.random_range(0..=1), functions, 0];
                for field in [longest, buckets.into(), slots.into()] {
                    data.extend(field.to_le_bytes());
                }
                let body = 8 * first_level_words(reading, longest.try_into().unwrap())
                    + 24 * usize::from(functions)
                    + BUCKET_BYTES * usize::from(buckets)
                    + slot_bytes(reading) * usize::from(slots);
                data.resize(HEADER_BYTES + body, 0);
                scramble(&mut data[HEADER_BYTES..], random);
                assert!(exercise(&data, &keys));
            }
        }
    }
}

#[test]
fn any_change_to_the_body() {
    let random = &mut random(0);
    for (data, keys) in tables() {
        // Damage to the first level stops lookups at the bucket, so spare it at times.
        let layout = *Index::v1(&data).layout();
        let slots = data.len() - layout.slots.len();
        let buckets = slots - size_of_val(layout.buckets);
        let functions = buckets - size_of_val(layout.functions);
        for section in [
            HEADER_BYTES..functions,
            functions..buckets,
            buckets..slots,
            slots..data.len(),
        ] {
            for round in 0..25 {
                let mut data = data.clone();
                match round {
                    0 => data[section.clone()].fill(0),
                    1 => data[section.clone()].fill(0xff),
                    _ => scramble(&mut data[section.clone()], random),
                }
                assert!(exercise(&data, &keys));
            }
        }
    }
}

#[test]
fn keys_values_and_pools_that_do_not_match_the_index() {
    let random = &mut random(0);
    for sample in text_samples() {
        let table = built::search(&sample);
        let keys = built::byte_strings(&sample.keys);
        for count in 0..=keys.len() {
            let few_keys = built::map(table.clone(), &keys[..count]);
            let mut few_values = built::map(table.clone(), &keys);
            few_values.values = &few_values.values[..count];
            for (position, key) in keys.iter().enumerate() {
                let expected = (position < count).then_some(&position);
                for map in [&few_keys, &few_values] {
                    assert_eq!([map.get(*key), map.get_const(key)], [expected; 2]);
                    assert_eq!(map.get_entry(*key).map(|entry| entry.1), expected);
                }
            }
        }

        let whole = Pooled::new(&table, &sample).unwrap();
        for round in 0..100 {
            let mut parts = whole.clone();
            let mut cut = |len: usize| random.random_range(0..=len);
            match round % 5 {
                0 => parts.pool.truncate(cut(whole.pool.len())),
                // Keys then end inside characters.
                1 => parts.pool = "字".repeat(cut(whole.pool.len())),
                2 => parts.ends.resize(cut(2 * whole.ends.len()), 1),
                3 => parts.values.truncate(cut(whole.values.len())),
                _ => scramble(&mut parts.ends, random),
            }
            use_pooled(&parts.map(), &sample.keys);
        }
    }
}
