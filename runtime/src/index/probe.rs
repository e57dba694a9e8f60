//! The lookup: hash, read one bucket, read one slot, compare. There is a function for each way
//! of reading keys, and each answers with the key's position in declaration order.

use super::layout::Layout;
use crate::hash::carter_wegman::carter_wegman;
use crate::hash::multiply_shift::{hash_long, hash_short, hash_tiny, hash_word, reduce};
use crate::hash::polynomial::PRIME;
use crate::hash::read::{SHORT_MAX, TINY_MAX, piece, same_long, short_words, tiny_word};

/// Stands for the length in the slot of a key too long to be held there.
pub const LONG_TAG: u8 = 255;

/// The position that a direct table gives to an integer that is no key.
pub const ABSENT: usize = 0x00ff_ffff;

/// A bucket's secondary table.
#[derive(Clone, Copy)]
pub struct Secondary {
    /// Its function's multiplier.
    pub multiplier: u64,
    /// Its function's offset.
    pub offset: u64,
    /// Its size: the square of the bucket's.
    pub slots: u64,
    /// Where it starts in the array that all secondary tables share.
    pub start: usize,
}

/// Reads a bucket.
#[inline(always)]
pub const fn secondary(layout: &Layout<'_>, bucket: usize) -> Option<Secondary> {
    if bucket >= layout.buckets.len() {
        return None;
    }
    let record = u32::from_le_bytes(layout.buckets[bucket]);
    let number = record as u8 as usize;
    if number >= layout.functions.len() {
        return None;
    }
    let function = &layout.functions[number];
    Some(Secondary {
        multiplier: u64::from_le_bytes(piece(function, 0)),
        offset: u64::from_le_bytes(piece(function, 8)),
        slots: u64::from_le_bytes(piece(function, 16)),
        start: (record >> 8) as usize,
    })
}

/// The only slot that can hold the key with this first-level hash.
#[inline(always)]
pub const fn locate(layout: &Layout<'_>, hash: u64) -> Option<usize> {
    // standalone: one-level
    if layout.buckets.is_empty() {
        return Some(reduce(hash, layout.slot_count as u64));
    }
    let Some(table) = secondary(layout, reduce(hash, layout.buckets.len() as u64)) else {
        return None;
    };
    let within = reduce(hash_word(table.multiplier, table.offset, hash), table.slots);
    Some(table.start.wrapping_add(within))
}

/// The only slot that can hold the key with this digest, in the default family.
#[inline]
pub const fn locate_digest(layout: &Layout<'_>, digest: u64) -> Option<usize> {
    let hash = hash_word(layout.first.multiplier, layout.first.offset, digest);
    locate(layout, hash)
}

/// The only slot that can hold the key with this digest, in the family of Carter and Wegman.
#[inline]
pub const fn locate_carter_wegman(layout: &Layout<'_>, digest: u64) -> Option<usize> {
    let (first, buckets) = (&layout.first, layout.buckets.len() as u64);
    let bucket = carter_wegman(first.multiplier, first.offset, PRIME, buckets, digest);
    let Some(table) = secondary(layout, bucket as usize) else {
        return None;
    };
    let within = carter_wegman(table.multiplier, table.offset, PRIME, table.slots, digest);
    Some(table.start.wrapping_add(within as usize))
}

/// Reads a slot of `N` bytes.
#[inline(always)]
const fn slot_at<'a, const N: usize>(
    layout: &Layout<'a>,
    slot: Option<usize>,
) -> Option<&'a [u8; N]> {
    let slots = layout.slots.as_chunks().0;
    match slot {
        Some(slot) if slot < slots.len() => Some(&slots[slot]),
        _ => None,
    }
}

/// The position of a slot's key, provided that the comparison found no `difference`.
#[inline(always)]
const fn position_unless<const N: usize>(difference: u64, slot: &[u8; N]) -> Option<usize> {
    if difference == 0 {
        Some((u32::from_le_bytes(piece(slot, N - 4)) >> 8) as usize)
    } else {
        None
    }
}

/// Looks an integer up by its distance from the smallest key.
#[inline(always)]
pub const fn find_direct(layout: &Layout<'_>, key: u64) -> Option<usize> {
    let slots = layout.slots.as_chunks().0;
    let distance = key.wrapping_sub(layout.first.offset);
    if distance >= slots.len() as u64 {
        return None;
    }
    match (u32::from_le_bytes(slots[distance as usize]) >> 8) as usize {
        ABSENT => None,
        position => Some(position),
    }
}

