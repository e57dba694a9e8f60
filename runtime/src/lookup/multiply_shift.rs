//! The default hash family: multiply, add, and keep the high bits.

use super::bucket::{check_tag, secondary_table};
use super::bytes::chunk_at;
use super::header::{FirstLevel, ONE_LEVEL};
use super::layout::Layout;

/// The size of each field of a stored secondary function.
pub const MULTIPLY_SHIFT_FIELD_BYTES: usize = 4;

/// Returns the first-level hash of one word.
#[inline(always)]
pub const fn hash_word(first: &FirstLevel, word: u64) -> u64 {
    first
        .multiplier
        .wrapping_mul(word)
        .wrapping_add(first.offset)
}

/// Returns the first-level hash of a word that was read from a short string of `len` bytes.
///
/// The table's `random_words` start with an offset for each length that a key can have. A query of
/// another length is not a key, so its hash does not matter.
#[inline(always)]
pub const fn hash_with_length(
    first: &FirstLevel,
    random_words: &[u8],
    word: u64,
    len: usize,
) -> u64 {
    let offset = match chunk_at(random_words, len) {
        Some(offset) => u64::from_le_bytes(*offset),
        None => 0,
    };
    first.multiplier.wrapping_mul(word).wrapping_add(offset)
}

/// Returns what a key's second word adds to its hash. Multiplying the word's two halves with each
/// other hashes both in one multiplication.
#[inline(always)]
pub const fn hash_halves(first: &FirstLevel, halves: [u32; 2]) -> u64 {
    let left = first.addends[0].wrapping_add(halves[0] as u64);
    let right = first.addends[1].wrapping_add(halves[1] as u64);
    left.wrapping_mul(right)
}

/// Maps a hash to `0..count` without a division, and returns that index with the key's *signature*.
///
/// The index is the high 64 bits of `hash * count`. The signature is the next 32 bits, which tell
/// the keys of one bucket apart.
#[inline(always)]
pub const fn split_hash(hash: u64, count: usize) -> (usize, u32) {
    if usize::BITS >= 64 {
        let product = hash as u128 * count as u128;
        return ((product >> 64) as usize, (product as u64 >> 32) as u32);
    }
    // This gives the same bits. A 128-bit product would cost a 32-bit target a library call.
    let scaled = (hash >> 32) * count as u64 + ((hash as u32 as u64 * count as u64) >> 32);
    ((scaled >> 32) as usize, scaled as u32)
}

/// Evaluates a secondary function, which maps a signature to `0..slot_count`.
#[inline(always)]
pub const fn hash_signature(
    multiplier: u32,
    offset: u32,
    slot_count: u32,
    signature: u32,
) -> usize {
    let hash = multiplier.wrapping_mul(signature).wrapping_add(offset);
    ((hash as u64 * slot_count as u64) >> 32) as usize
}

/// Returns the only slot that can hold a key with this first-level hash, or `None` if no key has it.
///
/// The slot may lie past the last one that is stored, so reading it can still fail.
#[inline(always)]
pub const fn locate(layout: &Layout<'_>, hash: u64) -> Option<usize> {
    if layout.has(ONE_LEVEL) {
        Some(locate_in_one_level(layout, hash))
    } else {
        locate_in_two_levels(layout, hash)
    }
}

#[inline(always)]
const fn locate_in_one_level(layout: &Layout<'_>, hash: u64) -> usize {
    split_hash(hash, layout.header.slot_count()).0
}

#[inline(always)]
const fn locate_in_two_levels(layout: &Layout<'_>, hash: u64) -> Option<usize> {
    let bucket_count = layout.header.key_count();
    let (bucket, signature) = split_hash(hash, bucket_count);
    let Some(table) = secondary_table::<MULTIPLY_SHIFT_FIELD_BYTES>(layout, bucket, signature)
    else {
        return None;
    };
    let (multiplier, offset) = (table.multiplier as u32, table.offset as u32);
    let within = hash_signature(multiplier, offset, table.slot_count as u32, signature);
    check_tag(layout, table.start.wrapping_add(within), signature)
}

/// Returns the only slot that can hold a key with this polynomial digest.
#[inline(always)]
pub const fn locate_by_multiply_shift(layout: &Layout<'_>, digest: u64) -> Option<usize> {
    locate(layout, hash_word(&layout.header.first_level, digest))
}
