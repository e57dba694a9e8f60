//! Keys and queries of custom types, which give the hasher the same bytes in different calls.

use std::cell::Cell;
use std::hash::Hasher;

use fks::{PhfBorrow, PhfEq, PhfHash};
use fks_runtime::__generator::string_buffer::STRING_BUFFER_BYTES;

use crate::queries::{ChangedBytes, Queries, TextQueries};
use crate::samples::custom::{Chunked, Unchunked};
use crate::samples::text::{self, Text, of_lengths};
use crate::samples::{Sample, composites, variants};
use crate::{built, format1};

/// Returns a sample of the keys with each option, and the queries for it.
fn samples(keys: &[Text]) -> impl Iterator<Item = (Sample<Text>, Queries<&'static [u8]>)> {
    variants(false, 0).into_iter().map(|options| {
        let sample = text::sample("custom", keys.to_vec(), options);
        let queries = TextQueries::for_text(&sample, &[], ChangedBytes::Spread(1));
        let queries = queries.filter_map(|query| Some(built::leak(query)));
        (sample, queries)
    })
}

fn map_of<K: PhfHash + Clone>(
    sample: &Sample<Text>,
    wrap: fn(&'static [u8]) -> K,
) -> fks::Map<K, usize> {
    let keys = built::byte_strings(&sample.keys).into_iter().map(wrap);
    built::map(&Sample::new("custom", keys.collect(), sample.options))
}

#[test]
fn a_query_finds_its_key_however_each_splits_its_bytes() {
    fn check_chunk_sizes<const STEP: usize>(
        sample: &Sample<Text>,
        queries: &Queries<&'static [u8]>,
    ) {
        let map = map_of(sample, Chunked::<STEP>);
        let form = |query| format!("{STEP} at a time, queried {query} at a time");
        queries.check(&form("all"), |&key| {
            map.get::<Unchunked>(&Chunked(key)).copied()
        });
        queries.check(&form("1"), |&key| map.get(&Chunked::<1>(key)).copied());
        queries.check(&form("2"), |&key| map.get(&Chunked::<2>(key)).copied());
        queries.check(&form("7"), |&key| map.get(&Chunked::<7>(key)).copied());
        queries.check(&form("8"), |&key| map.get(&Chunked::<8>(key)).copied());
    }
    for keys in [
        of_lengths([0, 7, 14], 0),
        of_lengths((0..40).chain([257]), 1),
    ] {
        for (sample, queries) in samples(&keys) {
            check_chunk_sizes::<{ usize::MAX }>(&sample, &queries);
            check_chunk_sizes::<1>(&sample, &queries);
            check_chunk_sizes::<3>(&sample, &queries);
            check_chunk_sizes::<8>(&sample, &queries);
        }
    }
}

/// A key that hashes its integer as bytes, and is looked up by the integer.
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
        Queries::new(&numbers, -160..160).check("Set", |number| set.get_index(number));
    }
}

/// A key that hashes two strings with nothing between them, so that different keys can have the
/// same bytes.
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
        Queries::new(&sample, all.clone()).check("Map", |key| map.get(key).copied());
    }
}

thread_local! {
    static COMPARISONS: Cell<usize> = const { Cell::new(0) };
}

