//! Format 1 of a table's data, and its decoding. `docs/format.md` describes every byte.

use crate::hash::multiply_shift::{BLOCK, FirstLevel};
use crate::hash::polynomial::PRIME;
use crate::hash::read::{ROUND, SHORT_MAX, piece};

/// How a table reads its keys, which also decides what its slots hold.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Reading {
    /// Dense integers index the slots themselves.
    Direct = 0,
    /// Integers from 0 to 2³² − 1, compared in the slot.
    Word32 = 1,
    /// Integers that their low 64 bits tell apart, compared in the slot.
    Word64 = 2,
    /// Byte strings of at most 8 bytes, compared in the slot.
    Tiny = 3,
    /// Byte strings. Those of at most 16 bytes are compared in the slot.
    Text = 4,
    /// Any key, through its polynomial digest.
    Digest = 5,
    /// Any key, through its polynomial digest and the family of Carter and Wegman.
    CarterWegman = 6,
}

/// The bytes before the first-level function.
pub const HEADER_BYTES: usize = 16;

/// The bytes in one bucket.
pub const BUCKET_BYTES: usize = 8;

/// The words of a first-level function for byte strings, before those for long ones.
const SHORT_TEXT_WORDS: usize = 6 + SHORT_MAX + 1;

/// A table's data, decoded.
#[derive(Clone, Copy)]
pub struct Layout<'a> {
    /// Whether ASCII capitals count as small letters.
    pub ignore_case: bool,
    /// The length of the longest byte-string key.
    pub longest: usize,
    /// The first-level function. A direct table keeps its smallest key as the offset.
    pub first: FirstLevel<'a>,
    /// The secondary functions that buckets refer to: multiplier, offset and number of slots.
    pub functions: &'a [[u8; 24]],
    /// For each bucket its function's number (one byte), its table's first slot (three), and the
    /// bits that are clear in the signatures of all its keys (four). Empty where the first
    /// level alone separates the keys.
    pub buckets: &'a [[u8; BUCKET_BYTES]],
    /// The number of slots.
    pub slot_count: usize,
    /// The slots, each ending in four bytes whose last three are a key's position.
    pub slots: &'a [u8],
}

/// The bytes in one slot.
#[inline]
pub const fn slot_bytes(reading: Reading) -> usize {
    match reading {
        Reading::Direct | Reading::Digest | Reading::CarterWegman => 4,
        Reading::Word32 => 8,
        Reading::Word64 | Reading::Tiny => 12,
        Reading::Text => 20,
    }
}

/// How many words of the first-level function a table stores, given its longest byte string.
pub const fn first_level_words(reading: Reading, longest: usize) -> usize {
    match reading {
        Reading::Text if longest > SHORT_MAX => {
            let summed = if longest < BLOCK { longest } else { BLOCK };
            SHORT_TEXT_WORDS + summed.next_multiple_of(ROUND) / 8
        }
        Reading::Tiny | Reading::Text => SHORT_TEXT_WORDS,
        _ => 3,
    }
}

/// Decodes a first-level function.
///
/// # Panics
///
/// If there are fewer than three words.
pub const fn first_level(words: &[[u8; 8]]) -> FirstLevel<'_> {
    const UNUSED: &[[u8; 8]] = &[[0; 8]; SHORT_TEXT_WORDS];
    let (text, rounds) = match words.split_at_checked(SHORT_TEXT_WORDS) {
        Some(parts) => parts,
        None => UNUSED.split_at(SHORT_TEXT_WORDS),
    };
    FirstLevel {
        offset: u64::from_le_bytes(words[0]),
        multiplier: u64::from_le_bytes(words[1]),
        point: u64::from_le_bytes(words[2]) & PRIME,
        length_factor: u64::from_le_bytes(text[3]),
        addends: [u64::from_le_bytes(text[4]), u64::from_le_bytes(text[5])],
        length_offsets: text.last_chunk().unwrap(),
        round_addends: rounds.as_flattened().as_chunks().0,
    }
}

/// Decodes a table's data.
///
/// # Panics
///
/// If the data is not a whole table. Tables are decoded while compiling, so that is a compile
/// error.
pub const fn decode(data: &[u8]) -> (Reading, Layout<'_>) {
    assert!(data.len() >= HEADER_BYTES, "damaged fks table");
    let reading = match data[0] {
        0 => Reading::Direct,
        1 => Reading::Word32,
        2 => Reading::Word64,
        3 => Reading::Tiny,
        4 => Reading::Text,
        5 => Reading::Digest,
        6 => Reading::CarterWegman,
        _ => panic!("this table is damaged, or needs a newer version of fks"),
    };
    assert!(
        data[1] <= 1,
        "this table is damaged, or needs a newer version of fks"
    );
    let function_count = u16::from_le_bytes(piece(data, 2)) as usize;
    let longest = u32::from_le_bytes(piece(data, 4)) as usize;
    let first_words = first_level_words(reading, longest);
    let bucket_count = u32::from_le_bytes(piece(data, 8)) as usize;
    let slot_count = u32::from_le_bytes(piece(data, 12)) as usize;

    let body = data.split_at(HEADER_BYTES).1;
    let sections = 8 * first_words as u64
        + 24 * function_count as u64
        + BUCKET_BYTES as u64 * bucket_count as u64
        + slot_bytes(reading) as u64 * slot_count as u64;
    assert!(body.len() as u64 == sections, "damaged fks table");
    let (first, body) = body.split_at(8 * first_words);
    let (functions, body) = body.split_at(24 * function_count);
    let (buckets, slots) = body.split_at(BUCKET_BYTES * bucket_count);
    let layout = Layout {
        ignore_case: data[1] == 1,
        longest,
        first: first_level(first.as_chunks().0),
        functions: functions.as_chunks().0,
        buckets: buckets.as_chunks().0,
        slot_count,
        slots,
    };
    (reading, layout)
}
