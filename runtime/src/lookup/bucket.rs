//! Reads a bucket, which describes the secondary table of the keys that hash to it.
//!
//! Nothing here depends on the hash family. A family picks the bucket, and then evaluates the
//! secondary function that it gets from here.

use super::byte_bucket::{code_multiplier, code_slot_count, code_start, tag_matches};
use super::bytes::read_array;
use super::header::{BUCKET_BYTES, BYTE_BUCKETS, ONE_FUNCTION};
use super::layout::Layout;

/// A bucket's secondary table: a hash function, and the range of slots onto which it maps.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct SecondaryTable {
    /// The function's multiplier.
    pub multiplier: u64,
    /// The function's offset.
    pub offset: u64,
    /// The number of slots, which is the square of the number of keys in the bucket.
    pub slot_count: u64,
    /// The first slot.
    pub start: usize,
}

/// Returns a bucket's secondary table, or `None` if the bucket shows that it has no key with this
/// signature. The family stores each field of a function in `N` bytes, which is 4 or 8.
#[inline(always)]
pub const fn secondary_table<const N: usize>(
    layout: &Layout<'_>,
    bucket: usize,
    signature: u32,
) -> Option<SecondaryTable> {
    if layout.has(BYTE_BUCKETS) {
        read_byte_bucket::<N>(layout, bucket)
    } else {
        read_full_bucket::<N>(layout, bucket, signature)
    }
}

/// Returns `slot`, unless the slot's tag shows that its key has another signature. Only tables with
/// one-byte buckets have tags, in place of the filter for which those buckets have no room.
#[inline(always)]
pub const fn check_tag(layout: &Layout<'_>, slot: usize, signature: u32) -> Option<usize> {
    if !layout.has(BYTE_BUCKETS) || tag_matches(layout, slot, signature) {
        Some(slot)
    } else {
        None
    }
}

/// Reads a bucket of eight bytes: a function's index (1), the first slot (3), and a filter (4).
///
/// The filter has the bits that are clear in the signatures of all the bucket's keys. A key's own
/// signature never has one of those bits set, so no hit is lost, while about 98 in 100 misses stop
/// here. A signature of 0 passes every filter, so callers must still compare the key.
#[inline(always)]
const fn read_full_bucket<const N: usize>(
    layout: &Layout<'_>,
    bucket: usize,
    signature: u32,
) -> Option<SecondaryTable> {
    let Some(bucket) = layout.bucket::<BUCKET_BYTES>(bucket) else {
        return None;
    };
    if signature & u32::from_le_bytes(read_array(bucket, 4)) != 0 {
        return None;
    }
    let start = (u32::from_le_bytes(read_array(bucket, 0)) >> 8) as usize;
    if layout.has(ONE_FUNCTION) {
        // There is no function to choose, so the first byte holds the number of slots.
        return Some(SecondaryTable {
            multiplier: 1,
            offset: 0,
            slot_count: bucket[0] as u64,
            start,
        });
    }
    match layout.function::<N>(bucket[0]) {
        Some([multiplier, offset, slot_count]) => Some(SecondaryTable {
            multiplier: function_field(&multiplier),
            offset: function_field(&offset),
            slot_count: function_field(&slot_count),
            start,
        }),
        None => None,
    }
}

/// Reads a bucket of one byte. Such a table stores only one secondary function, and the byte is a code
/// from which the bucket's own multiplier and slots are derived. See `byte_bucket`.
#[inline(always)]
const fn read_byte_bucket<const N: usize>(
    layout: &Layout<'_>,
    bucket: usize,
) -> Option<SecondaryTable> {
    match (layout.bucket(bucket), layout.function::<N>(0)) {
        (Some(&[code]), Some([multiplier, offset, _])) => Some(SecondaryTable {
            multiplier: code_multiplier(function_field(&multiplier), code),
            offset: function_field(&offset),
            slot_count: code_slot_count(code) as u64,
            start: code_start(bucket, code),
        }),
        _ => None,
    }
}

/// Decodes a little-endian integer of 4 or 8 bytes.
#[inline(always)]
const fn function_field<const N: usize>(bytes: &[u8; N]) -> u64 {
    match N {
        4 => u32::from_le_bytes([bytes[0], bytes[1], bytes[2], bytes[3]]) as u64,
        _ => u64::from_le_bytes(read_array(bytes, 0)),
    }
}
