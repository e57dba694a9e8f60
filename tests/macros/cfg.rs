//! Entries under `#[cfg]`.

use fks::{Map, Set, phf, phf_map, phf_set};

#[test]
fn disabled_entries_are_left_out_and_the_rest_keep_their_order() {
    static MAP: Map<&str, u8> = phf_map! {
        "z" => 0,
        #[cfg(any())]
        "a" | "b" => no_such_value(),
        #[cfg(all())]
        "y" | "c" => 1,
        #[cfg(test)]
        #[cfg(not(test))]
        "d" => 2,
        #[cfg(any())]
        NO_SUCH_KEY => 3,
        #[cfg(any(test, unix),)]
        "e" => 4,
    };
    assert!(
        MAP.entries()
            .eq([(&"z", &0), (&"y", &1), (&"c", &1), (&"e", &4)])
    );
    assert_eq!(
        ["a", "b", "c", "d", "e"].map(|key| MAP.get_index(key)),
        [None, None, Some(2), None, Some(3)]
    );
}

#[test]
fn every_entry_may_be_disabled() {
    static MAP: Map<&str, u8> = phf! { #[cfg(any())] "a" => 1 };
    static SET: Set<u64> = phf! { #[cfg(any())] 1, #[cfg(any())] 2 | 3 };
    static NAMED: Set<char> = phf! { #[cfg(any())] NO_SUCH_KEY };
    assert!(MAP.is_empty() && SET.is_empty() && NAMED.is_empty());
    assert!(!MAP.contains_key("a") && !SET.contains(&1) && !NAMED.contains(&'a'));
}

#[test]
fn a_key_may_repeat_if_only_one_copy_is_enabled() {
    static MAP: Map<&str, u8> = phf_map! {
        #[cfg(not(test))]
        "a" => 1,
        #[cfg(test)]
        "a" => 2,
        "b" => 3,
        #[cfg(any())]
        "b" => 4,
    };
    assert_eq!((MAP.len(), MAP["a"], MAP["b"]), (2, 2, 3));
}

#[test]
fn every_type_of_literal_key_takes_cfg() {
    static SIGNED: Set<i64> = phf_set! { #[cfg(any())] 1, -5_000_000_000, 5_000_000_000 };
    static HUGE: Set<u128> =
        phf_set! { #[cfg(any())] 1, 0xffff_ffff_ffff_ffff_ffff_ffff_ffff_ffff };
    static CHARS: Set<char> = phf_set! { #[cfg(any())] 'a', 'é' };
    static TRUTHS: Set<bool> = phf_set! { #[cfg(any())] false, true };
    static BYTES: Set<&[u8]> = phf_set! { #[cfg(any())] b"a", b"bc", b"def" };
    static ARRAYS: Set<[u32; 2]> = phf_set! { #[cfg(any())] [1, 2], [3, 70_000], [3, 4] };
    static PAIRS: Set<(&str, i8)> = phf_set! { #[cfg(any())] ("a", 1), ("a", -1) };
    assert_eq!(
        [1, -5_000_000_000, 5_000_000_000].map(|key| SIGNED.get_index(&key)),
        [None, Some(0), Some(1)]
    );
    assert_eq!(
        [1, u128::MAX].map(|key| HUGE.get_index(&key)),
        [None, Some(0)]
    );
    assert_eq!(['a', 'é'].map(|key| CHARS.get_index(&key)), [None, Some(0)]);
    assert_eq!(
        [false, true].map(|key| TRUTHS.get_index(&key)),
        [None, Some(0)]
    );
    assert_eq!(
        ["a", "def"].map(|key| BYTES.get_index(key.as_bytes())),
        [None, Some(1)]
    );
    assert_eq!(
        [[1, 2], [3, 70_000], [3, 4]].map(|key| ARRAYS.get_index(&key[..])),
        [None, Some(0), Some(1)]
    );
    assert_eq!(
        [("a", 1), ("a", -1)].map(|key| PAIRS.get_index(&key)),
        [None, Some(0)]
    );
}

#[test]
fn a_disabled_entry_is_not_checked() {
    static SET: Set<&str> = phf_set! {
        #[cfg(any())]
        UncasedStr::new("a") | 300_u8,
        "a",
    };
    assert_eq!(["a", "A"].map(|key| SET.contains(key)), [true, false]);
}

#[test]
fn tables_with_conditions_nest() {
    macro_rules! inner {
        () => {
            phf_set! { #[cfg(any())] 1, #[cfg(all())] 2 }
        };
    }
    static NESTED: Map<u8, [Set<u8>; 3]> = phf_map! {
        #[cfg(all())]
        0 | 1 => [inner!(), inner!(), phf_set! { #[cfg(all())] 1, #[cfg(any())] 2 }],
    };
    assert_eq!(format!("{:?}", NESTED[&1]), "[{2}, {2}, {1}]");
}

#[test]
fn arms_with_conditions_see_locals_and_labels() {
    let mut seen = Vec::new();
    'words: for word in ["a", "b", "stop", "a"] {
        for repeat in 0..2 {
            fks::phf_match!(word, {
                #[cfg(all())]
                "stop" => break 'words,
                _ => fks::phf_match!(word, { #[cfg(all())] "a" => seen.push(repeat), _ => break }),
            });
        }
    }
    assert_eq!(seen, [0, 1]);
}

#[test]
fn hundreds_of_entries_with_a_cfg_each() {
    // Each step doubles the list of entries, by appending a 0 or a 1 to each key. The keys that
    // start with 0 are under `cfg(test)`, which holds, and the others under `cfg(miri)`.
    macro_rules! doubled {
        ([] $(($enabled:tt $($bit:tt)*))*) => {
            phf_map! { $(#[cfg($enabled)] concat!($($bit),*) => concat!($($bit),*)),* }
        };
        ([$step:tt $($steps:tt)*] $(($($entry:tt)*))*) => {
            doubled!([$($steps)*] $(($($entry)* 0) ($($entry)* 1))*)
        };
    }
    static MAP: Map<&str, &str> = doubled!([1 2 3 4 5 6 7 8] (test 0) (miri 1));
    let key = |number: usize| format!("{number:09b}");
    assert!(MAP.keys().copied().eq((0..256).map(key)));
    for number in 0..512 {
        assert_eq!(
            MAP.get(&key(number)).copied(),
            (number < 256).then(|| key(number)).as_deref()
        );
    }
}
