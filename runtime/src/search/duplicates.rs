//! Finds keys that are listed twice. No hash function can separate those, so a search would fail.

use super::draws::Draws;
use crate::key::view::KeyView;
use crate::lookup::multiply_shift::split_hash;

/// Walks through a key list, and stops at each key that has occurred before.
pub struct Duplicates<'a> {
    keys: &'a [KeyView<'a>],
    ignore_case: bool,
    point: u64,
    multiplier: u64,
    /// A hash table with linear probing. A cell has 32 bits of a key's hash in its high half, and the
    /// key's index plus one in its low half. A free cell is 0.
    seen: &'a mut [u64],
    next: usize,
}

impl<'a> Duplicates<'a> {
    /// Starts at the first key. `seen` must be zeroed, and have at least two cells for each key.
    pub const fn new(
        keys: &'a [KeyView<'a>],
        ignore_case: bool,
        draws: Draws<'_>,
        seen: &'a mut [u64],
    ) -> Self {
        let [point, multiplier] = draws.spare_words();
        Self {
            keys,
            ignore_case,
            point,
            multiplier: multiplier | 1,
            seen,
            next: 0,
        }
    }

    /// Finds the next key that repeats an earlier one, and returns the earlier index and its own.
    pub const fn next_pair(&mut self) -> Option<(usize, usize)> {
        while self.next < self.keys.len() {
            let index = self.next;
            self.next += 1;
            let key = self.keys[index];
            let product = key
                .digest(self.point, self.ignore_case)
                .wrapping_mul(self.multiplier);
            // Linear probing clusters on evenly spaced hashes, so break their spacing.
            let hash = (product ^ product >> 32).wrapping_mul(self.multiplier);
            let mut cell = split_hash(hash, self.seen.len()).0;
            while self.seen[cell] != 0 {
                let earlier = self.seen[cell] as u32 as usize - 1;
                if (self.seen[cell] >> 32) as u32 == hash as u32
                    && key.same_as(self.keys[earlier], self.ignore_case)
                {
                    return Some((earlier, index));
                }
                cell = (cell + 1) % self.seen.len();
            }
            self.seen[cell] = hash << 32 | (index as u64 + 1);
        }
        None
    }
}
