//! The contents of a report, independent of its format.

use fks_codegen::files::Error;
use fks_codegen::files::internal::Value;
use fks_codegen::internal::KeyView;

use super::compare::Comparison;
use super::table_info::TableInfo;
use super::trace::Trace;

/// How many entries the report shows.
const PREVIEW_LEN: usize = 5;

/// Everything that `fks explain` prints.
pub struct Report<'a> {
    pub info: &'a TableInfo<'a>,
    pub first_entries: Vec<Entry<'a>>,
    /// The lookup that `--key` asked for.
    pub trace: Option<Trace<'a>>,
    /// The measurements that `--compare` asked for.
    pub comparison: Option<Comparison>,
}

/// A key and its value, as they were parsed.
pub struct Entry<'a> {
    /// The entry's line in the key file, or `None` in a packed table.
    pub line: Option<u32>,
    pub key: KeyView<'a>,
    /// The value, or `None` in a set.
    pub value: Option<Value<'a>>,
}

/// Returns the first few entries, in declaration order.
pub fn first_entries<'a>(info: &'a TableInfo<'_>) -> Result<Vec<Entry<'a>>, Error> {
    let entry = |(entry_index, key)| {
        let (line, value) = (info.file.line(entry_index), info.file.value(entry_index)?);
        Ok(Entry { line, key, value })
    };
    let keys = info.keys.iter().take(PREVIEW_LEN);
    keys.enumerate().map(entry).collect()
}
