//! Arrays, slices, tuples, enums and caseless strings, in tables built as the tests run.

use std::fmt::Debug;
use std::hash::Hash;

use fks::{PhfEq, PhfHash};
use uncased::UncasedStr;
use unicase::{Ascii, UniCase};

use crate::built;
use crate::queries::Queries;
use crate::samples::composites::{NOTES, for_each_composite, pairs, sample};
use crate::samples::text::of_lengths;
use crate::samples::{Sample, variants};

fn check<K, Q>(sample: &Sample<K>, others: &[K], as_query: fn(&K) -> &Q)
where
    K: PhfHash + PhfEq<Q> + Clone + Hash + Eq + Debug + 'static,
    Q: PhfHash + ?Sized,
{
    let map = built::map(sample);
    Queries::new(sample, others.to_vec()).check("Map::get", |key| map.get(as_query(key)).copied());
}

#[test]
fn every_type_option_and_size() {
    macro_rules! check_type {
        ($name:ident, $stored:ty, $query:ty, $candidates:expr) => {
            let all: Vec<$stored> = $candidates;
            for (seed, count) in (0..).zip([0, 1, 2, 5, all.len(), all.len()]) {
                for options in variants(false, seed) {
                    let sample = sample(stringify!($name), &all[..count], options);
                    check::<$stored, $query>(&sample, &all, |key| key);
                }
            }
        };
    }
    for_each_composite!(check_type);
    check_type!(ENUM_PAIRS, _, (_, _), pairs(&NOTES, &NOTES));
}

#[test]
fn text_of_every_length_inside_other_types() {
    let text = |key| &*String::from_utf8(key).unwrap().leak();
    let keys: Vec<&str> = of_lengths(0..=300, 0).into_iter().map(text).collect();
    let near = |&key: &&str| {
        let mut changed = Vec::from(key);
        if let Some(byte) = changed.get_mut(key.len() * 5 % 7 * key.len() / 7) {
            *byte ^= 1;
        }
        let upper = key.to_ascii_uppercase();
        [changed, upper.into(), [key, "\0"].concat().into()].map(text)
    };
    let others: Vec<&str> = keys.iter().flat_map(near).collect();

    macro_rules! check_as {
        ($query:ty, $wrap:expr) => {
            let wrapped = |texts: &[&'static str]| texts.iter().copied().map($wrap).collect();
            let others: Vec<_> = wrapped(&others);
            for options in variants(false, 0).into_iter().skip(1) {
                let sample = Sample::new(stringify!($query), wrapped(&keys), options);
                check::<_, $query>(&sample, &others, |key| key);
            }
        };
    }
    check_as!(str, |text| text);
    check_as!(UniCase<&str>, UniCase::new);
    check_as!(Ascii<&str>, Ascii::new);
    check_as!(UncasedStr, UncasedStr::new);
    check_as!((&str, &str), |text| text.split_at(text.len() / 3));
    check_as!([u32], |text| {
        &*text.bytes().map(u32::from).collect::<Vec<_>>().leak()
    });
}
