//! Decides what a collection stores beside its index, and in which order it has its values.

use fks_runtime::__generator::header::{
    BYTE_BUCKETS, FLAGS_AT, IGNORE_CASE, LONG_KEYS_POOLED, VALUES_BY_SLOT,
};
use fks_runtime::__generator::layout::{INDEX_PADDING, Layout};
use fks_runtime::__generator::prefix::ALPHABET_BYTES;
use fks_runtime::__generator::string::SHORT_MAX;

use crate::keys::{Keys, QueryKind};
use crate::small_tables::Purpose;
use crate::table::Table;

/// A map of up to this many integer keys has its values in declaration order. Its entry indexes take
/// one byte each, so the extra read stays in the cache.
const MAX_INTEGERS_IN_DECLARED_ORDER: usize = 255;

/// A table of up to this many listed keys shares its lookup function with other tables. The code of
/// one compiled for it alone would be larger than its data.
const MAX_KEYS_SHARED_LOOKUP: usize = 24;

/// The same limit for a compact table whose keys are not strings, since its entries are much smaller.
const MAX_COMPACT_KEYS_SHARED_LOOKUP: usize = 500;

/// A table of up to this many keys has no hints for `longest_prefix`, which saves their bytes.
const MAX_KEYS_WITHOUT_HINTS: usize = 32;

/// A table with a longer key than this has the hints anyway, since trying every length is slow.
const MAX_LEN_WITHOUT_HINTS: usize = 64;

/// How a collection stores its keys.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum KeyStorage {
    /// They are in an array of their type, as in `Map` and `Set`.
    Listed,
    /// They are end to end in one string, as in `StrMap`, `StrSet` and `Packed`.
    Pooled,
}

/// A table as one kind of collection stores it.
pub struct Storage<'a> {
    pub(crate) table: &'a Table,
    pub(crate) keys: &'a Keys,
    /// Whether the values are in the order of the slots. A lookup can then fetch a slot and its value
    /// at the same time, and reads no entry index.
    by_slot: bool,
    /// Whether the lookup is compiled for this table alone.
    pub(crate) has_own_lookup: bool,
}

impl<'a> Storage<'a> {
    /// Lays out `table`, which was built from `keys`.
    #[must_use]
    pub fn new(
        table: &'a Table,
        keys: &'a Keys,
        key_storage: KeyStorage,
        has_values: bool,
    ) -> Self {
        let layout = table.layout();
        // A flat table has many slots for each key, and a value for each of those would be too large.
        let by_slot = layout.header.has_keys_in_slots()
            && !layout.header.is_flat()
            && match key_storage {
                KeyStorage::Pooled => has_values || layout.has(LONG_KEYS_POOLED),
                KeyStorage::Listed => {
                    has_values
                        && table.query_kind == QueryKind::Integers
                        && keys.len() > MAX_INTEGERS_IN_DECLARED_ORDER
                }
            };
        let max_keys_shared = if layout.has(BYTE_BUCKETS) && table.query_kind != QueryKind::Strings
        {
            MAX_COMPACT_KEYS_SHARED_LOOKUP
        } else {
            MAX_KEYS_SHARED_LOOKUP
        };
        Self {
            table,
            keys,
            by_slot,
            has_own_lookup: key_storage == KeyStorage::Pooled
                || table.is_flat
                || keys.len() > max_keys_shared,
        }
    }

    /// Returns the table's data, including the sections that depend on how it is stored: each key's
    /// slot, and the hints for `longest_prefix`.
    #[must_use]
    pub fn data(&self) -> Vec<u8> {
        let mut data = Vec::new();
        self.append_data(&mut data);
        data
    }

    /// Appends that data to `out`.
    pub(crate) fn append_data(&self, out: &mut Vec<u8>) {
        let (layout, stored) = (self.table.layout(), &self.table.data);
        let start = out.len();
        out.extend_from_slice(&stored[..stored.len() - INDEX_PADDING]);
        if self.by_slot {
            out[start + FLAGS_AT] |= VALUES_BY_SLOT;
            append_slot_indexes(&layout, out);
        }
        out.extend([0; INDEX_PADDING]);
        let is_small = self.keys.len() <= MAX_KEYS_WITHOUT_HINTS
            && layout.header.longest() <= MAX_LEN_WITHOUT_HINTS;
        if !is_small && self.table.purpose == Purpose::Collection {
            out.extend(prefix_hints(self.keys, layout.has(IGNORE_CASE)));
        }
    }

