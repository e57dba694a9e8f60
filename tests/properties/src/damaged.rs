//! Damaged data in the hidden constructors. Decoding may panic, which in generated code is a
//! compile error. A table that decodes may answer wrongly, but never panics.

use std::fmt::Debug;
use std::hint::black_box;

use fks::__private::{Header, Index};
use fks::{Map, PhfEq, PhfHash, StrMap, StrSet};
use fks_codegen::internal::Options;
use fks_runtime::__generator::header::HEADER_BYTES;
use fks_runtime::__generator::validate_or_panic;
use rand::RngExt;
use unicase::UniCase;

use crate::built::{self, Listed, Pooled, PooledConstructor, constructors};
use crate::refusals::attempt;
use crate::samples::own::Cut;
use crate::samples::text::{self, Text, of_lengths};
use crate::samples::{Random, Sample, damageable, random, scramble};
use crate::{format1, generated};

const FORMAT_1_HEADER_BYTES: usize = 16;

const INTEGERS: [u128; 8] = [0, 1, 3, 12, 5 << 8, 7 << 40, 9 << 100, u128::MAX];

/// A table's data, and keys to ask it for.
#[derive(Clone)]
struct Patient {
    is_format_1: bool,
    data: Vec<u8>,
    keys: Vec<&'static str>,
    pool: String,
    ends: Vec<u8>,
}

impl Patient {
    fn pooled(is_format_1: bool, parts: Pooled, keys: &[Text]) -> Self {
        let some = keys.iter().step_by(keys.len() / 8 + 1).chain(keys.last());
        Self {
            is_format_1,
            data: parts.data,
            keys: built::strings(&some.cloned().collect::<Vec<_>>()).unwrap(),
            pool: parts.pool,
            ends: parts.ends,
        }
    }

    fn listed(is_format_1: bool, data: Vec<u8>) -> Self {
        Self {
            is_format_1,
            data,
            keys: built::strings(&of_lengths([0, 3, 9, 20], 0)).unwrap(),
            pool: "some text".to_owned(),
            ends: vec![],
        }
    }

    fn header_bytes(&self) -> usize {
        if self.is_format_1 {
            FORMAT_1_HEADER_BYTES
        } else {
            HEADER_BYTES
        }
    }

    fn with(&self, damage: impl FnOnce(&mut Vec<u8>)) -> Self {
        let mut damaged = self.clone();
        damage(&mut damaged.data);
        damaged
    }

    /// Returns the message with which validation rejects the data, if it does.
    fn refusal(&self) -> Option<String> {
        let data = built::leak(&self.data);
        if self.is_format_1 {
            attempt(|| Index::<u8>::v1(data)).err()
        } else {
            attempt(|| validate_or_panic(data)).err()
        }
    }

    /// The maps that the constructors of its format make of the data and these keys.
    fn maps<K: PhfHash + Clone>(&self, keys: &[K]) -> Vec<Map<K, usize>> {
        let listed = |constructor| Listed {
            constructor,
            data: self.data.clone(),
            values: vec![0; keys.len()],
        };
        let names = constructors::<K>().map(|(name, _)| name).into_iter();
        let fitting = names.filter(|name| name.ends_with("v1") == self.is_format_1);
        // Generated code never reads a type of the user's as a string, and that is refused.
        let fitting =
            fitting.filter(|name| !(K::KEY_SHAPE.has_custom_part() && name.ends_with("strings")));
        let made = fitting.filter_map(|name| accepted(|| listed(name).map(keys)));
        made.collect()
    }

    /// Tries every kind of lookup, since damage may turn one reading into another. Returns whether
    /// the data decoded.
    fn exercise(&self) -> bool {
        if let Some(message) = self.refusal() {
            assert!(message.contains("damaged"), "{message}");
            return false;
        }
        for map in self.maps(&self.keys) {
            for key in &self.keys {
                use_map(&map, *key);
                black_box((map.get_const(key), map.get_bytes(key.as_bytes())));
            }
            black_box(map.longest_prefix(self.keys[..2.min(self.keys.len())].concat()));
            walk(&map);
            black_box(map.set.symmetric_difference(&map.set).count());
        }
        self.maps(&INTEGERS).iter().for_each(use_integers);
        for map in self.maps(&[(1_u8, "a")]) {
            use_map(&map, &(1, "b"));
        }
        for map in self.maps(&[UniCase::new("é")]) {
            use_map(&map, &UniCase::new("É"));
        }
        for map in self.maps(&[Cut::<3>(b"own")]) {
            use_map(&map, &Cut::<1>(b"own"));
        }
        self.exercise_pooled(self.pooled_constructor());
        true
    }

    fn pooled_constructor(&self) -> PooledConstructor {
        if self.is_format_1 {
            StrSet::v1
        } else {
            StrSet::v2::<()>
        }
    }

    fn exercise_pooled(&self, construct: PooledConstructor) -> bool {
        let parts = Pooled {
            construct,
            data: self.data.clone(),
            pool: self.pool.clone(),
            ends: self.ends.clone(),
            values: vec![0; 20],
        };
        let map = accepted(|| parts.map());
        map.inspect(|map| use_pooled(map, &self.keys)).is_some()
    }
}

