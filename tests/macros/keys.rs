//! Every type of literal key.

use fks::{Map, Set, phf_map, phf_set};

#[test]
fn unsuffixed_integers_take_the_declared_type() {
    static WIDE: Map<u64, u64> = phf_map! { 0 => 10, 1 => 11, 2 => 12, 3 => 13, 4 => 14 };
    static NARROW: Map<u8, char> = phf_map! { 3 => 'c' };
    for key in 0..5 {
        assert_eq!(WIDE.get(&key), Some(&(key + 10)));
    }
    assert_eq!(WIDE.get(&5), None);
    assert_eq!(WIDE.get(&(1 << 32)), None);
    for key in 0..=u8::MAX {
        assert_eq!(NARROW.get(&key), (key == 3).then_some(&'c'));
    }
}

#[test]
fn each_integer_type_keeps_its_extremes() {
    macro_rules! check {
        ($($type:ident: $min:literal, $max:literal;)*) => {$({
            static LITERALS: Set<$type> = phf_set! { $min, $max };
            static NAMED: Set<$type> = phf_set! { $type::MIN, $type::MAX };
            assert_eq!(LITERALS.get_index(&$min), Some(0));
            assert_eq!(LITERALS.get_index(&$max), Some(1));
            assert_eq!(NAMED.get_index(&$type::MIN), Some(0));
            assert_eq!(NAMED.get_index(&$type::MAX), Some(1));
            for absent in [$type::MIN + 1, $type::MAX - 1, $type::MAX / 2] {
                assert!(!LITERALS.contains(&absent) && !NAMED.contains(&absent));
            }
        })*};
    }
    check! {
        u8: 0, 255;
        u16: 0, 65_535_u16;
        u32: 0, 0xffff_ffff;
        u64: 0_u64, 0xffff_ffff_ffff_ffff;
        u128: 0, 0xffff_ffff_ffff_ffff_ffff_ffff_ffff_ffff;
        usize: 0, 0xffff_ffff;
        i8: -128_i8, 127;
        i16: -32_768, 32_767;
        i32: -0x8000_0000, 0x7fff_ffff;
        i64: -0x8000_0000_0000_0000, 0x7fff_ffff_ffff_ffff_i64;
        i128: -0x8000_0000_0000_0000_0000_0000_0000_0000, 0x7fff_ffff_ffff_ffff_ffff_ffff_ffff_ffff;
        isize: -0x8000_0000, 0x7fff_ffff;
    }
}

#[test]
fn integers_that_share_their_low_bits_are_distinct() {
    static WIDE: Set<i128> = phf_set! { -1, 0xffff_ffff_ffff_ffff, 0, 0x1_0000_0000_0000_0000 };
    assert_eq!(
        [-1, (1 << 64) - 1, 0, 1 << 64].map(|key| WIDE.get_index(&key)),
        [0, 1, 2, 3].map(Some)
    );
    assert!(!WIDE.contains(&(1 << 65)));
}

#[test]
fn integers_in_every_notation() {
    static BYTES: Set<u8> = phf_set! { b'a', 0x10, 0o7, 0b11, 1_0, 200_u8, (5) };
    let found: Vec<u8> = (0..=u8::MAX).filter(|key| BYTES.contains(key)).collect();
    assert_eq!(found, [3, 5, 7, 10, 16, 97, 200]);
}

#[test]
fn chars_and_bools() {
    static CHARS: Set<char> = phf_set! { '\0', 'é', '\'', '\u{10ffff}' };
    static TRUTHS: Map<bool, &str> = phf_map! { true => "yes", false => "no" };
    static ONLY_TRUE: Set<bool> = phf_set! { true };
    let found: String = (char::MIN..'\u{400}')
        .chain([char::MAX])
        .filter(|key| CHARS.contains(key))
        .collect();
    assert_eq!(found, "\0'é\u{10ffff}");
    assert_eq!((TRUTHS[&true], TRUTHS[&false]), ("yes", "no"));
    assert!(ONLY_TRUE.contains(&true) && !ONLY_TRUE.contains(&false));
}

