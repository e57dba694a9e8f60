//! Strings, none of them over 8 bytes. Each is read as one word, which its slot holds with its
//! length.

use super::bytes::piece;
use super::layout::{Answer, FirstLevel, Layout, ONE_LENGTH};
use super::levels::{hash_sized, locate};
use super::string::{both_ends, lowercase_word};

/// The longest key.
pub const LONGEST: usize = 8;

/// The bytes in a slot.
pub const SLOT_BYTES: usize = 9;

/// A key as four pieces of two bytes. They cover any length from 2 to 8 without a branch.
#[inline(always)]
pub const fn word(key: &[u8], ignore_case: bool) -> u64 {
    word_of(key, ignore_case, false)
}

/// Two pieces of four bytes give the same word, and are quicker if the length `is_known`.
#[inline(always)]
const fn word_of(key: &[u8], ignore_case: bool, is_known: bool) -> u64 {
    let word = if is_known && key.len() >= 4 {
        u32::from_le_bytes(piece(key, 0)) as u64
            | ((u32::from_le_bytes(piece(key, key.len() - 4)) as u64) << 32)
    } else if key.len() >= 2 {
        let (head, tail) = both_ends(key, 4);
        u16::from_le_bytes(piece(head, 0)) as u64
            | ((u16::from_le_bytes(piece(head, head.len() - 2)) as u64) << 16)
            | ((u16::from_le_bytes(piece(tail, 0)) as u64) << 32)
            | ((u16::from_le_bytes(piece(tail, tail.len() - 2)) as u64) << 48)
    } else if let [only] = key {
        *only as u64
    } else {
        0
    };
    if ignore_case {
        lowercase_word(word)
    } else {
        word
    }
}

/// The hash of a key, given the table's `words` for strings.
#[inline(always)]
pub const fn hash(first: &FirstLevel, words: &[u8], key: &[u8], ignore_case: bool) -> u64 {
    hash_sized(first, words, word(key, ignore_case), key.len())
}

/// The slot of a key, and zeros.
pub const fn slot(key: &[u8], ignore_case: bool) -> [u8; 16] {
    (((key.len() as u128) << 64) | word(key, ignore_case) as u128).to_le_bytes()
}

/// Looks a string up.
#[inline(always)]
pub const fn find(layout: &Layout<'_>, key: &[u8], ignore_case: bool) -> Answer {
    // Where the table is known, the second test tells the compiler the length.
    if key.len() > LONGEST || layout.has(ONE_LENGTH) && key.len() != layout.longest() {
        return Answer::Absent;
    }
    let word = word_of(key, ignore_case, layout.has(ONE_LENGTH));
    let hash = hash_sized(&layout.first_level(), layout.words(), word, key.len());
    let Some(number) = locate(layout, hash) else {
        return Answer::Absent;
    };
    if layout.slot_bytes() == 0 {
        return Answer::Candidate(number, None);
    }
    match layout.slot::<SLOT_BYTES>(number) {
        Some(stored)
            if word == u64::from_le_bytes(piece(stored, 0))
                && (layout.has(ONE_LENGTH) || key.len() as u8 == stored[8]) =>
        {
            Answer::Found(number)
        }
        _ => Answer::Absent,
    }
}
