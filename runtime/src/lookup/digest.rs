//! Keys of any type, by their polynomial digest. Slots hold nothing of them.

use super::header::FirstLevel;
use super::layout::{Answer, Layout};
use super::levels::{hash_word, locate};

/// The hash of a key with this digest.
#[inline(always)]
pub const fn hash(first: &FirstLevel, digest: u64) -> u64 {
    hash_word(first, digest)
}

/// The only key that can have this digest.
#[inline(always)]
pub const fn find(layout: &Layout<'_>, digest: u64) -> Answer {
    match locate(layout, hash(&layout.header.first_level, digest)) {
        Some(number) => Answer::Candidate(number, None),
        None => Answer::Absent,
    }
}
