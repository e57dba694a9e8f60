//! Follows one lookup through the table, for `--key`.

use fks_codegen::files::Error;
use fks_codegen::files::internal::Value;
use fks_codegen::internal::{KeyView, Route};

use super::table_info::TableInfo;

/// The steps and the result of one lookup.
pub struct Trace<'a> {
    pub query: KeyView<'a>,
    /// The query's hash, bucket and slot, or `None` if the lookup ends before it reads a bucket.
    pub route: Option<Route>,
    /// Whether the lookup gets as far as reading a slot.
    pub reads_slot: bool,
    /// The stored key that the query is compared with, if the lookup gets that far.
    pub compared_key: Option<KeyView<'a>>,
    /// The query's entry index, or `None` if it is absent. This comes from the real lookup, not
    /// from the steps above.
    pub entry_index: Option<usize>,
    /// The value that was found. It is `None` for a miss, and in a set.
    pub value: Option<Value<'a>>,
}

impl<'a> Trace<'a> {
    /// Parses `query` as a key of the table's type, and traces its lookup.
    pub fn new(info: &'a TableInfo<'_>, query: &'a [u8]) -> Result<Self, Error> {
        let query = info.file.parse_key(query)?;
        let (slot, entry_index) = (info.probed_slot(query), info.file.find(query));
        let route = info.table.route(query);
        let compared_slot = slot.filter(|_| route.is_some_and(|route| !route.is_tag_different));
        let compared_index = compared_slot.and_then(|slot| info.table.occupant(slot));
        Ok(Self {
            query,
            route,
            reads_slot: slot.is_some(),
            compared_key: compared_index.map(|entry_index| info.keys.get(entry_index)),
            entry_index,
            value: entry_index.map_or(Ok(None), |entry_index| info.file.value(entry_index))?,
        })
    }
}