/// Looks an integer up among keys of 32 bits.
#[inline(always)]
pub const fn find_word32(layout: &Layout<'_>, key: u64) -> Option<usize> {
    let Some(slot) = slot_at::<8>(layout, locate_digest(layout, key)) else {
        return None;
    };
    position_unless(key ^ u32::from_le_bytes(piece(slot, 0)) as u64, slot)
}

/// Looks an integer up among keys of 64 bits.
#[inline(always)]
pub const fn find_word64(layout: &Layout<'_>, key: u64) -> Option<usize> {
    let Some(slot) = slot_at::<12>(layout, locate_digest(layout, key)) else {
        return None;
    };
    position_unless(key ^ u64::from_le_bytes(piece(slot, 0)), slot)
}

/// Looks a byte string up among keys of at most 8 bytes.
#[inline(always)]
pub const fn find_tiny(layout: &Layout<'_>, key: &[u8]) -> Option<usize> {
    if key.len() > TINY_MAX {
        return None;
    }
    let word = tiny_word(key, layout.ignore_case);
    let hash = hash_tiny(&layout.first, word, key.len());
    let Some(slot) = slot_at::<12>(layout, locate(layout, hash)) else {
        return None;
    };
    let difference =
        (word ^ u64::from_le_bytes(piece(slot, 0))) | (key.len() as u64 ^ slot[8] as u64);
    position_unless(difference, slot)
}

/// Looks up a byte string of at most 16 bytes.
#[inline(always)]
pub const fn find_short(layout: &Layout<'_>, key: &[u8]) -> Option<usize> {
    if key.len() > SHORT_MAX {
        return None;
    }
    let words = short_words(key, layout.ignore_case);
    let hash = hash_short(&layout.first, words, key.len());
    let Some(slot) = slot_at::<20>(layout, locate(layout, hash)) else {
        return None;
    };
    let difference = (words[0] ^ u64::from_le_bytes(piece(slot, 0)))
        | (words[1] ^ u64::from_le_bytes(piece(slot, 8)))
        | (key.len() as u64 ^ slot[16] as u64);
    position_unless(difference, slot)
}

/// The only key that a byte string of more than 16 bytes can equal: its position, and where it
/// starts when all keys are laid end to end. The slot keeps the hash, so most misses stop here.
#[inline(always)]
pub const fn long_candidate(layout: &Layout<'_>, key: &[u8]) -> Option<(usize, usize)> {
    if key.len() <= SHORT_MAX || key.len() > layout.longest {
        return None;
    }
    let hash = hash_long(&layout.first, key, layout.longest, layout.ignore_case);
    let Some(slot) = slot_at::<20>(layout, locate(layout, hash)) else {
        return None;
    };
    let difference = (hash ^ u64::from_le_bytes(piece(slot, 0)))
        | (key.len() as u64 ^ u32::from_le_bytes(piece(slot, 12)) as u64)
        | (LONG_TAG ^ slot[16]) as u64;
    match position_unless(difference, slot) {
        Some(position) => Some((position, u32::from_le_bytes(piece(slot, 8)) as usize)),
        None => None,
    }
}

/// Looks up a byte string of more than 16 bytes, where `pool` has all keys end to end.
#[inline(always)]
pub const fn find_long(layout: &Layout<'_>, pool: &[u8], key: &[u8]) -> Option<usize> {
    let Some((position, start)) = long_candidate(layout, key) else {
        return None;
    };
    let Some((_, rest)) = pool.split_at_checked(start) else {
        return None;
    };
    match rest.split_at_checked(key.len()) {
        Some((stored, _)) if same_long(key, stored, layout.ignore_case) => Some(position),
        _ => None,
    }
}

/// The position of the only key that can have this digest, given the slot it leads to.
#[inline]
pub const fn digest_candidate(
    layout: &Layout<'_>,
    slot: Option<usize>,
    digest: u64,
) -> Option<usize> {
    let Some(slot) = slot_at::<8>(layout, slot) else {
        return None;
    };
    let fingerprint = u32::from_le_bytes(piece(slot, 0));
    position_unless((digest as u32 ^ fingerprint) as u64, slot)
}
