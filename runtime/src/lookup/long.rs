//! The hash of a string of 16 bytes or more.
//!
//! The NH hash of Black, Halevi, Krawczyk, Krovetz and Rogaway reduces a *block* of up to 256 bytes
//! to one word, in *rounds* of 32 bytes. A polynomial combines the blocks of a longer string.

use super::header::FirstLevel;
use super::multiply_shift::hash_word;
use super::polynomial::Polynomial;
use super::string::{ROUND, SHORT_MAX, last_round, lowercase_word, round_halves};

/// The most bytes that NH takes at once.
pub const BLOCK: usize = 256;

/// Where NH's words begin among a table's random words. The offsets for each length of a short
/// string come before them.
pub const NH_WORDS_AT: usize = 8 * (SHORT_MAX + 1);

/// Returns the first-level hash of a key, given the table's `random_words`.
#[inline(always)]
pub const fn hash_long(
    first: &FirstLevel,
    random_words: &[u8],
    key: &[u8],
    ignore_case: bool,
) -> u64 {
    match random_words.split_at_checked(NH_WORDS_AT) {
        Some((_, nh_words)) => hash_with_nh(first, nh_words, key, ignore_case),
        None => 0,
    }
}

/// Returns the same hash as [`hash_long`], given only the random words that NH uses.
#[inline(always)]
pub const fn hash_with_nh(
    first: &FirstLevel,
    nh_words: &[u8],
    key: &[u8],
    ignore_case: bool,
) -> u64 {
    let word = reduce_to_word(first.point, nh_words, key, ignore_case);
    hash_word(first, word).wrapping_add(first.length_factor.wrapping_mul(key.len() as u64))
}

#[inline(always)]
const fn reduce_to_word(point: u64, nh_words: &[u8], key: &[u8], ignore_case: bool) -> u64 {
    if key.len() <= BLOCK {
        nh_block(nh_words, key, ignore_case)
    } else {
        digest_blocks(point, nh_words, key, ignore_case)
    }
}

/// Digests a key of several blocks, as a polynomial whose terms are the halves of the blocks' NH
/// hashes. The last block overlaps the one before it, so that every block is whole.
const fn digest_blocks(point: u64, nh_words: &[u8], key: &[u8], ignore_case: bool) -> u64 {
    let mut polynomial = Polynomial::at(point);
    let last = key.len() - BLOCK;
    let mut at = 0;
    while at < key.len() {
        let rest = key.split_at(if at < last { at } else { last }).1;
        let sum = nh_block(nh_words, rest.split_at(BLOCK).0, ignore_case);
        polynomial.push_term(sum >> 32);
        polynomial.push_term(sum as u32 as u64);
        at += BLOCK;
    }
    polynomial.digest()
}

/// Returns the NH hash of 16 to [`BLOCK`] bytes. `nh_words` has 32 random bytes for the block's
/// last round, and then 32 for each round before that.
#[inline(always)]
const fn nh_block(nh_words: &[u8], block: &[u8], ignore_case: bool) -> u64 {
    let Some((for_last, for_leading)) = nh_words.split_first_chunk() else {
        return 0;
    };
    if block.len() <= ROUND {
        return nh_round(for_last, block, ignore_case);
    }
    let mut sum = nh_round(for_last, last_round(block), ignore_case);
    let (mut words, mut rest) = (for_leading, block);
    while rest.len() > ROUND {
        let Some((addends, later_words)) = words.split_first_chunk() else {
            break;
        };
        let (round, later_rounds) = rest.split_at(ROUND);
        sum = sum.wrapping_add(nh_round(addends, round, ignore_case));
        (words, rest) = (later_words, later_rounds);
    }
    sum
}

/// Adds a random word to each 32-bit lane of a round, and sums the products of pairs of lanes.
/// Compilers turn the loop into a few vector instructions.
#[inline(always)]
const fn nh_round(addends: &[u8; ROUND], round: &[u8], ignore_case: bool) -> u64 {
    let [head, tail] = round_halves(round);
    let (head, tail) = (lanes(head), lanes(tail));
    let [for_head, for_tail] = round_halves(addends);
    let (for_head, for_tail) = (lanes(for_head), lanes(for_tail));
    let mut sum = 0_u64;
    let mut at = 0;
    while at < 4 {
        let head = fold_lane(head[at], ignore_case).wrapping_add(for_head[at]);
        let tail = fold_lane(tail[at], ignore_case).wrapping_add(for_tail[at]);
        sum = sum.wrapping_add(head as u64 * tail as u64);
        at += 1;
    }
    sum
}

/// Cuts 16 bytes into four 32-bit lanes. Written byte by byte, this is quick in an unoptimised
/// build script, and an optimised build still makes it one vector load.
#[inline(always)]
const fn lanes(bytes: [u8; 16]) -> [u32; 4] {
    [
        u32::from_le_bytes([bytes[0], bytes[1], bytes[2], bytes[3]]),
        u32::from_le_bytes([bytes[4], bytes[5], bytes[6], bytes[7]]),
        u32::from_le_bytes([bytes[8], bytes[9], bytes[10], bytes[11]]),
        u32::from_le_bytes([bytes[12], bytes[13], bytes[14], bytes[15]]),
    ]
}

/// Changes a lane to lower case, if case is ignored.
#[inline(always)]
const fn fold_lane(lane: u32, ignore_case: bool) -> u32 {
    if ignore_case {
        lowercase_word(lane as u64) as u32
    } else {
        lane
    }
}
