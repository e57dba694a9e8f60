//! Turns random bytes into members of the hash families.

use super::plan::{Plan, Request};
use crate::key::view::KeyView;
use crate::lookup::byte_bucket;
use crate::lookup::bytes::{piece, record};
use crate::lookup::carter_wegman::{self, carter_wegman};
use crate::lookup::header::{FirstLevel, IGNORE_CASE, ONE_FUNCTION};
use crate::lookup::layout::Layout;
use crate::lookup::levels;
use crate::lookup::long::{BLOCK, ROUNDS_AT};
use crate::lookup::polynomial::PRIME;
use crate::reading::Reading;

/// The most first-level functions that a search draws. Each succeeds about half the time or more.
pub const ATTEMPTS: usize = 40;

/// The most functions that a bucket tries. Each succeeds about half the time or more.
const SECONDARY_DRAWS: usize = 32;

/// The random bytes of a [`FirstLevel`].
pub const FIELD_BYTES: usize = 48;

/// The most bytes of random words for strings.
pub const WORDS_BYTES: usize = ROUNDS_AT + BLOCK;

/// The random bytes of a first-level function.
pub const FIRST_LEVEL_BYTES: usize = FIELD_BYTES + WORDS_BYTES;

/// The random bytes of a secondary function.
pub const SECONDARY_BYTES: usize = 16;

const ATTEMPT_BYTES: usize = FIRST_LEVEL_BYTES + SECONDARY_BYTES * SECONDARY_DRAWS;

/// The random bytes that a search needs.
pub const DRAW_BYTES: usize = ATTEMPT_BYTES * ATTEMPTS;

/// All the randomness of one search.
#[derive(Clone, Copy)]
pub struct Draws<'a>(pub &'a [u8; DRAW_BYTES]);

impl<'a> Draws<'a> {
    /// The bytes for an attempt's first-level function, and for each of its secondary ones.
    pub(super) const fn attempt(self, number: usize) -> (&'a [u8; FIRST_LEVEL_BYTES], &'a [u8]) {
        let attempt = record::<ATTEMPT_BYTES>(self.0, number).unwrap();
        attempt.split_first_chunk().unwrap()
    }

    /// Random words for uses that do not shape the table.
    pub(super) const fn spare_words(self) -> [u64; 2] {
        let bytes = self.attempt(ATTEMPTS - 1).0;
        [word(bytes, 0), word(bytes, 1)]
    }
}

const fn word(bytes: &[u8], number: usize) -> u64 {
    u64::from_le_bytes(piece(bytes, 8 * number))
}

/// A first-level function, with the plan that says how it is applied.
#[derive(Clone, Copy)]
pub struct Primary {
    /// How keys are read.
    pub plan: Plan,
    /// The function's words.
    pub first: FirstLevel,
    /// Its further words for strings.
    pub words: [u8; WORDS_BYTES],
}

impl Primary {
    /// The function that these random bytes select.
    pub const fn draw(plan: Plan, random: &[u8; FIRST_LEVEL_BYTES]) -> Self {
        let [multiplier, offset] = family_member(plan.reading, random);
        let addends = match plan.reading {
            Reading::Direct | Reading::Word32 | Reading::Word64 => {
                [plan.base as u64, (plan.base >> 64) as u64]
            }
            _ => [word(random, 3), word(random, 4)],
        };
        Self {
            plan,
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

    /// The function that a table stores.
    pub fn stored(reading: Reading, layout: &Layout<'_>) -> Self {
        let mut words = [0; WORDS_BYTES];
        let stored = layout.words();
        let len = stored.len().min(WORDS_BYTES);
        words[..len].copy_from_slice(&stored[..len]);
        let mut plan = Plan::fit(&[], Request::Fastest, layout.has(IGNORE_CASE), false);
        plan.reading = reading;
        let first = layout.header.first_level;
        Self { plan, first, words }
    }

    /// A key's first-level hash or, in the family of Carter and Wegman, its digest.
    #[inline]
    pub const fn hash(&self, key: KeyView<'_>) -> u64 {
        self.plan
            .reading
            .hash(&self.first, &self.words, key, self.plan.ignore_case)
    }

    /// Which of `count` buckets a hash falls in, and the signature by which that recognises it.
    #[inline]
    pub const fn split(&self, hash: u64, count: usize) -> (usize, u32) {
        match self.plan.reading {
            Reading::CarterWegman => carter_wegman::split(&self.first, hash, count),
            _ => levels::split(hash, count),
        }
    }

    /// What the second level hashes: the signature or, in the family of Carter and Wegman, the
    /// digest.
    #[inline]
    pub const fn residue(&self, hash: u64, count: usize) -> u64 {
        match self.plan.reading {
            Reading::CarterWegman => hash,
            _ => levels::split(hash, count).1 as u64,
        }
    }
}

/// A function onto a secondary table.
#[derive(Clone, Copy)]
pub struct Secondary {
    /// Its multiplier.
    pub multiplier: u64,
    /// Its offset.
    pub offset: u64,
    /// The table's size, which is the square of the bucket's.
    pub slots: u64,
}

impl Secondary {
    /// The function of an empty bucket.
    pub const NONE: Self = Self {
        multiplier: 0,
        offset: 0,
        slots: 0,
    };

    /// The bytes that select the function which takes a signature as it is.
    pub const IDENTITY: [u8; SECONDARY_BYTES] = 1_u128.to_le_bytes();

    /// The function that these random bytes select.
    pub const fn draw(reading: Reading, random: &[u8; SECONDARY_BYTES], slots: usize) -> Self {
        let [multiplier, offset] = family_member(reading, random);
        Self {
            multiplier,
            offset,
            slots: slots as u64,
        }
    }

    /// Returns the variation of this function that the code of a one-byte bucket stands for.
    #[inline]
    #[must_use]
    pub const fn for_code(&self, code: u8) -> Self {
        Self {
            multiplier: byte_bucket::multiplier(self.multiplier, code),
            offset: self.offset,
            slots: byte_bucket::slots(code) as u64,
        }
    }

    /// The function that a bucket of a table names by `number`.
    pub fn stored(reading: Reading, layout: &Layout<'_>, number: u8) -> Option<Self> {
        let [multiplier, offset, slots] = if layout.has(ONE_FUNCTION) {
            [1, 0, number.into()]
        } else if reading == Reading::CarterWegman {
            layout.function(number)?.map(u64::from_le_bytes)
        } else {
            layout
                .function(number)?
                .map(u32::from_le_bytes)
                .map(u64::from)
        };
        Some(Self {
            multiplier,
            offset,
            slots,
        })
    }

    /// The slot of a key with this [`residue`](Primary::residue). The default family takes the low
    /// halves of the words.
    #[inline]
    pub const fn within(&self, reading: Reading, residue: u64) -> usize {
        let Self {
            multiplier,
            offset,
            slots,
        } = *self;
        match reading {
            Reading::CarterWegman => {
                carter_wegman(multiplier, offset, PRIME, slots, residue) as usize
            }
            _ => levels::within(
                multiplier as u32,
                offset as u32,
                slots as u32,
                residue as u32,
            ),
        }
    }
}

/// Brings a random multiplier and offset into the ranges that the family draws from.
const fn family_member(reading: Reading, random: &[u8]) -> [u64; 2] {
    let (multiplier, offset) = (word(random, 0), word(random, 1));
    match reading {
        Reading::CarterWegman => [1 + multiplier % (PRIME - 1), offset % PRIME],
        _ => [multiplier | 1, offset],
    }
}
