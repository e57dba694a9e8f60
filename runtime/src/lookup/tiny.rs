//! Strings, none of them over 8 bytes. Each is read as one word, which its slot holds with its
//! length.

use super::bytes::piece;
use super::header::{FirstLevel, ONE_LENGTH, TableHeader};
use super::layout::{Answer, Layout};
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

/// Returns whether a key can have this length.
#[inline(always)]
const fn is_possible(header: &TableHeader, len: usize) -> bool {
    if header.has(ONE_LENGTH) {
        // Where the table is known, this tells the compiler the length.
        len == header.longest() && len <= LONGEST
    } else if header.shortest >= 2 {
        // One comparison then also spares `word_of` its branch for a single byte.
        len.wrapping_sub(2) <= LONGEST - 2
    } else {
        len <= LONGEST
    }
}

/// Looks a string up.
#[inline(always)]
pub const fn find(layout: &Layout<'_>, key: &[u8], ignore_case: bool) -> Answer {
    let (header, len) = (&layout.header, key.len());
    // A flat table serves a lexer, where a branch on a token's length is often mispredicted. So it
    // hashes a stand-in for a token that cannot be a key, which then fails on its real length.
    let takes_any_length = header.is_flat() && header.shortest >= 2 && !header.has(ONE_LENGTH);
    let key = if takes_any_length {
        [&[0; 2], key][is_possible(header, len) as usize]
    } else if is_possible(header, len) {
        key
    } else {
        return Answer::Absent;
    };
    let word = word_of(key, ignore_case, layout.has(ONE_LENGTH));
    let hash = hash_sized(&layout.header.first_level, layout.words(), word, key.len());
    let Some(number) = locate(layout, hash) else {
        return Answer::Absent;
    };
    if layout.header.slot_bytes() == 0 {
        return Answer::Candidate(number, None);
    }
    match layout.slot::<SLOT_BYTES>(number) {
        Some(stored)
            if word == u64::from_le_bytes(piece(stored, 0))
                && (layout.has(ONE_LENGTH) || len == stored[8] as usize) =>
        {
            Answer::Found(number)
        }
        _ => Answer::Absent,
    }
}

/// Returns whether a query that [`find`] has let through is the `stored` key. Unlike a comparison of
/// any strings, this has no branch between lengths of 2 to 8.
#[inline(always)]
pub const fn is_same(query: &[u8], stored: &[u8], ignore_case: bool) -> bool {
    query.len() == stored.len() && word(query, ignore_case) == word(stored, ignore_case)
}
