//! Integers whose distances from a base fit in `N` bytes, which is 4 or 8. A slot holds the
//! distance.

use super::bytes::piece;
use super::header::FirstLevel;
use super::layout::{Answer, Layout};
use super::levels::{hash_word, locate};

/// The hash of an integer, sign-extended to 128 bits.
#[inline(always)]
pub const fn hash(first: &FirstLevel, key: u128) -> u64 {
    hash_word(first, key.wrapping_sub(first.base()) as u64)
}

/// The slot of a key, and zeros.
#[inline(always)]
pub const fn slot(first: &FirstLevel, key: u128) -> [u8; 16] {
    key.wrapping_sub(first.base()).to_le_bytes()
}

/// Looks a key up.
#[inline(always)]
pub const fn find<const N: usize>(layout: &Layout<'_>, key: u128) -> Answer {
    let first = &layout.header.first_level;
    let Some(number) = locate(layout, hash(first, key)) else {
        return Answer::Absent;
    };
    if layout.header.slot_bytes() == 0 {
        return Answer::Candidate(number, None);
    }
    let Some(stored) = layout.slot::<N>(number) else {
        return Answer::Absent;
    };
    let stored = match N {
        4 => u32::from_le_bytes(piece(stored, 0)) as u64,
        _ => u64::from_le_bytes(piece(stored, 0)),
    };
    if stored as u128 == key.wrapping_sub(first.base()) {
        Answer::Found(number)
    } else {
        Answer::Absent
    }
}
