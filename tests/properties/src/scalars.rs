//! Integers, `char` and `bool`, in tables built as the tests run.

use std::fmt::Debug;

use fks::{Map, PhfEq, PhfHash};
use fks_runtime::__generator::layout::Reading;

use crate::built;
use crate::questions::Questions;
use crate::samples::scalars::FromValue;
use crate::samples::{FAMILIES, Sample, options};

type GetConst<K> = for<'a> fn(&'a Map<K, usize>, &K) -> Option<&'a usize>;

/// Returns the readings that the tables had, in order.
fn check<K>(get_const: GetConst<K>) -> Vec<Reading>
where
    K: FromValue + PhfHash + PhfEq<K> + Copy + Debug,
{
    let mut readings = Vec::new();
    for (seed, (name, values)) in (0..).zip(K::SCALAR.regular()) {
        let keys: Vec<K> = values.iter().map(|&value| K::from_value(value)).collect();
        let sample = Sample::new(name, values, options(None, false, seed));
        let questions = Questions::about_scalars(&sample, K::SCALAR)
            .filter_map(|&value| Some(K::from_value(value)));
        for family in FAMILIES {
            let sample = Sample::new(name, keys.clone(), options(family, false, seed));
            let map = built::map(built::search(&sample), &keys);
            let reading = map.set.index.reading();
            questions.ask(&format!("get, {reading:?}"), |key| map.get(key).copied());
            questions.ask(&format!("get_const, {reading:?}"), |key| {
                get_const(&map, key).copied()
            });
            readings.push(reading);
        }
    }
    readings.sort_by_key(|&reading| reading as u8);
    readings.dedup();
    readings
}

macro_rules! tests {
    ($($name:ident: $scalar:ty, [$($reading:ident),*];)*) => {$(
        #[test]
        fn $name() {
            let readings = check(Map::<$scalar, usize>::get_const);
            for reading in [Reading::Direct, Reading::CarterWegman, $(Reading::$reading),*] {
                assert!(readings.contains(&reading), "no set was read as {reading:?}");
            }
        }
    )*};
}

tests! {
    of_u8: u8, [Word32];
    of_i8: i8, [Word32, Word64];
    of_u16: u16, [Word32];
    of_i16: i16, [Word32, Word64];
    of_u32: u32, [Word32];
    of_i32: i32, [Word32, Word64];
    of_u64: u64, [Word32, Word64];
    of_i64: i64, [Word32, Word64];
    of_u128: u128, [Word32, Word64, Digest];
    of_i128: i128, [Word32, Word64, Digest];
    of_usize: usize, [Word32];
    of_isize: isize, [Word32, Word64];
    of_char: char, [Word32];
    of_bool: bool, [Word32];
}