/// The table, unless its constructor calls it damaged.
fn accepted<T>(make: impl FnOnce() -> T) -> Option<T> {
    let refused = |message: &String| assert!(message.contains("damaged"), "{message}");
    attempt(make).inspect_err(refused).ok()
}

fn text_patients() -> impl Iterator<Item = Patient> {
    damageable::text().into_iter().map(|sample| {
        let parts = Pooled::new(&sample.search(), &sample, true).unwrap();
        Patient::pooled(false, parts, &sample.keys)
    })
}

/// A table of each reading in each format.
fn patients() -> Vec<Patient> {
    let integers = damageable::integers().into_iter();
    let integers = integers.map(|sample| Listed::new(&sample.search(), &sample, true).data);
    text_patients()
        .chain(integers.map(|data| Patient::listed(false, data)))
        .chain(format1::pooled().map(|(sample, parts)| Patient::pooled(true, parts, &sample.keys)))
        .chain(format1::listed_data().map(|data| Patient::listed(true, data)))
        .collect()
}

fn use_map<K: PhfEq<Q>, Q: PhfHash + ?Sized>(map: &Map<K, usize>, key: &Q) {
    black_box((map.get(key), map.get_entry(key)));
}

#[allow(clippy::eq_op, reason = "a damaged table need not equal itself")]
fn walk<K: PartialEq + Debug>(map: &Map<K, usize>) {
    assert!(map.entries().rev().count() <= map.len() && map.values().count() <= map.len());
    black_box((map.index(1), map.index(usize::MAX), map == map));
}

fn use_integers(map: &Map<u128, usize>) {
    for key in &INTEGERS {
        use_map(map, key);
        black_box(map.get_const(key));
    }
    walk(map);
}

#[allow(clippy::eq_op, reason = "a damaged table need not equal itself")]
fn use_pooled(map: &StrMap<usize>, keys: &[&str]) {
    for key in keys {
        black_box((map.get_entry(key), map.get_const(key), map.get_index(key)));
    }
    black_box(keys.get(1).map(|key| map.longest_prefix(key.repeat(2))));
    assert!(map.entries().take(30).count() <= map.len());
    black_box((map.keys().next_back(), map.values().next_back()));
    black_box([0, 5, map.len(), usize::MAX].map(|at| map.index(at)));
    if map.len() < 30 {
        black_box((
            map == map,
            map.set == map.set,
            map.set.union(&map.set).count(),
        ));
    }
}

#[test]
fn data_that_is_cut_short_is_refused() {
    for patient in patients() {
        // Format 2 ends with hints, which may have any length.
        let (len, mut needed) = (patient.data.len(), patient.data.len());
        if !patient.is_format_1 {
            needed -= validate_or_panic(&patient.data).1.prefix_hints().len();
        }
        let lengths = (0..len).filter(|at| at % 97 < 2 || at + 5 > needed);
        for len in lengths.chain([HEADER_BYTES - 1, HEADER_BYTES, len + 1, len + 20, len + 40]) {
            let resized = patient.with(|data| data.resize(len, 0));
            if len < needed || patient.is_format_1 && len > needed {
                assert_eq!(resized.refusal().unwrap(), "damaged fks table");
                assert!(!resized.exercise_pooled(resized.pooled_constructor()));
            } else {
                assert!(resized.exercise());
            }
        }
    }
}

#[test]
fn an_unknown_reading_or_flag_asks_for_a_newer_version() {
    for patient in patients() {
        let unknown: &[[u8; 2]] = if patient.is_format_1 {
            &[[7, 0], [0x80, 0], [0xff, 0], [5, 2], [5, 0x80], [5, 0xff]]
        } else {
            // Byte buckets beside another kind, and joined values in keys that are not digested.
            &[
                [8, 0],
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
            let refusal = patient
                .with(|data| data[..2].copy_from_slice(start))
                .refusal();
            assert!(refusal.unwrap().contains("newer version"));
        }
    }
}

#[test]
fn any_change_to_the_header() {
    // What follows the counts is the first-level function, of which any bytes are as good.
    const COUNTS_END: usize = 20;
    for patient in patients() {
        for at in 0..patient.header_bytes().min(COUNTS_END) {
            let byte = patient.data[at];
            let changed: Vec<u8> = match at {
                0 => (0..8).collect(),
                1 => (0..8).map(|bit| byte ^ 1 << bit).collect(),
                _ => vec![byte ^ 1, byte ^ 0x10, byte / 2, 0xff],
            };
            for changed in changed.into_iter().filter(|&changed| changed != byte) {
                patient.with(|data| data[at] = changed).exercise();
            }
        }
    }
}

/// A greater count alone is refused for the length, so here the body is as long as any can need.
#[test]
fn any_header_of_format_2_over_a_body_that_is_long_enough() {
    let random = &mut random(0);
    let keys = of_lengths([0, 1, 8, 9, 15, 16, 33, 256, 257], 0);
    let mut patient = Patient::listed(false, vec![]);
    patient.keys = built::strings(&keys).unwrap();
    for reading in 0..8 {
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
            patient.data = vec![reading, flags];
            for (field, width) in fields {
                patient.data.extend(&field.to_le_bytes()[..width]);
            }
            let counts_end = patient.data.len();
            patient.data.resize(420, 0);
            scramble(&mut patient.data[counts_end..], random);
            patient.ends = vec![0; 4 * count as usize];
            assert!(patient.exercise());
        }
    }
}

