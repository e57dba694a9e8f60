//! The methods, traits and iterators that code written for phf relies on.

use std::fmt::Debug;
use std::iter::FusedIterator;

use fks::{Map, OrderedMap, OrderedSet, Set, phf_map, phf_ordered_map, phf_ordered_set, phf_set};

/// Checks all that a collection's iterator promises.
fn check_iterator<I>(iterator: &I, expected: &[I::Item])
where
    I: DoubleEndedIterator + ExactSizeIterator + FusedIterator + Clone + Debug + Send + Sync,
    I::Item: PartialEq + Debug,
{
    assert_eq!(iterator.clone().collect::<Vec<_>>(), expected);
    let backwards: Vec<_> = iterator.clone().rev().collect();
    assert!(backwards.iter().eq(expected.iter().rev()), "{backwards:?}");
    assert_eq!(format!("{iterator:?}"), format!("{expected:?}"));
    assert_eq!(iterator.clone().nth(1).as_ref(), expected.get(1));

    let mut rest = iterator.clone();
    assert_eq!(
        (rest.next().as_ref(), rest.next_back().as_ref()),
        (expected.first(), expected.last())
    );
    assert_eq!(
        rest.size_hint(),
        (expected.len() - 2, Some(expected.len() - 2))
    );
    assert_eq!(rest.by_ref().count(), expected.len() - 2);
    assert_eq!((rest.next(), rest.next_back(), rest.len()), (None, None, 0));
}

