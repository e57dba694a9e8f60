//! The key encoding for sets of strings in which no key is over 8 bytes.
//!
//! A string is read as one 64-bit word. A slot holds its key's word and length, and comparing those
//! two compares the strings.

use super::bytes::read_array;
use super::header::{FirstLevel, ONE_LENGTH, TableHeader};
use super::layout::Layout;
use super::multiply_shift::{hash_with_length, locate};
use super::probe::Probe;
use super::string::{both_ends, lowercase_word};

/// The length of the longest string that fits this encoding.
pub const TINY_MAX: usize = 8;

/// The size of a slot: a word and a length.
pub const TINY_SLOT_BYTES: usize = 9;

/// Reads a string of at most 8 bytes as one word.
///
/// The word consists of four pieces of two bytes: the start and the end of the string's first four
/// bytes, and of its last four. They overlap in a shorter string, so `apr` becomes `apprappr`. That
/// covers every length from 2 to 8 without a branch.
#[inline(always)]
pub const fn tiny_word(key: &[u8], ignore_case: bool) -> u64 {
    read_tiny(key, ignore_case, false)
}

/// Computes [`tiny_word`]. Two pieces of four bytes give the same word, and are quicker if
/// every query that gets here has the same length, so that the branch on it is always predicted.
#[inline(always)]
const fn read_tiny(key: &[u8], ignore_case: bool, has_one_length: bool) -> u64 {
    let word = if has_one_length && key.len() >= 4 {
        u32::from_le_bytes(read_array(key, 0)) as u64
            | ((u32::from_le_bytes(read_array(key, key.len() - 4)) as u64) << 32)
    } else if key.len() >= 2 {
        let (head, tail) = both_ends(key, 4);
        u16::from_le_bytes(read_array(head, 0)) as u64
            | ((u16::from_le_bytes(read_array(head, head.len() - 2)) as u64) << 16)
            | ((u16::from_le_bytes(read_array(tail, 0)) as u64) << 32)
            | ((u16::from_le_bytes(read_array(tail, tail.len() - 2)) as u64) << 48)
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

/// Returns the first-level hash of a key, given the table's `random_words`.
#[inline(always)]
pub const fn hash_tiny(
    first: &FirstLevel,
    random_words: &[u8],
    key: &[u8],
    ignore_case: bool,
) -> u64 {
    hash_with_length(first, random_words, tiny_word(key, ignore_case), key.len())
}

/// Returns whether a key of this table can have the length `len`.
#[inline(always)]
const fn is_possible_length(header: &TableHeader, len: usize) -> bool {
    if header.has_flag(ONE_LENGTH) {
        // If the header is a constant, the compiler knows the length after this test.
        len == header.longest() && len <= TINY_MAX
    } else if header.shortest >= 2 {
        // `shortest` is 0 unless the table has a lookup of its own, which knows the real value.
        // One comparison then tests both bounds, and `read_tiny` needs no branch for a single byte.
        len.wrapping_sub(2) <= TINY_MAX - 2
    } else {
        len <= TINY_MAX
    }
}

/// Looks a string up.
#[inline(always)]
pub const fn probe_tiny(layout: &Layout<'_>, key: &[u8], ignore_case: bool) -> Probe {
    let (header, len) = (&layout.header, key.len());
    // Flat tables serve lexers, where a branch on a token's length is often mispredicted. So a token
    // of an impossible length is swapped for two zero bytes without a branch. It is rejected below,
    // where its real length is compared with the slot's.
    let avoids_branch = header.is_flat() && header.shortest >= 2 && !header.has_flag(ONE_LENGTH);
    let key = if avoids_branch {
        // Indexing an array with the condition keeps the compiler from making it a branch.
        [&[0; 2], key][is_possible_length(header, len) as usize]
    } else if is_possible_length(header, len) {
        key
    } else {
        return Probe::Absent;
    };
    let word = read_tiny(key, ignore_case, layout.has(ONE_LENGTH));
    let hash = hash_with_length(&header.first_level, layout.random_words(), word, key.len());
    let Some(slot) = locate(layout, hash) else {
        return Probe::Absent;
    };
    if !header.has_keys_in_slots() {
        return Probe::Candidate(slot, None);
    }
    match layout.slot::<TINY_SLOT_BYTES>(slot) {
        Some(stored)
            if word == u64::from_le_bytes(read_array(stored, 0))
                && (layout.has(ONE_LENGTH) || len == stored[8] as usize) =>
        {
            Probe::Found(slot)
        }
        _ => Probe::Absent,
    }
}

/// Returns whether a query for which [`probe_tiny`] gave a candidate equals the `stored` key.
/// Unlike a comparison of any two strings, this has no branch between the lengths 2 to 8.
#[inline(always)]
pub const fn same_tiny(query: &[u8], stored: &[u8], ignore_case: bool) -> bool {
    query.len() == stored.len() && tiny_word(query, ignore_case) == tiny_word(stored, ignore_case)
}
