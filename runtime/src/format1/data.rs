//! Decodes the data of format 1. `docs/format.md` describes every byte.

use crate::lookup::bytes::read_array;
use crate::lookup::header::FirstLevel;
use crate::lookup::long::BLOCK;
use crate::lookup::string::ROUND;

// The numbers of the key encodings, which differ from those of format 2.
pub const DIRECT: u8 = 0;
pub const WORD32: u8 = 1;
pub const WORD64: u8 = 2;
pub const TINY: u8 = 3;
pub const TEXT: u8 = 4;
pub const DIGEST: u8 = 5;
pub const CARTER_WEGMAN: u8 = 6;

/// The length of the longest string that a slot holds.
pub const SHORT_KEY_MAX: usize = 16;

const HEADER_BYTES: usize = 16;

/// The size of a first-level function for strings, without NH's words for long ones.
const SHORT_TEXT_BYTES: usize = 8 * (6 + SHORT_KEY_MAX + 1);

/// A table's header fields, and its data cut into sections.
pub struct Sections<'a> {
    pub encoding: u8,
    pub ignore_case: bool,
    pub longest: usize,
    first: &'a [u8],
    pub functions: &'a [u8],
    pub buckets: &'a [u8],
    pub slot_count: usize,
    pub slots: &'a [u8],
}

/// Returns the size of a slot. Its last three bytes are always the key's entry index.
#[inline(always)]
pub const fn slot_bytes(encoding: u8) -> usize {
    match encoding {
        WORD32 => 8,
        WORD64 | TINY => 12,
        TEXT => 20,
        _ => 4,
    }
}

/// Returns whether lookups ignore ASCII case.
#[inline(always)]
pub const fn ignores_case(data: &[u8]) -> bool {
    matches!(data, [_, 1, ..])
}

/// Returns the length of the longest key, or 0 if the generator did not see the keys as strings.
#[inline(always)]
pub const fn longest(data: &[u8]) -> usize {
    u32::from_le_bytes(read_array(data, 4)) as usize
}

/// Returns the sizes of the first-level function, the secondary functions, the buckets and the slots.
#[inline(always)]
const fn section_sizes(header: &[u8]) -> [u64; 4] {
    let longest = longest(header);
    let first = match header[0] {
        TEXT if longest > BLOCK => SHORT_TEXT_BYTES + BLOCK,
        TEXT if longest > SHORT_KEY_MAX => SHORT_TEXT_BYTES + longest.next_multiple_of(ROUND),
        TINY | TEXT => SHORT_TEXT_BYTES,
        _ => 24,
    };
    [
        first as u64,
        24 * u16::from_le_bytes(read_array(header, 2)) as u64,
        8 * u32::from_le_bytes(read_array(header, 8)) as u64,
        slot_bytes(header[0]) as u64 * u32::from_le_bytes(read_array(header, 12)) as u64,
    ]
}

/// Panics if the data is not a whole table. Tables are validated in constants, so the user sees a
/// compile error.
pub const fn validate_or_panic(data: &[u8]) {
    assert!(data.len() >= HEADER_BYTES, "damaged fks table");
    assert!(
        data[0] <= CARTER_WEGMAN && data[1] <= 1,
        "this table is damaged, or needs a newer version of fks"
    );
    let [first, functions, buckets, slots] = section_sizes(data);
    let body = (data.len() - HEADER_BYTES) as u64;
    assert!(
        body == first + functions + buckets + slots,
        "damaged fks table"
    );
}

impl<'a> Sections<'a> {
    /// Splits data that has passed [`validate_or_panic`].
    #[inline(always)]
    pub const fn split(data: &'a [u8]) -> Self {
        let (header, body) = data.split_at(HEADER_BYTES);
        let [first, functions, buckets, _] = section_sizes(header);
        let (first, body) = body.split_at(first as usize);
        let (functions, body) = body.split_at(functions as usize);
        let (buckets, slots) = body.split_at(buckets as usize);
        Self {
            encoding: header[0],
            ignore_case: ignores_case(header),
            longest: longest(header),
            first,
            functions,
            buckets,
            slot_count: u32::from_le_bytes(read_array(header, 12)) as usize,
            slots,
        }
    }

    /// Returns a word of the first-level function, or 0 if this key encoding stores no such word.
    #[inline(always)]
    const fn word(&self, number: usize) -> u64 {
        if 8 * number + 8 <= self.first.len() {
            u64::from_le_bytes(read_array(self.first, 8 * number))
        } else {
            0
        }
    }

    /// Returns the first-level function. A direct table has its smallest key as the offset.
    #[inline(always)]
    pub const fn first_level(&self) -> FirstLevel {
        FirstLevel {
            offset: self.word(0),
            multiplier: self.word(1),
            point: self.word(2),
            length_factor: self.word(3),
            addends: [self.word(4), self.word(5)],
        }
    }

    /// Returns the first-level function for a short string. Each length has its own offset.
    #[inline(always)]
    pub const fn first_level_for(&self, len: usize) -> FirstLevel {
        FirstLevel {
            offset: self.word(6 + len),
            ..self.first_level()
        }
    }

    /// Returns the random words with which NH hashes long strings.
    #[inline(always)]
    pub const fn nh_words(&self) -> &'a [u8] {
        self.first.split_at(SHORT_TEXT_BYTES).1
    }
}
