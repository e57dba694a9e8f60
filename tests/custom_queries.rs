//! Queries of custom types, on tables of built-in keys.
//!
//! This is a crate of its own because a second way to look up `&str` stops `get(&string)` from
//! inferring its type, as it does with phf.

#![cfg(feature = "macros")]

use std::cell::Cell;
use std::hash::Hasher;

use fks::{PhfEq, PhfHash, Set, phf_set};

/// A query that wraps a key, and counts the stored keys that it is compared with.
struct Counting<K, const WRITES_AS_KEY: bool>(K, Cell<usize>);

impl<K: PhfHash, const WRITES_AS_KEY: bool> PhfHash for Counting<K, WRITES_AS_KEY> {
    const WRITES_AS_KEY: bool = WRITES_AS_KEY;

    fn phf_hash<H: Hasher>(&self, state: &mut H) {
        self.0.phf_hash(state);
    }
}

macro_rules! counts_comparisons {
    ($($name:ident: $key:ty = [$($keys:tt)*], hit $hit:expr, miss $miss:expr;)*) => {$(
        impl<const WRITES_AS_KEY: bool> PhfEq<Counting<$key, WRITES_AS_KEY>> for $key {
            fn phf_eq(&self, query: &Counting<$key, WRITES_AS_KEY>) -> bool {
                query.1.set(query.1.get() + 1);
                *self == query.0
            }
        }

        #[test]
        fn $name() {
            /// Returns the entry index of the key, and the number of comparisons that it took.
            fn lookup<const WRITES_AS_KEY: bool>(key: $key) -> (Option<usize>, usize) {
                static KEYS: Set<$key> = phf_set! { $($keys)* };
                let query = Counting::<_, WRITES_AS_KEY>(key, Cell::new(0));
                (KEYS.get_index(&query), query.1.get())
            }
            assert_eq!([lookup::<true>($hit), lookup::<false>($hit)], [(Some(2), 1); 2]);
            assert!(matches!(lookup::<true>($miss), (None, 0 | 1)));
            // This query may hash differently from its key, so a miss compares it with every key.
            assert!(matches!(lookup::<false>($miss), (None, 3 | 4)));
        }
    )*};
}

counts_comparisons! {
    strings_take_one_probe: &'static str = ["a", "b", "a key of more than sixteen bytes"],
        hit "a key of more than sixteen bytes", miss "c";
    dense_integers_take_one_probe: i8 = [1, 0, -1], hit -1, miss 2;
    sparse_integers_take_one_probe: u64 = [9, 1_000, 7], hit 7, miss 8;
    tuples_with_text_take_one_probe: (&'static str, u8) = [("a", 1), ("A", 2), ("A", 1)],
        hit ("A", 1), miss ("B", 1);
    tuples_take_one_probe: (u8, char) = [(1, 'a'), (2, 'a'), (1, 'b')], hit (1, 'b'), miss (2, 'b');
}

/// A query that equals a number, but hashes its decimal digits.
struct Digits(&'static str);

impl PhfHash for Digits {
    fn phf_hash<H: Hasher>(&self, state: &mut H) {
        self.0.bytes().for_each(|digit| state.write_u8(digit));
    }
}

impl PhfEq<Digits> for u8 {
    fn phf_eq(&self, query: &Digits) -> bool {
        self.to_string() == query.0
    }
}

#[test]
fn equality_decides_whatever_the_query_writes() {
    // The query "1" hashes as the byte 49, so its probe leads to the key 49, which it does not
    // equal.
    let numbers: fks::Map<u8, char> = fks::phf_map! { 50 => 'a', 49 => 'b', 48 => 'c' };
    let found = ["1", "49", "50"].map(|digits| numbers.get(&Digits(digits)));
    assert_eq!(found, [None, Some(&'b'), Some(&'a')]);
}

/// A query that hashes its length, if that is given, and then its text one byte at a time. It
/// counts the stored keys that it is compared with.
struct Bytewise(&'static str, Option<usize>, Cell<usize>);

impl PhfHash for Bytewise {
    fn phf_hash<H: Hasher>(&self, state: &mut H) {
        self.1.inspect(|&len| state.write_usize(len));
        self.0.bytes().for_each(|byte| state.write_u8(byte));
    }
}

impl PhfEq<Bytewise> for &str {
    fn phf_eq(&self, query: &Bytewise) -> bool {
        query.2.set(query.2.get() + 1);
        *self == query.0
    }
}

#[test]
fn text_that_is_written_in_bytes_is_found_by_the_probe() {
    static WORDS: Set<&str> = phf_set! { "one", "two", "three" };
    for len in [None, Some(5)] {
        let query = Bytewise("three", len, Cell::new(0));
        assert_eq!((WORDS.get_index(&query), query.2.get()), (Some(2), 1));
    }
}
