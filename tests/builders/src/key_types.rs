//! Every key type is found in a table from build.rs.

use std::borrow::Cow;

use unicase::{Ascii, UniCase};

use crate::samples::{AWKWARD, BYTEWISE_WORDS, Bytewise, Op, Version, uneven_keys};
use crate::tables;

/// Checks that a set holds the keys before the semicolon, in order, and none of those after it.
macro_rules! holds {
    ($set:ident: $($key:expr),*; $($absent:expr),*) => {
        let indices: &[Option<usize>] = &[$(tables::$set.get_index($key)),*];
        assert_eq!(indices, (0..tables::$set.len()).map(Some).collect::<Vec<_>>(), stringify!($set));
        $(assert!(!tables::$set.contains($absent), stringify!($set));)*
    };
}

#[test]
fn scalars() {
    macro_rules! extremes {
        ($($set:ident $integer:ty)*) => {$(
            holds!($set: &<$integer>::MIN, &<$integer>::MAX, &3; &1, &(<$integer>::MAX - 1));
        )*};
    }
    extremes!(U8 u8 U16 u16 U32 u32 U64 u64 U128 u128 I8 i8 I16 i16 I32 i32 I64 i64 I128 i128);
    holds!(USIZE: &0, &70_000; &1);
    holds!(ISIZE: &-70_000, &1; &70_000);
    holds!(UNSUFFIXED: &0, &1, &2, &3, &4; &5, &(1 << 32));
    holds!(CHARS: &'\0', &'\'', &'"', &'\\', &'\u{202e}', &char::MAX; &'a');
    holds!(BOOLS: &true; &false);
}

#[test]
fn strings() {
    for (index, key) in AWKWARD.into_iter().enumerate() {
        assert_eq!(tables::STRS.get_index(key), Some(index));
        assert!(!tables::STRS.contains(&format!("{key}?")));
    }
    for (index, key) in uneven_keys().iter().enumerate() {
        assert_eq!(tables::STRINGS.get_index(key), Some(index));
        assert!(!tables::STRINGS.contains(&key[1..]));
    }
    holds!(NOTHING: ; "", "a");
    holds!(BOXED: "a"; "b");
    holds!(COUNTED: "a"; "b");
    holds!(SHARED: "a"; "b");
    holds!(COWS: "a"; "b");
}

#[test]
fn arrays_and_slices() {
    holds!(BYTE_SLICES: b"GET", b"", b"\xff\0"; b"\xff");
    holds!(BYTE_VECTORS: &[1], &[1, 2]; &[2]);
    holds!(BYTE_STRINGS_AS_SLICES: b"ab", b"cd"; b"a");
    holds!(BYTE_REFERENCES: b"ab", b"cd"; b"ad");
    holds!(BYTE_ARRAYS: b"ab", b"cd"; b"ad");
    holds!(WORD_ARRAYS: &[1, 2], &[u64::MAX, 0]; &[2, 1]);
    holds!(SIGNED_SLICES: &[-1], &[], &[255]; &[0]);
    holds!(BORROWED_WORDS: &[1, 2], &[3, 400]; &[2, 1]);
    holds!(BORROWED_BYTES: &[1, 2], &[3]; &[1]);
    holds!(CHAR_ARRAYS: &['a', 'é'], &['a', '字']; &['a', 'e']);
}

#[test]
fn tuples() {
    let local = String::from("b");
    holds!(PAIRS: &("ab", "c"), &("a", "bc"); &("abc", ""));
    holds!(LOCALES: &(*b"en", 1), &(*b"de", 1); &(*b"en", 2));
    holds!(SINGLES: &(1,), &(2,); &(3,));
    holds!(NESTED: &((-1, 'a'), local.as_str()); &((1, 'a'), "b"));
    holds!(TWELVES: &(1, 2, 3, 4, 5, 6, 7, 8, 9, 'a', true, "z"); &(1, 2, 3, 4, 5, 6, 7, 8, 9, 'a', false, "z"));
}

#[test]
fn caseless_wrappers() {
    let local = String::from("MASSE");
    holds!(UNICASE: &UniCase::new(local.as_str()), &UniCase::new("\u{212a}ELVIN"); &UniCase::new("Mase"));
    holds!(ASCII: &Ascii::new("CAFé"); &Ascii::new("CAFÉ"));
    holds!(UNCASED: "hOST".into(); local.as_str().into());
}

#[test]
fn custom_key_types() {
    let version = |name, number| Version { name, number };
    holds!(VERSIONS: &version("sample", 1), &version("sample", 2); &version("sample", 3), &version("", 1));
    holds!(HEADERS: "HOST".into(); "Hosts".into());
    holds!(OPS: &Op::Multiply, &Op::Add; &Op::Subtract);
    holds!(SIZED_OPS: &(Op::Add, 300); &(Op::Multiply, 300));
    holds!(PORTS: &(version("sample", 1), 443); &(version("sample", 1), 187));
}

#[test]
fn a_query_may_write_the_bytes_of_its_key_in_other_calls() {
    holds!(RAW_WORDS: &BYTEWISE_WORDS[0], &BYTEWISE_WORDS[1], &BYTEWISE_WORDS[2], &BYTEWISE_WORDS[3]; &Bytewise("b"));
    holds!(RAW_NUMBERS: &0, &7, &70_000; &8);
    holds!(RAW_SIGNED: &-2; &2);
    holds!(RAW_SLICES: &[1, 256]; &[1]);
}

#[test]
fn the_fields_of_a_tuple_query_may_be_owned_or_borrowed() {
    static MIXED: phf::Set<(&[u8], &[u16], UniCase<&str>)> =
        phf::phf_set! { (b"ab", &[300], UniCase::unicode("Maße")) };
    let (first, second) = (String::from("a"), String::from("bc"));
    assert_eq!(tables::PAIRS.get_index(&(&first, second)), Some(1));
    assert_eq!(tables::LOCALES.get_index(&(&b"de"[..], 1)), Some(1));
    assert!(!tables::LOCALES.contains(&(&b"d"[..], 1)));

    let (bytes, text) = (b"ab".to_vec(), String::from("MASSE"));
    assert!(MIXED.contains(&(&bytes, [300], UniCase::new(&text))));
    assert!(MIXED.contains(&(b"ab", &[300], UniCase::<Cow<str>>::from("masse"))));
    assert!(MIXED.contains(&(bytes, vec![300], UniCase::new(text))));
}
