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
    word | capitals >> 2
}

/// A string of at most [`SHORT_MAX`] bytes, read. One of under eight bytes is padded with zeros.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Short {
    /// Its first eight bytes.
    pub head: u64,
    /// Its last eight bytes.
    pub tail: u64,
    /// The pieces that `tail` was put together from, which a hash need not wait for.
    pub tail_pieces: [u32; 2],
}

/// Reads a string of at most [`SHORT_MAX`] bytes.
#[inline(always)]
pub const fn short(key: &[u8], ignore_case: bool) -> Short {
    let len = key.len();
    let (mut head, mut pieces, shift) = if len >= 4 {
        let (head, tail) = both_ends(key, 8);
        let second = head.len() - 4;
        (
            u32::from_le_bytes(piece(head, 0)) as u64
                | (u32::from_le_bytes(piece(head, second)) as u64) << (8 * second),
            [
                u32::from_le_bytes(piece(tail, 0)),
                u32::from_le_bytes(piece(tail, second)),
            ],
            8 * second,
        )
    } else if len > 0 {
        let word = key[0] as u32
            | (key[len / 2] as u32) << (8 * (len / 2))
            | (key[len - 1] as u32) << (8 * (len - 1));
        (word as u64, [word, 0], 0)
    } else {
        (0, [0, 0], 0)
    };
    if ignore_case {
        let both = lowercase_word(pieces[0] as u64 | (pieces[1] as u64) << 32);
        (head, pieces) = (lowercase_word(head), [both as u32, (both >> 32) as u32]);
    }
    Short {
        head,
        tail: pieces[0] as u64 | (pieces[1] as u64) << shift,
        tail_pieces: pieces,
    }
}

/// The rounds that lie before a long string's last.
#[inline(always)]
pub const fn leading_rounds(key: &[u8]) -> &[[u8; ROUND]] {
    key.split_at(key.len() - 1).0.as_chunks().0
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
    let (left, right) = (leading_rounds(left), leading_rounds(right));
    let mut is_same = is_same & same_round(&left[0], &right[0], ignore_case);
    let mut at = 1;
    while at < left.len() && is_same {
        is_same = same_round(&left[at], &right[at], ignore_case);
        at += 1;
    }
    is_same
}

/// Whether two strings are equal.
#[inline(always)]
pub const fn same_bytes(left: &[u8], right: &[u8], ignore_case: bool) -> bool {
    if left.len() != right.len() {
        return false;
    }
    if left.len() > SHORT_MAX {
        return same_long(left, right, ignore_case);
    }
    let (left, right) = (short(left, ignore_case), short(right, ignore_case));
    left.head == right.head && left.tail == right.tail
}
