//! The first bytes of a table's data, which say how the rest is laid out and hashed.
//! `docs/format.md` describes every byte.

/// The bytes before the first bucket.
pub const HEADER_BYTES: usize = 68;

/// The bytes in a bucket, unless the table has the flag [`BYTE_BUCKETS`].
pub const BUCKET_BYTES: usize = 8;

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
/// A bucket takes one byte, and each position has some bits of its key's signature above it.
pub const BYTE_BUCKETS: u8 = 64;
/// Where a key of the user's own type writes integers below 256, several share one term.
pub const SMALL_VALUES_JOINED: u8 = 128;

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

/// The header's first four bytes, which decide what code a lookup needs.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Shape {
    /// The number of the way in which keys are read.
    pub reading: u8,
    /// The flags above.
    pub flags: u8,
    /// The bytes in a slot, which is 0 if slots do not hold their keys.
    pub slot_bytes: u8,
    /// The bytes in a position or in a slot's number.
    pub number_bytes: u8,
}

impl Shape {
    /// Decodes the four bytes.
    #[inline(always)]
    pub const fn decode(bytes: [u8; 4]) -> Self {
        Self {
            reading: bytes[0],
            flags: bytes[FLAGS_AT],
            slot_bytes: bytes[2],
            number_bytes: bytes[3],
        }
    }
}

/// A table's header, decoded. Where its bytes are known to the compiler, the fields are constants.
///
/// The sizes keep their narrow types, from which the compiler can tell that no offset overflows.
#[derive(Clone, Copy)]
pub struct TableHeader {
    /// What kind of table it is.
    pub shape: Shape,
    /// The first-level function.
    pub first_level: FirstLevel,
    /// No string is shorter than this. The data does not record it, so it is 0 unless the
    /// generated code says more.
    pub shortest: u32,
    longest: u32,
    key_count: u32,
    slot_count: u32,
    function_bytes: u16,
    word_bytes: u16,
}

impl TableHeader {
    /// Decodes a header. Any bytes give some result, which may not fit the data that follows.
    #[inline(always)]
    pub const fn decode(bytes: &[u8; HEADER_BYTES]) -> Self {
        Self {
            shape: Shape::decode([bytes[0], bytes[1], bytes[2], bytes[3]]),
            key_count: u32_at(bytes, 4),
            slot_count: u32_at(bytes, 8),
            shortest: 0,
            longest: u32_at(bytes, 12),
            function_bytes: u16::from_le_bytes([bytes[16], bytes[17]]),
            word_bytes: u16::from_le_bytes([bytes[18], bytes[19]]),
            first_level: FirstLevel {
                offset: u64_at(bytes, 20),
                multiplier: u64_at(bytes, 28),
                length_factor: u64_at(bytes, 36),
                addends: [u64_at(bytes, 44), u64_at(bytes, 52)],
                point: u64_at(bytes, 60),
            },
        }
    }

    /// Returns whether any of these flags is set.
    #[inline(always)]
    pub const fn has(&self, flags: u8) -> bool {
        self.shape.flags & flags != 0
    }

    /// Returns whether this is one sparse collision-free table, as `phf_match!` and the option
    /// `flat` make.
    #[inline(always)]
    pub const fn is_flat(&self) -> bool {
        self.has(ONE_LEVEL) && self.slot_count > self.key_count
    }

    /// Returns the number of keys.
    #[inline(always)]
    pub const fn key_count(&self) -> usize {
        self.key_count as usize
    }

    /// Returns the length of the array that the secondary tables share.
    #[inline(always)]
    pub const fn slot_count(&self) -> usize {
        self.slot_count as usize
    }

    /// Returns the length of the longest string.
    #[inline(always)]
    pub const fn longest(&self) -> usize {
        self.longest as usize
    }

    /// Returns the calls that all keys of the user's own type make to their hasher, or else 0. Such
    /// keys are no strings, so this shares its field with [`longest`](Self::longest).
    #[inline(always)]
    pub const fn call_pattern(&self) -> u32 {
        self.longest
    }

    /// Returns the bytes that each bucket takes.
    #[inline(always)]
    pub const fn bucket_bytes(&self) -> usize {
        if self.has(ONE_LEVEL) {
            0
        } else if self.has(BYTE_BUCKETS) {
            1
        } else {
            BUCKET_BYTES
        }
    }

    /// Returns the bytes in each of the three arrays of secondary functions.
    #[inline(always)]
    pub const fn function_bytes(&self) -> usize {
        self.function_bytes as usize
    }

    /// Returns the bytes of random words for strings.
    #[inline(always)]
    pub const fn word_bytes(&self) -> usize {
        self.word_bytes as usize
    }

    /// Returns the bytes in a slot, which is 0 if slots do not hold their keys.
    #[inline(always)]
    pub const fn slot_bytes(&self) -> usize {
        self.shape.slot_bytes as usize
    }

    /// Returns the bytes in a position or in a slot's number.
    #[inline(always)]
    pub const fn number_bytes(&self) -> usize {
        self.shape.number_bytes as usize
    }

    /// Returns a mask of all the bits in those bytes.
    #[inline(always)]
    pub const fn number_mask(&self) -> u32 {
        (1 << (8 * (self.shape.number_bytes & 3))) - 1
    }

    /// Returns a mask of those bits that are a position. Any others are from the key's signature.
    #[inline(always)]
    pub const fn position_mask(&self) -> u32 {
        if self.has(BYTE_BUCKETS) {
            position_mask(self.key_count)
        } else {
            self.number_mask()
        }
    }
}

/// Returns the fewest low bits that can hold `key_count`, which is above every position.
#[inline(always)]
pub const fn position_mask(key_count: u32) -> u32 {
    u32::MAX >> (key_count | 1).leading_zeros()
}

// Fields are read byte by byte, which is the quick way in an unoptimised build.

#[inline(always)]
const fn u32_at(bytes: &[u8; HEADER_BYTES], at: usize) -> u32 {
    u32::from_le_bytes([bytes[at], bytes[at + 1], bytes[at + 2], bytes[at + 3]])
}

#[inline(always)]
const fn u64_at(bytes: &[u8; HEADER_BYTES], at: usize) -> u64 {
    u32_at(bytes, at) as u64 | ((u32_at(bytes, at + 4) as u64) << 32)
}
