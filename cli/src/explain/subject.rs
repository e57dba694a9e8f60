//! The table to be explained. From here on, nothing depends on the kind of file that had it.

use std::borrow::Cow;

use fks_codegen::files::Error;
use fks_codegen::files::internal::Opened;
use fks_codegen::internal::{KeyView, Keys, Levels, Summary, Table};

use super::footprint::Footprint;

pub struct Subject<'a> {
    /// Has the type of the keys, and the values.
    pub file: &'a Opened,
    pub table: Cow<'a, Table>,
    pub keys: Cow<'a, Keys>,
    pub summary: Summary,
    pub footprint: Footprint,
    /// Absent for a packed table, which does not record its search.
    pub seed: Option<u64>,
    /// For a packed table, the `V` of the `fks::Packed` that reads it.
    pub packed_type: Option<&'static str>,
}

impl<'a> Subject<'a> {
    pub fn of(file: &'a Opened) -> Result<Self, Error> {
        Ok(match file {
            Opened::KeyFile(loaded) => Self {
                file,
                table: Cow::Borrowed(loaded.table()),
                keys: Cow::Borrowed(loaded.keys()),
                summary: loaded.table().summary(),
                footprint: Footprint::of_source(loaded),
                seed: Some(loaded.seed()),
                packed_type: None,
            },
            Opened::Packed(packed) => {
                let (table, keys) = packed.unpack()?;
                Self {
                    file,
                    summary: table.summary(),
                    table: Cow::Owned(table),
                    keys: Cow::Owned(keys),
                    footprint: Footprint::of_packed(packed),
                    seed: None,
                    packed_type: Some(packed.value_type()),
                }
            }
        })
    }

    /// Returns whether the table is one array of slots, with no buckets to speak of.
    pub fn has_only_slots(&self) -> bool {
        matches!(self.summary.levels, Levels::Direct | Levels::Flat)
    }

    pub fn find(&self, query: KeyView<'_>) -> Option<usize> {
        self.table.find(&self.keys, query)
    }

    /// The stored slot that a lookup reads, unless it ends before that.
    pub fn slot_read(&self, query: KeyView<'_>) -> Option<usize> {
        let route = self.table.route(query).filter(|route| !route.is_filtered)?;
        (route.stored_slot < self.summary.stored_slots).then_some(route.stored_slot)
    }
}
