//! Measures the collision bounds and the expected sizes that the construction relies on, for every
//! hash family. The tests are seeded, and call the same hash code as lookups do.

#![allow(clippy::cast_precision_loss, reason = "the counts are small")]
#![cfg(feature = "_inspect")]

use std::sync::LazyLock;

use fks_codegen::Family;
use fks_codegen::internal::{KeyView, Keys, Options, Table};
use fks_runtime::__generator::HashFamily;
use fks_runtime::__generator::draws::{FIRST_LEVEL_BYTES, PrimaryHash, SecondaryHash};
use fks_runtime::__generator::plan::Plan;
use fks_runtime::__generator::polynomial::PRIME;
use rand::rngs::Xoshiro256PlusPlus;
use rand::{Rng, RngExt, SeedableRng};

/// The number of hash functions that are drawn for each pair of keys.
const TRIALS: usize = 1000;

/// Table sizes: powers of two, a prime and squares, as the second level has.
const RANGES: [usize; 5] = [2, 4, 9, 31, 256];

/// Numbers of buckets. A key's signature is made of the bits of its hash that choosing a bucket
/// leaves over, so it depends on this number.
const BUCKET_COUNTS: [usize; 3] = [11, 1000, 1 << 23];

/// The random bytes of enough functions for both levels, drawn once for all tests.
static RANDOM: LazyLock<Vec<[u8; FIRST_LEVEL_BYTES]>> = LazyLock::new(|| {
    let mut random = vec![[0; FIRST_LEVEL_BYTES]; 2 * TRIALS];
    Xoshiro256PlusPlus::seed_from_u64(1).fill_bytes(random.as_flattened_mut());
    random
});

/// Returns random first-level functions of the family that `plan` names.
fn functions(plan: Plan) -> impl Iterator<Item = PrimaryHash> {
    RANDOM
        .iter()
        .map(move |random| PrimaryHash::draw(plan, random))
}

/// Returns a random function onto `slots` slots, which is independent of that trial's first level.
fn secondary(plan: &Plan, trial: usize, slots: usize) -> SecondaryHash {
    let random = RANDOM[TRIALS + trial].first_chunk().unwrap();
    SecondaryHash::draw(plan.encoding.family(), random, slots)
}

/// Checks that `count` collisions among `range` outputs are within five standard deviations of the
/// bound 1/m. The bound's other terms, of 2⁻³² or less, are far below what these trials can see.
#[track_caller]
fn assert_rare(count: u32, range: usize, what: impl Fn() -> String) {
    let chance = 1.0 / range as f64;
    let expected = chance * TRIALS as f64;
    let most = expected + 5.0 * (expected * (1.0 - chance)).sqrt();
    assert!(
        f64::from(count) <= most,
        "{}, m = {range}: {count} collisions, above {most:.0}",
        what()
    );
}

/// Checks a pair at both levels, in a table that also holds `others`, which decide the key
/// encoding.
///
/// The default family's second level hashes only a signature of 32 bits, so the pair must differ
/// in that wherever it shares a bucket.
fn assert_within_bound(name: &str, pair: [KeyView<'_>; 2], others: &[KeyView<'_>]) {
    assert!(!pair[0].same_as(pair[1], false), "{name}: the same key");
    for family in HashFamily::ALL.iter().copied().map(Some) {
        let plan = Plan::new(&[&pair, others].concat(), family, false, false);
        let mut collisions = [[0; 2]; RANGES.len()];
        for (trial, first) in functions(plan).enumerate().take(TRIALS) {
            let hashes = pair.map(|key| first.hash(key));
            let seen = |count| {
                hashes.map(|hash| {
                    (
                        first.bucket_and_signature(hash, count).0,
                        first.family.secondary_input(hash, count),
                    )
                })
            };
            // No secondary function could separate two keys with the same bucket and signature. The
            // bound gives that a chance of about 2⁻³², so it must not happen here.
            for [left, right] in BUCKET_COUNTS.map(seen) {
                assert_ne!(left, right, "{name}, {family:?}: inseparable");
            }
            let [left, right] = seen(BUCKET_COUNTS[0]).map(|(_, residue)| residue);
            for (&range, counts) in RANGES.iter().zip(&mut collisions) {
                let bucket = |at: usize| first.bucket_and_signature(hashes[at], range).0;
                let second = secondary(&plan, trial, range);
                let slot = |residue| second.slot(plan.encoding.family(), residue);
                counts[0] += u32::from(bucket(0) == bucket(1));
                // Keys with one signature are in different buckets, and never meet.
                counts[1] += u32::from(left != right && slot(left) == slot(right));
            }
        }
        for (range, counts) in RANGES.into_iter().zip(collisions) {
            for (level, count) in (1..).zip(counts) {
                assert_rare(count, range, || {
                    format!("{name}, {family:?}, level {level}")
                });
            }
        }
    }
}

