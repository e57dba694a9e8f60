//! Small tables of each key encoding and layout, for the tests that damage them.

use fks_codegen::Family::{CarterWegman, MultiplyShift};
use fks_codegen::internal::Options;

use super::text::{self, Text, of_lengths};
use super::{Sample, colliding, compact, flat, options};

pub fn text() -> Vec<Sample<Text>> {
    let long = || of_lengths((0..12).chain([15, 16, 40, 300]), 0);
    let (exact, caseless) = (Options::default(), options(None, true, 0));
    vec![
        text::sample("none", [], exact),
        text::sample("one level", of_lengths([1, 20], 0), exact),
        text::sample("one length", of_lengths([5; 12], 0), exact),
        text::sample("tiny", of_lengths((0..12).map(|n| n % 8 + 1), 0), caseless),
        text::sample("tiny", of_lengths(0..=8, 0), compact(exact)),
        text::sample("short", of_lengths(0..=15, 0), exact),
        text::sample("long", long(), caseless),
        text::sample("long", long(), compact(exact)),
        text::sample("long", long(), options(Some(CarterWegman), false, 0)),
        text::sample(
            "long",
            long(),
            compact(options(Some(CarterWegman), false, 0)),
        ),
        text::sample(
            "flat",
            of_lengths((0..14).map(|n| n % 7 + 2), 0),
            flat(exact),
        ),
        text::sample(
            "byte buckets",
            of_lengths((0..300).map(|n| n % 20 + 2), 0),
            compact(exact),
        ),
        text::sample("two levels", of_lengths((0..150).map(|n| n % 20), 0), exact),
        colliding::strings(exact),
    ]
}

pub fn integers() -> Vec<Sample<u128>> {
    let exact = Options::default();
    let sample = |count, shift: u32, options| {
        let keys = (0..count).chain([count + 1]).map(|key: u128| key << shift);
        Sample::new("integers", keys.collect(), options)
    };
    vec![
        sample(30, 0, exact),
        sample(30, 8, exact),
        sample(5, 40, exact),
        sample(30, 40, compact(exact)),
        sample(20, 8, flat(exact)),
        sample(30, 100, exact),
        sample(30, 100, options(Some(CarterWegman), false, 0)),
        sample(260, 1, options(Some(MultiplyShift), false, 0)),
    ]
}
