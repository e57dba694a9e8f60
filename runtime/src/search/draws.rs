//! Turns random bytes into members of the hash families.

use crate::hash::multiply_shift::FirstLevel;
use crate::hash::polynomial::PRIME;
use crate::index::layout::{Reading, first_level, first_level_words};

/// The most first-level functions that a search draws. Each succeeds more often than not.
pub const ATTEMPTS: usize = 40;

/// The most functions that a bucket tries. Each succeeds more often than not.
pub const SECONDARY_DRAWS: usize = 32;

/// The most words in a first-level function.
pub const FIRST_LEVEL_WORDS: usize = first_level_words(Reading::Text, usize::MAX);

const ATTEMPT_WORDS: usize = FIRST_LEVEL_WORDS + 2 * SECONDARY_DRAWS;

/// The random bytes that a search needs.
pub const DRAW_BYTES: usize = 8 * ATTEMPT_WORDS * ATTEMPTS;

/// All the randomness of one search.
#[derive(Clone, Copy)]
pub struct Draws<'a>(pub &'a [u8; DRAW_BYTES]);

/// The randomness of one attempt.
#[derive(Clone, Copy)]
pub struct Attempt<'a>(&'a [[u8; 8]; ATTEMPT_WORDS]);

/// A first-level function as a table stores it.
#[derive(Clone, Copy)]
pub struct FirstLevelWords(pub [[u8; 8]; FIRST_LEVEL_WORDS]);

impl<'a> Draws<'a> {
    pub(super) const fn attempt(self, number: usize) -> Attempt<'a> {
        Attempt(&self.0.as_chunks::<8>().0.as_chunks().0[number])
    }

    /// Random words for uses that do not shape the table.
    pub(super) const fn spare_words(self) -> [u64; 2] {
        let words = self.attempt(ATTEMPTS - 1).0;
        [u64::from_le_bytes(words[0]), u64::from_le_bytes(words[1])]
    }
}

impl Attempt<'_> {
    pub(super) const fn first_level(self, reading: Reading) -> FirstLevelWords {
        FirstLevelWords::from_random(reading, *self.0.first_chunk().unwrap())
    }

    /// The multiplier and offset of a bucket's draw number `number`.
    pub(super) const fn secondary(self, reading: Reading, number: usize) -> [u64; 2] {
        let at = FIRST_LEVEL_WORDS + 2 * number;
        family_member(reading, self.0[at], self.0[at + 1])
    }
}

impl FirstLevelWords {
    /// The function that these random words select.
    pub const fn from_random(reading: Reading, mut words: [[u8; 8]; FIRST_LEVEL_WORDS]) -> Self {
        let [multiplier, offset] = family_member(reading, words[1], words[0]);
        words[0] = offset.to_le_bytes();
        words[1] = multiplier.to_le_bytes();
        Self(words)
    }

    pub(super) const fn offset_only(offset: u64) -> Self {
        let mut words = [[0; 8]; FIRST_LEVEL_WORDS];
        words[0] = offset.to_le_bytes();
        Self(words)
    }

    /// The function, as the lookup will decode it.
    pub const fn function(&self) -> FirstLevel<'_> {
        first_level(&self.0)
    }
}

/// Brings a random multiplier and offset into the ranges that the family draws from.
const fn family_member(reading: Reading, multiplier: [u8; 8], offset: [u8; 8]) -> [u64; 2] {
    let (multiplier, offset) = (u64::from_le_bytes(multiplier), u64::from_le_bytes(offset));
    match reading {
        Reading::CarterWegman => [1 + multiplier % (PRIME - 1), offset % PRIME],
        _ => [multiplier | 1, offset],
    }
}