/// The first level gives the second level signatures that look random. This test gives it the pairs
/// of signatures that are hardest to separate.
#[test]
fn signatures_collide_within_the_bound() {
    let plan = Plan::new(&[], Some(HashFamily::MultiplyShift), false, false);
    let differences = (0..32)
        .map(|bit| 1 << bit)
        .chain([3 << 30, 9 * 31 * 256, u32::MAX]);
    for difference in differences {
        for base in [0, 0x9e37_79b9_u32] {
            let pair = [base, base.wrapping_add(difference)].map(u64::from);
            for range in RANGES {
                let collisions = (0..TRIALS).map(|trial| {
                    let second = secondary(&plan, trial, range);
                    let [left, right] =
                        pair.map(|signature| second.slot(plan.encoding.family(), signature));
                    u32::from(left == right)
                });
                assert_rare(collisions.sum(), range, || format!("{pair:x?}"));
            }
        }
    }
}

#[test]
fn integer_pairs_collide_within_the_bound() {
    let prime = u128::from(PRIME);
    let signed = |value| 0_u128.wrapping_add_signed(value);
    let mut pairs = vec![
        [0, 1],
        [1_482_567, 1_482_567 + 4 * 9 * 31 * 256],
        [0, prime],
        [prime - 2, prime - 1],
        [7, 7 + prime],
        [7, 7 + (prime << 64)],
        [0, u128::from(u64::MAX)],
        [signed(-1), u128::from(u64::MAX)],
        [signed(-1), 1],
        [signed(i64::MIN.into()), 0],
        [signed(i128::MIN), signed(i128::MAX)],
    ];
    pairs.extend([31, 32, 43, 60, 61, 62, 63, 64, 86, 95, 96, 127].map(|bit| [5, 5 | 1 << bit]));
    for pair in pairs {
        let views = pair.map(KeyView::integer);
        assert_within_bound(&format!("{pair:x?}"), views, &[]);
    }
}

/// Returns named pairs that weak hashes confuse. The longer key of each pair has `len` bytes.
fn hard_pairs(len: usize) -> Vec<(String, [Vec<u8>; 2])> {
    let text: Vec<u8> = (b'a'..=b'w').cycle().take(len).collect();
    let flipped = |offsets: &[usize]| {
        let mut other = text.clone();
        for &at in offsets {
            other[at] ^= 0x80;
        }
        [text.clone(), other]
    };
    let mut pairs = vec![
        (
            "NULs, one fewer".to_owned(),
            [vec![0; len], vec![0; len - 1]],
        ),
        (
            "a run, one fewer".to_owned(),
            [vec![b'a'; len], vec![b'a'; len - 1]],
        ),
        (
            "a run, half as long".to_owned(),
            [vec![0xff; len], vec![0xff; len / 2]],
        ),
    ];
    let mut offsets = vec![0, 3, 7, len / 2, len - 1];
    offsets.retain(|&at| at < len);
    offsets.sort_unstable();
    offsets.dedup();
    pairs.extend(
        offsets
            .into_iter()
            .map(|at| (format!("top bit of byte {at}"), flipped(&[at]))),
    );
    // A sum of products can cancel two changes, or miss that pieces have been swapped.
    for width in [4, 16, 32, 256]
        .into_iter()
        .filter(|width| 2 * width <= len)
    {
        let both = flipped(&[width - 1, 2 * width - 1]);
        pairs.push((format!("top bits {width} bytes apart"), both));
        let mut swapped = text.clone();
        swapped[..2 * width].rotate_left(width);
        pairs.push((format!("{width} bytes swapped"), [text.clone(), swapped]));
    }
    pairs
}

