//! The hash of a string of 16 bytes or more.

use super::bytes::piece;
use super::header::FirstLevel;
use super::levels::hash_word;
use super::polynomial::Polynomial;
use super::string::{ROUND, SHORT_MAX, last_round, lowercase_word, windows};

/// The most bytes that are summed in one go. Longer keys are digested block by block.
pub const BLOCK: usize = 256;

/// Where a table's words have those for rounds, after an offset for each short length.
pub const ROUNDS_AT: usize = 8 * (SHORT_MAX + 1);

/// Cuts a window into its four 32-bit pieces. Spelled out so, it stays quick in an unoptimised
/// build script and still becomes one vector load.
#[inline(always)]
const fn lanes(window: [u8; 16]) -> [u32; 4] {
    [
        u32::from_le_bytes([window[0], window[1], window[2], window[3]]),
        u32::from_le_bytes([window[4], window[5], window[6], window[7]]),
        u32::from_le_bytes([window[8], window[9], window[10], window[11]]),
        u32::from_le_bytes([window[12], window[13], window[14], window[15]]),
    ]
}

/// A piece in small letters, if case is ignored.
#[inline(always)]
const fn folded(lane: u32, ignore_case: bool) -> u32 {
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
    let [head, tail] = windows(round);
    let (head, tail) = (lanes(head), lanes(tail));
    let [for_head, for_tail] = windows(addends);
    let (for_head, for_tail) = (lanes(for_head), lanes(for_tail));
    let mut sum = 0_u64;
    let mut at = 0;
    while at < 4 {
        let head = folded(head[at], ignore_case).wrapping_add(for_head[at]);
        let tail = folded(tail[at], ignore_case).wrapping_add(for_tail[at]);
        sum = sum.wrapping_add(head as u64 * tail as u64);
        at += 1;
    }
    sum
}

/// The NH hash of 16 to [`BLOCK`] bytes. `rounds` has the random words for the last round, then
/// for each leading one.
#[inline(always)]
const fn block_sum(rounds: &[u8], block: &[u8], ignore_case: bool) -> u64 {
    let Some((for_last, for_leading)) = rounds.split_first_chunk() else {
        return 0;
    };
    if block.len() <= ROUND {
        return round_sum(for_last, block, ignore_case);
    }
    let mut sum = round_sum(for_last, last_round(block), ignore_case);
    let mut start = 0;
    while start + ROUND < block.len() && start + ROUND <= for_leading.len() {
        let (addends, round) = (piece(for_leading, start), piece::<ROUND>(block, start));
        sum = sum.wrapping_add(round_sum(&addends, &round, ignore_case));
        start += ROUND;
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
