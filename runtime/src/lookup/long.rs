//! The hash of a string of 16 bytes or more.

use super::layout::FirstLevel;
use super::levels::hash_word;
use super::polynomial::Polynomial;
use super::string::{ROUND, SHORT_MAX, last_round, leading_rounds, lowercase_word, windows};

/// The most bytes that are summed in one go. Longer keys are digested block by block.
pub const BLOCK: usize = 256;

/// Where a table's words have those for rounds, after an offset for each short length.
pub const ROUNDS_AT: usize = 8 * (SHORT_MAX + 1);

/// A 32-bit piece of a window.
#[inline(always)]
const fn lane(bytes: [u8; 4], ignore_case: bool) -> u32 {
    let lane = u32::from_le_bytes(bytes);
    if ignore_case {
        lowercase_word(lane as u64) as u32
    } else {
        lane
    }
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

/// The NH hash of 16 to [`BLOCK`] bytes. `rounds` has the random words for the last round, then
/// for each leading one.
#[inline(always)]
const fn block_sum(rounds: &[u8], block: &[u8], ignore_case: bool) -> u64 {
    let Some((for_last, for_leading)) = rounds.as_chunks().0.split_first() else {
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
const fn digest_blocks(point: u64, rounds: &[u8], key: &[u8], ignore_case: bool) -> u64 {
    let mut polynomial = Polynomial::at(point);
    let last = key.len() - BLOCK;
    let mut at = 0;
    while at < key.len() {
        let rest = key.split_at(if at < last { at } else { last }).1;
        let sum = block_sum(rounds, rest.split_at(BLOCK).0, ignore_case);
        polynomial.push_term(sum >> 32);
        polynomial.push_term(sum as u32 as u64);
        at += BLOCK;
    }
    polynomial.digest()
}

/// The hash of a key, given the table's `words` for strings.
#[inline(always)]
pub const fn hash(first: &FirstLevel, words: &[u8], key: &[u8], ignore_case: bool) -> u64 {
    match words.split_at_checked(ROUNDS_AT) {
        Some((_, rounds)) => hash_rounds(first, rounds, key, ignore_case),
        None => 0,
    }
}

/// The same, given only the words for `rounds`.
#[inline(always)]
pub const fn hash_rounds(first: &FirstLevel, rounds: &[u8], key: &[u8], ignore_case: bool) -> u64 {
    let word = if key.len() <= BLOCK {
        block_sum(rounds, key, ignore_case)
    } else {
        digest_blocks(first.point, rounds, key, ignore_case)
    };
    hash_word(first, word).wrapping_add(first.length_factor.wrapping_mul(key.len() as u64))
}
