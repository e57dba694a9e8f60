//! Reads a byte string as whole words, with few branches on its length.
//!
//! Four pieces of `w` bytes, overlapping as needed, cover any length from `w` to `4w`. A longer
//! key is covered by rounds of 32 bytes, the last of which may overlap. Together with the length
//! the pieces determine the key, so comparing them compares the keys.

/// The longest key that one word holds.
pub const TINY_MAX: usize = 8;

/// The longest key that a slot holds.
pub const SHORT_MAX: usize = 16;

/// The bytes of a long key that are read at once, as two windows of 16.
pub const ROUND: usize = 32;

/// The `N` bytes at `at`. Callers stay inside the key, which lets the checks fold away.
///
/// # Panics
///
/// If the bytes are not all there.
#[inline(always)]
pub const fn piece<const N: usize>(key: &[u8], at: usize) -> [u8; N] {
    *key.split_at(at).1.first_chunk().unwrap()
}

/// The first and the last `most` bytes, or the whole key twice if it is no longer.
#[inline(always)]
const fn both_ends(key: &[u8], most: usize) -> (&[u8], &[u8]) {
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

/// A key of at most [`TINY_MAX`] bytes as one word.
#[inline(always)]
pub const fn tiny_word(key: &[u8], ignore_case: bool) -> u64 {
    let word = if key.len() >= 2 {
        let (head, tail) = both_ends(key, 4);
        u16::from_le_bytes(piece(head, 0)) as u64
            | (u16::from_le_bytes(piece(head, head.len() - 2)) as u64) << 16
            | (u16::from_le_bytes(piece(tail, 0)) as u64) << 32
            | (u16::from_le_bytes(piece(tail, tail.len() - 2)) as u64) << 48
    } else if let [only] = key {
        *only as u64
    } else {
        0
    };
    // standalone: ignore-case
    if ignore_case {
        return lowercase_word(word);
    }
    word
}

/// A key of at most [`SHORT_MAX`] bytes: its two outer pieces as one word, and its two inner ones.
#[inline(always)]
pub const fn short_pieces(key: &[u8], ignore_case: bool) -> (u64, [u32; 2]) {
    let (outer, inner) = if key.len() >= 4 {
        let (head, tail) = both_ends(key, 8);
        (
            u32::from_le_bytes(piece(head, 0)) as u64
                | (u32::from_le_bytes(piece(tail, tail.len() - 4)) as u64) << 32,
            [
                u32::from_le_bytes(piece(head, head.len() - 4)),
                u32::from_le_bytes(piece(tail, 0)),
            ],
        )
    } else if let [.., last] = key {
        (key[0] as u64, [key[key.len() / 2] as u32, *last as u32])
    } else {
        (0, [0, 0])
    };
    // standalone: ignore-case
    if ignore_case {
        let inner = lowercase_word(inner[0] as u64 | (inner[1] as u64) << 32);
        return (lowercase_word(outer), [inner as u32, (inner >> 32) as u32]);
    }
    (outer, inner)
}

/// The rounds that lie before a long key's last.
#[inline(always)]
pub const fn leading_rounds(key: &[u8]) -> &[[u8; ROUND]] {
    key.split_at(key.len() - 1).0.as_chunks().0
}

/// The last round of a key that has more than one.
#[inline(always)]
pub const fn last_round(key: &[u8]) -> &[u8] {
    key.split_at(key.len() - ROUND).1
}

/// The first and last 16 bytes of a round.
#[inline(always)]
pub const fn windows(round: &[u8]) -> [[u8; 16]; 2] {
    [piece(round, 0), piece(round, round.len() - 16)]
}

/// A 32-bit piece of a window.
#[inline(always)]
pub const fn lane(bytes: [u8; 4], ignore_case: bool) -> u32 {
    let lane = u32::from_le_bytes(bytes);
    // standalone: ignore-case
    if ignore_case {
        return lowercase_word(lane as u64) as u32;
    }
    lane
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
    // standalone: ignore-case
    if ignore_case {
        return same_letters(&left, &right);
    }
    let head = u128::from_le_bytes(left[0]) ^ u128::from_le_bytes(right[0]);
    let tail = u128::from_le_bytes(left[1]) ^ u128::from_le_bytes(right[1]);
    head | tail == 0
}

/// Whether two keys are equal and longer than [`SHORT_MAX`].
#[inline(always)]
pub const fn same_long(left: &[u8], right: &[u8], ignore_case: bool) -> bool {
    if left.len() != right.len() || left.len() <= SHORT_MAX {
        return false;
    }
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

/// Whether two keys of any length are equal.
#[inline(always)]
pub const fn same_bytes(left: &[u8], right: &[u8], ignore_case: bool) -> bool {
    if left.len() > SHORT_MAX || left.len() != right.len() {
        return same_long(left, right, ignore_case);
    }
    let left = short_pieces(left, ignore_case);
    let right = short_pieces(right, ignore_case);
    left.0 == right.0 && left.1[0] == right.1[0] && left.1[1] == right.1[1]
}