fn assert_strings_within_bound(lengths: &[usize], others: &[KeyView<'_>]) {
    for &len in lengths {
        for (name, [left, right]) in hard_pairs(len) {
            let pair = [KeyView::Bytes(&left), KeyView::Bytes(&right)];
            assert_within_bound(&format!("{len} bytes, {name}"), pair, others);
        }
    }
}

#[test]
fn short_string_pairs_collide_within_the_bound() {
    assert_strings_within_bound(&[1, 2, 3, 4, 8, 9, 15], &[]);
}

#[test]
fn long_string_pairs_collide_within_the_bound() {
    assert_strings_within_bound(&[16, 17, 32, 33, 64, 256], &[]);
}

#[test]
fn very_long_string_pairs_collide_within_the_bound() {
    assert_strings_within_bound(&[257, 600], &[]);
}

#[test]
fn string_pairs_collide_within_the_bound_beside_a_longer_key() {
    assert_strings_within_bound(&[3, 8, 24], &[KeyView::Bytes(&[b'x'; 100])]);
}

/// Sampled pairs could miss a byte that the overlapping reads skip at some length.
#[test]
fn every_byte_of_every_length_reaches_the_hash() {
    for family in HashFamily::ALL.iter().copied().map(Some) {
        for len in (1..=100).chain([255, 256, 257, 512, 513, 700]) {
            let mut key = vec![b'a'; len];
            let plan = Plan::new(&[KeyView::Bytes(&key)], family, false, false);
            let first = functions(plan).next().unwrap();
            let hash = |key: &[u8]| first.hash(KeyView::Bytes(key));
            let unchanged = hash(&key);
            for at in 0..len {
                key[at] ^= 0x80;
                assert_ne!(hash(&key), unchanged, "{family:?}, byte {at} of {len}");
                key[at] ^= 0x80;
            }
        }
    }
}

const KEYS: usize = 100;

/// Returns random keys, and regular ones that a linear function spreads very well or very badly.
fn key_sets() -> Vec<(&'static str, Keys)> {
    fn set<K: fks_codegen::PhfHash>(key: impl FnMut(usize) -> K) -> Keys {
        let mut keys = Keys::default();
        (0..KEYS).map(key).for_each(|key| keys.push(&key));
        keys
    }
    fn texts(key: impl Fn(usize) -> String) -> Keys {
        let mut keys = Keys::default();
        (0..KEYS).for_each(|at| keys.push_bytes(key(at).as_bytes()));
        keys
    }
    let mut generator = Xoshiro256PlusPlus::seed_from_u64(4);
    vec![
        ("random u64", set(|_| generator.random::<u64>())),
        ("random u128", set(|_| generator.random::<u128>())),
        ("consecutive", set(|at| at)),
        ("multiples of 2^40", set(|at| (at as u64) << 40)),
        ("multiples of 2^90", set(|at| (at as u128) << 90)),
        ("pairs", set(|at| (at / 10, at % 10))),
        ("numerals", texts(|at| at.to_string())),
        (
            "paths",
            texts(|at| format!("/sample/folder/{at}/index.html")),
        ),
        ("long prefix", texts(|at| format!("{at:->80}"))),
        ("runs", texts(|at| "a".repeat(at))),
    ]
}

/// The sum of the squares of the bucket sizes has an expectation of 2n − 1. The mean here is over
/// all draws, including those that the search would reject.
#[test]
fn the_mean_sum_of_squares_is_near_2n() {
    const DRAWS: usize = 1000;
    for (name, keys) in key_sets() {
        let keys: Vec<_> = keys.iter().collect();
        for family in HashFamily::ALL.iter().copied().map(Some) {
            let plan = Plan::new(&keys, family, false, false);
            let sum_of_squares = |first: PrimaryHash| {
                let mut sizes = [0; KEYS];
                for &key in &keys {
                    sizes[first.bucket_and_signature(first.hash(key), KEYS).0] += 1;
                }
                sizes.iter().map(|size| size * size).sum()
            };
            let sums: Vec<usize> = functions(plan).take(DRAWS).map(sum_of_squares).collect();
            let per_key = sums.iter().sum::<usize>() as f64 / (DRAWS * KEYS) as f64;
            // With regular keys, a few very bad draws dominate the mean, so it converges slowly.
            let tolerance = if name.starts_with("random") {
                0.02
            } else {
                0.3
            };
            assert!(
                (per_key - 1.99).abs() < tolerance,
                "{name}, {family:?}: {per_key} n"
            );
            let accepted = sums.iter().filter(|&&sum| sum < 4 * KEYS).count();
            assert!(2 * accepted > DRAWS, "{name}, {family:?}: {accepted}");
        }
    }
}

#[test]
fn each_level_takes_fewer_than_two_draws_on_average() {
    const SEEDS: u64 = 60;
    for (name, keys) in key_sets() {
        for family in HashFamily::NAMES {
            let family: Family = family.parse().unwrap();
            let (mut attempts, mut draws, mut tables) = (0, 0, 0);
            for seed in 0..SEEDS {
                let options = Options {
                    family: Some(family),
                    seed,
                    ..Options::default()
                };
                let summary = Table::search(&keys, &options).unwrap().summary();
                assert!(summary.secondary_slots < 4 * KEYS, "{name}, seed {seed}");
                attempts += summary.attempts as u64;
                draws += summary.secondary_draws;
                // A bucket of one key needs no draw, so counting it would make the mean look too
                // low.
                let shared = summary.bucket_sizes.iter().filter(|size| size.keys > 1);
                tables += shared.map(|size| size.buckets).sum::<usize>();
            }
            assert!(attempts < 2 * SEEDS, "{name}, {family}: {attempts}");
            assert!(
                (tables..2 * tables).contains(&draws),
                "{name}, {family}: {draws} draws for {tables} tables"
            );
        }
    }
}
