//! The lookup: hash, read one bucket, read one slot, compare. There is a function for each way
//! of reading keys.

use super::layout::{BUCKET_BYTES, Layout};
use super::pool::between;
use crate::hash::carter_wegman::carter_wegman;
use crate::hash::multiply_shift::{hash_long, hash_short, hash_tiny, hash_word, reduce};
use crate::hash::polynomial::PRIME;
use crate::hash::read::{SHORT_MAX, TINY_MAX, piece, same_long, short_pieces, tiny_word};

/// Stands for the length in the slot of a key too long to be held there.
pub const LONG_TAG: u8 = 255;

/// The position that a direct table gives to an integer that is no key.
pub const ABSENT: usize = 0x00ff_ffff;

/// Where a key was found.
#[derive(Clone, Copy)]
pub struct Hit {
    /// Its slot.
    pub slot: usize,
    /// Its position in declaration order.
    pub position: usize,
}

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

/// The 32 bits of a hash that follow those which choose its bucket. They are a by-product of that
/// choice, and better mixed than the low bits.
#[inline(always)]
pub const fn signature(hash: u64, buckets: usize) -> u32 {
    ((hash as u128 * buckets as u128) as u64 >> 32) as u32
}

/// The signature in the family of Carter and Wegman, whose digests may be small integers.
#[inline]
pub const fn digest_signature(digest: u64) -> u32 {
    // 2⁶⁴ divided by the golden ratio, which spreads neighbouring integers widely.
    (digest.wrapping_mul(0x9e37_79b9_7f4a_7c15) >> 32) as u32
}

/// Whether `signature` has a bit that none of the bucket's keys has. That stops about 98 in 100
/// misses before the second level.
#[inline(always)]
#[allow(
    clippy::trivially_copy_pass_by_ref,
    reason = "only half of it is to be loaded"
)]
const fn rules_out(bucket: &[u8; BUCKET_BYTES], signature: u32) -> bool {
    signature & u32::from_le_bytes(piece(bucket, 4)) != 0
}

/// Reads a bucket, unless it rules `signature` out. No bucket rules out 0.
#[inline(always)]
pub const fn secondary(layout: &Layout<'_>, bucket: usize, signature: u32) -> Option<Secondary> {
    if bucket >= layout.buckets.len() {
        return None;
    }
    let bucket = &layout.buckets[bucket];
    if rules_out(bucket, signature) {
        return None;
    }
    let number = bucket[0] as usize;
    if number >= layout.functions.len() {
        return None;
    }
    let function = &layout.functions[number];
    Some(Secondary {
        multiplier: u64::from_le_bytes(piece(function, 0)),
        offset: u64::from_le_bytes(piece(function, 8)),
        slots: u64::from_le_bytes(piece(function, 16)),
        start: (u32::from_le_bytes(piece(bucket, 0)) >> 8) as usize,
    })
}

/// The only slot that can hold the key with this first-level hash.
#[inline(always)]
pub const fn locate(layout: &Layout<'_>, hash: u64) -> Option<usize> {
    // standalone: one-level
    if layout.buckets.is_empty() {
        return Some(reduce(hash, layout.slot_count as u64));
    }
    let buckets = layout.buckets.len();
    let bucket = reduce(hash, buckets as u64);
    let Some(table) = secondary(layout, bucket, signature(hash, buckets)) else {
        return None;
    };
    let within = reduce(hash_word(table.multiplier, table.offset, hash), table.slots);
    Some(table.start.wrapping_add(within))
}

/// The only slot that can hold the key with this word or digest, in the default family.
#[inline(always)]
pub const fn locate_word(layout: &Layout<'_>, word: u64) -> Option<usize> {
    locate(
        layout,
        hash_word(layout.first.multiplier, layout.first.offset, word),
    )
}

/// The only slot that can hold the key with this digest, in the family of Carter and Wegman.
#[inline]
pub const fn locate_carter_wegman(layout: &Layout<'_>, digest: u64) -> Option<usize> {
    let (first, buckets) = (&layout.first, layout.buckets.len());
    let bucket = carter_wegman(
        first.multiplier,
        first.offset,
        PRIME,
        buckets as u64,
        digest,
    );
    let Some(table) = secondary(layout, bucket as usize, digest_signature(digest)) else {
        return None;
    };
    let within = carter_wegman(table.multiplier, table.offset, PRIME, table.slots, digest);
    Some(table.start.wrapping_add(within as usize))
}

