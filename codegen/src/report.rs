//! Describes a finished table, and the way that a key takes through it.

use std::collections::BTreeMap;

use fks_runtime::__generator::KeyView;
use fks_runtime::__generator::layout::Reading;
use fks_runtime::__generator::plan::Plan;
use fks_runtime::__generator::probe::{ABSENT, Secondary, secondary};

use crate::keys::Keys;
use crate::options::Family;
use crate::table::{Table, position_in};

/// A table's shape. A direct table counts each of its slots as a bucket.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Summary {
    /// `multiply-shift`, `carter-wegman` or `direct`.
    pub family: &'static str,
    /// The number of first-level buckets.
    pub buckets: usize,
    /// Σ nᵢ².
    pub secondary_slots: usize,
    /// The length of the array that the secondary tables share.
    pub stored_slots: usize,
    /// The size of the index, without the list of keys or the values.
    pub bytes: usize,
    /// First-level functions drawn.
    pub attempts: usize,
    /// Secondary functions tried, over all buckets of two keys or more.
    pub secondary_draws: usize,
    /// How many buckets there are of each size, smallest first.
    pub bucket_sizes: Vec<BucketSize>,
}

/// `buckets` buckets hold `keys` keys each, in tables of `keys`² slots.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct BucketSize {
    /// nᵢ.
    pub keys: usize,
    /// How many buckets hold that many.
    pub buckets: usize,
}

/// The way that one lookup takes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Route {
    /// The first-level hash; the digest in the Carter–Wegman family; in a direct table the
    /// distance from the smallest key.
    pub hash: u64,
    /// The first-level bucket.
    pub bucket: usize,
    /// nᵢ.
    pub bucket_keys: usize,
    /// Whether the bucket shows that it cannot hold the key, so that no slot is read.
    pub is_filtered: bool,
    /// The slot among the nᵢ² of the secondary table.
    pub secondary_slot: usize,
    /// That slot's place in the shared array.
    pub stored_slot: usize,
}

impl Table {
    /// The table's shape.
    #[must_use]
    pub fn summary(&self, keys: &Keys) -> Summary {
        let index = self.index();
        let layout = index.layout();
        let mut sizes = BTreeMap::new();
        if layout.buckets.is_empty() {
            sizes.extend([(0, layout.slot_count - keys.len()), (1, keys.len())]);
            sizes.retain(|_, buckets| *buckets > 0);
        }
        for table in (0..layout.buckets.len()).filter_map(|bucket| secondary(layout, bucket, 0)) {
            *sizes.entry(bucket_keys(&table)).or_default() += 1;
        }
        Summary {
            family: match index.reading() {
                Reading::Direct => "direct",
                Reading::CarterWegman => Family::CarterWegman.name(),
                _ => Family::MultiplyShift.name(),
            },
            buckets: sizes.values().sum(),
            secondary_slots: sizes.iter().map(|(keys, count)| keys * keys * count).sum(),
            stored_slots: layout.slot_count,
            bytes: self.data.len(),
            attempts: self.attempts,
            secondary_draws: self.secondary_draws,
            bucket_sizes: sizes
                .into_iter()
                .map(|(keys, buckets)| BucketSize { keys, buckets })
                .collect(),
        }
    }

    /// The way that a lookup of `query` takes, or `None` if it is refused before any slot is
    /// read: the table is empty, or the query is too long or outside a direct table's range.
    #[must_use]
    pub fn route(&self, keys: &Keys, query: KeyView<'_>) -> Option<Route> {
        let (hash, bucket) = self.first_level(query)?;
        let index = self.index();
        let Some(table) = secondary(index.layout(), bucket, 0) else {
            return Some(Route {
                hash,
                bucket,
                bucket_keys: self.occupant(keys, bucket).map_or(0, |_| 1),
                is_filtered: false,
                secondary_slot: 0,
                stored_slot: bucket,
            });
        };
        let plan = Plan::of(&index);
        let function = [table.multiplier, table.offset, table.slots];
        let secondary_slot = plan.within(&function, hash);
        Some(Route {
            hash,
            bucket,
            bucket_keys: bucket_keys(&table),
            is_filtered: secondary(
                index.layout(),
                bucket,
                plan.signature(hash, index.layout().buckets.len()),
            )
            .is_none(),
            secondary_slot,
            stored_slot: table.start + secondary_slot,
        })
    }

    /// The position of the key that a stored slot holds. The slot must be in range.
    #[must_use]
    pub fn occupant(&self, keys: &Keys, stored_slot: usize) -> Option<usize> {
        let index = self.index();
        let position = position_in(&index, stored_slot);
        // A free slot repeats the first key's.
        let first_keys_slot = || match index.layout().buckets {
            [] => Some(self.first_level(keys.get(0))?.1),
            _ => Some(self.route(keys, keys.get(0))?.stored_slot),
        };
        let is_free = position == ABSENT || position == 0 && first_keys_slot()? != stored_slot;
        (!is_free).then_some(position)
    }

    /// A query's hash and bucket.
    fn first_level(&self, query: KeyView<'_>) -> Option<(u64, usize)> {
        let index = self.index();
        let plan = Plan::of(&index);
        let layout = index.layout();
        let count = match layout.buckets.len() {
            0 => layout.slot_count,
            buckets => buckets,
        };
        match query {
            _ if count == 0 => None,
            KeyView::Integer { low, .. } if plan.reading == Reading::Direct => {
                let distance = low.wrapping_sub(plan.smallest);
                let slot = usize::try_from(distance).ok()?;
                (slot < count).then_some((distance, slot))
            }
            KeyView::Bytes(bytes) if plan.refuses_length(bytes.len()) => None,
            _ => {
                let hash = plan.hash(&layout.first, query);
                Some((hash, plan.bucket(&layout.first, hash, count)))
            }
        }
    }
}

fn bucket_keys(table: &Secondary) -> usize {
    usize::try_from(table.slots.isqrt()).expect("a bucket holds no more than all keys")
}
