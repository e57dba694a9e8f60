//! Describes a finished table, and the path that a query takes through it. Only the `fks` command
//! needs this, so build scripts and macros do not compile it by default.

use std::collections::BTreeMap;

use fks_runtime::__generator::bucket::{SecondaryTable, check_tag, secondary_table};
use fks_runtime::__generator::header::{
    IGNORE_CASE, LONG_KEYS_POOLED, ONE_FUNCTION, ONE_LENGTH, ONE_LEVEL,
};
use fks_runtime::__generator::probe::Probe;
use fks_runtime::__generator::string::SHORT_MAX;
use fks_runtime::__generator::tiny::TINY_MAX;
use fks_runtime::__generator::{KeyEncoding, KeyView, probe_any};

use crate::keys::Keys;
use crate::table::Table;

/// How a lookup gets to its slot.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Levels {
    /// The slot is the key's distance from the smallest key.
    Direct,
    /// The first-level function leaves one key in every bucket, so the bucket is the slot.
    One,
    /// One function gives every key its own slot, among many more slots than keys.
    Flat,
    /// As for `Two`, but one fixed secondary function suits all buckets.
    OneFunction,
    /// The first-level function picks a bucket, and that bucket's function picks the slot.
    Two,
}

/// A table's shape. A table with one level counts each of its slots as a bucket.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Summary {
    /// The name of the hash family, or `direct`.
    pub family: &'static str,
    /// How a lookup gets to its slot.
    pub levels: Levels,
    /// Whether lookups ignore ASCII case.
    pub ignores_case: bool,
    /// The size of a bucket, which is 0 in a table with one level.
    pub bucket_bytes: usize,
    /// The number of first-level buckets.
    pub buckets: usize,
    /// The slots of all secondary tables together, Σ nᵢ².
    pub secondary_slots: usize,
    /// The length of the array in which those tables overlap.
    pub stored_slots: usize,
    /// How many first-level functions the search drew.
    pub attempts: usize,
    /// How many secondary functions it tried, over all buckets of two keys or more.
    pub secondary_draws: usize,
    /// If short keys are stored only in their slots and not in the pool, their greatest length.
    pub only_in_slots: Option<usize>,
    /// How many buckets there are of each size, smallest first.
    pub bucket_sizes: Vec<BucketSize>,
}

/// One row of a histogram of bucket sizes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct BucketSize {
    /// The number of keys in a bucket, nᵢ.
    pub keys: usize,
    /// How many buckets have that many.
    pub buckets: usize,
}

/// The path that one lookup takes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Route {
    /// The query's hash. In a direct table, this is its distance from the smallest key.
    pub hash: u64,
    /// The first-level bucket.
    pub bucket: usize,
    /// The number of keys in that bucket, nᵢ.
    pub bucket_keys: usize,
    /// Whether the bucket's filter rejects the query, so that no slot is read.
    pub is_filtered: bool,
    /// Whether the slot's tag differs from the query's, so that no key is compared.
    pub is_tag_different: bool,
    /// The slot among the nᵢ² of the secondary table.
    pub secondary_slot: usize,
    /// That slot's index in the shared array. It may be past the end of what is stored.
    pub stored_slot: usize,
}

impl Table {
    /// Returns the entry index of the key in a slot, or `None` if the slot is free.
    #[must_use]
    pub fn occupant(&self, slot: usize) -> Option<usize> {
        let layout = self.layout();
        let entry_index = layout.entry_index_of_slot(slot);
        entry_index.filter(|&entry_index| entry_index < layout.header.key_count())
    }

    /// Returns the entry index of `query`, as the runtime's lookup finds it. `keys` are those that
    /// the table was built from.
    #[must_use]
    pub fn find(&self, keys: &Keys, query: KeyView<'_>) -> Option<usize> {
        let layout = &self.layout();
        let is_query = |&index: &usize| query.same_as(keys.get(index), layout.has(IGNORE_CASE));
        match probe_any(layout, query) {
            Probe::Absent => None,
            Probe::Found(slot) => self.occupant(slot),
            Probe::Candidate(slot, _) => self.occupant(slot).filter(is_query),
        }
    }

    /// Returns the table's shape.
    #[must_use]
    pub fn summary(&self) -> Summary {
        let (layout, levels) = (self.layout(), self.levels());
        let mut sizes = BTreeMap::new();
        for bucket in 0..self.bucket_count() {
            *sizes.entry(self.bucket_keys(bucket)).or_default() += 1;
        }
        Summary {
            family: if levels == Levels::Direct {
                "direct"
            } else {
                self.encoding().family().name()
            },
            levels,
            ignores_case: layout.has(IGNORE_CASE),
            bucket_bytes: layout.header.bucket_bytes(),
            buckets: self.bucket_count(),
            secondary_slots: sizes.iter().map(|(keys, count)| keys * keys * count).sum(),
            stored_slots: layout.header.slot_count(),
            attempts: self.attempts,
            secondary_draws: if layout.has(ONE_FUNCTION) {
                0
            } else {
                self.secondary_draws
            },
            only_in_slots: layout.has(LONG_KEYS_POOLED).then_some(SHORT_MAX),
            bucket_sizes: (sizes.into_iter())
                .map(|(keys, buckets)| BucketSize { keys, buckets })
                .collect(),
        }
    }

