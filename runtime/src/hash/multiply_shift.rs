//! The default family: multiply and add modulo 2⁶⁴, then keep the high bits.

use super::polynomial::{digest, polynomial_at, push_term};
use super::read::{BLOCK, block_at, inner_windows, outer_windows, piece};

/// The random words that a table adds to the 32-bit pieces of a block, in little-endian form.
pub type Addends = [[u8; 8]; BLOCK / 4];

/// One draw from the first-level family.
#[derive(Clone, Copy)]
pub struct FirstLevel<'a> {
    /// Added to every hash.
    pub offset: u64,
    /// Multiplies an integer key or a digest. Odd in this family.
    pub multiplier: u64,
    /// Where polynomials are evaluated. At most the prime.
    pub point: u64,
    /// Multiplies a byte string's length.
    pub length_factor: u64,
    /// One word for each 32-bit piece of a byte string.
    pub addends: &'a Addends,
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

/// Hashes two 32-bit pieces with one multiplication, using the addends of pair number `pair`.
#[inline(always)]
const fn pair_product(addends: &Addends, pair: usize, low: u32, high: u32) -> u64 {
    let low = u64::from_le_bytes(addends[2 * pair]).wrapping_add(low as u64);
    let high = u64::from_le_bytes(addends[2 * pair + 1]).wrapping_add(high as u64);
    low.wrapping_mul(high)
}

/// The hash of a key of `len` bytes that was read as one word.
#[inline(always)]
pub const fn hash_tiny(first: &FirstLevel<'_>, word: u64, len: usize) -> u64 {
    let product = pair_product(first.addends, 0, word as u32, (word >> 32) as u32);
    hash_word(first.length_factor, first.offset, len as u64).wrapping_add(product)
}

/// The hash of a key of `len` bytes that was read as two words.
#[inline(always)]
pub const fn hash_short(first: &FirstLevel<'_>, words: [u64; 2], len: usize) -> u64 {
    let product = pair_product(first.addends, 1, words[1] as u32, (words[1] >> 32) as u32);
    hash_tiny(first, words[0], len).wrapping_add(product)
}

#[inline(always)]
const fn window_sum(addends: &Addends, place: usize, window: &[u8; 16]) -> u64 {
    let front = pair_product(
        addends,
        2 * place,
        u32::from_le_bytes(piece(window, 0)),
        u32::from_le_bytes(piece(window, 4)),
    );
    let back = pair_product(
        addends,
        2 * place + 1,
        u32::from_le_bytes(piece(window, 8)),
        u32::from_le_bytes(piece(window, 12)),
    );
    front.wrapping_add(back)
}

/// Sums the pair products of 16 to 64 bytes. A `whole` sum reads the inner windows too, which
/// only a block of more than 32 bytes needs.
#[inline(always)]
const fn block_sum(addends: &Addends, block: &[u8], whole: bool, ignore_case: bool) -> u64 {
    let [head, tail] = outer_windows(block, ignore_case);
    let outer = window_sum(addends, 0, &head).wrapping_add(window_sum(addends, 1, &tail));
    if !whole {
        return outer;
    }
    let [second, third] = inner_windows(block, ignore_case);
    let inner = window_sum(addends, 2, &second).wrapping_add(window_sum(addends, 3, &third));
    outer.wrapping_add(inner)
}

/// Digests a key longer than a block, as a polynomial in the halves of its blocks' sums.
const fn digest_blocks(first: &FirstLevel<'_>, key: &[u8], ignore_case: bool) -> u64 {
    let mut polynomial = polynomial_at(first.point);
    let mut at = 0;
    while at < key.len() {
        let sum = block_sum(first.addends, block_at(key, at), true, ignore_case);
        push_term(&mut polynomial, sum >> 32);
        push_term(&mut polynomial, sum as u32 as u64);
        at += BLOCK;
    }
    digest(&polynomial)
}

/// The hash of a key of more than 16 bytes, in a table whose longest key has `longest`.
#[inline(always)]
pub const fn hash_long(
    first: &FirstLevel<'_>,
    key: &[u8],
    longest: usize,
    ignore_case: bool,
) -> u64 {
    let length_term = hash_word(first.length_factor, first.offset, key.len() as u64);
    // standalone: many-blocks
    if key.len() > BLOCK {
        let digest = digest_blocks(first, key, ignore_case);
        return hash_word(first.multiplier, length_term, digest);
    }
    // Asking the table rather than the key leaves the processor nothing to mispredict.
    let whole = longest > BLOCK / 2;
    length_term.wrapping_add(block_sum(first.addends, key, whole, ignore_case))
}
