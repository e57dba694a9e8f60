//! Keys whose 64-bit hashes collide. They are computed by inverting a table's own hash function.

use fks::PhfHash;
use fks_codegen::internal::Options;
use fks_runtime::__generator::integer::hash_wide;
use fks_runtime::__generator::layout::Layout;
use fks_runtime::__generator::text::hash_text;
use fks_runtime::__generator::{HashFamily, KeyEncoding};

use super::Sample;
use super::text::{Text, of_lengths};

/// The number of ordinary keys in a sample. A smaller table would try a shortcut with thousands of
/// hash functions, and a few colliding keys cannot defeat them all.
const ORDINARY_KEYS: usize = 150;

/// Returns the inverse of an odd word modulo 2⁶⁴. Each step of Newton's method doubles the number
/// of correct bits.
fn inverse(odd: u64) -> u64 {
    let step = |x: u64, _| x.wrapping_mul(2_u64.wrapping_sub(odd.wrapping_mul(x)));
    (0..5).fold(odd, step)
}

/// Returns another 15 bytes of ASCII with the same hash as `key`, which must have 15 bytes and no
/// capitals.
pub fn string_with_hash_of(layout: &Layout<'_>, key: &[u8]) -> Text {
    let first = &layout.header.first_level;
    let hash = |key: &[u8]| hash_text(first, layout.random_words(), key, false);
    let (wanted, inverse) = (hash(key), inverse(first.multiplier));
    let with_middle = |number: u32| {
        let middle = format!("{number:07}").into_bytes();
        let rest = wanted.wrapping_sub(hash(&[&[0; 4], &*middle, &[0; 4]].concat()));
        let outer = rest.wrapping_mul(inverse).to_le_bytes();
        [&outer[..4], &middle, &outer[4..]].concat()
    };
    let is_plain = |text: &Text| text.is_ascii() && !text.iter().any(u8::is_ascii_uppercase);
    (0..10_000_000).map(with_middle).find(is_plain).unwrap()
}

/// Returns another integer with the same hash as `key`.
pub fn integer_with_hash_of(layout: &Layout<'_>, key: u128) -> u128 {
    let first = &layout.header.first_level;
    let high = !key >> 64 << 64;
    let rest = hash_wide(first, key).wrapping_sub(hash_wide(first, high));
    high | u128::from(rest.wrapping_mul(inverse(first.multiplier)))
}

/// Adds a key that collides under each hash function that the search settles on, until the search
/// falls back on digests.
fn with_collisions<K: PhfHash + Clone>(
    mut keys: Vec<K>,
    options: Options,
    collide: impl Fn(&Layout<'_>) -> K,
) -> Sample<K> {
    for _ in 0..10 {
        let sample = Sample::new("equal hashes", keys.clone(), options);
        let table = sample.search();
        if table.encoding() == KeyEncoding::Digest(HashFamily::MultiplyShift) {
            return sample;
        }
        keys.push(collide(&table.layout()));
    }
    panic!("the search never fell back on the digest");
}

pub fn strings(options: Options) -> Sample<Text> {
    const KEY: &[u8] = b"fifteen bytes..";
    let mut keys = of_lengths((0..40).step_by(3), 0);
    keys.extend((0..ORDINARY_KEYS).map(|number| number.to_string().into_bytes()));
    keys.push(KEY.to_vec());
    with_collisions(keys, options, |layout| string_with_hash_of(layout, KEY))
}

pub fn integers(options: Options) -> Sample<u128> {
    let keys = (0..ORDINARY_KEYS as u128).map(|number| number << 60);
    with_collisions(keys.collect(), options, |layout| {
        integer_with_hash_of(layout, 0)
    })
}
