//! Arrays, slices, tuples, enums and caseless strings. Each list is regular, so that its keys are
//! near misses of each other.

use std::hash::Hash;

use fks_codegen::internal::Options;
use fks_runtime::__generator::polynomial::PRIME;

use super::{Sample, distinct, most_of};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, fks::Key)]
#[rustfmt::skip]
pub enum Note { C = 7, D = -1, E, F = 1 << 20, G, A, B }

pub const NOTES: [Note; 7] = [
    Note::G,
    Note::C,
    Note::B,
    Note::F,
    Note::E,
    Note::D,
    Note::A,
];

/// Calls a macro for each type with a name, the stored type, the type of a query, and the keys.
macro_rules! for_each_composite {
    ($callback:ident) => {{
        use uncased::UncasedStr;
        use unicase::{Ascii, UniCase};
        use $crate::samples::composites::{
            NOTES, Note, WORDS, arrays, case_variants, pairs, slices, splits,
        };

        $callback!(BYTE_ARRAYS, [u8; 3], [u8], arrays(&[0, b'a', 0xff]));
        $callback!(SMALL_ARRAYS, [u16; 2], [u16], arrays(&[0, 1, 255]));
        $callback!(WORD_ARRAYS, [u64; 2], [u64], arrays(&WORDS));
        $callback!(CHAR_ARRAYS, [char; 2], [char], arrays(&['\0', 'ÿ', '字']));
        $callback!(STR_ARRAYS, [&str; 3], [&str], arrays(&["", "a", "\0"]));
        $callback!(SIGNED_SLICES, &[i16], [i16], slices(&[0, -1, 255, 256]));
        $callback!(WIDE_SLICES, &[u128], [u128], slices(&[0, 1 << 64, !0]));
        $callback!(BOOL_SLICES, &[bool], [bool], slices(&[false, true]));
        $callback!(SPLITS, (&str, &str), (&str, &str), splits());
        $callback!(WORD_PAIRS, (u64, u64), (u64, u64), pairs(&WORDS, &WORDS));
        $callback!(
            NESTED,
            ((isize, char), &[u8]),
            ((isize, char), &[u8]),
            pairs(&pairs(&[-1, 0], &['\0', 'a']), &slices(&[0]))
        );
        $callback!(ENUMS, Note, Note, NOTES.to_vec());
        $callback!(
            UNICASE,
            UniCase<&str>,
            UniCase<&str>,
            case_variants(UniCase::new)
        );
        $callback!(ASCII, Ascii<&str>, Ascii<&str>, case_variants(Ascii::new));
        $callback!(
            UNCASED,
            &UncasedStr,
            UncasedStr,
            case_variants(UncasedStr::new)
        );
        $callback!(
            CASELESS_PARTS,
            (Ascii<&str>, &str),
            (Ascii<&str>, &str),
            pairs(&["a", "A", "b", "B"].map(Ascii::new), &["a", "A", ""])
        );
    }};
}
pub(crate) use for_each_composite;

/// Integers on both sides of the values at which a key is hashed in another way: 256, from which an
/// array is no longer hashed as bytes, and the prime of the polynomial.
pub const WORDS: [u64; 7] = [0, 255, 256, PRIME - 2, PRIME - 1, PRIME, u64::MAX];

/// Returns a sample of two thirds of the distinct candidates.
pub fn sample<K: Clone + Hash + Eq>(name: &str, candidates: &[K], options: Options) -> Sample<K> {
    let keys = most_of(&distinct(candidates.to_vec(), Clone::clone));
    Sample::new(name, keys, options)
}

pub fn pairs<A: Copy, B: Copy>(left: &[A], right: &[B]) -> Vec<(A, B)> {
    let with = |&a| right.iter().map(move |&b| (a, b));
    left.iter().flat_map(with).collect()
}

/// Returns every array of these items.
pub fn arrays<T: Copy, const N: usize>(items: &[T]) -> Vec<[T; N]> {
    let array = |mut number: usize| {
        std::array::from_fn(|_| {
            let item = items[number % items.len()];
            number /= items.len();
            item
        })
    };
    (0..[items.len(); N].iter().product()).map(array).collect()
}

/// Returns every slice of up to two of these items, and longer runs of each. The runs end on both
/// sides of the seven bytes that make one term of the polynomial.
pub fn slices<T: Copy>(items: &[T]) -> Vec<&'static [T]> {
    let runs = pairs(items, &[0, 1, 6, 7, 8, 15]).into_iter();
    runs.map(|(item, len)| vec![item; len])
        .chain(arrays::<T, 2>(items).into_iter().map(Vec::from))
        .map(|slice| &*slice.leak())
        .collect()
}

/// Returns every way to cut three texts in two.
pub fn splits() -> Vec<(&'static str, &'static str)> {
    let cuts = |text: &'static str| (0..=text.len()).map(|at| text.split_at(at));
    let texts = ["abcdefghijklmnop", "\0\0\0\0\0\0\0\0", "\x01a\x01"];
    texts.into_iter().flat_map(cuts).collect()
}

/// Returns texts that are equal under Unicode case folding, under ASCII case folding, or under
/// neither.
pub fn case_variants<K>(wrap: fn(&'static str) -> K) -> Vec<K> {
    let stems = ["", "Sixteen letters ", "SIXTEEN LETTERS "];
    let endings = [
        "", "\0", "k", "K", "\u{212a}", "ss", "ß", "ẞ", "Sſ", "s", "σ", "ς", "Σ", "é", "É", "ffi",
        "ﬃ", "İ", "i\u{307}", "@", "`", "𐐀", "𐐨",
    ];
    let texts = pairs(&stems, &endings).into_iter();
    texts
        .map(|(stem, ending)| wrap([stem, ending].concat().leak()))
        .collect()
}
