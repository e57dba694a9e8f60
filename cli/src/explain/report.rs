//! All that there is to say about a table, in text or in JSON.

use fks_codegen::files::Error;
use fks_codegen::files::internal::Value;
use fks_codegen::internal::KeyView;

use super::compare::Comparison;
use super::subject::Subject;
use super::trace::Trace;

/// How many entries are shown as they were read.
const PREVIEWED: usize = 5;

pub struct Report<'a> {
    pub subject: &'a Subject<'a>,
    pub first_entries: Vec<Entry<'a>>,
    pub trace: Option<Trace<'a>>,
    pub comparison: Option<Comparison>,
}

pub struct Entry<'a> {
    /// Absent in a packed table.
    pub line: Option<u32>,
    pub key: KeyView<'a>,
    pub value: Option<Value<'a>>,
}

pub fn first_entries<'a>(subject: &'a Subject<'_>) -> Result<Vec<Entry<'a>>, Error> {
    let entry = |(position, key)| {
        let (line, value) = (subject.file.line(position), subject.file.value(position)?);
        Ok(Entry { line, key, value })
    };
    let keys = subject.keys.iter().take(PREVIEWED);
    keys.enumerate().map(entry).collect()
}