    /// Returns the path that a lookup of `query` takes.
    ///
    /// Returns `None` if the lookup ends before it reads a bucket, because the table is empty or the
    /// query is outside its range of lengths or of integers.
    #[must_use]
    pub fn route(&self, query: KeyView<'_>) -> Option<Route> {
        let (layout, encoding, count) = (&self.layout(), self.encoding(), self.bucket_count());
        if count == 0 || self.rejects_length_of(query) {
            return None;
        }
        let (first, family) = (&layout.header.first_level, encoding.family());
        let (hash, (bucket, signature)) = if encoding == KeyEncoding::Direct {
            let distance = query.bits().wrapping_sub(first.base());
            let slot = usize::try_from(distance).ok().filter(|&at| at < count)?;
            (slot as u64, (slot, 0))
        } else {
            let hash = encoding.hash(first, layout.random_words(), query, layout.has(IGNORE_CASE));
            (hash, family.bucket_and_signature(first, hash, count))
        };
        let (secondary_slot, start) = self.secondary_table(bucket).map_or((0, bucket), |table| {
            let input = family.secondary_input(hash, count);
            let slot =
                family.secondary_slot(table.multiplier, table.offset, table.slot_count, input);
            (slot, table.start)
        });
        Some(Route {
            hash,
            bucket,
            bucket_keys: self.bucket_keys(bucket),
            is_filtered: !layout.has(ONE_LEVEL) && self.read_bucket(bucket, signature).is_none(),
            is_tag_different: check_tag(layout, start + secondary_slot, signature).is_none(),
            secondary_slot,
            stored_slot: start + secondary_slot,
        })
    }

    /// Returns whether the table finds each of `keys`, and whether each bucket has the size that they
    /// give it. A table that was read from a file must pass this before it is described.
    #[must_use]
    pub fn is_index_of(&self, keys: &Keys) -> bool {
        let mut sizes = vec![0_u64; self.bucket_count()];
        for (index, key) in keys.iter().enumerate() {
            match self.route(key) {
                Some(route) if self.find(keys, key) == Some(index) => sizes[route.bucket] += 1,
                _ => return false,
            }
        }
        (sizes.into_iter().enumerate()).all(|(bucket, size)| match self.secondary_table(bucket) {
            Some(table) => table.slot_count == size * size,
            None => self.bucket_keys(bucket) as u64 == size,
        })
    }

    /// Returns a bucket's secondary table, or `None` if the table has one level.
    #[must_use]
    pub fn secondary_table(&self, bucket: usize) -> Option<SecondaryTable> {
        // A signature of 0 passes every filter.
        self.read_bucket(bucket, 0)
            .filter(|_| !self.layout().has(ONE_LEVEL))
    }

    fn read_bucket(&self, bucket: usize, signature: u32) -> Option<SecondaryTable> {
        match self.encoding().family().function_field_bytes() {
            4 => secondary_table::<4>(&self.layout(), bucket, signature),
            _ => secondary_table::<8>(&self.layout(), bucket, signature),
        }
    }

    fn levels(&self) -> Levels {
        let layout = self.layout();
        if self.encoding() == KeyEncoding::Direct {
            Levels::Direct
        } else if layout.header.is_flat() {
            Levels::Flat
        } else if layout.has(ONE_LEVEL) {
            Levels::One
        } else if layout.has(ONE_FUNCTION) {
            Levels::OneFunction
        } else {
            Levels::Two
        }
    }

    /// Returns whether the lookup rejects a string for its length alone.
    fn rejects_length_of(&self, query: KeyView<'_>) -> bool {
        let (header, len) = (self.layout().header, query.bytes().len());
        let max_len = match self.encoding() {
            KeyEncoding::Tiny => TINY_MAX,
            KeyEncoding::Text => header.longest().max(SHORT_MAX),
            KeyEncoding::Direct
            | KeyEncoding::Word32
            | KeyEncoding::Word64
            | KeyEncoding::Wide
            | KeyEncoding::Digest(_) => return false,
        };
        len > max_len || header.has_flag(ONE_LENGTH) && len != header.longest()
    }

    fn bucket_count(&self) -> usize {
        match self.layout() {
            layout if layout.has(ONE_LEVEL) => layout.header.slot_count(),
            layout => layout.header.key_count(),
        }
    }

    fn bucket_keys(&self, bucket: usize) -> usize {
        match self.secondary_table(bucket) {
            Some(table) => usize::try_from(table.slot_count.isqrt()).unwrap_or(usize::MAX),
            None => self.occupant(bucket).map_or(0, |_| 1),
        }
    }
}
