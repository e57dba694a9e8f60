//! What the search works in, and what it comes to.

use super::draws::{Primary, Secondary};

/// The most secondary functions in a table. A bucket names its own in one byte.
pub const MAX_FUNCTIONS: usize = 256;

/// A key in its bucket.
#[derive(Clone, Copy)]
pub struct Member {
    pub(super) hash: u64,
    pub(super) position: u32,
    /// Its slot in the secondary table, under the function being tried.
    pub(super) within: u32,
}

impl Member {
    /// A value to fill scratch space with.
    pub const BLANK: Self = Self {
        hash: 0,
        position: 0,
        within: 0,
    };
}

/// Working space for `n` keys.
pub struct Scratch<'a> {
    /// `n` keys, grouped by bucket.
    pub members: &'a mut [Member],
    /// `n + 1` places in `members`: where each bucket starts, and where the last one ends.
    pub bucket_starts: &'a mut [u32],
    /// `n` bucket records. While the keys are being grouped, it holds their hashes instead.
    pub buckets: &'a mut [u64],
    /// `n` slot numbers, by position.
    pub slot_of: &'a mut [u32],
    /// `4n` flags that say which slots hold a key.
    pub taken: &'a mut [bool],
}

/// The arrays of a [`Scratch`] that say where a search has put everything.
#[derive(Clone, Copy)]
pub struct Placement<'a> {
    /// A record for each bucket.
    pub buckets: &'a [u64],
    /// The slot of each key, by position.
    pub slot_of: &'a [u32],
    /// Which slots hold a key.
    pub taken: &'a [bool],
}

impl Scratch<'_> {
    /// Returns what a search has left here for encoding.
    pub const fn placement(&self) -> Placement<'_> {
        Placement {
            buckets: self.buckets,
            slot_of: self.slot_of,
            taken: self.taken,
        }
    }

    /// Sets every bucket to `empty`, and returns the most keys that any of them has.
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

/// A collision-free choice of functions.
pub struct Found {
    /// The first-level function.
    pub primary: Primary,
    /// The flag for a table with one level, one secondary function or byte buckets, or else 0.
    pub variant: u8,
    /// The secondary functions.
    pub functions: [Secondary; MAX_FUNCTIONS],
    /// How many of `functions` are in use.
    pub function_count: usize,
    /// The slots of the array that the secondary tables share, up to the last that holds a key.
    pub slot_count: usize,
    /// First-level functions drawn.
    pub attempts: usize,
    /// Secondary functions tried in the last attempt, over all buckets of two keys or more.
    pub secondary_draws: usize,
}

impl Found {
    /// A table with no secondary functions yet.
    pub const fn new(primary: &Primary, variant: u8, slot_count: usize) -> Self {
        Self {
            primary: *primary,
            variant,
            functions: [Secondary::NONE; MAX_FUNCTIONS],
            function_count: 0,
            slot_count,
            attempts: 0,
            secondary_draws: 0,
        }
    }
}

/// Why an attempt was given up.
pub enum Setback {
    /// Two keys of a bucket have one residue, so no secondary function can part them.
    Inseparable,
    /// The buckets are too uneven, the secondary draws ran out, or the table outgrew the format.
    Unlucky,
}
