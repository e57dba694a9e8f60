//! The header of a table's data, which says how the rest is laid out and how keys are hashed.
//! `docs/format.md` describes every byte.

/// The size of the header. The first bucket follows it.
pub const HEADER_BYTES: usize = 68;

/// The size of a bucket, unless the table has the flag [`BYTE_BUCKETS`].
pub const BUCKET_BYTES: usize = 8;

/// The offset of the byte that holds the flags below.
pub const FLAGS_AT: usize = 1;

/// Lookups ignore ASCII case.
pub const IGNORE_CASE: u8 = 1;
/// All keys are strings of the same length.
pub const ONE_LENGTH: u8 = 2;
/// The table has no buckets, and the first-level hash picks the slot.
pub const ONE_LEVEL: u8 = 4;
/// Every bucket uses the secondary function with the multiplier 1 and the offset 0, so the table
/// stores no functions.
pub const ONE_FUNCTION: u8 = 8;
/// A map's values are in the order of the slots. The data then records each key's slot, so that
/// the map can still iterate in declaration order.
pub const VALUES_BY_SLOT: u8 = 16;
/// The pool has only the keys that are too long for a slot.
pub const LONG_KEYS_POOLED: u8 = 32;
/// A bucket takes one byte, and each stored entry index has a tag in its unused high bits.
pub const BYTE_BUCKETS: u8 = 64;
/// Integers below 256 that a key of a custom type writes are joined, seven to a polynomial term.
pub const SMALL_VALUES_JOINED: u8 = 128;

/// The random parameters of a table's first-level hash function.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct FirstLevel {
    /// Is added to the hash. Short strings have an offset for each length instead.
    pub offset: u64,
    /// Multiplies the key's main word.
    pub multiplier: u64,
    /// Multiplies the length of a long string.
    pub length_factor: u64,
    /// Are added to the halves of a key's second word. Integers of one word have no second word,
    /// so their tables keep the [`base`](Self::base) here.
    pub addends: [u64; 2],
    /// The point at which polynomial digests are evaluated.
    pub point: u64,
}

impl FirstLevel {
    /// Returns the integer that is subtracted from each key so that the result fits one word.
    #[inline(always)]
    pub const fn base(&self) -> u128 {
        ((self.addends[1] as u128) << 64) | self.addends[0] as u128
    }
}

/// The header's first four bytes. They decide which code a lookup runs, so tables that have the
/// same shape can share one lookup function.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct TableShape {
    /// The number of the key encoding.
    pub encoding: u8,
    /// The flags above.
    pub flags: u8,
    /// The size of a slot, which is 0 if the slots do not hold their keys.
    pub slot_bytes: u8,
    /// The size of a stored entry index or slot index, from 1 to 3.
    pub index_bytes: u8,
}

impl TableShape {
    /// Decodes the four bytes.
    #[inline(always)]
    pub const fn decode(bytes: [u8; 4]) -> Self {
        Self {
            encoding: bytes[0],
            flags: bytes[FLAGS_AT],
            slot_bytes: bytes[2],
            index_bytes: bytes[3],
        }
    }
}

/// A table's decoded header. Where the compiler knows the header's bytes, the fields are constants.
///
/// The sizes keep their narrow types, from which the compiler can tell that no offset overflows.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct TableHeader {
    /// The key encoding, the flags and the sizes of items.
    pub shape: TableShape,
    /// The first-level hash function.
    pub first_level: FirstLevel,
    /// A lower bound on the length of the keys. The data does not record one, so this is 0 unless
    /// generated code supplies it.
    pub shortest: u32,
    longest: u32,
    key_count: u32,
    slot_count: u32,
    function_array_bytes: u16,
    random_word_bytes: u16,
}