/// A query for built-in byte strings. With `HASHES_AS_KEY` it hashes as they do, and otherwise it
/// hashes its bytes backwards.
struct Query<const HASHES_AS_KEY: bool>(&'static [u8]);

impl<const HASHES_AS_KEY: bool> PhfHash for Query<HASHES_AS_KEY> {
    const WRITES_AS_KEY: bool = HASHES_AS_KEY;

    fn phf_hash<H: Hasher>(&self, state: &mut H) {
        if HASHES_AS_KEY {
            self.0.phf_hash(state);
        } else {
            self.0.iter().rev().for_each(|&byte| state.write_u8(byte));
        }
    }
}

impl<const HASHES_AS_KEY: bool> PhfEq<Query<HASHES_AS_KEY>> for &[u8] {
    fn phf_eq(&self, query: &Query<HASHES_AS_KEY>) -> bool {
        COMPARISONS.set(COMPARISONS.get() + 1);
        *self == query.0
    }
}

#[test]
fn a_query_of_a_custom_type_finds_built_in_keys() {
    let keys = of_lengths(
        (0..20).chain(STRING_BUFFER_BYTES - 1..STRING_BUFFER_BYTES + 2),
        0,
    );
    for (sample, queries) in samples(&keys) {
        let map = map_of(&sample, |key| key);
        queries.check("any query", |&key| map.get(&Query::<false>(key)).copied());
        queries.check("a query that hashes as its key", |&key| {
            COMPARISONS.set(0);
            let found = map.get(&Query::<true>(key)).copied();
            assert!(
                COMPARISONS.get() <= 1 || key.len() > STRING_BUFFER_BYTES,
                "{key:?}"
            );
            found
        });
    }
}

/// A query for built-in integers. With `HASHES_AS_KEY` it hashes its value, and otherwise its
/// digits.
struct Number<const HASHES_AS_KEY: bool>(u64);

impl<const HASHES_AS_KEY: bool> PhfHash for Number<HASHES_AS_KEY> {
    const WRITES_AS_KEY: bool = HASHES_AS_KEY;

    fn phf_hash<H: Hasher>(&self, state: &mut H) {
        if HASHES_AS_KEY {
            self.0.phf_hash(state);
        } else {
            state.write(self.0.to_string().as_bytes());
        }
    }
}

impl<const HASHES_AS_KEY: bool> PhfEq<Number<HASHES_AS_KEY>> for u64 {
    fn phf_eq(&self, query: &Number<HASHES_AS_KEY>) -> bool {
        COMPARISONS.set(COMPARISONS.get() + 1);
        *self == query.0
    }
}

#[test]
fn a_query_of_a_custom_type_finds_integers_whose_values_are_in_any_order() {
    for (count, step) in [(5, 1), (20, 7), (300, 7)] {
        for options in variants(false, 0) {
            let sample = Sample::new(
                "numbers",
                (0..count).map(|n| n * step).collect::<Vec<_>>(),
                options,
            );
            let (map, queries) = (built::map(&sample), Queries::new(&sample, 0..50));
            queries.check("any query", |&key| map.get(&Number::<false>(key)).copied());
            queries.check("any query", |&key| map.get_index(&Number::<false>(key)));
            queries.check("a query that hashes as its key", |&key| {
                COMPARISONS.set(0);
                let found = map.get(&Number::<true>(key)).copied();
                assert!(COMPARISONS.get() <= 1, "{key}");
                found
            });
        }
    }
}

/// A key that hashes as its text does, and is looked up by that text.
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
fn case_counts_in_custom_keys() {
    for options in variants(false, 0) {
        // These keys have the same bytes, so only the calls that they make can tell them apart.
        let halves = vec![Halves("A", "BC"), Halves("AB", "C")];
        let set = built::set(&Sample::new("capitals", halves, options));
        assert_eq!(set.get_index(&Halves("AB", "C")), Some(1));

        // Replacing the stored key makes the query reach a different key, as a collision would.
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
fn a_caseless_table_of_format_1_still_compares_custom_keys() {
    let mut tables = format1::pooled();
    let found = tables.find(|(sample, _)| sample.name.starts_with("CARTER_WEGMAN_ANY_CASE"));
    let (sample, parts) = found.unwrap();
    let names: Vec<_> = (built::strings(&sample.keys).unwrap().into_iter().map(Name)).collect();
    let listed = format1::as_listed(&parts);
    assert!(listed.map(&names).contains_key(&names[0]));
    let others = vec![Name("another"); names.len()];
    assert!(!listed.map(&others).contains_key(&names[0]));
}
