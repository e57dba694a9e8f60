//! Reads a byte string as whole words, without a branch on each length.
//!
//! Four pieces of `w` bytes, overlapping as needed, cover any length from `w` to `4w`. Together
//! with the length they determine the key, so comparing them compares the keys.

/// The longest key that one word holds.
pub const TINY_MAX: usize = 8;

/// The longest key that two words hold.
pub const SHORT_MAX: usize = 16;

/// The most bytes that four windows cover.
pub const BLOCK: usize = 64;

/// The `N` bytes at `at`. Callers stay inside the key, which lets the checks fold away.
#[inline(always)]
pub const fn piece<const N: usize>(key: &[u8], at: usize) -> [u8; N] {
    match key.split_at(at).1.first_chunk() {
        Some(bytes) => *bytes,
        None => [0; N],
    }
}

/// Where the second, third and fourth piece of `width` bytes start. The first starts at 0.
#[inline(always)]
const fn piece_starts(len: usize, width: usize) -> [usize; 3] {
    let last = len - width;
    let second = if last < width { last } else { width };
    [second, last - second, last]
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

/// Lowers `A` to `Z` in a window. Compilers turn this loop into a few vector instructions.
#[inline(always)]
const fn lowercase_window(mut window: [u8; 16]) -> [u8; 16] {
    let mut at = 0;
    while at < 16 {
        window[at] = window[at].to_ascii_lowercase();
        at += 1;
    }
    window
}

/// A key of at most [`TINY_MAX`] bytes as one word.
#[inline(always)]
pub const fn tiny_word(key: &[u8], ignore_case: bool) -> u64 {
    let word = if key.len() >= 2 {
        let [second, third, last] = piece_starts(key.len(), 2);
        u16::from_le_bytes(piece(key, 0)) as u64
            | (u16::from_le_bytes(piece(key, second)) as u64) << 16
            | (u16::from_le_bytes(piece(key, third)) as u64) << 32
            | (u16::from_le_bytes(piece(key, last)) as u64) << 48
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

/// A key of at most [`SHORT_MAX`] bytes as two words.
#[inline(always)]
pub const fn short_words(key: &[u8], ignore_case: bool) -> [u64; 2] {
    let words = if key.len() >= 4 {
        let [second, third, last] = piece_starts(key.len(), 4);
        [
            u32::from_le_bytes(piece(key, 0)) as u64
                | (u32::from_le_bytes(piece(key, second)) as u64) << 32,
            u32::from_le_bytes(piece(key, third)) as u64
                | (u32::from_le_bytes(piece(key, last)) as u64) << 32,
        ]
    } else if let [.., last] = key {
        let middle = key[key.len() / 2];
        [u32::from_le_bytes([key[0], middle, *last, 0]) as u64, 0]
    } else {
        [0, 0]
    };
    // standalone: ignore-case
    if ignore_case {
        return [lowercase_word(words[0]), lowercase_word(words[1])];
    }
    words
}

/// The 16 bytes at `at`.
#[inline(always)]
const fn window(block: &[u8], at: usize, ignore_case: bool) -> [u8; 16] {
    // standalone: ignore-case
    if ignore_case {
        return lowercase_window(piece(block, at));
    }
    piece(block, at)
}

/// The first and last 16 bytes of a block, which cover it up to a length of 32.
#[inline(always)]
pub const fn outer_windows(block: &[u8], ignore_case: bool) -> [[u8; 16]; 2] {
    [
        window(block, 0, ignore_case),
        window(block, block.len() - 16, ignore_case),
    ]
}

/// The two windows that cover the rest of a block of up to [`BLOCK`] bytes.
#[inline(always)]
pub const fn inner_windows(block: &[u8], ignore_case: bool) -> [[u8; 16]; 2] {
    let [second, third, _] = piece_starts(block.len(), 16);
    [
        window(block, second, ignore_case),
        window(block, third, ignore_case),
    ]
}

/// The block at `at` of a key longer than [`BLOCK`]. The last one overlaps the one before it.
#[inline(always)]
pub const fn block_at(key: &[u8], at: usize) -> &[u8] {
    let last = key.len() - BLOCK;
    let rest = key.split_at(if at < last { at } else { last }).1;
    rest.split_at(BLOCK).0
}

#[inline(always)]
const fn difference(left: &[[u8; 16]; 2], right: &[[u8; 16]; 2]) -> u128 {
    (u128::from_le_bytes(left[0]) ^ u128::from_le_bytes(right[0]))
        | (u128::from_le_bytes(left[1]) ^ u128::from_le_bytes(right[1]))
}

#[inline(always)]
const fn same_block(left: &[u8], right: &[u8], ignore_case: bool) -> bool {
    let outer = difference(
        &outer_windows(left, ignore_case),
        &outer_windows(right, ignore_case),
    );
    let inner = difference(
        &inner_windows(left, ignore_case),
        &inner_windows(right, ignore_case),
    );
    outer | inner == 0
}

/// Whether two keys are equal and longer than [`SHORT_MAX`].
#[inline(always)]
pub const fn same_long(left: &[u8], right: &[u8], ignore_case: bool) -> bool {
    if left.len() != right.len() || left.len() <= SHORT_MAX {
        return false;
    }
    // standalone: many-blocks
    if left.len() > BLOCK {
        return same_blocks(left, right, ignore_case);
    }
    same_block(left, right, ignore_case)
}

/// Compares two keys of one length, above [`BLOCK`].
const fn same_blocks(left: &[u8], right: &[u8], ignore_case: bool) -> bool {
    let mut at = 0;
    while at < left.len() {
        if !same_block(block_at(left, at), block_at(right, at), ignore_case) {
            return false;
        }
        at += BLOCK;
    }
    true
}

/// Whether two keys of any length are equal.
#[inline(always)]
pub const fn same_bytes(left: &[u8], right: &[u8], ignore_case: bool) -> bool {
    if left.len() > SHORT_MAX || left.len() != right.len() {
        return same_long(left, right, ignore_case);
    }
    let left = short_words(left, ignore_case);
    let right = short_words(right, ignore_case);
    left[0] == right[0] && left[1] == right[1]
}
