//! Reads and compares strings as whole words, with few branches on their length.
//!
//! A loop over a string's bytes would mispredict its exit. Instead, four pieces of `w` bytes that
//! may overlap cover any length from `w` to `4w`. A long string is covered by *rounds* of 32 bytes,
//! of which the last may overlap the one before. The pieces and the length together determine the
//! string, so comparing them compares the strings.

use super::bytes::read_array;

/// The length of the longest string that is read as two words.
pub const SHORT_MAX: usize = 15;

/// How many bytes of a long string are read at once, as two halves of 16.
pub const ROUND: usize = 32;

/// Returns the first and the last `most` bytes of a string. If it is shorter, both are all of it.
#[inline(always)]
pub const fn both_ends(key: &[u8], most: usize) -> (&[u8], &[u8]) {
    let len = if key.len() < most { key.len() } else { most };
    (key.split_at(len).0, key.split_at(key.len() - len).1)
}

/// Changes `A` to `Z` to lower case, in all eight bytes of a word at once.
#[inline(always)]
pub const fn lowercase_word(word: u64) -> u64 {
    const EACH: u64 = 0x0101_0101_0101_0101;
    // Each byte's top bit is cleared, so that no sum carries into the next byte. The top bit of a
    // byte in `from_a` then says that the byte is at least `A`, and in `past_z` that it is above `Z`.
    let low_bits = word & (0x7f * EACH);
    let from_a = low_bits + (0x80 - b'A' as u64) * EACH;
    let past_z = low_bits + (0x7f - b'Z' as u64) * EACH;
    let capitals = (from_a ^ past_z) & !word & (0x80 * EACH);
    word | (capitals >> 2)
}

/// A string of at most [`SHORT_MAX`] bytes, as four pieces of four bytes that may overlap.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct ShortString {
    /// The first and the last four bytes.
    pub outer: u64,
    /// The piece that ends the first eight bytes, and the piece that starts the last eight.
    pub inner: [u32; 2],
    /// The distance in bits from the start of the string to `inner[0]`, from 0 to 32.
    step: usize,
}

impl ShortString {
    /// Reads a string. One of 1 to 3 bytes is first padded to three by repeating its last byte, and
    /// then serves as both the first and the last piece.
    #[inline(always)]
    pub const fn read(key: &[u8], ignore_case: bool) -> Self {
        let (mut outer, mut inner, step) = if key.len() >= 4 {
            let (head, tail) = both_ends(key, 8);
            let second = head.len() - 4;
            let last = u32::from_le_bytes(read_array(tail, second));
            (
                u32::from_le_bytes(read_array(head, 0)) as u64 | ((last as u64) << 32),
                [
                    u32::from_le_bytes(read_array(head, second)),
                    u32::from_le_bytes(read_array(tail, 0)),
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

    /// Returns the first eight bytes, padded with zeros.
    #[inline(always)]
    pub const fn head(&self) -> u64 {
        self.outer as u32 as u64 | ((self.inner[0] as u64) << self.step)
    }

    /// Returns the last eight bytes. For a shorter string that is the same as [`head`](Self::head).
    #[inline(always)]
    pub const fn tail(&self) -> u64 {
        self.inner[1] as u64 | ((self.outer >> 32) << self.step)
    }
}

/// Returns the last 32 bytes of a string that has at least as many.
#[inline(always)]
pub const fn last_round(key: &[u8]) -> &[u8] {
    key.split_at(key.len() - ROUND).1
}

/// Returns the first and the last 16 bytes of a round. They overlap if it has fewer than 32.
#[inline(always)]
pub const fn round_halves(round: &[u8]) -> [[u8; 16]; 2] {
    [read_array(round, 0), read_array(round, round.len() - 16)]
}

/// Returns whether two rounds are equal apart from ASCII case. Compilers turn the loop into a few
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
    let (left, right) = (round_halves(left), round_halves(right));
    if ignore_case {
        return same_letters(&left, &right);
    }
    let head = u128::from_le_bytes(left[0]) ^ u128::from_le_bytes(right[0]);
    let tail = u128::from_le_bytes(left[1]) ^ u128::from_le_bytes(right[1]);
    head | tail == 0
}

/// Returns whether two strings are equal. They must have the same length, above [`SHORT_MAX`].
#[inline(always)]
const fn same_long(left: &[u8], right: &[u8], ignore_case: bool) -> bool {
    if left.len() <= ROUND {
        return same_round(left, right, ignore_case);
    }
    let is_same = same_round(last_round(left), last_round(right), ignore_case);
    // Two rounds cover most keys, so those two are compared before the loop, which is quicker.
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

/// Returns whether two strings are equal, apart from ASCII case if that is ignored.
// An unoptimised build would copy all of this into each caller, so it is not forced to inline.
#[cfg_attr(debug_assertions, inline)]
#[cfg_attr(not(debug_assertions), inline(always))]
pub const fn same_bytes(left: &[u8], right: &[u8], ignore_case: bool) -> bool {
    if left.len() != right.len() {
        return false;
    }
    // This cuts nothing off. It shows the compiler that the lengths are one value, so that it
    // branches on the length once, instead of once for each string.
    let right = right.split_at(left.len()).0;
    if left.len() > SHORT_MAX {
        return same_long(left, right, ignore_case);
    }
    let (left, right) = (
        ShortString::read(left, ignore_case),
        ShortString::read(right, ignore_case),
    );
    left.outer == right.outer && left.inner[0] == right.inner[0] && left.inner[1] == right.inner[1]
}
