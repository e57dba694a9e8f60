//! The table that is being explained.

use std::borrow::Cow;

use fks_codegen::files::Error;
use fks_codegen::files::internal::OpenedFile;
use fks_codegen::internal::{KeyView, Keys, Levels, Summary, Table};

use super::footprint::Footprint;

/// A table with its keys and its statistics. It hides from the rest of `explain` whether the table
/// was built from a key file or read from a packed file.
pub struct TableInfo<'a> {
    /// The file that the table came from, which knows the key type and holds the values.
    pub file: &'a OpenedFile,
    pub table: Cow<'a, Table>,
    pub keys: Cow<'a, Keys>,
    pub summary: Summary,
    pub footprint: Footprint,
    /// The seed of the search, or `None` for a packed table, which does not record it.
    pub seed: Option<u64>,
    /// For a packed table, the `V` of the `fks::Packed<V>` that can read it.
    pub packed_type: Option<&'static str>,
}

impl<'a> TableInfo<'a> {
    /// Gathers the facts about the table in `file`. Fails if it is a damaged packed table.
    pub fn new(file: &'a OpenedFile) -> Result<Self, Error> {
        Ok(match file {
            OpenedFile::KeyFile(loaded) => Self {
                file,
                table: Cow::Borrowed(loaded.table()),
                keys: Cow::Borrowed(loaded.keys()),
                summary: loaded.table().summary(),
                footprint: Footprint::from_key_file(loaded),
                seed: Some(loaded.seed()),
                packed_type: None,
            },
            OpenedFile::Packed(packed) => {
                let (table, keys) = packed.unpack()?;
                Self {
                    file,
                    summary: table.summary(),
                    table: Cow::Owned(table),
                    keys: Cow::Owned(keys),
                    footprint: Footprint::from_packed(packed),
                    seed: None,
                    packed_type: Some(packed.value_type()),
                }
            }
        })
    }

    /// Returns whether the table is direct or flat. Such a table is one array with free slots in
    /// it, and the report describes its slots instead of its buckets.
    pub fn is_single_array(&self) -> bool {
        matches!(self.summary.levels, Levels::Direct | Levels::Flat)
    }

    /// Returns the entry index of `query`, or `None` if it is not a key.
    pub fn find(&self, query: KeyView<'_>) -> Option<usize> {
        self.table.find(&self.keys, query)
    }

    /// Returns the index of the slot that a lookup of `query` reads, or `None` if the lookup
    /// rejects the query before it reads any slot.
    pub fn probed_slot(&self, query: KeyView<'_>) -> Option<usize> {
        let route = self.table.route(query).filter(|route| !route.is_filtered)?;
        (route.stored_slot < self.summary.stored_slots).then_some(route.stored_slot)
    }
}
