//! Tables that were made on the host, by the build script, the macros and the compiler.

use fks::{Map, StrMap};

use crate::questions::{Changes, Questions, TextQuestions};
use crate::samples::composites::{self, for_each_composite};
use crate::samples::scalars::{self, FromValue};
use crate::samples::{self, text};
use crate::text::ask_pooled;

/// Maps from each key of a sample to its position, with the name of the way each was made.
type Maps<K> = &'static [(&'static str, Map<K, usize>)];

/// Each form of a sample of text.
struct TextForms {
    bytes: Maps<&'static [u8]>,
    matches: fn(&[u8]) -> Option<usize>,
    standalone_bytes: fn(&[u8]) -> Option<usize>,
    utf8: Option<Utf8Forms>,
}

struct Utf8Forms {
    maps: Maps<&'static str>,
    pooled: StrMap<usize>,
    standalone: fn(&str) -> Option<usize>,
}

struct ScalarForms<K: 'static> {
    maps: Maps<K>,
    standalone: fn(K) -> Option<usize>,
}

#[allow(
    clippy::all,
    clippy::pedantic,
    reason = "the macros' input is generated"
)]
mod tables {
    use uncased::UncasedStr;
    use unicase::{Ascii, UniCase};

    use super::{Maps, ScalarForms, TextForms, Utf8Forms};
    use crate::samples::composites::Note;

    include!(concat!(env!("OUT_DIR"), "/tables.rs"));
}

#[test]
fn text_in_every_form() {
    let samples = text::compiled();
    assert_eq!(samples.len(), tables::TEXT.len());
    for (sample, forms) in samples.iter().zip(tables::TEXT) {
        let changes = if sample.keys.len() < 300 {
            Changes::EveryByte
        } else {
            Changes::Spread(8)
        };
        let questions = TextQuestions::about_text(sample, &[], changes);
        for (form, map) in forms.bytes {
            questions.ask(form, |key| map.get(&**key).copied());
        }
        questions.ask("get_const", |key| forms.bytes[0].1.get_const(key).copied());
        questions.ask("phf_match!", |key| (forms.matches)(key));
        questions.ask("standalone bytes", |key| (forms.standalone_bytes)(key));

        let Some(forms) = &forms.utf8 else { continue };
        let questions = questions.in_utf8();
        for (form, map) in forms.maps {
            questions.ask(form, |key| map.get(&**key).copied());
        }
        ask_pooled(&questions, &forms.pooled);
        questions.ask("standalone str", |key| (forms.standalone)(key));
        let keys = sample.keys.iter().map(|key| str::from_utf8(key).unwrap());
        assert!(
            forms
                .pooled
                .entries()
                .map(|(key, &at)| (key, at))
                .eq(keys.zip(0..))
        );
    }
}

#[test]
fn scalars_in_every_form() {
    macro_rules! check {
        ($($forms:ident: $key:ident,)*) => {$(
            let mut types = scalars::COMPILED.into_iter();
            let scalar = types.find(|scalar| scalar.name == stringify!($key)).unwrap();
            assert_eq!(scalar.compiled().len(), tables::$forms.len());
            for (sample, forms) in scalar.compiled().iter().zip(tables::$forms) {
                let questions = Questions::about_scalars(sample, scalar)
                    .filter_map(|&value| Some($key::from_value(value)));
                for (form, map) in forms.maps {
                    questions.ask(form, |key| map.get(key).copied());
                    questions.ask(form, |key| map.get_const(key).copied());
                }
                questions.ask("standalone", |&key| (forms.standalone)(key));
            }
        )*};
    }
    check! {
        U8: u8, U16: u16, U32: u32, U64: u64, U128: u128, USIZE: usize,
        I8: i8, I16: i16, I32: i32, I64: i64, I128: i128, ISIZE: isize,
        CHAR: char, BOOL: bool,
    }
}

#[test]
fn composites_in_every_form() {
    macro_rules! check {
        ($name:ident, $stored:ty, $query:ty, $candidates:expr) => {
            let all: Vec<$stored> = $candidates;
            let sample = composites::sample(stringify!($name), &all, None, 0);
            let questions = Questions::new(&sample, all);
            assert_eq!(tables::$name.len(), 2 * samples::FAMILIES.len());
            for (form, map) in tables::$name {
                questions.ask(form, |key| map.get::<$query>(key).copied());
            }
        };
    }
    for_each_composite!(check);
}

#[test]
fn a_quarter_of_a_million_keys_from_an_unoptimised_build_script() {
    assert_eq!(tables::MANY.len(), 250_000);
    for (position, key) in text::many().enumerate() {
        assert_eq!(tables::MANY.get_index(&key), Some(position));
        assert!(!tables::MANY.contains(&key.replace('-', "-0")));
    }
}
