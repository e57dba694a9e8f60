//! Finds keys that are listed twice, which no search could part.

use super::draws::Draws;
use crate::key::view::KeyView;
use crate::lookup::levels::split;

/// Walks through a key list, stopping at each key that has come before.
pub struct Duplicates<'a> {
    keys: &'a [KeyView<'a>],
    ignore_case: bool,
    point: u64,
    multiplier: u64,
    /// Open addressing: 32 bits of hash, then a position plus one. 0 is a free cell.
    seen: &'a mut [u64],
    next: usize,
}

impl<'a> Duplicates<'a> {
    /// Takes zeroed scratch space with at least two cells for each key.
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

    /// The positions of a key's first occurrence and of the next repeat of any key.
    pub const fn next_pair(&mut self) -> Option<(usize, usize)> {
        while self.next < self.keys.len() {
            let position = self.next;
            self.next += 1;
            let key = self.keys[position];
            let product = key
                .digest(self.point, self.ignore_case)
                .wrapping_mul(self.multiplier);
            // Linear probing clusters on evenly spaced hashes, so break their spacing.
            let hash = (product ^ product >> 32).wrapping_mul(self.multiplier);
            let mut cell = split(hash, self.seen.len()).0;
            while self.seen[cell] != 0 {
                let earlier = self.seen[cell] as u32 as usize - 1;
                if (self.seen[cell] >> 32) as u32 == hash as u32
                    && key.same_as(self.keys[earlier], self.ignore_case)
                {
                    return Some((earlier, position));
                }
                cell = (cell + 1) % self.seen.len();
            }
            self.seen[cell] = hash << 32 | (position as u64 + 1);
        }
        None
    }
}
