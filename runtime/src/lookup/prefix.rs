//! Finds the longest key that starts a text.

use super::bytes::record;

/// The bytes of an alphabet, which has a bit for each value of a byte.
pub const ALPHABET_BYTES: usize = 32;

/// The most prefixes that [`longest_prefix`] tries.
pub const fn most_tries(hints: &[u8], longest: usize) -> usize {
    match hints.len().checked_sub(ALPHABET_BYTES) {
        Some(lengths) => lengths / 4,
        None => longest.saturating_add(1),
    }
}

/// Tries `find` on prefixes of `text`, longest first, until it finds one. No key is longer than
/// `longest`.
///
/// `hints` may be empty. Otherwise they are the alphabet of the keys, then their lengths in rising
/// order, in four bytes each.
#[inline]
pub fn longest_prefix<T>(
    hints: &[u8],
    longest: usize,
    text: &[u8],
    mut find: impl FnMut(&[u8]) -> Option<T>,
) -> Option<T> {
    let text = text.get(..longest).unwrap_or(text);
    let Some((alphabet, lengths)) = hints.split_first_chunk::<ALPHABET_BYTES>() else {
        return (0..=text.len()).rev().find_map(|len| find(&text[..len]));
    };
    let is_foreign = |&byte: &u8| (alphabet[byte as usize / 8] >> (byte % 8)) & 1 == 0;
    let reach = text.iter().position(is_foreign).unwrap_or(text.len());
    let length = |number| record(lengths, number).map(|len| u32::from_le_bytes(*len) as usize);
    // The lengths are distinct and rising, so no more than `reach + 1` of them are within reach.
    let candidates = (lengths.len() / 4).min(reach + 1);
    (0..candidates)
        .rev()
        .filter_map(length)
        .skip_while(|&len| len > reach)
        .find_map(|len| find(text.get(..len)?))
}
