//! The key encoding for strings of any length.
//!
//! The slot of a *short* key, of up to 15 bytes, holds the key and its length, so a lookup reads
//! nothing else. The slot of a *long* key holds its length and its offset in the pool.

use super::bytes::{read_array, subslice};
use super::header::{FirstLevel, ONE_LENGTH};
use super::layout::Layout;
use super::long::hash_long;
use super::multiply_shift::{hash_halves, hash_with_length, locate};
use super::probe::Probe;
use super::string::{SHORT_MAX, ShortString};

/// The size of a slot.
pub const TEXT_SLOT_BYTES: usize = 16;

/// Returns the second half of the slot of a long key with `len` bytes. Its last byte is 255, where
/// a short key's slot has its length, so the two kinds of slot never look alike.
#[inline(always)]
pub const fn long_key_marker(len: usize) -> u64 {
    (0xff << 56) | len as u64
}

#[inline(always)]
const fn hash_short(first: &FirstLevel, random_words: &[u8], key: &ShortString, len: usize) -> u64 {
    hash_with_length(first, random_words, key.outer, len)
        .wrapping_add(hash_halves(first, key.inner))
}

/// Returns the first-level hash of a key, given the table's `random_words`.
#[inline]
pub const fn hash_text(
    first: &FirstLevel,
    random_words: &[u8],
    key: &[u8],
    ignore_case: bool,
) -> u64 {
    if key.len() <= SHORT_MAX {
        hash_short(
            first,
            random_words,
            &ShortString::read(key, ignore_case),
            key.len(),
        )
    } else {
        hash_long(first, random_words, key, ignore_case)
    }
}

/// Looks a string up.
#[inline(always)]
pub const fn probe_text(layout: &Layout<'_>, key: &[u8], ignore_case: bool) -> Probe {
    // If the header is a constant, the compiler knows the length after this test.
    if layout.has(ONE_LENGTH) && key.len() != layout.header.longest() {
        Probe::Absent
    } else if key.len() <= SHORT_MAX {
        probe_short(layout, key, ignore_case)
    } else {
        probe_long(layout, key, ignore_case)
    }
}

#[inline(always)]
const fn probe_short(layout: &Layout<'_>, key: &[u8], ignore_case: bool) -> Probe {
    let (short, len) = (ShortString::read(key, ignore_case), key.len());
    let hash = hash_short(
        &layout.header.first_level,
        layout.random_words(),
        &short,
        len,
    );
    let Some(slot) = locate(layout, hash) else {
        return Probe::Absent;
    };
    if !layout.header.has_keys_in_slots() {
        return Probe::Candidate(slot, None);
    }
    match layout.slot::<TEXT_SLOT_BYTES>(slot) {
        Some(stored)
            if short.head() == u64::from_le_bytes(read_array(stored, 0))
                && short.tail()
                    == u64::from_le_bytes(read_array(stored, len.saturating_sub(8)))
                && len as u8 == stored[SHORT_MAX] =>
        {
            Probe::Found(slot)
        }
        _ => Probe::Absent,
    }
}

#[inline(always)]
const fn probe_long(layout: &Layout<'_>, key: &[u8], ignore_case: bool) -> Probe {
    if key.len() > layout.header.longest() {
        return Probe::Absent;
    }
    let hash = hash_long(
        &layout.header.first_level,
        layout.random_words(),
        key,
        ignore_case,
    );
    let Some(slot) = locate(layout, hash) else {
        return Probe::Absent;
    };
    if !layout.header.has_keys_in_slots() {
        return Probe::Candidate(slot, None);
    }
    match layout.slot::<TEXT_SLOT_BYTES>(slot) {
        Some(stored) if long_key_marker(key.len()) == u64::from_le_bytes(read_array(stored, 8)) => {
            let pool_offset = u32::from_le_bytes(read_array(stored, 0)) as usize;
            Probe::Candidate(slot, Some(pool_offset))
        }
        _ => Probe::Absent,
    }
}

/// Returns the key with this entry index, in a table whose `pool` has only the long keys. Such a
/// table has its values in slot order, so a key's value index is its slot.
#[inline]
pub const fn key_from_slot<'a>(
    layout: &Layout<'a>,
    pool: &'a [u8],
    entry_index: usize,
) -> Option<&'a [u8]> {
    let Some(slot) = layout.value_index_of_entry(entry_index) else {
        return None;
    };
    match layout.slot::<TEXT_SLOT_BYTES>(slot) {
        Some(stored) if stored[SHORT_MAX] as usize <= SHORT_MAX => {
            subslice(stored, 0, stored[SHORT_MAX] as usize)
        }
        Some(stored) => {
            let offset = u32::from_le_bytes(read_array(stored, 0)) as usize;
            subslice(
                pool,
                offset,
                u32::from_le_bytes(read_array(stored, 8)) as usize,
            )
        }
        None => None,
    }
}