impl TableHeader {
    /// Decodes a header. This accepts any bytes, so the result may not fit the data that follows.
    #[inline(always)]
    pub const fn decode(bytes: &[u8; HEADER_BYTES]) -> Self {
        Self {
            shape: TableShape::decode([bytes[0], bytes[1], bytes[2], bytes[3]]),
            key_count: u32_at(bytes, 4),
            slot_count: u32_at(bytes, 8),
            shortest: 0,
            longest: u32_at(bytes, 12),
            function_array_bytes: u16::from_le_bytes([bytes[16], bytes[17]]),
            random_word_bytes: u16::from_le_bytes([bytes[18], bytes[19]]),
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
    pub const fn has_flag(&self, flags: u8) -> bool {
        self.shape.flags & flags != 0
    }

    /// Returns whether the table has one level and more slots than keys, as the tables of
    /// `phf_match!` and of the option `flat` do.
    #[inline(always)]
    pub const fn is_flat(&self) -> bool {
        self.has_flag(ONE_LEVEL) && self.slot_count > self.key_count
    }

    /// Returns the number of keys. A table with two levels has as many buckets.
    #[inline(always)]
    pub const fn key_count(&self) -> usize {
        self.key_count as usize
    }

    /// Returns the length of the slot array, which all secondary tables share.
    #[inline(always)]
    pub const fn slot_count(&self) -> usize {
        self.slot_count as usize
    }

    /// Returns the length of the longest key, if the keys are strings.
    #[inline(always)]
    pub const fn longest(&self) -> usize {
        self.longest as usize
    }

    /// Returns the pattern of calls that every key makes to its hasher, or 0 if there is none. Only
    /// custom key types have one, so it shares its field with [`longest`](Self::longest).
    #[inline(always)]
    pub const fn call_pattern(&self) -> u32 {
        self.longest
    }

    /// Returns the size of a bucket, which is 0 in a table with one level.
    #[inline(always)]
    pub const fn bucket_bytes(&self) -> usize {
        if self.has_flag(ONE_LEVEL) {
            0
        } else if self.has_flag(BYTE_BUCKETS) {
            1
        } else {
            BUCKET_BYTES
        }
    }

    /// Returns the size of each of the three arrays that describe the secondary functions.
    #[inline(always)]
    pub const fn function_array_bytes(&self) -> usize {
        self.function_array_bytes as usize
    }

    /// Returns the total size of the random words that string hashes use.
    #[inline(always)]
    pub const fn random_word_bytes(&self) -> usize {
        self.random_word_bytes as usize
    }

    /// Returns the size of a slot, which is 0 if the slots do not hold their keys.
    #[inline(always)]
    pub const fn slot_bytes(&self) -> usize {
        self.shape.slot_bytes as usize
    }

    /// Returns whether the slots hold their keys. Those of a compact table do not.
    #[inline(always)]
    pub const fn has_keys_in_slots(&self) -> bool {
        self.shape.slot_bytes != 0
    }

    /// Returns the size of a stored entry index or slot index.
    #[inline(always)]
    pub const fn index_bytes(&self) -> usize {
        self.shape.index_bytes as usize
    }

    /// Returns a mask of all the bits in a stored index.
    #[inline(always)]
    pub const fn index_mask(&self) -> u32 {
        (1 << (8 * (self.shape.index_bytes & 3))) - 1
    }

    /// Returns a mask of the bits in a stored index that are the entry index. The others are a tag.
    #[inline(always)]
    pub const fn entry_index_mask(&self) -> u32 {
        if self.has_flag(BYTE_BUCKETS) {
            mask_holding(self.key_count)
        } else {
            self.index_mask()
        }
    }
}

/// Returns a mask of the fewest low bits that can hold `number`.
#[inline(always)]
pub const fn mask_holding(number: u32) -> u32 {
    u32::MAX >> (number | 1).leading_zeros()
}

/// Reads a little-endian field. Build scripts run this without optimisation, where indexing byte by
/// byte is quicker than slicing.
#[inline(always)]
const fn u32_at(bytes: &[u8; HEADER_BYTES], at: usize) -> u32 {
    u32::from_le_bytes([bytes[at], bytes[at + 1], bytes[at + 2], bytes[at + 3]])
}

#[inline(always)]
const fn u64_at(bytes: &[u8; HEADER_BYTES], at: usize) -> u64 {
    u32_at(bytes, at) as u64 | ((u32_at(bytes, at + 4) as u64) << 32)
}
