//! The search's working space, and its result.

use super::draws::{PrimaryHash, SecondaryHash};
use crate::lookup::header::{BYTE_BUCKETS, ONE_FUNCTION, ONE_LEVEL};

/// The most secondary functions in a table, since a bucket has one byte to say which it uses.
pub const MAX_FUNCTIONS: usize = 256;

/// A key in its bucket.
#[derive(Clone, Copy)]
pub struct BucketEntry {
    pub(super) hash: u64,
    /// The key's index in the list that is being searched.
    pub(super) key_index: u32,
    /// The key's slot in the secondary table, under the function that is being tried.
    pub(super) secondary_slot: u32,
}

impl BucketEntry {
    /// A value with which to initialise working space.
    pub const BLANK: Self = Self {
        hash: 0,
        key_index: 0,
        secondary_slot: 0,
    };
}

/// Working space for `n` keys. The caller owns it, because a `const fn` cannot allocate.
pub struct Scratch<'a> {
    /// `n` entries, grouped by bucket.
    pub entries: &'a mut [BucketEntry],
    /// `n + 1` indexes into `entries`: where each bucket starts, and where the last one ends.
    pub bucket_starts: &'a mut [u32],
    /// `n` buckets, as the table stores them. Until the keys are grouped, it holds their hashes.
    pub buckets: &'a mut [u64],
    /// The slot of each of the `n` keys.
    pub slot_of: &'a mut [u32],
    /// Which slots hold a key. It has `4n` flags, or more for a flat table.
    pub taken: &'a mut [bool],
}

/// The arrays of a [`Scratch`] that are still needed after the search, to encode the table.
#[derive(Clone, Copy)]
pub struct Placement<'a> {
    /// The buckets, as the table stores them.
    pub buckets: &'a [u64],
    /// The slot of each key.
    pub slot_of: &'a [u32],
    /// Which slots hold a key.
    pub taken: &'a [bool],
}

impl Scratch<'_> {
    /// Returns where the search has put each bucket and key.
    pub const fn placement(&self) -> Placement<'_> {
        Placement {
            buckets: self.buckets,
            slot_of: self.slot_of,
            taken: self.taken,
        }
    }

    /// Sets every bucket to `empty`, and returns the number of keys in the largest.
    pub(super) const fn reset_buckets(&mut self, empty: u64) -> usize {
        let (mut largest, mut bucket) = (0, 0);
        while bucket < self.buckets.len() {
            self.buckets[bucket] = empty;
            let keys = self.bucket_starts[bucket + 1] - self.bucket_starts[bucket];
            if keys > largest {
                largest = keys;
            }
            bucket += 1;
        }
        largest as usize
    }
}

/// How a table stores its buckets. The value of each variant is its flag in the header.
#[derive(Clone, Copy, PartialEq, Eq)]
#[repr(u8)]
pub enum BucketKind {
    /// A bucket takes eight bytes, and names one of the stored secondary functions.
    Full = 0,
    /// A bucket takes eight bytes, and all buckets use one fixed secondary function.
    OneFunction = ONE_FUNCTION,
    /// A bucket takes one byte.
    Byte = BYTE_BUCKETS,
    /// The table has one level, and so no buckets.
    None = ONE_LEVEL,
}

/// Hash functions under which no two keys collide.
pub struct Solution {
    /// The first-level function.
    pub primary: PrimaryHash,
    /// How the table stores its buckets.
    pub bucket_kind: BucketKind,
    /// The secondary functions.
    pub functions: [SecondaryHash; MAX_FUNCTIONS],
    /// How many of `functions` are in use.
    pub function_count: usize,
    /// The length of the slot array. With two levels, that ends at the last slot that holds a key.
    pub slot_count: usize,
    /// How many first-level functions were drawn.
    pub attempts: usize,
    /// How many secondary functions the last attempt tried, over all buckets of two keys or more.
    pub secondary_draws: usize,
}

impl Solution {
    /// Starts a solution that has no secondary functions yet.
    pub const fn new(primary: &PrimaryHash, bucket_kind: BucketKind, slot_count: usize) -> Self {
        Self {
            primary: *primary,
            bucket_kind,
            functions: [SecondaryHash::NONE; MAX_FUNCTIONS],
            function_count: 0,
            slot_count,
            attempts: 0,
            secondary_draws: 0,
        }
    }
}

/// Why an attempt with one first-level function failed.
pub enum AttemptError {
    /// Two keys of a bucket give the secondary function the same input, so none can separate them.
    Inseparable,
    /// The buckets are too uneven, a bucket ran out of draws, or the table outgrew the format.
    Unlucky,
}
