//! Decides what a collection stores beside its slots, and in which order it has its values.

use fks_runtime::__generator::header::{
    BY_SLOT, BYTE_BUCKETS, FLAGS_AT, IGNORE_CASE, LONG_KEYS_POOLED,
};
use fks_runtime::__generator::layout::{Layout, NUMBER_PADDING};
use fks_runtime::__generator::prefix::ALPHABET_BYTES;
use fks_runtime::__generator::string::SHORT_MAX;

use crate::keys::{Keys, Query};
use crate::shortcuts::Purpose;
use crate::table::Table;

/// Up to this many integer keys, a position is one byte, which a lookup finds in cache.
const MOST_INTEGERS_BY_POSITION: usize = 255;

/// Up to this many listed keys, a lookup of the table's own would outweigh its data.
const MOST_SHARING_A_LOOKUP: usize = 24;

/// The same for a compact table of other keys than strings, whose entries take so few bytes.
const MOST_COMPACT_SHARING_A_LOOKUP: usize = 500;

/// In a table of up to this many keys and bytes in a key, prefixes are tried without hints.
const UNHINTED: (usize, usize) = (32, 64);

/// Where a collection has its keys.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Keeping {
    /// In an array of their type.
    Listed,
    /// End to end in one string.
    Pooled,
}

/// A table as one kind of collection stores it.
pub struct Storage<'a> {
    pub(crate) table: &'a Table,
    keys: &'a Keys,
    /// Whether values are in the order of the slots, so that a lookup fetches both side by side.
    by_slot: bool,
    /// Whether the lookup is compiled for this table alone.
    pub(crate) has_own_lookup: bool,
}

impl<'a> Storage<'a> {
    /// Lays out `table`, which was built from `keys`.
    #[must_use]
    pub fn new(table: &'a Table, keys: &'a Keys, keeping: Keeping, has_values: bool) -> Self {
        let layout = table.layout();
        // A flat table has many slots for each key, too many to give each a value.
        let by_slot = layout.header.slot_bytes() > 0
            && !layout.header.is_flat()
            && match keeping {
                Keeping::Pooled => has_values || layout.has(LONG_KEYS_POOLED),
                Keeping::Listed => {
                    has_values
                        && table.query == Query::Integers
                        && keys.len() > MOST_INTEGERS_BY_POSITION
                }
            };
        let most_sharing = if layout.has(BYTE_BUCKETS) && table.query != Query::Strings {
            MOST_COMPACT_SHARING_A_LOOKUP
        } else {
            MOST_SHARING_A_LOOKUP
        };
        Self {
            table,
            keys,
            by_slot,
            has_own_lookup: keeping == Keeping::Pooled
                || table.is_flat
                || keys.len() > most_sharing,
        }
    }

    /// Returns the table's data, with the order of its values and the hints for prefixes.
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
        out.extend_from_slice(&stored[..stored.len() - NUMBER_PADDING]);
        if self.by_slot {
            out[start + FLAGS_AT] |= BY_SLOT;
            append_order(&layout, out);
        }
        out.extend([0; NUMBER_PADDING]);
        let is_small = self.keys.len() <= UNHINTED.0 && layout.header.longest() <= UNHINTED.1;
        if !is_small && self.table.purpose == Purpose::Collection {
            out.extend(prefix_hints(self.keys, layout.has(IGNORE_CASE)));
        }
    }

    /// For each element of the array of values, the position of its key. A free slot has none.
    #[must_use]
    pub fn places(&self) -> impl ExactSizeIterator<Item = Option<usize>> {
        let layout = self.table.layout();
        let count = if self.by_slot {
            layout.header.slot_count()
        } else {
            self.keys.len()
        };
        (0..count).map(move |place| {
            let position = if self.by_slot {
                layout.position_in(place)?
            } else {
                place
            };
            (position < self.keys.len()).then_some(position)
        })
    }

    /// [`places`](Self::places) for source code, which needs some value in a free slot. That is
    /// a short one, given the length of each, so that the source stays in proportion.
    pub fn value_order(&self, source_len: impl Fn(usize) -> usize) -> Vec<usize> {
        const SHORT_ENOUGH: usize = 16;
        let shortest = std::cell::LazyCell::new(|| {
            let mut best = (usize::MAX, 0);
            for position in 0..self.keys.len() {
                best = best.min((source_len(position), position));
                if best.0 <= SHORT_ENOUGH {
                    break;
                }
            }
            best.1
        });
        let filled = self.places().map(|at| at.unwrap_or_else(|| *shortest));
        filled.collect()
    }

    /// Returns the length of the shortest string, or 0 if there is none.
    pub(crate) fn shortest(&self) -> usize {
        self.keys.strings().map(<[u8]>::len).min().unwrap_or(0)
    }

    /// The keys that a pool has.
    pub fn pool(&self) -> impl Iterator<Item = &'a [u8]> {
        let has_all = !self.table.layout().has(LONG_KEYS_POOLED);
        (self.keys.strings()).filter(move |key| has_all || key.len() > SHORT_MAX)
    }

    /// Where each key ends in the pool, unless the slots say where keys are.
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

pub(crate) fn four_bytes(number: usize) -> [u8; 4] {
    let number = u32::try_from(number).expect("the search refuses more keys or text");
    number.to_le_bytes()
}

/// Appends the number of each key's slot.
fn append_order(layout: &Layout<'_>, out: &mut Vec<u8>) {
    let width = layout.header.number_bytes();
    let start = out.len();
    out.resize(start + width * layout.header.key_count(), 0);
    let order = &mut out[start..];
    for slot in 0..layout.header.slot_count() {
        let position = layout.position_in(slot);
        if let Some(position) = position.filter(|&position| position < layout.header.key_count()) {
            order[width * position..][..width].copy_from_slice(&four_bytes(slot)[..width]);
        }
    }
}

/// The hints that `longest_prefix` reads, or nothing if the keys are not strings.
fn prefix_hints(keys: &Keys, ignore_case: bool) -> Vec<u8> {
    let mut occurs = [false; 256];
    let (mut lengths, mut is_known) = (Vec::new(), [false; 64]);
    for key in keys.strings() {
        // Most lengths are short and have been seen, and a flag says so faster than a search.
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
