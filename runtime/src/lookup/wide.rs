//! Integers that need two words. A slot holds both.

use super::header::FirstLevel;
use super::layout::{Answer, Layout};
use super::levels::{hash_halves, hash_word, locate};

/// The bytes in a slot.
pub const SLOT_BYTES: usize = 16;

/// The hash of an integer, sign-extended to 128 bits.
#[inline(always)]
pub const fn hash(first: &FirstLevel, key: u128) -> u64 {
    let high = [(key >> 64) as u32, (key >> 96) as u32];
    hash_word(first, key as u64).wrapping_add(hash_halves(first, high))
}

/// The slot of a key.
pub const fn slot(key: u128) -> [u8; 16] {
    key.to_le_bytes()
}

/// Looks a key up.
#[inline(always)]
pub const fn find(layout: &Layout<'_>, key: u128) -> Answer {
    let Some(number) = locate(layout, hash(&layout.header.first_level, key)) else {
        return Answer::Absent;
    };
    if layout.header.slot_bytes() == 0 {
        return Answer::Candidate(number, None);
    }
    match layout.slot::<SLOT_BYTES>(number) {
        Some(stored) if u128::from_le_bytes(*stored) == key => Answer::Found(number),
        _ => Answer::Absent,
    }
}
