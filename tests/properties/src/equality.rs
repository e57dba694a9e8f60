//! `==` looks at entries, whatever their order and whichever index each table has.

use std::cell::Cell;
use std::hash::Hasher;

use fks::__private::{KeyShape, KeyView};
use fks::{Map, PhfHash};
use fks_codegen::internal::Options;
use rand::seq::SliceRandom;
use unicase::{Ascii, UniCase};

use crate::built::{self, ListedParts, PooledParts};
use crate::format1;
use crate::samples::custom::Chunked;
use crate::samples::text::Text;
use crate::samples::{Sample, options, random, variants};

/// A key and a value. The key is a number, from which a test makes a key of the type that it needs.
type Entry = (usize, usize);

/// Returns lists of entries, each with whether it has the same entries as the first list.
fn variations(count: usize) -> Vec<(Vec<Entry>, bool)> {
    let entries: Vec<_> = (0..count).map(|number| (number, number)).collect();
    let changed = |change: &dyn Fn(&mut Vec<Entry>)| {
        let mut other = entries.clone();
        change(&mut other);
        other
    };
    let shuffle = |other: &mut Vec<Entry>| other.shuffle(&mut random(0));
    let mut all = vec![
        (entries.clone(), true),
        (changed(&|other| other.reverse()), true),
        (changed(&shuffle), true),
        (changed(&|other| other.push((count, 0))), false),
    ];
    for at in [0, count / 2, count.saturating_sub(1)]
        .into_iter()
        .take(count)
    {
        all.push((changed(&|other| other[at].0 = count), false));
        let with_other_value = |other: &mut Vec<Entry>| {
            other[at].1 = count;
            shuffle(other);
        };
        all.push((changed(&with_other_value), false));
    }
    all
}

fn sorted_keys(entries: &[Entry]) -> Vec<usize> {
    let mut keys: Vec<_> = entries.iter().map(|entry| entry.0).collect();
    keys.sort_unstable();
    keys
}

/// Checks `==` on the tables that `make` builds, and `same_keys` on their sets of keys.
fn check<T: PartialEq>(make: impl Fn(&[Entry], Options) -> T, same_keys: fn(&T, &T) -> bool) {
    for count in [0, 1, 7, 300] {
        let variations = variations(count);
        let first = make(&variations[0].0, Options::default());
        let [_, named, carter_wegman, compact, ..] = variants(false, 1);
        for (entries, is_equal) in &variations {
            for options in [
                Options::default(),
                [named, carter_wegman, compact][entries.len() % 3],
            ] {
                let other = make(entries, options);
                let answers = [first == other, other == first];
                assert_eq!(answers, [*is_equal; 2], "{entries:?}, {options:?}");
                let has_keys = sorted_keys(entries) == sorted_keys(&variations[0].0);
                let answers = [same_keys(&first, &other), same_keys(&other, &first)];
                assert_eq!(answers, [has_keys; 2], "{entries:?}, {options:?}");
            }
        }
    }
}

/// Replaces a table's values, which are entry indexes, with the values in `entries`.
fn replace_values(values: &mut [usize], entries: &[Entry]) {
    for value in values {
        *value = entries.get(*value).map_or(0, |entry| entry.1);
    }
}

fn map<K: PhfHash + Clone>(
    entries: &[Entry],
    options: Options,
    key: fn(usize) -> K,
) -> Map<K, usize> {
    let keys = entries.iter().map(|entry| key(entry.0));
    let sample = Sample::new("equality", keys.collect(), options);
    let mut parts = ListedParts::new(&sample.search(), &sample, true);
    replace_values(&mut parts.values, entries);
    parts.map(&sample.keys)
}

fn word(number: usize) -> &'static str {
    format!("Word {number}{}", "é".repeat(number % 9)).leak()
}

/// Calls a macro once for each kind of lookup, with a function that makes a key from a number.
macro_rules! for_each_key {
    ($callback:ident) => {
        $callback!(|number| number);
        $callback!(|number| number as u64 * 1_000_003);
        $callback!(word);
        $callback!(|number| (number % 7, word(number / 7)));
        $callback!(|number| UniCase::new(word(number)));
        $callback!(|number| Ascii::new(word(number)));
        $callback!(|number| Chunked::<3>(word(number).as_bytes()));
    };
}

