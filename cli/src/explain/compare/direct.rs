//! Direct addressing, which has a slot for every integer from the smallest key to the largest.

use fks_codegen::internal::KeyView;

use super::hash_table::{HashTable, LookupResult, Slot};
use super::integer_range::IntegerRange;
use super::scheme::Scheme;
use crate::explain::table_info::TableInfo;

/// The most slots that the table may have when the keys fill less than half of them. It is enough
/// for any set of `char`s, and takes 8 MiB.
const MAX_SPARSE_SLOTS: usize = 1 << 21;

pub struct DirectTable {
    range: IntegerRange,
    slots: Vec<Slot>,
}

impl DirectTable {
    /// Builds the table. Returns `None` if the keys are strings, or if their range is too wide.
    pub fn build(info: &TableInfo<'_>) -> Option<Self> {
        let keys = &info.keys;
        let range = IntegerRange::new(info)?;
        let last_slot = usize::try_from(range.largest - range.smallest).ok()?;
        if last_slot >= MAX_SPARSE_SLOTS.max(2 * keys.len()) {
            return None;
        }
        let mut table = Self {
            range,
            slots: vec![Slot::FREE; last_slot + 1],
        };
        for (entry_index, key) in keys.iter().enumerate() {
            let slot = table.slot_of(key)?;
            table.slots[slot] = Slot::new(entry_index);
        }
        Some(table)
    }

    /// Returns the slot for `key`, or `None` if it is outside the range of the keys.
    fn slot_of(&self, key: KeyView<'_>) -> Option<usize> {
        let distance = self.range.rank(key).checked_sub(self.range.smallest)?;
        usize::try_from(distance)
            .ok()
            .filter(|&slot| slot < self.slots.len())
    }
}

impl HashTable for DirectTable {
    fn scheme(&self) -> Scheme {
        Scheme::Direct
    }

    fn slots(&self) -> usize {
        self.slots.len()
    }

    fn index_bytes(&self) -> usize {
        size_of_val(&*self.slots)
    }

    fn find(&self, query: KeyView<'_>) -> LookupResult {
        let slot = self.slot_of(query);
        LookupResult {
            entry_index: slot.and_then(|slot| self.slots[slot].entry_index()),
            probes: slot.map_or(0, |_| 1),
        }
    }
}
