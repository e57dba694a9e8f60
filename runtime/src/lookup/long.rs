//! The hash of a string of 16 bytes or more.

use super::layout::FirstLevel;
use super::levels::hash_word;
use super::polynomial::Polynomial;
use super::string::{ROUND, SHORT_MAX, last_round, leading_rounds, lowercase_word, windows};

/// The most bytes that are summed in one go. Longer keys are digested block by block.
pub const BLOCK: usize = 256;

/// Where a table's words have those for rounds, after an offset for each short length.
pub const ROUNDS_AT: usize = 8 * (SHORT_MAX + 1);

/// The 32 bits at `at`. They are read byte by byte, which is the quick way in an unoptimised build
/// script.
#[inline(always)]
const fn lane<const N: usize>(bytes: &[u8; N], at: usize, ignore_case: bool) -> u32 {
    let lane = u32::from_le_bytes([bytes[at], bytes[at + 1], bytes[at + 2], bytes[at + 3]]);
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
    let mut sum = 0_u64;
    let mut at = 0;
    while at < 16 {
        let head = lane(head, at, ignore_case).wrapping_add(lane(addends, at, false));
        let tail = lane(tail, at, ignore_case).wrapping_add(lane(addends, 16 + at, false));
        sum = sum.wrapping_add(head as u64 * tail as u64);
        at += 4;
    }
    sum
}

/// The NH hash of 16 to [`BLOCK`] bytes. `rounds` has the random words for the last round, then
/// for each leading one.
#[inline(always)]
const fn block_sum(rounds: &[u8], block: &[u8], ignore_case: bool) -> u64 {
    let Some((for_last, mut for_leading)) = rounds.split_first_chunk() else {
        return 0;
    };
    if block.len() <= ROUND {
        return round_sum(for_last, block, ignore_case);
    }
    let mut sum = round_sum(for_last, last_round(block), ignore_case);
    let mut leading = leading_rounds(block);
    while let (Some((addends, more_addends)), Some((round, more_rounds))) = (
        for_leading.split_first_chunk(),
        leading.split_first_chunk::<ROUND>(),
    ) {
        sum = sum.wrapping_add(round_sum(addends, round, ignore_case));
        (for_leading, leading) = (more_addends, more_rounds);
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