#[test]
fn maps_and_sets_of_every_kind_of_key() {
    macro_rules! check_keys {
        ($key:expr) => {
            check(
                |entries, options| map(entries, options, $key),
                |left, right| left.set == right.set,
            );
        };
    }
    for_each_key!(check_keys);
}

#[test]
fn pooled_maps_and_sets() {
    let make = |entries: &[Entry], options| {
        let keys = entries.iter().map(|entry| Text::from(word(entry.0)));
        let sample = Sample::new("equality", keys.collect(), options);
        let mut parts = PooledParts::new(&sample.search(), &sample, true).unwrap();
        replace_values(&mut parts.values, entries);
        parts.map()
    };
    check(make, |left, right| left.set == right.set);
}

#[test]
fn keys_in_another_case_differ_though_the_tables_ignore_case() {
    let [lower, upper] = ["host", "HOST"].map(|key| {
        let sample = Sample::new("case", vec![key.into()], options(None, true, 0));
        let pooled = PooledParts::new(&sample.search(), &sample, true)
            .unwrap()
            .map();
        (built::map(&sample), pooled)
    });
    assert!(lower.0 != upper.0 && lower.0.set != upper.0.set);
    assert!(lower.1 != upper.1 && lower.1.set != upper.1.set);
}

#[test]
fn a_table_of_format_1_equals_one_of_format_2() {
    for (mut sample, old) in format1::pooled() {
        let old_listed = format1::as_listed(&old).map(&sample.keys).set;
        let old = old.map().set;
        sample.keys.reverse();
        for is_equal in [true, false] {
            let listed = built::set(&sample);
            let pooled = PooledParts::new(&sample.search(), &sample, false)
                .unwrap()
                .map()
                .set;
            let answers = [
                listed == old_listed,
                old_listed == listed,
                pooled == old,
                old == pooled,
            ];
            assert_eq!(answers, [is_equal; 4], "{}", sample.name);
            sample.keys.pop();
            sample.keys.push(b"another".to_vec());
        }
    }
}

thread_local! {
    static COMPARISONS: Cell<usize> = const { Cell::new(0) };
}

/// A key that a table treats as a `K`, and that counts how often it is compared.
#[derive(Clone)]
struct Counted<K>(K);

impl<K: PartialEq> PartialEq for Counted<K> {
    fn eq(&self, other: &Self) -> bool {
        COMPARISONS.set(COMPARISONS.get() + 1);
        self.0 == other.0
    }
}

impl<K: PhfHash> PhfHash for Counted<K> {
    const KEY_SHAPE: KeyShape = K::KEY_SHAPE;

    fn phf_hash<H: Hasher>(&self, state: &mut H) {
        self.0.phf_hash(state);
    }

    fn key_view(&self) -> Option<KeyView<'_>> {
        self.0.key_view()
    }

    fn probe_as_string<T>(&self, probe: impl FnMut(&[u8]) -> Option<T>) -> Option<Option<T>> {
        self.0.probe_as_string(probe)
    }
}

fn assert_linear<K: PhfHash + PartialEq + Clone + 'static>(key: fn(usize) -> K) {
    const COUNT: usize = 3000;
    let keys: Vec<_> = (0..COUNT).map(|number| Counted(key(number))).collect();
    let forwards = built::map(&Sample::new("forwards", keys.clone(), Options::default()));
    // `==` cannot hash a custom key type. For those it is linear only if the tables are equal and
    // have the same seed, so the other cases are left out.
    let cases = [(0, true), (1, true), (0, false), (1, false)].into_iter();
    for (seed, is_equal) in cases.take(if K::KEY_SHAPE.has_custom_part() { 1 } else { 4 }) {
        let mut keys: Vec<_> = keys.iter().rev().cloned().collect();
        if !is_equal {
            keys[0] = Counted(key(COUNT));
        }
        let backwards = built::set(&Sample::new("backwards", keys, options(None, false, seed)));
        COMPARISONS.set(0);
        assert_eq!(forwards.set == backwards, is_equal);
        let (count, name) = (COMPARISONS.get(), std::any::type_name::<K>());
        assert!(
            count <= 3 * COUNT,
            "{name}, seed {seed}: {count} comparisons"
        );
    }
}

#[test]
fn large_sets_in_opposite_orders_take_few_comparisons() {
    macro_rules! check_keys {
        ($key:expr) => {
            assert_linear($key)
        };
    }
    for_each_key!(check_keys);
}