#[test]
fn byte_strings_as_slices_references_and_arrays() {
    static SLICES: Map<&[u8], u8> =
        phf_map! { b"GET" => 0, b"\xff\0" => 1, b"" => 2, &[1, 2] => 3, b"cast" as &[u8] => 4 };
    static REFERENCES: Map<&[u8; 2], u8> = phf_map! { b"ab" => 0, &[1, 2] => 1 };
    static ARRAYS: Map<[u8; 2], u8> = phf_map! { *b"ab" => 0, [1, b'x'] => 1, [7; 2] => 2 };
    for (key, value) in [&b"GET"[..], b"\xff\0", b"", &[1, 2], b"cast"]
        .into_iter()
        .zip(0..)
    {
        assert_eq!(SLICES.get(key), Some(&value));
    }
    assert_eq!(SLICES.get(&b"GE"[..]), None);
    assert_eq!((REFERENCES[b"ab"], REFERENCES[&[1, 2]]), (0, 1));
    assert_eq!(REFERENCES.get(b"ba"), None);
    assert_eq!(
        (
            ARRAYS[&b"ab"[..]],
            ARRAYS[&b"\x01x"[..]],
            ARRAYS[&[7, 7][..]]
        ),
        (0, 1, 2)
    );
    assert_eq!(ARRAYS.get(&b"a"[..]), None);
}

#[test]
fn arrays_and_slices_of_other_scalars() {
    static WORDS: Set<[u64; 2]> = phf_set! { [1, 2], [256, 0], [0, 1], [0xffff_ffff_ffff_ffff, 0] };
    static SIGNED: Set<&[i16]> = phf_set! { &[], &[-1], &[255], &[-1, -1], &[0, 0, 0] };
    static SMALL: Set<&[i8]> = phf_set! { &[-1, 1], &[1, 1] };
    static CHARS: Set<&[char; 2]> = phf_set! { &['a', 'é'], &['é', 'a'] };
    static FLAGS: Set<&[bool]> = phf_set! { &[], &[false], &[true, false] };
    static PATHS: Set<&[&str]> = phf_set! { &[], &["ab", "c"], &["a", "bc"], &[""] };
    macro_rules! finds_its_keys {
        ($($set:ident: $len:literal),*) => {$(
            assert_eq!($set.iter().count(), $len);
            for (index, key) in $set.iter().enumerate() {
                assert_eq!($set.get_index(&key[..]), Some(index), "{key:?}");
            }
        )*};
    }
    finds_its_keys!(WORDS: 4, SIGNED: 5, SMALL: 2, FLAGS: 3, PATHS: 4);
    assert_eq!(CHARS.get_index(&['é', 'a']), Some(1));
    assert!(
        !WORDS.contains(&[2, 1][..])
            && !SIGNED.contains(&[0, 0][..])
            && !SMALL.contains(&[1, -1][..])
    );
    assert!(
        !CHARS.contains(&['a', 'a'])
            && !FLAGS.contains(&[true][..])
            && !PATHS.contains(&["abc"][..])
    );
}

#[test]
fn the_boundary_between_tuple_fields_matters() {
    static PAIRS: Map<(&str, &str), u8> =
        phf_map! { ("ab", "c") => 0, ("a", "bc") => 1, ("abc", "") => 2 };
    assert_eq!(
        [("ab", "c"), ("a", "bc"), ("abc", "")].map(|key| PAIRS[&key]),
        [0, 1, 2]
    );
    assert_eq!(PAIRS.get(&("", "abc")), None);
}

#[test]
fn tuples_of_one_of_twelve_and_nested() {
    type Twelve = (
        u8,
        i8,
        u16,
        i16,
        u32,
        i32,
        u64,
        i64,
        u128,
        char,
        bool,
        &'static str,
    );
    static ONE: Set<(u32,)> = phf_set! { (1,), (70_000,) };
    static TWELVE: Set<Twelve> = phf_set! { (1, -2, 3, -4, 5, -6, 7, -8, 9, 'a', true, "z") };
    static NESTED: Set<((u8, &str), [u16; 2])> =
        phf_set! { ((1, "a"), [2, 300]), ((1, "a"), [2, 3]) };
    assert!(ONE.contains(&(1,)) && ONE.contains(&(70_000,)) && !ONE.contains(&(2,)));
    assert!(TWELVE.contains(&(1, -2, 3, -4, 5, -6, 7, -8, 9, 'a', true, "z")));
    assert!(!TWELVE.contains(&(1, -2, 3, -4, 5, -6, 7, -8, 9, 'a', true, "y")));
    assert_eq!(NESTED.get_index(&((1, "a"), [2, 300])), Some(0));
    assert_eq!(NESTED.get_index(&((1, "a"), [2, 3])), Some(1));
}

