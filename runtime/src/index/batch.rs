//! Looks several byte strings up at once, so that their cache misses overlap.
//!
//! A single lookup branches on what it has just read, and a mispredicted branch discards the
//! loads of the lookups after it. Here each level is first read for all keys, without a branch.

use core::hint::{black_box, select_unpredictable};

use super::Index;
use super::layout::{Layout, Reading, slot_bytes};
use super::probe::{Hit, rules_out, secondary, signature};
use crate::hash::multiply_shift::{hash_word, reduce};
use crate::key::view::KeyView;
use crate::search::plan::Plan;

impl Index<'_> {
    /// [`find_pooled`](Self::find_pooled) for each of `keys`.
    #[inline]
    pub(crate) fn find_pooled_batch<const N: usize>(
        &self,
        pool: &[u8],
        ends: &[[u8; 4]],
        keys: [&str; N],
    ) -> [Option<Hit>; N] {
        let mut is_absent = [false; N];
        if matches!(self.reading, Reading::Tiny | Reading::Text) {
            self.fetch_slots(&keys, &mut is_absent);
        }
        let mut hits = [None; N];
        for at in 0..N {
            if !is_absent[at] {
                hits[at] = self.find_pooled(pool, ends, keys[at].as_bytes());
            }
        }
        hits
    }

    /// Brings each key's bucket and slot into the cache, and marks those that the bucket rules out.
    #[inline(always)]
    fn fetch_slots<const N: usize>(&self, keys: &[&str; N], is_absent: &mut [bool; N]) {
        let (layout, plan) = (&self.layout, Plan::of(self));
        let mut hashes = [0; N];
        for (hash, key) in hashes.iter_mut().zip(keys) {
            if !plan.refuses_length(key.len()) {
                *hash = plan.hash(&layout.first, KeyView::Bytes(key.as_bytes()));
            }
        }
        let mut slots = [0; N];
        for at in 0..N {
            (slots[at], is_absent[at]) = slot_or_first(layout, hashes[at]).unwrap_or_default();
        }
        // Stable Rust has no portable prefetch, so read both ends of the slot.
        let width = slot_bytes(self.reading);
        let mut read = 0;
        for slot in slots {
            if let Some([first, .., last]) = layout.slots.chunks_exact(width).nth(slot) {
                read ^= first ^ last;
            }
        }
        black_box(read);
    }
}

/// A hash's slot and `false` or, if its bucket rules it out, the first slot and `true`.
#[inline(always)]
fn slot_or_first(layout: &Layout<'_>, hash: u64) -> Option<(usize, bool)> {
    let bucket = reduce(hash, layout.buckets.len() as u64);
    let is_absent = rules_out(
        layout.buckets.get(bucket)?,
        signature(hash, layout.buckets.len()),
    );
    let table = secondary(layout, bucket, 0)?;
    let within = reduce(hash_word(table.multiplier, table.offset, hash), table.slots);
    let slot = table.start.wrapping_add(within);
    Some((select_unpredictable(is_absent, 0, slot), is_absent))
}