macro_rules! map_tests {
    ($module:ident, $Map:ident, $make:ident) => {
        mod $module {
            use fks::$module::{Entries, Keys, Values};

            use super::*;

            static MAP: fks::$module::$Map<&str, u8> = $make! { "z" => 1, "a" => 2, "m" => 3 };

            #[test]
            fn lookups() {
                assert_eq!((MAP.get("a"), MAP.get("b")), (Some(&2), None));
                assert_eq!((MAP.get_key("a"), MAP.get_key("b")), (Some(&"a"), None));
                assert_eq!(
                    (MAP.get_entry("a"), MAP.get_entry("b")),
                    (Some((&"a", &2)), None)
                );
                assert_eq!((MAP.get_index("a"), MAP.get_index("b")), (Some(1), None));
                assert_eq!(
                    (MAP.contains_key("a"), MAP.contains_key("b")),
                    (true, false)
                );
                assert_eq!((MAP.index(2), MAP.index(3)), (Some((&"m", &3)), None));
                assert_eq!(MAP["m"], 3);
            }

            #[test]
            #[should_panic(expected = "invalid key")]
            fn indexing_by_an_absent_key_panics() {
                let _ = MAP["b"];
            }

            #[test]
            fn iterators() {
                let entries: [Entries<'static, &str, u8>; 2] = [MAP.entries(), (&MAP).into_iter()];
                let keys: Keys<'static, &str, u8> = MAP.keys();
                let values: Values<'static, &str, u8> = MAP.values();
                for entries in &entries {
                    check_iterator(entries, &[(&"z", &1), (&"a", &2), (&"m", &3)]);
                }
                check_iterator(&keys, &[&"z", &"a", &"m"]);
                check_iterator(&values, &[&1, &2, &3]);
            }

            #[test]
            fn iterators_clone_whatever_they_hold() {
                struct Opaque;
                static OPAQUE: $Map<u8, Opaque> = $make! { 1 => Opaque };
                assert_eq!(
                    OPAQUE.entries().clone().count() + OPAQUE.values().clone().count(),
                    2
                );
                assert_eq!(format!("{:?}", OPAQUE.keys().clone()), "[1]");
            }

            #[test]
            fn sizes_are_constants() {
                const TABLE: $Map<u8, u8> = $make! { 1 => 2, 3 => 4 };
                const EMPTY: $Map<u8, u8> = $Map::new();
                const SIZES: [(usize, bool); 2] = [
                    (TABLE.len(), TABLE.is_empty()),
                    (EMPTY.len(), EMPTY.is_empty()),
                ];
                let value: Option<&'static u8> = TABLE.get(&3);
                assert_eq!((SIZES, value), ([(2, false), (0, true)], Some(&4)));
                assert_eq!($Map::<&str, String>::default().get("a"), None);
            }

            #[test]
            fn equality_is_by_content() {
                static RESEEDED: $Map<&str, u8> =
                    $make! { #![seed = 9] "z" => 1, "a" => 2, "m" => 3 };
                static OTHER_VALUE: $Map<&str, u8> = $make! { "z" => 1, "a" => 2, "m" => 4 };
                static OTHER_KEY: $Map<&str, u8> = $make! { "z" => 1, "a" => 2, "n" => 3 };
                static SHORTER: $Map<&str, u8> = $make! { "z" => 1, "a" => 2 };
                fn equal<T: Eq>(left: &T, right: &T) -> bool {
                    left == right
                }
                let others = [&RESEEDED, &OTHER_VALUE, &OTHER_KEY, &SHORTER];
                assert_eq!(
                    others.map(|other| equal(&MAP, other)),
                    [true, false, false, false]
                );
            }

            #[test]
            fn debug_and_serde_show_the_entries_in_order() {
                assert_eq!(format!("{MAP:?}"), r#"{"z": 1, "a": 2, "m": 3}"#);
                #[cfg(feature = "serde")]
                assert_eq!(
                    serde_json::to_string(&MAP).unwrap(),
                    r#"{"z":1,"a":2,"m":3}"#
                );
            }
        }
    };
}

map_tests!(map, Map, phf_map);
map_tests!(ordered_map, OrderedMap, phf_ordered_map);

macro_rules! set_tests {
    ($module:ident, $Set:ident, $make:ident) => {
        mod $module {
            use super::*;

            static SET: fks::$module::$Set<u16> = $make! { 900, 1, 20 };

            #[test]
            fn lookups() {
                assert_eq!((SET.contains(&1), SET.contains(&2)), (true, false));
                assert_eq!((SET.get_key(&1), SET.get_key(&2)), (Some(&1), None));
                assert_eq!((SET.get_index(&20), SET.get_index(&2)), (Some(2), None));
                assert_eq!((SET.index(0), SET.index(3)), (Some(&900), None));
                assert_eq!((const { (SET.len(), SET.is_empty()) }), (3, false));
            }

            #[test]
            fn iterators() {
                let iterators: [fks::$module::Iter<'static, u16>; 2] =
                    [SET.iter(), (&SET).into_iter()];
                for iterator in &iterators {
                    check_iterator(iterator, &[&900, &1, &20]);
                }
            }

            #[test]
            fn relations() {
                static PART: $Set<u16> = $make! { 20, 900 };
                static APART: $Set<u16> = $make! { 2 };
                static EMPTY: $Set<u16> = $make! {};
                static RESEEDED: $Set<u16> = $make! { #![seed = 9] 900, 1, 20 };
                let others = [&PART, &APART, &EMPTY, &RESEEDED];
                assert_eq!(
                    others.map(|other| SET.is_superset(other)),
                    [true, false, true, true]
                );
                assert_eq!(
                    others.map(|other| SET.is_subset(other)),
                    [false, false, false, true]
                );
                assert_eq!(
                    others.map(|other| SET.is_disjoint(other)),
                    [false, true, true, false]
                );
                assert_eq!(
                    others.map(|other| SET == *other),
                    [false, false, false, true]
                );
            }

            #[test]
            fn debug_and_serde_show_the_keys_in_order() {
                assert_eq!(format!("{SET:?}"), "{900, 1, 20}");
                #[cfg(feature = "serde")]
                assert_eq!(serde_json::to_string(&SET).unwrap(), "[900,1,20]");
            }
        }
    };
}

set_tests!(set, Set, phf_set);
set_tests!(ordered_set, OrderedSet, phf_ordered_set);

#[test]
fn generic_code_can_use_the_bounds_of_phf() {
    fn find<'a, K, V, T>(map: &'a Map<K, V>, set: &Set<K>, key: &T) -> Option<&'a V>
    where
        T: Eq + fks::PhfHash + ?Sized,
        K: fks::PhfEq<T>,
    {
        map.get(key).filter(|_| set.contains(key))
    }
    static MAP: Map<&str, u8> = phf_map! { "a" => 1, "b" => 2 };
    static SET: Set<&str> = phf_set! { "a" };
    assert_eq!(
        (find(&MAP, &SET, "a"), find(&MAP, &SET, "b")),
        (Some(&1), None)
    );
}

#[test]
fn generic_code_can_bound_a_whole_tuple() {
    fn has<T: Eq + fks::PhfHash>(set: &Set<(T, u8)>, part: T) -> bool
    where
        (T, u8): fks::PhfEq<(T, u8)>,
    {
        set.contains(&(part, 1))
    }
    static WORDS: Set<(&str, u8)> = phf_set! { ("a", 1), ("b", 2) };
    static CHARS: Set<(char, u8)> = phf_set! { ('a', 1) };
    assert!(has(&WORDS, "a") && !has(&WORDS, "b") && has(&CHARS, 'a'));
}

#[test]
fn lookups_in_constants() {
    const LONG: &str = "a key of more than sixteen bytes";
    const WORDS: Map<&str, u8> = phf_map! { #![ignore_ascii_case] "one" => 1, LONG => 2 };
    const BYTES: Map<&[u8], u8> = phf_map! { b"\xff" => 1 };
    const NUMBERS: Map<i64, u8> = phf_map! { -1 => 1, 5_000_000_000 => 2 };
    const CHARS: Map<char, u8> = phf_map! { 'é' => 1 };
    static WORD_SET: Set<&str> = phf_set! { #![family = "carter-wegman"] "one" };
    static DENSE: Set<u8> = phf_set! { 1, 2, 4 };

    const HITS: [Option<&u8>; 5] = [
        WORDS.get_const("ONE"),
        WORDS.get_const(LONG),
        BYTES.get_const(b"\xff"),
        NUMBERS.get_const(&-1),
        CHARS.get_const(&'é'),
    ];
    const MISSES: [Option<&u8>; 4] = [
        WORDS.get_const("on"),
        BYTES.get_const(b""),
        NUMBERS.get_const(&1),
        CHARS.get_const(&'e'),
    ];
    const MEMBERS: [bool; 4] = [
        WORD_SET.contains_const("one"),
        WORD_SET.contains_const("One"),
        DENSE.contains_const(&4),
        DENSE.contains_const(&3),
    ];
    assert_eq!(HITS, [&1, &2, &1, &1, &1].map(Some));
    assert_eq!(MISSES, [None; 4]);
    assert_eq!(MEMBERS, [true, false, true, false]);
}
