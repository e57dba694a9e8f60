//! The two levels of the default family: multiply and add, then keep the high bits.

use super::byte_bucket;
use super::bytes::{piece, record};
use super::header::{BUCKET_BYTES, BYTE_BUCKETS, FirstLevel, ONE_FUNCTION, ONE_LEVEL};
use super::layout::Layout;

/// The first-level hash of one word.
#[inline(always)]
pub const fn hash_word(first: &FirstLevel, word: u64) -> u64 {
    first
        .multiplier
        .wrapping_mul(word)
        .wrapping_add(first.offset)
}

/// The first-level hash of a word that stands for a short string. The first of the table's `words`
/// are an offset for each length. No key has a length past them, so any hash will do there.
#[inline(always)]
pub const fn hash_sized(first: &FirstLevel, words: &[u8], word: u64, len: usize) -> u64 {
    let offset = match record(words, len) {
        Some(offset) => u64::from_le_bytes(*offset),
        None => 0,
    };
    first.multiplier.wrapping_mul(word).wrapping_add(offset)
}

/// What a second word, in halves, adds to a hash. One multiplication serves both.
#[inline(always)]
pub const fn hash_halves(first: &FirstLevel, halves: [u32; 2]) -> u64 {
    let left = first.addends[0].wrapping_add(halves[0] as u64);
    let right = first.addends[1].wrapping_add(halves[1] as u64);
    left.wrapping_mul(right)
}

/// Sends a hash to one of `count` places, without division. Also gives its signature: the 32 bits
/// that follow those which chose the place.
#[inline(always)]
pub const fn split(hash: u64, count: usize) -> (usize, u32) {
    if usize::BITS >= 64 {
        let product = hash as u128 * count as u128;
        return ((product >> 64) as usize, (product as u64 >> 32) as u32);
    }
    // The same bits, without the library call that a 128-bit product costs a smaller target.
    let scaled = (hash >> 32) * count as u64 + ((hash as u32 as u64 * count as u64) >> 32);
    ((scaled >> 32) as usize, scaled as u32)
}

/// A signature's slot in a secondary table of `slots` slots.
#[inline(always)]
pub const fn within(multiplier: u32, offset: u32, slots: u32, signature: u32) -> usize {
    let hash = multiplier.wrapping_mul(signature).wrapping_add(offset);
    ((hash as u64 * slots as u64) >> 32) as usize
}

/// The number of a bucket's function and where its table starts, unless `signature` has a bit
/// that none of its keys has. That stops about 98 in 100 misses. A signature of 0 passes
/// every bucket.
#[inline(always)]
pub const fn enter(layout: &Layout<'_>, bucket: usize, signature: u32) -> Option<(u8, usize)> {
    match layout.bucket::<BUCKET_BYTES>(bucket) {
        Some(bucket) if signature & u32::from_le_bytes(piece(bucket, 4)) == 0 => Some((
            bucket[0],
            (u32::from_le_bytes(piece(bucket, 0)) >> 8) as usize,
        )),
        _ => None,
    }
}

/// The only slot that can hold the key with this first-level hash. It may lie past the last slot
/// that is stored.
#[inline(always)]
pub const fn locate(layout: &Layout<'_>, hash: u64) -> Option<usize> {
    if layout.has(ONE_LEVEL) {
        return Some(split(hash, layout.header.slot_count()).0);
    }
    let (bucket, signature) = split(hash, layout.header.key_count());
    if layout.has(BYTE_BUCKETS) {
        return locate_by_code(layout, bucket, signature);
    }
    let Some((function, start)) = enter(layout, bucket, signature) else {
        return None;
    };
    if layout.has(ONE_FUNCTION) {
        // With no function to name, the bucket has the number of its slots.
        return Some(start + within(1, 0, function as u32, signature));
    }
    let Some([multiplier, offset, slots]) = layout.function(function) else {
        return None;
    };
    let multiplier = u32::from_le_bytes(multiplier);
    let (offset, slots) = (u32::from_le_bytes(offset), u32::from_le_bytes(slots));
    Some(start.wrapping_add(within(multiplier, offset, slots, signature)))
}

/// The second level of a table whose buckets take one byte.
#[inline(always)]
const fn locate_by_code(layout: &Layout<'_>, bucket: usize, signature: u32) -> Option<usize> {
    let (Some(&[code]), Some([drawn, offset, _])) = (layout.bucket(bucket), layout.function(0))
    else {
        return None;
    };
    let multiplier = byte_bucket::multiplier(u32::from_le_bytes(drawn) as u64, code) as u32;
    let (offset, slots) = (u32::from_le_bytes(offset), byte_bucket::slots(code));
    let slot = byte_bucket::start(bucket, code) + within(multiplier, offset, slots, signature);
    byte_bucket::filter(layout, slot, signature)
}
