//! Union, intersection and the differences, against filters over the lists of keys.

use fks::StrSet;
use fks_codegen::internal::Options;
use rand::RngExt;
use rand::seq::SliceRandom;
use unicase::UniCase;

use crate::built::{self, PooledParts};
use crate::format1;
use crate::samples::composites::{case_variants, pairs};
use crate::samples::custom::Chunked;
use crate::samples::text::{self, Text, identity, of_lengths};
use crate::samples::{Sample, distinct, options, random, variants};

/// Splits the keys of a sample into those that `other` has and the rest.
fn partition<K: Clone>(
    sample: &Sample<K>,
    other: &Sample<K>,
    has: fn(&Sample<K>, &K) -> bool,
) -> (Vec<K>, Vec<K>) {
    sample.keys.iter().cloned().partition(|key| has(other, key))
}

/// Checks every operation on two sets, each given with its sample. `$has` says whether a sample has
/// a key, and `$to_key` turns an item that the sets yield into a sample's key.
macro_rules! check {
    ($left:expr, $right:expr, $has:expr, $to_key:expr) => {{
        let ((left, ours), (right, theirs)) = ($left, $right);
        let (both, only_ours) = partition(ours, theirs, $has);
        let only_theirs = partition(theirs, ours, $has).1;
        let names = (&ours.name, &theirs.name);
        macro_rules! yields {
            ($operation:ident, $expected:expr) => {
                let (keys, expected) = (left.$operation(right), $expected);
                assert_eq!(
                    Vec::from_iter(keys.clone().map($to_key)),
                    expected,
                    "{names:?}"
                );
                assert!(
                    keys.rev().map($to_key).eq(expected.into_iter().rev()),
                    "{names:?}"
                );
            };
        }
        assert_eq!(left.is_disjoint(right), both.is_empty(), "{names:?}");
        assert_eq!(left.is_subset(right), only_ours.is_empty(), "{names:?}");
        assert_eq!(left.is_superset(right), only_theirs.is_empty(), "{names:?}");
        yields!(union, [&ours.keys[..], &only_theirs].concat());
        yields!(
            symmetric_difference,
            [&only_ours[..], &only_theirs].concat()
        );
        yields!(intersection, both);
        yields!(difference, only_ours);
    }};
}

/// Returns random subsets of the candidates, from none to all, each shuffled and with other
/// options.
fn selections<K: Clone>(candidates: &[K]) -> Vec<(Vec<K>, Options)> {
    let random = &mut random(0);
    let options = variants(false, 0).into_iter().cycle();
    let select = |tenths| {
        let chosen = candidates
            .iter()
            .filter(|_| random.random_ratio(tenths, 10));
        let mut keys: Vec<_> = chosen.cloned().collect();
        keys.shuffle(random);
        keys
    };
    [0, 1, 5, 5, 9, 10]
        .map(select)
        .into_iter()
        .zip(options)
        .collect()
}

fn has_equal<K: PartialEq>(sample: &Sample<K>, key: &K) -> bool {
    sample.keys.contains(key)
}

/// Returns whether a sample has the key. Its listed options decide whether case counts.
fn has_text(sample: &Sample<Text>, key: &Text) -> bool {
    let identity = |key: &Text| identity(key, &sample.options);
    sample
        .keys
        .iter()
        .any(|listed| identity(listed) == identity(key))
}

#[test]
fn sets_of_every_kind_of_key() {
    macro_rules! check_keys {
        ($($candidates:expr;)*) => {$(
            let chosen = selections(&distinct($candidates, Clone::clone)).into_iter();
            let samples = chosen.map(|(keys, options)| Sample::new("selection", keys, options));
            let sets = Vec::from_iter(samples.map(|sample| (built::set(&sample), sample)));
            for left in &sets {
                for right in &sets {
                    check!(left, right, has_equal, Clone::clone);
                }
            }
        )*};
    }
    check_keys! {
        -20..20_i8;
        (0..60).map(|number: u128| number << 70);
        case_variants(|text| text);
        case_variants(str::as_bytes);
        case_variants(UniCase::new);
        pairs(&[0, 1, u64::MAX], &["", "a", "A", "a longer part"]);
        case_variants(|text| Chunked::<3>(text.as_bytes()));
    }
}

/// A sample as both kinds of set.
type Forms = ((StrSet, fks::Set<&'static str>), Sample<Text>);

#[test]
fn sets_of_text_in_both_formats_with_and_without_case() {
    let old = format1::pooled().filter(|(sample, _)| sample.name.starts_with("TINY"));
    let mut sets: Vec<Forms> = (old.map(|(sample, parts)| {
        let keys = built::strings(&sample.keys).unwrap();
        (
            (parts.map().set, format1::as_listed(&parts).map(&keys).set),
            sample,
        )
    }))
    .collect();

    let keys = [&sets[0].1.keys[..12], &of_lengths(9..20, 0)].concat();
    let both_cases = keys
        .iter()
        .flat_map(|key| [key.clone(), key.to_ascii_uppercase()]);
    let selections = selections(&both_cases.collect::<Vec<_>>());
    for (number, (keys, exact)) in selections.into_iter().enumerate() {
        let caseless = options(exact.family, true, 0);
        let sample = text::sample("selection", keys, [exact, caseless][number % 2]);
        let strings = Sample::new("", built::strings(&sample.keys).unwrap(), sample.options);
        let pooled = PooledParts::new(&sample.search(), &sample, false).unwrap();
        sets.push(((pooled.map().set, built::set(&strings)), sample));
    }
    for (left, ours) in &sets {
        for (right, theirs) in &sets {
            check!((&left.0, ours), (&right.0, theirs), has_text, Text::from);
            check!((&left.1, ours), (&right.1, theirs), has_text, |&key| {
                Text::from(key)
            });
        }
    }
}