/// Reads a slot of `N` bytes: the hit that it would be, and the bytes to compare.
#[inline(always)]
pub const fn read_slot<'a, const N: usize>(
    layout: &Layout<'a>,
    slot: Option<usize>,
) -> Option<(Hit, &'a [u8; N])> {
    let slots = layout.slots.as_chunks().0;
    match slot {
        Some(slot) if slot < slots.len() => {
            let bytes: &[u8; N] = &slots[slot];
            let position = (u32::from_le_bytes(piece(bytes, N - 4)) >> 8) as usize;
            Some((Hit { slot, position }, bytes))
        }
        _ => None,
    }
}

/// Looks an integer up by its distance from the smallest key.
#[inline(always)]
pub const fn find_direct(layout: &Layout<'_>, key: u64) -> Option<Hit> {
    let distance = key.wrapping_sub(layout.first.offset);
    if distance >= layout.slot_count as u64 {
        return None;
    }
    match read_slot::<4>(layout, Some(distance as usize)) {
        Some((hit, _)) if hit.position != ABSENT => Some(hit),
        _ => None,
    }
}

/// Looks an integer up among keys of 32 bits.
#[inline(always)]
pub const fn find_word32(layout: &Layout<'_>, key: u64) -> Option<Hit> {
    match read_slot::<8>(layout, locate_word(layout, key)) {
        Some((hit, slot)) if key == u32::from_le_bytes(piece(slot, 0)) as u64 => Some(hit),
        _ => None,
    }
}

/// Looks an integer up among keys of 64 bits.
#[inline(always)]
pub const fn find_word64(layout: &Layout<'_>, key: u64) -> Option<Hit> {
    match read_slot::<12>(layout, locate_word(layout, key)) {
        Some((hit, slot)) if key == u64::from_le_bytes(piece(slot, 0)) => Some(hit),
        _ => None,
    }
}

/// Looks a byte string up among keys of at most 8 bytes.
#[inline(always)]
pub const fn find_tiny(layout: &Layout<'_>, key: &[u8]) -> Option<Hit> {
    if key.len() > TINY_MAX {
        return None;
    }
    let word = tiny_word(key, layout.ignore_case);
    let hash = hash_tiny(&layout.first, word, key.len());
    match read_slot::<12>(layout, locate(layout, hash)) {
        Some((hit, slot))
            if word == u64::from_le_bytes(piece(slot, 0)) && key.len() as u8 == slot[8] =>
        {
            Some(hit)
        }
        _ => None,
    }
}

/// Looks up a byte string of at most 16 bytes. Its hash stands for its outer pieces.
#[inline(always)]
pub const fn find_short(layout: &Layout<'_>, key: &[u8]) -> Option<Hit> {
    if key.len() > SHORT_MAX {
        return None;
    }
    let (outer, inner) = short_pieces(key, layout.ignore_case);
    let hash = hash_short(&layout.first, outer, inner, key.len());
    match read_slot::<20>(layout, locate(layout, hash)) {
        Some((hit, slot))
            if hash == u64::from_le_bytes(piece(slot, 0))
                && inner[0] == u32::from_le_bytes(piece(slot, 8))
                && inner[1] == u32::from_le_bytes(piece(slot, 12))
                && key.len() as u8 == slot[16] =>
        {
            Some(hit)
        }
        _ => None,
    }
}

/// The only key that a byte string of more than 16 bytes can equal, and where that key starts when
/// all are laid end to end.
#[inline(always)]
pub const fn long_candidate(layout: &Layout<'_>, key: &[u8]) -> Option<(Hit, u32)> {
    if key.len() <= SHORT_MAX || key.len() > layout.longest {
        return None;
    }
    let hash = hash_long(&layout.first, key, layout.ignore_case);
    match read_slot::<20>(layout, locate(layout, hash)) {
        Some((hit, slot))
            if hash == u64::from_le_bytes(piece(slot, 0))
                && key.len() as u32 == u32::from_le_bytes(piece(slot, 12))
                && slot[16] == LONG_TAG =>
        {
            Some((hit, u32::from_le_bytes(piece(slot, 8))))
        }
        _ => None,
    }
}

/// Looks a byte string up among keys of any length, which `pool` has end to end.
#[inline(always)]
pub const fn find_text(layout: &Layout<'_>, pool: &[u8], key: &[u8]) -> Option<Hit> {
    if key.len() <= SHORT_MAX {
        return find_short(layout, key);
    }
    let Some((hit, start)) = long_candidate(layout, key) else {
        return None;
    };
    match between(
        pool,
        start as usize,
        (start as usize).wrapping_add(key.len()),
    ) {
        Some(stored) if same_long(key, stored, layout.ignore_case) => Some(hit),
        _ => None,
    }
}

/// The only key that can have a digest, given the slot that the digest leads to.
#[inline]
pub const fn digest_candidate(layout: &Layout<'_>, slot: Option<usize>) -> Option<Hit> {
    match read_slot::<4>(layout, slot) {
        Some((hit, _)) => Some(hit),
        None => None,
    }
}
