//! Draws hash functions, which means turning random bytes into members of a hash family.

use super::plan::Plan;
use crate::encoding::KeyEncoding;
use crate::family::HashFamily;
use crate::key::view::KeyView;
use crate::lookup::byte_bucket::{code_multiplier, code_slot_count};
use crate::lookup::bytes::{chunk_at, read_array};
use crate::lookup::header::FirstLevel;
use crate::lookup::long::{BLOCK, NH_WORDS_AT};

/// The most first-level functions that a search draws. Each succeeds about half the time or more.
pub const ATTEMPTS: usize = 40;

/// The most functions that a bucket tries. Each succeeds about half the time or more.
const SECONDARY_DRAWS: usize = 32;

/// The random bytes that the fields of a [`FirstLevel`] take.
pub const FIELD_BYTES: usize = 48;

/// The most bytes that a table's random words for strings can take.
pub const MAX_WORD_BYTES: usize = NH_WORDS_AT + BLOCK;

/// The random bytes that a first-level function takes.
pub const FIRST_LEVEL_BYTES: usize = FIELD_BYTES + MAX_WORD_BYTES;

/// The random bytes that a secondary function takes.
pub const SECONDARY_BYTES: usize = 16;

const ATTEMPT_BYTES: usize = FIRST_LEVEL_BYTES + SECONDARY_BYTES * SECONDARY_DRAWS;

/// The random bytes that a whole search can take.
pub const DRAW_BYTES: usize = ATTEMPT_BYTES * ATTEMPTS;

/// All the random bytes of one search. They are made in advance, because a `const fn` cannot call a
/// random number generator.
#[derive(Clone, Copy)]
pub struct Draws<'a>(pub &'a [u8; DRAW_BYTES]);

impl<'a> Draws<'a> {
    /// Returns the bytes for an attempt's first-level function, and those for its secondary ones.
    pub(super) const fn attempt(self, index: usize) -> (&'a [u8; FIRST_LEVEL_BYTES], &'a [u8]) {
        let attempt = chunk_at::<ATTEMPT_BYTES>(self.0, index).unwrap();
        attempt.split_first_chunk().unwrap()
    }

    /// Returns two random words for the hash table that finds duplicate keys.
    pub(super) const fn spare_words(self) -> [u64; 2] {
        first_two_words(self.attempt(ATTEMPTS - 1).0)
    }
}

const fn word(bytes: &[u8], index: usize) -> u64 {
    u64::from_le_bytes(read_array(bytes, 8 * index))
}

const fn first_two_words(bytes: &[u8]) -> [u64; 2] {
    [word(bytes, 0), word(bytes, 1)]
}

/// A first-level hash function, with the plan that says how it is applied to keys.
#[derive(Clone, Copy)]
pub struct PrimaryHash {
    /// The kind of table that the function is for.
    pub plan: Plan,
    /// The family of the plan's key encoding.
    pub family: HashFamily,
    /// The function's parameters.
    pub first: FirstLevel,
    /// Its further random words, which only strings use.
    pub words: [u8; MAX_WORD_BYTES],
}

impl PrimaryHash {
    /// Returns the function that these random bytes select.
    pub const fn draw(plan: Plan, random: &[u8; FIRST_LEVEL_BYTES]) -> Self {
        let family = plan.encoding.family();
        let [multiplier, offset] = family.draw(first_two_words(random));
        let addends = match plan.encoding {
            KeyEncoding::Direct | KeyEncoding::Word32 | KeyEncoding::Word64 => {
                [plan.base as u64, (plan.base >> 64) as u64]
            }
            KeyEncoding::Wide | KeyEncoding::Tiny | KeyEncoding::Text | KeyEncoding::Digest(_) => {
                [word(random, 3), word(random, 4)]
            }
        };
        Self {
            plan,
            family,
            first: FirstLevel {
                offset,
                multiplier,
                length_factor: word(random, 2),
                addends,
                point: word(random, 5),
            },
            words: *random.last_chunk().unwrap(),
        }
    }

    /// Returns a key's hash, from which its bucket and its slot follow.
    #[inline]
    pub const fn hash(&self, key: KeyView<'_>) -> u64 {
        let plan = &self.plan;
        (plan.encoding).hash(&self.first, &self.words, key, plan.ignore_case)
    }

    /// Returns a hash's bucket among `count` buckets, and its signature.
    #[inline(always)]
    pub const fn bucket_and_signature(&self, hash: u64, count: usize) -> (usize, u32) {
        self.family.bucket_and_signature(&self.first, hash, count)
    }
}

/// A hash function onto a bucket's secondary table.
#[derive(Clone, Copy)]
pub struct SecondaryHash {
    /// The multiplier.
    pub multiplier: u64,
    /// The offset.
    pub offset: u64,
    /// The number of slots, which is the square of the number of keys in the bucket.
    pub slot_count: u64,
}

impl SecondaryHash {
    /// The function of an empty bucket.
    pub const NONE: Self = Self {
        multiplier: 0,
        offset: 0,
        slot_count: 0,
    };

    /// The "random" bytes that select the multiplier 1 and the offset 0 in the default family.
    pub const IDENTITY: [u8; SECONDARY_BYTES] = 1_u128.to_le_bytes();

    /// Returns the function that these random bytes select.
    pub const fn draw(
        family: HashFamily,
        random: &[u8; SECONDARY_BYTES],
        slot_count: usize,
    ) -> Self {
        let [multiplier, offset] = family.draw(first_two_words(random));
        Self {
            multiplier,
            offset,
            slot_count: slot_count as u64,
        }
    }

    /// Returns the variation of this function that the code of a one-byte bucket names.
    #[inline]
    #[must_use]
    pub const fn for_code(&self, code: u8) -> Self {
        Self {
            multiplier: code_multiplier(self.multiplier, code),
            offset: self.offset,
            slot_count: code_slot_count(code) as u64,
        }
    }

    /// Maps a key's [input](HashFamily::secondary_input) to its slot in the secondary table.
    #[inline(always)]
    pub const fn slot(&self, family: HashFamily, input: u64) -> usize {
        family.secondary_slot(self.multiplier, self.offset, self.slot_count, input)
    }
}