#[test]
fn a_key_may_borrow_from_a_local_string() {
    static MAP: Map<&str, u8> = phf_map! { "a" => 1 };
    static SET: Set<&str> = phf_set! { "a" };
    static PAIR_MAP: Map<(&str, u8), u8> = phf_map! { ("a", 1) => 2 };
    static PAIR_SET: Set<(&str, u8)> = phf_set! { ("a", 1) };
    let found: (Option<&'static u8>, Option<&'static u8>) = {
        let local = String::from("a");
        assert!(SET.contains(local.as_str()) && SET.contains(&local));
        assert!(PAIR_SET.contains(&(local.as_str(), 1)));
        (MAP.get(&local), PAIR_MAP.get(&(local.as_str(), 1)))
    };
    assert_eq!(found, (Some(&1), Some(&2)));
}

/// A tuple's field accepts several types of query, such as `&String`. The compiler therefore cannot
/// infer the type of `text.as_ref()` there, and the test states it.
#[cfg(feature = "std")]
#[test]
fn text_in_a_tuple_query_may_be_owned_or_borrowed() {
    static SIGNS: Set<(u8, &str)> = phf_set! { (1, "+"), (2, "+=") };
    let text = String::from("+=");
    let inferred: &str = text.as_ref();
    assert_eq!(SIGNS.get_index(&(2, inferred)), Some(1));
    assert_eq!(SIGNS.get_index(&(2, &text)), Some(1));
    assert_eq!(SIGNS.get_index(&(2, text)), Some(1));
}

#[test]
fn empty_tables_single_keys_and_the_empty_string() {
    static NO_STRINGS: Map<&str, u8> = phf_map! {};
    static NO_INTEGERS: Set<u32> = phf_set! {};
    static NO_PAIRS: Set<(u8, u8)> = phf_set! {};
    static ONE: Set<&str> = phf_set! { "x" };
    static BLANK: Set<&str> = phf_set! { "" };
    for key in ["", "x", "\0", "a key that is longer than any slot"] {
        assert_eq!(NO_STRINGS.get(key), None);
        assert_eq!(ONE.contains(key), key == "x");
        assert_eq!(BLANK.contains(key), key.is_empty());
    }
    assert!(!NO_INTEGERS.contains(&0) && !NO_PAIRS.contains(&(0, 0)));
}

#[test]
fn awkward_text_stays_text() {
    macro_rules! check {
        ($($key:literal),*) => {{
            static SET: Set<&str> = phf_set! { $($key),* };
            for (index, key) in [$($key),*].into_iter().enumerate() {
                assert_eq!(SET.get_index(key), Some(index), "{key:?}");
                assert!(!SET.contains(&format!("{key}?")));
                assert_eq!(fks::phf_match!(key, { $($key => $key,)* _ => "none" }), key);
            }
        }};
    }
    check!(
        "\"",
        "\\",
        "\0",
        "\0\0",
        "*/",
        "/*",
        "a\nb",
        "\r\n",
        "\u{202e}abc",
        r#"raw "\n""#,
        "{}",
        "$crate",
        "日本語"
    );
}

#[test]
fn long_keys_and_shared_prefixes() {
    static PATHS: Set<&str> = phf_set! {
        "a",
        "org.example.sample.service.configuration.loader.internal.first",
        "org.example.sample.service.configuration.loader.internal.firsu",
        "org.example.sample.service.configuration.Loader.internal.first",
    };
    static BLOBS: Set<&[u8]> = phf_set! { b"a", &[0; 5000], &[0; 5001] };
    assert_eq!(PATHS.iter().count(), 4);
    for (index, key) in PATHS.iter().enumerate() {
        assert_eq!(PATHS.get_index(*key), Some(index));
        assert!(!PATHS.contains(&key[1..]));
    }
    let lengths: Vec<usize> = (4990..5010)
        .filter(|&length| BLOBS.contains(&vec![0; length][..]))
        .collect();
    assert_eq!(lengths, [5000, 5001]);
}

#[test]
fn arrays_of_references_hash_as_their_values() {
    static PAIRS: fks::Set<[&u32; 2]> = fks::phf_set! { [&1, &2], [&3, &400] };
    assert_eq!(PAIRS.get_index(&[&1, &2]), Some(0));
    assert_eq!(PAIRS.get_index(&[&3, &400]), Some(1));
    assert!(!PAIRS.contains(&[&2, &1]));
}
