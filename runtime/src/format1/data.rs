//! Decodes the data of format 1. `docs/format.md` describes every byte.

use crate::lookup::bytes::piece;
use crate::lookup::header::FirstLevel;
use crate::lookup::long::BLOCK;
use crate::lookup::string::ROUND;

// How a table reads its keys.
pub const DIRECT: u8 = 0;
pub const WORD32: u8 = 1;
pub const WORD64: u8 = 2;
pub const TINY: u8 = 3;
pub const TEXT: u8 = 4;
pub const DIGEST: u8 = 5;
pub const CARTER_WEGMAN: u8 = 6;

/// The longest key that a slot holds.
pub const HELD_MAX: usize = 16;

const HEADER_BYTES: usize = 16;

/// The bytes of a first-level function for strings, before those for long ones.
const SHORT_TEXT_BYTES: usize = 8 * (6 + HELD_MAX + 1);

/// A table's data, in its sections.
pub struct Sections<'a> {
    pub reading: u8,
    pub ignore_case: bool,
    pub longest: usize,
    first: &'a [u8],
    pub functions: &'a [u8],
    pub buckets: &'a [u8],
    pub slot_count: usize,
    pub slots: &'a [u8],
}

/// The bytes in one slot, whose last three are a key's position.
#[inline(always)]
pub const fn slot_bytes(reading: u8) -> usize {
    match reading {
        WORD32 => 8,
        WORD64 | TINY => 12,
        TEXT => 20,
        _ => 4,
    }
}

/// The length of the longest string key, or 0 if the generator did not see the keys as strings.
#[inline(always)]
pub const fn longest(data: &[u8]) -> usize {
    u32::from_le_bytes(piece(data, 4)) as usize
}

/// The lengths of the first-level function, the secondary ones, the buckets and the slots.
#[inline(always)]
const fn lengths(header: &[u8]) -> [u64; 4] {
    let longest = longest(header);
    let first = match header[0] {
        TEXT if longest > BLOCK => SHORT_TEXT_BYTES + BLOCK,
        TEXT if longest > HELD_MAX => SHORT_TEXT_BYTES + longest.next_multiple_of(ROUND),
        TINY | TEXT => SHORT_TEXT_BYTES,
        _ => 24,
    };
    [
        first as u64,
        24 * u16::from_le_bytes(piece(header, 2)) as u64,
        8 * u32::from_le_bytes(piece(header, 8)) as u64,
        slot_bytes(header[0]) as u64 * u32::from_le_bytes(piece(header, 12)) as u64,
    ]
}

/// # Panics
///
/// If the data is not a whole table. Tables are checked while compiling, so that is a compile
/// error.
pub const fn check(data: &[u8]) {
    assert!(data.len() >= HEADER_BYTES, "damaged fks table");
    assert!(
        data[0] <= CARTER_WEGMAN && data[1] <= 1,
        "this table is damaged, or needs a newer version of fks"
    );
    let [first, functions, buckets, slots] = lengths(data);
    let body = (data.len() - HEADER_BYTES) as u64;
    assert!(
        body == first + functions + buckets + slots,
        "damaged fks table"
    );
}

impl<'a> Sections<'a> {
    /// Splits data that has passed [`check`].
    #[inline(always)]
    pub const fn of(data: &'a [u8]) -> Self {
        let (header, body) = data.split_at(HEADER_BYTES);
        let [first, functions, buckets, _] = lengths(header);
        let (first, body) = body.split_at(first as usize);
        let (functions, body) = body.split_at(functions as usize);
        let (buckets, slots) = body.split_at(buckets as usize);
        Self {
            reading: header[0],
            ignore_case: header[1] == 1,
            longest: longest(header),
            first,
            functions,
            buckets,
            slot_count: u32::from_le_bytes(piece(header, 12)) as usize,
            slots,
        }
    }

    /// A word of the first-level function, or 0 if the reading has no use for it.
    #[inline(always)]
    const fn word(&self, number: usize) -> u64 {
        if 8 * number + 8 <= self.first.len() {
            u64::from_le_bytes(piece(self.first, 8 * number))
        } else {
            0
        }
    }

    /// The first-level function. A direct table has its smallest key as the offset.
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

    /// The first-level function for a string that a slot can hold, whose length has its own offset.
    #[inline(always)]
    pub const fn first_level_for(&self, len: usize) -> FirstLevel {
        FirstLevel {
            offset: self.word(6 + len),
            ..self.first_level()
        }
    }

    /// The random words for the rounds of long strings.
    #[inline(always)]
    pub const fn rounds(&self) -> &'a [u8] {
        self.first.split_at(SHORT_TEXT_BYTES).1
    }
}
