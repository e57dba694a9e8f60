//! Finds the longest key that is a prefix of a text, with a lookup for each possible length.

use super::bytes::chunk_at;

/// The size of an alphabet, which has one bit for each value of a byte.
pub const ALPHABET_BYTES: usize = 32;

/// Calls `find` on prefixes of `text`, longest first, and returns the first result. No key is longer
/// than `longest`.
///
/// `hints` spare most of the calls, and may be empty. Otherwise they are the alphabet of the keys,
/// followed by each length that a key has, in rising order and in four bytes each.
#[inline]
pub fn find_longest_prefix<T>(
    hints: &[u8],
    longest: usize,
    text: &[u8],
    mut find: impl FnMut(&[u8]) -> Option<T>,
) -> Option<T> {
    let text = text.get(..longest).unwrap_or(text);
    let Some((alphabet, lengths)) = hints.split_first_chunk::<ALPHABET_BYTES>() else {
        return (0..=text.len()).rev().find_map(|len| find(&text[..len]));
    };
    // A key cannot extend over a byte that occurs in no key.
    let is_in_no_key = |&byte: &u8| (alphabet[byte as usize / 8] >> (byte % 8)) & 1 == 0;
    let max_len = text.iter().position(is_in_no_key).unwrap_or(text.len());
    // The lengths are distinct and rising, so only the first `max_len + 1` can be short enough.
    let length_count = (lengths.len() / 4).min(max_len + 1);
    (0..length_count)
        .rev()
        .filter_map(|index| chunk_at(lengths, index).map(|len| u32::from_le_bytes(*len) as usize))
        .skip_while(|&len| len > max_len)
        .find_map(|len| find(text.get(..len)?))
}
