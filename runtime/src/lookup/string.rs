//! Reads and compares strings as whole words, with few branches on their length.
//!
//! Four pieces of `w` bytes, overlapping as needed, cover any length from `w` to `4w`. A long
//! string is covered by rounds of 32 bytes, the last of which may overlap. Together with the
//! length the pieces determine the string, so comparing them compares the strings.

use super::bytes::piece;

/// The longest string that is read as two words.
pub const SHORT_MAX: usize = 15;

/// The bytes of a long string that are read at once, as two windows of 16.
pub const ROUND: usize = 32;

/// The first and the last `most` bytes, or the whole string twice if it is no longer.
#[inline(always)]
pub const fn both_ends(key: &[u8], most: usize) -> (&[u8], &[u8]) {
    let len = if key.len() < most { key.len() } else { most };
    (key.split_at(len).0, key.split_at(key.len() - len).1)
}

/// Lowers `A` to `Z` in all eight bytes at once.
#[inline(always)]
pub const fn lowercase_word(word: u64) -> u64 {
    const EACH: u64 = 0x0101_0101_0101_0101;
    // With the top bits cleared no sum carries into the next byte, and a sum's top bit says
    // whether the byte has reached the letter.
    let low_bits = word & (0x7f * EACH);
    let from_a = low_bits + (0x80 - b'A' as u64) * EACH;
    let past_z = low_bits + (0x7f - b'Z' as u64) * EACH;
    let capitals = (from_a ^ past_z) & !word & (0x80 * EACH);
    word | (capitals >> 2)
}

/// A string of at most [`SHORT_MAX`] bytes, as four pieces.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Short {
    /// Its first and its last four bytes.
    pub outer: u64,
    /// The pieces that end its first eight bytes and start its last eight.
    pub inner: [u32; 2],
    /// How many bits the second piece of those eight lies after the first.
    step: usize,
}

impl Short {
    /// Reads a string. One of under four bytes is filled to three with its last, and then each piece
    /// is all of it.
    #[inline(always)]
    pub const fn of(key: &[u8], ignore_case: bool) -> Self {
        let (mut outer, mut inner, step) = if key.len() >= 4 {
            let (head, tail) = both_ends(key, 8);
            let second = head.len() - 4;
            let last = u32::from_le_bytes(piece(tail, second));
            (
                u32::from_le_bytes(piece(head, 0)) as u64 | ((last as u64) << 32),
                [
                    u32::from_le_bytes(piece(head, second)),
                    u32::from_le_bytes(piece(tail, 0)),
                ],
                8 * second,
            )
        } else if let [.., last] = key {
            let all = u32::from_le_bytes([key[0], key[key.len() / 2], *last, 0]);
            (all as u64, [0, all], 0)
        } else {
            (0, [0, 0], 0)
        };
        if ignore_case {
            let both = lowercase_word(inner[0] as u64 | ((inner[1] as u64) << 32));
            (outer, inner) = (lowercase_word(outer), [both as u32, (both >> 32) as u32]);
        }
        Self { outer, inner, step }
    }

    /// Its first eight bytes, padded with zeros.
    #[inline(always)]
    pub const fn head(&self) -> u64 {
        self.outer as u32 as u64 | ((self.inner[0] as u64) << self.step)
    }

    /// Its last eight bytes, or else its head.
    #[inline(always)]
    pub const fn tail(&self) -> u64 {
        self.inner[1] as u64 | ((self.outer >> 32) << self.step)
    }
}

/// The last round of a string that has more than one.
#[inline(always)]
pub const fn last_round(key: &[u8]) -> &[u8] {
    key.split_at(key.len() - ROUND).1
}

/// The first and last 16 bytes of a round.
#[inline(always)]
pub const fn windows(round: &[u8]) -> [[u8; 16]; 2] {
    [piece(round, 0), piece(round, round.len() - 16)]
}

/// Whether two pairs of windows are equal but for ASCII case. Compilers turn the loop into a few
/// vector instructions.
#[inline(always)]
const fn same_letters(left: &[[u8; 16]; 2], right: &[[u8; 16]; 2]) -> bool {
    let mut difference = 0;
    let mut at = 0;
    while at < 16 {
        difference |= left[0][at].to_ascii_lowercase() ^ right[0][at].to_ascii_lowercase();
        difference |= left[1][at].to_ascii_lowercase() ^ right[1][at].to_ascii_lowercase();
        at += 1;
    }
    difference == 0
}

#[inline(always)]
const fn same_round(left: &[u8], right: &[u8], ignore_case: bool) -> bool {
    let (left, right) = (windows(left), windows(right));
    if ignore_case {
        return same_letters(&left, &right);
    }
    let head = u128::from_le_bytes(left[0]) ^ u128::from_le_bytes(right[0]);
    let tail = u128::from_le_bytes(left[1]) ^ u128::from_le_bytes(right[1]);
    head | tail == 0
}

/// Whether two strings of one length, over [`SHORT_MAX`], are equal.
#[inline(always)]
const fn same_long(left: &[u8], right: &[u8], ignore_case: bool) -> bool {
    if left.len() <= ROUND {
        return same_round(left, right, ignore_case);
    }
    let is_same = same_round(last_round(left), last_round(right), ignore_case);
    // Most keys are done after two rounds, which are quicker outside a loop.
    let (first_left, mut left) = left.split_at(ROUND);
    let (first_right, mut right) = right.split_at(ROUND);
    let mut is_same = is_same & same_round(first_left, first_right, ignore_case);
    while left.len() > ROUND && is_same {
        let (next_left, next_right) = (left.split_at(ROUND), right.split_at(ROUND));
        is_same = same_round(next_left.0, next_right.0, ignore_case);
        (left, right) = (next_left.1, next_right.1);
    }
    is_same
}

/// Whether two strings are equal.
#[cfg_attr(debug_assertions, inline)]
#[cfg_attr(not(debug_assertions), inline(always))]
pub const fn same_bytes(left: &[u8], right: &[u8], ignore_case: bool) -> bool {
    if left.len() != right.len() {
        return false;
    }
    if left.len() > SHORT_MAX {
        return same_long(left, right, ignore_case);
    }
    let (left, right) = (Short::of(left, ignore_case), Short::of(right, ignore_case));
    left.outer == right.outer && left.inner[0] == right.inner[0] && left.inner[1] == right.inner[1]
}
