//! Lets the table that fks built be measured like the classic ones.

use fks_codegen::internal::KeyView;

use super::hash_table::{HashTable, LookupResult};
use super::scheme::Scheme;
use crate::explain::table_info::TableInfo;

impl HashTable for TableInfo<'_> {
    fn scheme(&self) -> Scheme {
        Scheme::Fks
    }

    fn slots(&self) -> usize {
        self.summary.stored_slots
    }

    fn index_bytes(&self) -> usize {
        self.footprint.index
    }

    fn find(&self, query: KeyView<'_>) -> LookupResult {
        LookupResult {
            entry_index: TableInfo::find(self, query),
            probes: self.probed_slot(query).map_or(0, |_| 1),
        }
    }
}
