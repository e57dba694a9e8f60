//! Where things are in a table's data. `docs/format.md` describes every byte.

use super::bytes::{part, piece, record};

/// The bytes before the first bucket.
pub const HEADER_BYTES: usize = 68;

/// The bytes in one bucket.
pub const BUCKET_BYTES: usize = 8;

/// The bytes after the last number, so that one load of four bytes reads a number of any width.
pub const NUMBER_PADDING: usize = 3;

/// Where the header has the flags below.
pub const FLAGS_AT: usize = 1;

/// ASCII capitals count as small letters.
pub const IGNORE_CASE: u8 = 1;
/// All keys have the length of the longest.
pub const ONE_LENGTH: u8 = 2;
/// The first level leads straight to the slots.
pub const ONE_LEVEL: u8 = 4;
/// All buckets have one secondary function, which takes the signature as it is.
pub const ONE_FUNCTION: u8 = 8;
/// Values are in the order of the slots, and the data has each key's slot.
pub const BY_SLOT: u8 = 16;
/// The pool does not repeat the keys that the slots hold.
pub const LONG_KEYS_POOLED: u8 = 32;

/// What the slots say about a query.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Answer {
    /// It is no key.
    Absent,
    /// It is the key in this slot.
    Found(usize),
    /// It is the key of this slot, or no key. The slot may say where that key starts in the pool.
    Candidate(usize, Option<usize>),
}

/// One draw from a first-level family.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct FirstLevel {
    /// Added to every hash but a short string's.
    pub offset: u64,
    /// Multiplies a key's main word.
    pub multiplier: u64,
    /// Multiplies a long string's length.
    pub length_factor: u64,
    /// Added to the halves of a key's second word. Integers of one word have none, and keep their
    /// [`base`](Self::base) here.
    pub addends: [u64; 2],
    /// Where polynomials are evaluated.
    pub point: u64,
}

impl FirstLevel {
    /// The integer from which keys of one word are measured.
    #[inline(always)]
    pub const fn base(&self) -> u128 {
        ((self.addends[1] as u128) << 64) | self.addends[0] as u128
    }
}

/// A table's data. Nothing is decoded before it is needed, so a table is one slice.
#[derive(Clone, Copy)]
pub struct Layout<'a> {
    header: &'a [u8; HEADER_BYTES],
    body: &'a [u8],
}

impl<'a> Layout<'a> {
    /// The layout of data for which [`is_whole`](Self::is_whole) holds.
    #[inline(always)]
    pub const fn new(data: &'a [u8]) -> Option<Self> {
        match data.split_first_chunk() {
            Some((header, body)) => Some(Self { header, body }),
            None => None,
        }
    }

    /// The layout of data whose `header` is known, without its hints for prefixes. Its length is
    /// then known too, and one test stands for those of every section.
    #[inline(always)]
    pub const fn under(header: &'a [u8; HEADER_BYTES], data: &'a [u8]) -> Option<Self> {
        let len = Self { header, body: &[] }.prefixes_start();
        match part(data, HEADER_BYTES, len) {
            Some(body) => Some(Self { header, body }),
            None => None,
        }
    }

    /// Whether the sections are all there. Their offsets then cannot overflow.
    pub const fn is_whole(&self) -> bool {
        const MOST: usize = 1 << 25;
        self.key_count() <= self.slot_count()
            && self.slot_count() <= MOST
            && self.slot_bytes() <= 16
            && ::core::matches!(self.number_bytes(), 1..=3)
            && self.prefixes_start() <= self.body.len()
    }

    /// The number of the way in which keys are read.
    #[inline(always)]
    pub const fn reading(&self) -> u8 {
        self.header[0]
    }

    /// Whether any of these flags is set.
    #[inline(always)]
    pub const fn has(&self, flags: u8) -> bool {
        self.header[FLAGS_AT] & flags != 0
    }

    /// The bytes in a slot, which is 0 if slots do not hold their keys.
    #[inline(always)]
    pub const fn slot_bytes(&self) -> usize {
        self.header[2] as usize
    }

    /// The bytes in a position or a slot's number.
    #[inline(always)]
    pub const fn number_bytes(&self) -> usize {
        self.header[3] as usize
    }

    // Fields are read byte by byte, which is the quick way in an unoptimised build script.

    #[inline(always)]
    const fn size(&self, at: usize) -> usize {
        self.header[at] as usize | ((self.header[at + 1] as usize) << 8)
    }

    #[inline(always)]
    const fn field(&self, at: usize) -> usize {
        self.size(at) | (self.size(at + 2) << 16)
    }

    #[inline(always)]
    const fn word(&self, at: usize) -> u64 {
        self.field(at) as u64 | ((self.field(at + 4) as u64) << 32)
    }

    /// The number of keys.
    #[inline(always)]
    pub const fn key_count(&self) -> usize {
        self.field(4)
    }