/// Format 1 takes only one length for a header, which is found by trying.
#[test]
fn any_header_of_format_1_over_a_body_of_the_right_length() {
    let random = &mut random(0);
    let keys = of_lengths([0, 1, 8, 9, 16, 17, 33, 256, 257], 0);
    let mut patient = Patient::listed(true, vec![]);
    patient.keys = built::strings(&keys).unwrap();
    for (reading, slot_bytes) in (0..).zip([4, 8, 12, 12, 20, 4, 4]) {
        for longest in [0, 16, 17, 256, 257, u32::MAX] {
            for counts in 0..8_u8 {
                let [functions, buckets, slots] = [0, 1, 2].map(|bit| (counts >> bit & 1) * 3);
                patient.data = vec![reading, random.random_range(0..=1), functions, 0];
                for field in [longest, buckets.into(), slots.into()] {
                    patient.data.extend(field.to_le_bytes());
                }
                let arrays = usize::from(24 * functions + 8 * buckets + slot_bytes * slots);
                let is_accepted = [24, 184, 216, 440].map(|first_level| {
                    let whole = patient.with(|data| {
                        data.resize(FORMAT_1_HEADER_BYTES + first_level + arrays, 0);
                        scramble(&mut data[FORMAT_1_HEADER_BYTES..], random);
                    });
                    whole.exercise()
                });
                assert!(is_accepted.contains(&true));
            }
        }
    }
}

/// Damage to the first level stops lookups at the bucket, so each part of the body has its turn.
fn damaged_bodies(patient: &Patient, random: &mut Random) -> Vec<Patient> {
    const PARTS: usize = 6;
    let (start, len) = (patient.header_bytes(), patient.data.len());
    let edge = |part: usize| start + (len - start) * part / PARTS;
    let damaged = (0..PARTS * 6).map(|round| {
        patient.with(|data| {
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
    for patient in patients() {
        assert!(
            damaged_bodies(&patient, random)
                .iter()
                .all(Patient::exercise)
        );
    }
}

#[test]
fn any_body_under_a_header_that_the_lookup_knows() {
    let random = &mut random(0);
    for (patient, &construct) in text_patients().zip(generated::KNOWING_TEXT) {
        for damaged in damaged_bodies(&patient, random) {
            assert!(damaged.exercise_pooled(construct));
        }
        for at in 0..HEADER_BYTES {
            let other_header = patient.with(|data| data[at] ^= 1);
            assert!(!other_header.exercise_pooled(construct), "byte {at}");
        }
    }
    for (sample, &construct) in damageable::integers()
        .iter()
        .zip(generated::KNOWING_INTEGERS)
    {
        let mut parts = Listed::new(&sample.search(), sample, true);
        for damaged in damaged_bodies(&Patient::listed(false, parts.data.clone()), random) {
            parts.data = damaged.data;
            use_integers(&parts.map_by(construct, &sample.keys));
        }
    }
}

#[test]
fn a_listed_table_refuses_another_header_than_its_own() {
    type Zeros = Header<0, 0, 0, 0, 0>;
    // Any kind of key can be read by its digest.
    let sample = Sample::new("digests", vec![(1, 2)], Options::default());
    let data = built::leak(&Listed::new(&sample.search(), &sample, false).data);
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
        let parts = Listed::new(&sample.search(), &sample, true);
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
            for (position, key) in keys.iter().enumerate() {
                let expected = (position < count).then_some(&position);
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
        let parts = Pooled::new(&sample.search(), &sample, true).unwrap();
        (sample, parts)
    });
    for (sample, whole) in new.chain(format1::pooled()) {
        let keys = built::strings(&sample.keys[..sample.keys.len().min(24)]).unwrap();
        for round in 0..100 {
            let mut parts = whole.clone();
            let mut cut = |len: usize| random.random_range(0..=len);
            match round % 5 {
                0 => parts.pool = whole.pool.chars().take(cut(whole.pool.len())).collect(),
                // Keys then end inside characters.
                1 => parts.pool = "字".repeat(cut(whole.pool.len())),
                2 => parts.ends.resize(cut(2 * whole.ends.len() + 8), 1),
                3 => parts.values.truncate(cut(whole.values.len())),
                _ => scramble(&mut parts.ends, random),
            }
            match accepted(|| parts.map()) {
                Some(map) => use_pooled(&map, &keys),
                None => assert_ne!(parts.ends.len(), whole.ends.len()),
            }
        }
    }
}