    /// Returns the entry index of each element of the array of values, or `None` for a free slot.
    #[must_use]
    pub fn entry_indexes(&self) -> impl ExactSizeIterator<Item = Option<usize>> {
        let layout = self.table.layout();
        let count = if self.by_slot {
            layout.header.slot_count()
        } else {
            self.keys.len()
        };
        (0..count).map(move |value_index| {
            let entry_index = if self.by_slot {
                layout.entry_index_of_slot(value_index)?
            } else {
                value_index
            };
            (entry_index < self.keys.len()).then_some(entry_index)
        })
    }

    /// Returns [`entry_indexes`](Self::entry_indexes) for source code, where even a free slot needs a
    /// value. It gets a copy of one whose `source_len` is short, so that one huge value is not repeated.
    pub fn value_order(&self, source_len: impl Fn(usize) -> usize) -> Vec<usize> {
        const SHORT_ENOUGH: usize = 16;
        let shortest = std::cell::LazyCell::new(|| {
            let mut best = (usize::MAX, 0);
            for entry_index in 0..self.keys.len() {
                best = best.min((source_len(entry_index), entry_index));
                if best.0 <= SHORT_ENOUGH {
                    break;
                }
            }
            best.1
        });
        let filled = self
            .entry_indexes()
            .map(|at| at.unwrap_or_else(|| *shortest));
        filled.collect()
    }

    /// Returns the keys that go into the pool.
    pub fn pool(&self) -> impl Iterator<Item = &'a [u8]> {
        let has_all = !self.table.layout().has(LONG_KEYS_POOLED);
        (self.keys.strings()).filter(move |key| has_all || key.len() > SHORT_MAX)
    }

    /// Returns where each key ends in the pool. This is empty if the pool has only the long keys.
    #[must_use]
    pub fn ends(&self) -> Vec<u8> {
        if self.table.layout().has(LONG_KEYS_POOLED) {
            return Vec::new();
        }
        let mut ends = Vec::with_capacity(4 * self.keys.len());
        let mut end = 0;
        for key in self.pool() {
            end += key.len();
            ends.extend_from_slice(&four_bytes(end));
        }
        ends
    }
}

/// Encodes an offset or a length for a table.
pub(crate) fn four_bytes(number: usize) -> [u8; 4] {
    let number = u32::try_from(number).expect("the search refuses more keys or text");
    number.to_le_bytes()
}

/// Appends the slot of each key, in declaration order.
fn append_slot_indexes(layout: &Layout<'_>, out: &mut Vec<u8>) {
    let width = layout.header.index_bytes();
    let start = out.len();
    out.resize(start + width * layout.header.key_count(), 0);
    let order = &mut out[start..];
    for slot in 0..layout.header.slot_count() {
        let entry_index = layout.entry_index_of_slot(slot);
        if let Some(entry_index) =
            entry_index.filter(|&entry_index| entry_index < layout.header.key_count())
        {
            order[width * entry_index..][..width].copy_from_slice(&four_bytes(slot)[..width]);
        }
    }
}

/// Returns the hints that `longest_prefix` reads, or nothing if the keys are not strings.
fn prefix_hints(keys: &Keys, ignore_case: bool) -> Vec<u8> {
    let mut occurs = [false; 256];
    let (mut lengths, mut is_known) = (Vec::new(), [false; 64]);
    for key in keys.strings() {
        // Most lengths are short and have been seen, and a flag says so faster than a binary search.
        if !is_known
            .get_mut(key.len())
            .is_some_and(|known| std::mem::replace(known, true))
        {
            if let Err(at) = lengths.binary_search(&key.len()) {
                lengths.insert(at, key.len());
            }
        }
        for &byte in key {
            occurs[byte as usize] = true;
        }
    }
    if lengths.is_empty() {
        return Vec::new();
    }
    let mut hints = vec![0; ALPHABET_BYTES];
    for byte in (0..=u8::MAX).filter(|&byte| occurs[byte as usize]) {
        let cases = [byte.to_ascii_lowercase(), byte.to_ascii_uppercase()];
        for byte in if ignore_case { cases } else { [byte; 2] } {
            hints[byte as usize / 8] |= 1 << (byte % 8);
        }
    }
    hints.extend(lengths.into_iter().flat_map(four_bytes));
    hints
}
