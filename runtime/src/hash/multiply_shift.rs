//! The default family: multiply and add modulo 2⁶⁴, then keep the high bits.

use super::polynomial::{digest, polynomial_at, push_term};
use super::read::{ROUND, SHORT_MAX, lane, last_round, leading_rounds, windows};

/// The most bytes that are summed in one go. Longer keys are digested block by block.
pub const BLOCK: usize = 256;

/// One draw from the first-level family. Words in arrays are little-endian.
#[derive(Clone, Copy)]
pub struct FirstLevel<'a> {
    /// Added to the hash of an integer, a digest or a long byte string.
    pub offset: u64,
    /// Multiplies a key's main word. Odd in this family.
    pub multiplier: u64,
    /// Where polynomials are evaluated. At most the prime.
    pub point: u64,
    /// Multiplies a long byte string's length.
    pub length_factor: u64,
    /// Added to a short byte string's inner pieces.
    pub addends: [u64; 2],
    /// The offset for each length of a short byte string.
    pub length_offsets: &'a [[u8; 8]; SHORT_MAX + 1],
    /// Added to a long byte string's last round, then to each leading round.
    pub round_addends: &'a [[u8; ROUND]],
}

/// Sends a hash to `0..range` by its high bits, without division.
#[inline(always)]
pub const fn reduce(hash: u64, range: u64) -> usize {
    ((hash as u128 * range as u128) >> 64) as usize
}

/// `multiplier·word + offset`. With an odd multiplier, distinct words have distinct hashes.
#[inline(always)]
pub const fn hash_word(multiplier: u64, offset: u64, word: u64) -> u64 {
    multiplier.wrapping_mul(word).wrapping_add(offset)
}

/// The hash of a byte string that was read as one word. With the length, it determines the word.
#[inline(always)]
pub const fn hash_tiny(first: &FirstLevel<'_>, word: u64, len: usize) -> u64 {
    let offset = u64::from_le_bytes(first.length_offsets[len]);
    hash_word(first.multiplier, offset, word)
}

/// The hash of a short byte string. With the length and the inner pieces, it determines the outer.
#[inline(always)]
pub const fn hash_short(first: &FirstLevel<'_>, outer: u64, inner: [u32; 2], len: usize) -> u64 {
    // One multiplication serves two pieces.
    let left = first.addends[0].wrapping_add(inner[0] as u64);
    let right = first.addends[1].wrapping_add(inner[1] as u64);
    hash_tiny(first, outer, len).wrapping_add(left.wrapping_mul(right))
}

/// One round of the NH hash of Black, Halevi, Krawczyk, Krovetz and Rogaway. Compilers turn the
/// loop into a few vector instructions.
#[inline(always)]
const fn round_sum(addends: &[u8; ROUND], round: &[u8], ignore_case: bool) -> u64 {
    let [head, tail] = &windows(round);
    let (head, tail) = (head.as_chunks().0, tail.as_chunks().0);
    let addends = addends.as_chunks().0;
    let mut sum = 0_u64;
    let mut at = 0;
    while at < 4 {
        let head = lane(head[at], ignore_case).wrapping_add(u32::from_le_bytes(addends[at]));
        let tail = lane(tail[at], ignore_case).wrapping_add(u32::from_le_bytes(addends[4 + at]));
        sum = sum.wrapping_add(head as u64 * tail as u64);
        at += 1;
    }
    sum
}

/// The NH hash of 17 to [`BLOCK`] bytes.
#[inline(always)]
const fn block_sum(addends: &[[u8; ROUND]], block: &[u8], ignore_case: bool) -> u64 {
    let Some((for_last, for_leading)) = addends.split_first() else {
        return 0;
    };
    if block.len() <= ROUND {
        return round_sum(for_last, block, ignore_case);
    }
    let mut sum = round_sum(for_last, last_round(block), ignore_case);
    let leading = leading_rounds(block);
    let mut at = 0;
    while at < for_leading.len() && at < leading.len() {
        sum = sum.wrapping_add(round_sum(&for_leading[at], &leading[at], ignore_case));
        at += 1;
    }
    sum
}

/// Digests a key longer than a block, as a polynomial in the halves of its blocks' sums. The last
/// block overlaps the one before it.
const fn digest_blocks(first: &FirstLevel<'_>, key: &[u8], ignore_case: bool) -> u64 {
    let mut polynomial = polynomial_at(first.point);
    let last = key.len() - BLOCK;
    let mut at = 0;
    while at < key.len() {
        let rest = key.split_at(if at < last { at } else { last }).1;
        let sum = block_sum(first.round_addends, rest.split_at(BLOCK).0, ignore_case);
        push_term(&mut polynomial, sum >> 32);
        push_term(&mut polynomial, sum as u32 as u64);
        at += BLOCK;
    }
    digest(&polynomial)
}

/// The hash of a byte string of more than 16 bytes.
#[inline(always)]
pub const fn hash_long(first: &FirstLevel<'_>, key: &[u8], ignore_case: bool) -> u64 {
    let offset = hash_word(first.length_factor, first.offset, key.len() as u64);
    // standalone: many-blocks
    if key.len() > BLOCK {
        return hash_word(
            first.multiplier,
            offset,
            digest_blocks(first, key, ignore_case),
        );
    }
    hash_word(
        first.multiplier,
        offset,
        block_sum(first.round_addends, key, ignore_case),
    )
}