    /// The length of the array that the secondary tables share.
    #[inline(always)]
    pub const fn slot_count(&self) -> usize {
        self.field(8)
    }

    /// The length of the longest string.
    #[inline(always)]
    pub const fn longest(&self) -> usize {
        self.field(12)
    }

    /// The first-level function.
    #[inline(always)]
    pub const fn first_level(&self) -> FirstLevel {
        FirstLevel {
            offset: self.word(20),
            multiplier: self.word(28),
            length_factor: self.word(36),
            addends: [self.word(44), self.word(52)],
            point: self.word(60),
        }
    }

    #[inline(always)]
    const fn functions_start(&self) -> usize {
        if self.has(ONE_LEVEL) {
            0
        } else {
            BUCKET_BYTES * self.key_count()
        }
    }

    #[inline(always)]
    const fn words_start(&self) -> usize {
        self.functions_start() + 3 * self.size(16)
    }

    #[inline(always)]
    const fn slots_start(&self) -> usize {
        self.words_start() + self.size(18)
    }

    #[inline(always)]
    const fn positions_start(&self) -> usize {
        self.slots_start() + self.slot_bytes() * self.slot_count()
    }

    #[inline(always)]
    const fn order_start(&self) -> usize {
        self.positions_start() + self.number_bytes() * self.slot_count()
    }

    #[inline(always)]
    const fn prefixes_start(&self) -> usize {
        let order = if self.has(BY_SLOT) {
            self.key_count()
        } else {
            0
        };
        self.order_start() + self.number_bytes() * order + NUMBER_PADDING
    }

    /// A bucket of a table that has two levels.
    #[inline(always)]
    pub const fn bucket(&self, number: usize) -> Option<&'a [u8; BUCKET_BYTES]> {
        record(self.body, number)
    }

    /// A secondary function's multiplier, offset and number of slots, in `N` bytes each. Each has an
    /// array of its own, which a processor indexes in one step.
    #[inline(always)]
    pub const fn function<const N: usize>(&self, number: u8) -> Option<[[u8; N]; 3]> {
        let (first, step) = (self.functions_start() + N * number as usize, self.size(16));
        match part(self.body, first, 2 * step + N) {
            Some(bytes) => Some([piece(bytes, 0), piece(bytes, step), piece(bytes, 2 * step)]),
            None => None,
        }
    }

    /// A slot of `N` bytes.
    #[inline(always)]
    pub const fn slot<const N: usize>(&self, number: usize) -> Option<&'a [u8; N]> {
        match part(self.body, self.slots_start(), N * self.slot_count()) {
            Some(slots) => record(slots, number),
            None => None,
        }
    }

    /// The random words for strings, and whatever follows them.
    #[inline(always)]
    pub const fn words(&self) -> &'a [u8] {
        self.from(self.words_start())
    }

    /// What the table knows of its keys' prefixes, which may be nothing.
    #[inline]
    pub const fn prefixes(&self) -> &'a [u8] {
        self.from(self.prefixes_start())
    }

    #[inline(always)]
    const fn from(&self, start: usize) -> &'a [u8] {
        match self.body.split_at_checked(start) {
            Some((_, rest)) => rest,
            None => &[],
        }
    }

    /// One of the `count` numbers at `start`.
    #[inline(always)]
    const fn number(&self, start: usize, count: usize, at: usize) -> Option<usize> {
        if at >= count {
            return None;
        }
        let width = self.number_bytes();
        match part(self.body, start + width * at, 4) {
            Some(bytes) => {
                let mask = (1_u32 << (8 * (width & 3))) - 1;
                Some((u32::from_le_bytes(piece(bytes, 0)) & mask) as usize)
            }
            None => None,
        }
    }

    /// The position in declaration order of a slot's key.
    #[inline(always)]
    pub const fn position_in(&self, slot: usize) -> Option<usize> {
        self.number(self.positions_start(), self.slot_count(), slot)
    }

    /// The number of places for values.
    #[inline]
    pub const fn place_count(&self) -> usize {
        if self.has(BY_SLOT) {
            self.slot_count()
        } else {
            self.key_count()
        }
    }

    /// The place of a slot's value.
    #[inline(always)]
    pub const fn place_in(&self, slot: usize) -> Option<usize> {
        if self.has(BY_SLOT) {
            Some(slot)
        } else {
            self.position_in(slot)
        }
    }

    /// The position of the key whose value is at `place`.
    #[inline]
    pub const fn position_at(&self, place: usize) -> Option<usize> {
        if self.has(BY_SLOT) {
            self.position_in(place)
        } else {
            Some(place)
        }
    }

    /// The place of the value of the key at `position`.
    #[inline]
    pub const fn place_of(&self, position: usize) -> Option<usize> {
        if self.has(BY_SLOT) {
            self.number(self.order_start(), self.key_count(), position)
        } else {
            Some(position)
        }
    }
}
