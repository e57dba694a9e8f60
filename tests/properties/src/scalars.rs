//! Integers, `char` and `bool`, in tables built as the tests run.

use std::fmt::Debug;

use fks::__private::Index;
use fks::{Map, PhfEq, PhfHash, Set};
use fks_codegen::internal::{KeyStorage, Options, Storage};
use fks_runtime::__generator::{HashFamily, KeyEncoding};
use rand::RngExt;

use crate::built::{self, ListedParts};
use crate::queries::Queries;
use crate::samples::scalars::FromValue;
use crate::samples::{Sample, colliding, distinct, options, random, variants};

type GetConst<K> = for<'a> fn(&'a Map<K, usize>, &K) -> Option<&'a usize>;

/// Checks every method of a map from each of `keys` to its entry index.
pub fn check_map<K>(
    form: &str,
    queries: &Queries<K>,
    keys: &[K],
    map: &Map<K, usize>,
    get_const: GetConst<K>,
) where
    K: PhfHash + PhfEq<K> + Copy + PartialEq + Debug,
{
    queries.check(form, |key| map.get(key).copied());
    queries.check(form, |key| get_const(map, key).copied());

    let (some, entry_at) = (queries.subset(100), |at: usize| (keys[at], at));
    let copied = |(&key, &at): (&K, &usize)| (key, at);
    some.check(form, |key| map.get_index(key));
    some.check_contains(form, |key| map.contains_key(key));
    some.check_with(form, |key| map.get_key(key), |at| &keys[at]);
    some.check_with(form, |key| map.get_entry(key).map(copied), entry_at);
    let entries = || (0..keys.len()).map(entry_at);
    let by_index = (0..=keys.len()).filter_map(|at| map.index(at));
    assert!(by_index.map(copied).eq(entries()), "{form}");
    assert!(map.entries().map(copied).eq(entries()), "{form}");
    assert!(
        map.values().rev().copied().eq((0..keys.len()).rev()),
        "{form}"
    );
}

/// Checks a table of each regular set with each option, and returns the key encodings that they
/// had.
fn check_regular_sets<K>(get_const: GetConst<K>) -> Vec<KeyEncoding>
where
    K: FromValue + PhfHash + PhfEq<K> + Copy + PartialEq + Debug,
{
    let mut encodings = Vec::new();
    for (seed, (name, values)) in (0..).zip(K::SCALAR.regular()) {
        let keys: Vec<K> = values.iter().map(|&value| K::from_value(value)).collect();
        let sample = Sample::new(name, values, options(None, false, seed));
        let queries = Queries::for_scalars(&sample, K::SCALAR)
            .filter_map(|&value| Some(K::from_value(value)));
        for options in variants(false, seed) {
            let sample = Sample::new(name, keys.clone(), options);
            let table = sample.search();
            let map = ListedParts::new(&table, &sample, true).map(&keys);
            check_map(&sample.name, &queries, &keys, &map, get_const);
            let set = ListedParts::new(&table, &sample, false).map(&keys).set;
            queries.subset(100).check("Set", |key| set.get_index(key));
            encodings.push(table.encoding());
        }
    }
    encodings
}

#[test]
fn a_few_integers_with_equal_hashes_fall_back_on_digests() {
    for seed in 0..3 {
        let sample = colliding::integers(options(None, false, seed));
        let queries = Queries::for_scalars(&sample, u128::SCALAR);
        let map = built::map(&sample);
        check_map(
            "Map",
            &queries,
            &sample.keys,
            &map,
            Map::<u128, _>::get_const,
        );
    }
}

/// These keys differ only in the top bits of each word that the hash multiplies, so only 33 bits of
/// their hashes vary. Some always collide, and the search must fall back on digests.
#[test]
fn a_large_set_whose_hashes_often_agree_falls_back_on_digests() {
    let random = &mut random(0);
    let mut key = || random.random::<u128>() & (1 << 127 | 1 << 95 | 0xffff_ffff << 32);
    let keys = distinct((0..400_000).map(|_| key()), |&key| key);
    let sample = Sample::new("top bits", keys, Options::default());
    let table = sample.search();
    assert_eq!(
        table.encoding(),
        KeyEncoding::Digest(HashFamily::MultiplyShift)
    );

    let data = Storage::new(&table, &sample.key_list(), KeyStorage::Listed, false).data();
    let set = Set {
        index: Index::v2_integers::<()>(data.leak()),
        keys: built::leak(&sample.keys),
    };
    Queries::new(&sample, (0..10_000).map(|_| key())).check("Set", |key| set.get_index(key));
}

/// A free slot is marked with all ones. With 255 keys, that is the only value of a byte that is not
/// an entry index.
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

macro_rules! tests {
    ($($name:ident: $scalar:ty, [$($encoding:ident),*];)*) => {$(
        #[test]
        fn $name() {
            let encodings = check_regular_sets(Map::<$scalar, usize>::get_const);
            for encoding in [KeyEncoding::Direct, KeyEncoding::Digest(HashFamily::CarterWegman), $(KeyEncoding::$encoding),*] {
                assert!(encodings.contains(&encoding), "no set had the encoding {encoding:?}");
            }
        }
    )*};
}

tests! {
    of_u8: u8, [Word32];
    of_i8: i8, [Word32];
    of_u16: u16, [Word32];
    of_i16: i16, [Word32];
    of_u32: u32, [Word32];
    of_i32: i32, [Word32];
    of_u64: u64, [Word32, Word64];
    of_i64: i64, [Word32, Word64];
    of_u128: u128, [Word32, Word64, Wide];
    of_i128: i128, [Word32, Word64, Wide];
    of_usize: usize, [Word32];
    of_isize: isize, [Word32];
    of_char: char, [Word32];
    of_bool: bool, [Word32];
}
