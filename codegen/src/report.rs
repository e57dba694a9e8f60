//! Describes a finished table, and the way that a key takes through it.

use std::collections::BTreeMap;

use fks_runtime::__generator::draws::{Primary, Secondary};
use fks_runtime::__generator::header::{
    BYTE_BUCKETS, IGNORE_CASE, LONG_KEYS_POOLED, ONE_FUNCTION, ONE_LENGTH, ONE_LEVEL,
};
use fks_runtime::__generator::levels::enter;
use fks_runtime::__generator::{KeyView, Reading, byte_bucket, string, tiny};

use crate::keys::Keys;
use crate::options::Family;
use crate::table::Table;

/// How a lookup gets to its slot.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Levels {
    /// By the key's distance from the smallest.
    Direct,
    /// By a first-level function that was chosen to leave one key in every bucket.
    One,
    /// By one function that was chosen to give every key its own slot, among many more.
    Flat,
    /// As for `Two`, but the first-level function was chosen so that one fixed secondary function
    /// serves all buckets.
    OneFunction,
    /// By a bucket and then its secondary table.
    Two,
}

/// A table's shape. A direct table counts each of its slots as a bucket.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Summary {
    /// `multiply-shift`, `carter-wegman` or `direct`.
    pub family: &'static str,
    /// How a lookup gets to its slot.
    pub levels: Levels,
    /// Whether ASCII capitals count as small letters.
    pub ignores_case: bool,
    /// The bytes that a bucket takes, which is 0 in a table with one level.
    pub bucket_bytes: usize,
    /// The number of first-level buckets.
    pub buckets: usize,
    /// Σ nᵢ².
    pub secondary_slots: usize,
    /// The length of the array that the secondary tables share.
    pub stored_slots: usize,
    /// First-level functions drawn.
    pub attempts: usize,
    /// Secondary functions drawn, over all buckets of two keys or more.
    pub secondary_draws: usize,
    /// The length up to which keys are in their slots and nowhere else, if any are.
    pub only_in_slots: Option<usize>,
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
    /// Whether the signature bits in a compact table's slot differ from the key's, so that no key
    /// is compared.
    pub is_tag_different: bool,
    /// The slot among the nᵢ² of the secondary table.
    pub secondary_slot: usize,
    /// That slot's place in the shared array. Past the last key, that array is not stored.
    pub stored_slot: usize,
}

impl Table {
    /// The table's shape.
    #[must_use]
    pub fn summary(&self) -> Summary {
        let mut sizes = BTreeMap::new();
        for bucket in 0..self.bucket_count() {
            *sizes.entry(self.bucket_keys(bucket)).or_default() += 1;
        }
        Summary {
            family: match self.reading() {
                Reading::Direct => "direct",
                Reading::CarterWegman => Family::CarterWegman.name(),
                _ => Family::MultiplyShift.name(),
            },
            levels: match self.reading() {
                Reading::Direct => Levels::Direct,
                _ if self.layout().header.is_flat() => Levels::Flat,
                _ if self.layout().has(ONE_LEVEL) => Levels::One,
                _ if self.layout().has(ONE_FUNCTION) => Levels::OneFunction,
                _ => Levels::Two,
            },
            ignores_case: self.layout().has(IGNORE_CASE),
            bucket_bytes: self.layout().header.bucket_bytes(),
            buckets: self.bucket_count(),
            secondary_slots: sizes.iter().map(|(keys, count)| keys * keys * count).sum(),
            stored_slots: self.layout().header.slot_count(),
            attempts: self.attempts,
            secondary_draws: if self.layout().has(ONE_FUNCTION) {
                0
            } else {
                self.secondary_draws
            },
            only_in_slots: (self.layout().has(LONG_KEYS_POOLED)).then_some(string::SHORT_MAX),
            bucket_sizes: (sizes.into_iter())
                .map(|(keys, buckets)| BucketSize { keys, buckets })
                .collect(),
        }
    }

    /// The way that a lookup of `query` takes, or `None` if it is refused before any bucket is
    /// read: the table is empty, or the query is outside its range of lengths or of integers.
    #[must_use]
    pub fn route(&self, query: KeyView<'_>) -> Option<Route> {
        let (layout, count) = (&self.layout(), self.bucket_count());
        if count == 0 || self.refuses_length(query) {
            return None;
        }
        let primary = Primary::stored(self.reading(), layout);
        let (hash, (bucket, signature)) = if self.reading() == Reading::Direct {
            let distance = query.bits().wrapping_sub(primary.first.base());
            let slot = usize::try_from(distance).ok().filter(|&at| at < count)?;
            (slot as u64, (slot, 0))
        } else {
            let hash = primary.hash(query);
            (hash, primary.split(hash, count))
        };
        let (secondary_slot, start) = self.secondary(bucket).map_or((0, bucket), |(of, start)| {
            (
                of.within(self.reading(), primary.residue(hash, count)),
                start,
            )
        });
        Some(Route {
            hash,
            bucket,
            bucket_keys: self.bucket_keys(bucket),
            is_filtered: !layout.has(ONE_LEVEL | BYTE_BUCKETS)
                && enter(layout, bucket, signature).is_none(),
            is_tag_different: layout.has(BYTE_BUCKETS)
                && byte_bucket::filter(layout, start + secondary_slot, signature).is_none(),
            secondary_slot,
            stored_slot: start + secondary_slot,
        })
    }

    /// Whether data from outside finds each of `keys`, and has the buckets that they call for.
    #[must_use]
    pub fn is_index_of(&self, keys: &Keys) -> bool {
        let mut sizes = vec![0_u64; self.bucket_count()];
        for (position, key) in keys.iter().enumerate() {
            match self.route(key) {
                Some(route) if self.find(keys, key) == Some(position) => sizes[route.bucket] += 1,
                _ => return false,
            }
        }
        (sizes.into_iter().enumerate()).all(|(bucket, size)| match self.secondary(bucket) {
            Some((function, _)) => function.slots == size * size,
            None => self.bucket_keys(bucket) as u64 == size,
        })
    }

    fn refuses_length(&self, query: KeyView<'_>) -> bool {
        let (layout, KeyView::Bytes(query)) = (self.layout(), query) else {
            return false;
        };
        let most = match self.reading() {
            Reading::Tiny => tiny::LONGEST,
            Reading::Text => layout.header.longest().max(string::SHORT_MAX),
            _ => return false,
        };
        query.len() > most || layout.has(ONE_LENGTH) && query.len() != layout.header.longest()
    }

    fn bucket_count(&self) -> usize {
        match self.layout() {
            layout if layout.has(ONE_LEVEL) => layout.header.slot_count(),
            layout => layout.header.key_count(),
        }
    }

    fn bucket_keys(&self, bucket: usize) -> usize {
        match self.secondary(bucket) {
            Some((function, _)) => usize::try_from(function.slots.isqrt()).unwrap_or(usize::MAX),
            None => self.occupant(bucket).map_or(0, |_| 1),
        }
    }

    /// A bucket's function and where its table starts, in a table with two levels.
    fn secondary(&self, bucket: usize) -> Option<(Secondary, usize)> {
        let layout = &self.layout();
        if layout.has(BYTE_BUCKETS) {
            let &[code] = layout.bucket(bucket)?;
            let drawn = Secondary::stored(self.reading(), layout, 0)?;
            return Some((drawn.for_code(code), byte_bucket::start(bucket, code)));
        }
        let (function, start) = enter(layout, bucket, 0).filter(|_| !layout.has(ONE_LEVEL))?;
        Some((Secondary::stored(self.reading(), layout, function)?, start))
    }
}
