//! Keys and queries of the user's own types, which write the same bytes in different calls.

use std::cell::Cell;
use std::hash::Hasher;

use fks::{PhfBorrow, PhfEq, PhfHash};
use fks_runtime::__generator::spelling::SPELLING_MAX;

use crate::questions::{Changes, Questions, TextQuestions};
use crate::samples::own::{Cut, Uncut};
use crate::samples::text::{self, Text, of_lengths};
use crate::samples::{Sample, composites, variants};
use crate::{built, format1};

/// A table of `keys` with each option, and questions about them.
fn samples(keys: &[Text]) -> impl Iterator<Item = (Sample<Text>, Questions<&'static [u8]>)> {
    variants(false, 0).into_iter().map(|options| {
        let sample = text::sample("own", keys.to_vec(), options);
        let questions = TextQuestions::about_text(&sample, &[], Changes::Spread(1));
        let questions = questions.filter_map(|query| Some(built::leak(query)));
        (sample, questions)
    })
}

fn map_of<K: PhfHash + Clone>(
    sample: &Sample<Text>,
    wrap: fn(&'static [u8]) -> K,
) -> fks::Map<K, usize> {
    let keys = built::byte_strings(&sample.keys).into_iter().map(wrap);
    built::map(&Sample::new("own", keys.collect(), sample.options))
}

#[test]
fn any_cutting_of_the_bytes_finds_any_other() {
    fn check<const STEP: usize>(sample: &Sample<Text>, questions: &Questions<&'static [u8]>) {
        let map = map_of(sample, Cut::<STEP>);
        let form = |query| format!("{STEP} at a time, asked {query} at a time");
        questions.ask(&form("all"), |&key| map.get::<Uncut>(&Cut(key)).copied());
        questions.ask(&form("1"), |&key| map.get(&Cut::<1>(key)).copied());
        questions.ask(&form("2"), |&key| map.get(&Cut::<2>(key)).copied());
        questions.ask(&form("7"), |&key| map.get(&Cut::<7>(key)).copied());
        questions.ask(&form("8"), |&key| map.get(&Cut::<8>(key)).copied());
    }
    for keys in [
        of_lengths([0, 7, 14], 0),
        of_lengths((0..40).chain([257]), 1),
    ] {
        for (sample, questions) in samples(&keys) {
            check::<{ usize::MAX }>(&sample, &questions);
            check::<1>(&sample, &questions);
            check::<3>(&sample, &questions);
            check::<8>(&sample, &questions);
        }
    }
}

/// Writes its integer as bytes, and is looked up by the integer.
#[derive(Clone)]
struct LittleEndian(i32);

impl PhfHash for LittleEndian {
    fn phf_hash<H: Hasher>(&self, state: &mut H) {
        state.write(&self.0.to_le_bytes());
    }
}

impl PhfBorrow<i32> for LittleEndian {
    fn borrow(&self) -> &i32 {
        &self.0
    }
}

#[test]
fn a_plain_integer_finds_a_key_that_writes_its_bytes() {
    for options in variants(false, 0) {
        let numbers = Sample::new(
            "bytes",
            (-50..50).map(|n| n * 3).collect::<Vec<_>>(),
            options,
        );
        let keys = numbers.keys.iter().copied().map(LittleEndian);
        let set = built::set(&Sample::new("bytes", keys.collect(), options));
        Questions::new(&numbers, -160..160).ask("Set", |number| set.get_index(number));
    }
}

/// Two parts with nothing between them, so that different keys write the same bytes.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
struct Halves(&'static str, &'static str);

impl PhfHash for Halves {
    fn phf_hash<H: Hasher>(&self, state: &mut H) {
        state.write(self.0.as_bytes());
        state.write(self.1.as_bytes());
    }
}

impl PhfBorrow<Self> for Halves {
    fn borrow(&self) -> &Self {
        self
    }
}

#[test]
fn keys_that_differ_only_in_their_calls_are_told_apart() {
    let splits = composites::splits().into_iter();
    let all = splits
        .map(|(left, right)| Halves(left, right))
        .collect::<Vec<_>>();
    for options in variants(false, 0) {
        let sample = composites::sample("halves", &all, options);
        let map = built::map(&sample);
        Questions::new(&sample, all.clone()).ask("Map", |key| map.get(key).copied());
    }
}

thread_local! {
    static COMPARISONS: Cell<usize> = const { Cell::new(0) };
}

/// A query for built-in byte strings. If it `IS_FAITHFUL` it writes what they write, and otherwise
/// its bytes backwards.
struct Query<const IS_FAITHFUL: bool>(&'static [u8]);

impl<const IS_FAITHFUL: bool> PhfHash for Query<IS_FAITHFUL> {
    const WRITES_AS_KEY: bool = IS_FAITHFUL;

    fn phf_hash<H: Hasher>(&self, state: &mut H) {
        if IS_FAITHFUL {
            self.0.phf_hash(state);
        } else {
            self.0.iter().rev().for_each(|&byte| state.write_u8(byte));
        }
    }
}

impl<const IS_FAITHFUL: bool> PhfEq<Query<IS_FAITHFUL>> for &[u8] {
    fn phf_eq(&self, query: &Query<IS_FAITHFUL>) -> bool {
        COMPARISONS.set(COMPARISONS.get() + 1);
        *self == query.0
    }
}

#[test]
fn a_query_of_the_users_own_finds_built_in_keys() {
    let keys = of_lengths((0..20).chain(SPELLING_MAX - 1..SPELLING_MAX + 2), 0);
    for (sample, questions) in samples(&keys) {
        let map = map_of(&sample, |key| key);
        questions.ask("any query", |&key| map.get(&Query::<false>(key)).copied());
        questions.ask("a faithful query", |&key| {
            COMPARISONS.set(0);
            let found = map.get(&Query::<true>(key)).copied();
            assert!(
                COMPARISONS.get() <= 1 || key.len() > SPELLING_MAX,
                "{key:?}"
            );
            found
        });
    }
}

/// A query for built-in integers, which writes its value or else its digits.
struct Number<const IS_FAITHFUL: bool>(u64);

impl<const IS_FAITHFUL: bool> PhfHash for Number<IS_FAITHFUL> {
    const WRITES_AS_KEY: bool = IS_FAITHFUL;

    fn phf_hash<H: Hasher>(&self, state: &mut H) {
        if IS_FAITHFUL {
            self.0.phf_hash(state);
        } else {
            state.write(self.0.to_string().as_bytes());
        }
    }
}

impl<const IS_FAITHFUL: bool> PhfEq<Number<IS_FAITHFUL>> for u64 {
    fn phf_eq(&self, query: &Number<IS_FAITHFUL>) -> bool {
        COMPARISONS.set(COMPARISONS.get() + 1);
        *self == query.0
    }
}

#[test]
fn a_query_of_the_users_own_finds_integers_whose_values_are_in_any_order() {
    for (count, step) in [(5, 1), (20, 7), (300, 7)] {
        for options in variants(false, 0) {
            let sample = Sample::new(
                "numbers",
                (0..count).map(|n| n * step).collect::<Vec<_>>(),
                options,
            );
            let (map, questions) = (built::map(&sample), Questions::new(&sample, 0..50));
            questions.ask("any query", |&key| map.get(&Number::<false>(key)).copied());
            questions.ask("any query", |&key| map.get_index(&Number::<false>(key)));
            questions.ask("a faithful query", |&key| {
                COMPARISONS.set(0);
                let found = map.get(&Number::<true>(key)).copied();
                assert!(COMPARISONS.get() <= 1, "{key}");
                found
            });
        }
    }
}

/// Writes what its text writes, and is looked up by that.
#[derive(Clone, PartialEq, Eq)]
struct Name(&'static str);

impl PhfHash for Name {
    fn phf_hash<H: Hasher>(&self, state: &mut H) {
        self.0.phf_hash(state);
    }
}

impl PhfBorrow<str> for Name {
    fn borrow(&self) -> &str {
        self.0
    }
}

#[test]
fn case_counts_in_keys_of_the_users_own() {
    for options in variants(false, 0) {
        // Their bytes are the same, so only their calls lead to the second.
        let halves = vec![Halves("A", "BC"), Halves("AB", "C")];
        let set = built::set(&Sample::new("capitals", halves, options));
        assert_eq!(set.get_index(&Halves("AB", "C")), Some(1));

        // An index that leads a query to another key stands for a hash that the two share.
        let mut set = built::set(&Sample::new("name", vec![Name("HOST")], options));
        assert!(set.contains("HOST"));
        set.keys = &[Name("host")];
        assert!(!set.contains("HOST"));
    }
}

impl PhfBorrow<Self> for Name {
    fn borrow(&self) -> &Self {
        self
    }
}

#[test]
fn a_caseless_table_of_format_1_still_compares_keys_of_the_users_own() {
    let mut tables = format1::pooled();
    let found = tables.find(|(sample, _)| sample.name.starts_with("CARTER_WEGMAN_ANY_CASE"));
    let (sample, parts) = found.unwrap();
    let names: Vec<_> = (built::strings(&sample.keys).unwrap().into_iter().map(Name)).collect();
    let listed = format1::as_listed(&parts);
    assert!(listed.map(&names).contains_key(&names[0]));
    let others = vec![Name("another"); names.len()];
    assert!(!listed.map(&others).contains_key(&names[0]));
}
