//! The key encodings for integers, `char`s and enum variants. Every key arrives sign-extended to
//! 128 bits.

use super::bytes::read_array;
use super::header::FirstLevel;
use super::layout::Layout;
use super::multiply_shift::{hash_halves, hash_word, locate};
use super::probe::Probe;

/// The size of a slot that holds a whole 128-bit key.
pub const WIDE_SLOT_BYTES: usize = 16;

/// Returns the slot of `key` in a table of dense integers, or `None` if it is not a key.
///
/// Nothing is hashed or compared, because a key's slot is its distance from the smallest key.
#[inline(always)]
pub const fn find_direct(layout: &Layout<'_>, key: u128) -> Option<usize> {
    let distance = key.wrapping_sub(layout.header.first_level.base());
    if distance >= layout.header.slot_count() as u128 {
        return None;
    }
    match layout.entry_index_of_slot(distance as usize) {
        Some(entry_index) if entry_index < layout.header.key_count() => Some(distance as usize),
        _ => None,
    }
}

/// Returns the first-level hash of a key whose distance from the table's base fits one word.
#[inline(always)]
pub const fn hash_narrow(first: &FirstLevel, key: u128) -> u64 {
    hash_word(first, key.wrapping_sub(first.base()) as u64)
}

/// Looks `key` up in a table whose slots hold each key's distance from the base, in `N` bytes.
/// `N` is 4 or 8.
#[inline(always)]
pub const fn probe_narrow<const N: usize>(layout: &Layout<'_>, key: u128) -> Probe {
    let first = &layout.header.first_level;
    let Some(slot) = locate(layout, hash_narrow(first, key)) else {
        return Probe::Absent;
    };
    if !layout.header.has_keys_in_slots() {
        return Probe::Candidate(slot, None);
    }
    let Some(stored) = layout.slot::<N>(slot) else {
        return Probe::Absent;
    };
    let stored = match N {
        4 => u32::from_le_bytes(read_array(stored, 0)) as u64,
        _ => u64::from_le_bytes(read_array(stored, 0)),
    };
    if stored as u128 == key.wrapping_sub(first.base()) {
        Probe::Found(slot)
    } else {
        Probe::Absent
    }
}

/// Returns the first-level hash of a key that needs two words.
#[inline(always)]
pub const fn hash_wide(first: &FirstLevel, key: u128) -> u64 {
    let high = [(key >> 64) as u32, (key >> 96) as u32];
    hash_word(first, key as u64).wrapping_add(hash_halves(first, high))
}

/// Looks `key` up in a table whose slots hold all 128 bits of each key.
#[inline(always)]
pub const fn probe_wide(layout: &Layout<'_>, key: u128) -> Probe {
    let Some(slot) = locate(layout, hash_wide(&layout.header.first_level, key)) else {
        return Probe::Absent;
    };
    if !layout.header.has_keys_in_slots() {
        return Probe::Candidate(slot, None);
    }
    match layout.slot::<WIDE_SLOT_BYTES>(slot) {
        Some(stored) if u128::from_le_bytes(*stored) == key => Probe::Found(slot),
        _ => Probe::Absent,
    }
}
