//! The result of reading a key file: its parsed keys and values.

use std::fmt::Display;

use crate::account::{Account, LineSpan};
use crate::enums::Enum;
use crate::error::{Error, ErrorKind, FileName};
use crate::escape::excerpt;
use crate::limits::{MAX_KEYS, reserve};
use crate::message::{Event, Problem};
use crate::pool::Pool;
use crate::scalar;
use crate::settings::Settings;
use crate::text::lines::trim;
use crate::types::{KeyType, Notation, ValueType};
use crate::value::{Key, Value};

/// The entries of a file, in the file's order. Keys may repeat until
/// [`resolve_duplicates`](Self::resolve_duplicates) has been called.
///
/// An entry is one key with its value, so a row with a list of keys gives several. An `entry_index`
/// counts entries from 0. Methods panic if it is not below [`len`](Self::len).
#[derive(Debug)]
pub struct Rows {
    /// The file's name in messages.
    pub(crate) name: FileName,
    pub(crate) key_type: KeyType,
    pub(crate) value_type: Option<ValueType>,
    pub(crate) ignores_case: bool,
    /// One item for each key. An integer or a `char` is stored as 16 little-endian bytes, followed
    /// by the file's text for it if that differs from the usual form.
    pub(crate) keys: Pool,
    /// One item for each value, or for each field of each value if the values are records.
    pub(crate) values: Pool,
    /// The line on which each entry's row starts.
    pub(crate) lines: Vec<u32>,
    /// The rows that have several lines or several keys, in order. They are needed to correct the
    /// account when duplicates are dropped. Most files have none.
    pub(crate) irregular: Vec<IrregularRow>,
    pub(crate) account: Account,
    pub(crate) enums: Vec<Enum>,
    /// The total number of list items in all the values.
    pub(crate) list_items: usize,
    /// The options that would read the value's first list as one string, for use in advice.
    pub(crate) list_as_text: Option<String>,
}

/// A row of the file that has several lines or several keys.
#[derive(Clone, Copy, Debug)]
pub(crate) struct IrregularRow {
    /// The entry index of its first key.
    pub entry_index: usize,
    pub keys: usize,
    pub lines: u32,
}

impl Rows {
    pub(crate) fn new(name: &FileName, settings: &Settings) -> Self {
        let value_type = settings.value_type();
        let enums = value_type.iter().flat_map(ValueType::enums);
        Self {
            name: name.clone(),
            key_type: settings.key_type,
            enums: enums
                .map(|path| Enum::new(path, settings.declares_enum(path)))
                .collect(),
            value_type,
            ignores_case: settings.ignore_case,
            keys: Pool::default(),
            values: Pool::default(),
            lines: Vec::new(),
            irregular: Vec::new(),
            account: Account::default(),
            list_items: 0,
            list_as_text: None,
        }
    }

    /// Returns the number of entries.
    #[must_use]
    pub fn len(&self) -> usize {
        self.lines.len()
    }

    /// Returns whether there are no entries.
    #[must_use]
    pub fn is_empty(&self) -> bool {
        self.lines.is_empty()
    }

    /// Returns the approximate size of all keys and values, in bytes.
    #[must_use]
    pub fn size(&self) -> usize {
        self.keys.size() + self.values.size()
    }

    /// Returns the type of the keys.
    #[must_use]
    pub fn key_type(&self) -> KeyType {
        self.key_type
    }

    /// Returns the type of the values, or `None` for a set.
    #[must_use]
    pub fn value_type(&self) -> Option<&ValueType> {
        self.value_type.as_ref()
    }

    /// Returns whether keys match in any ASCII case, as an option or a gperf declaration can ask.
    #[must_use]
    pub fn ignores_case(&self) -> bool {
        self.ignores_case
    }

    /// Returns the enums that the values are made of.
    #[must_use]
    pub fn enums(&self) -> &[Enum] {
        &self.enums
    }

    /// Returns advice if the values have so many list items that rustc would need gigabytes.
    #[must_use]
    pub fn advice_on_lists(&self) -> Option<String> {
        const STRAINING_ITEMS: usize = 100_000;
        (self.list_items >= STRAINING_ITEMS).then(|| {
            let remedy = match &self.list_as_text {
                Some(options) => format!("use {options}"),
                None => "write each list as one string".to_owned(),
            };
            format!(
                "rustc needs much time and memory for lists of {} items in all; \
                 {remedy} and split the text in the program, which compiles far faster",
                self.list_items,
            )
        })
    }

    /// Formats an entry's key for a message. A number is shown as the file writes it.
    pub(crate) fn format_key(&self, entry_index: usize) -> String {
        match (
            self.key(entry_index),
            self.keys.get(entry_index).get(size_of::<u128>()..),
        ) {
            (Key::Bits(_), Some(spelling @ [_, ..])) => String::from_utf8_lossy(spelling).into(),
            (key, _) => key.format(self.key_type),
        }
    }

    /// Returns what became of each line of the file.
    #[must_use]
    pub fn account(&self) -> &Account {
        &self.account
    }

    /// Reports the summary of what was left out, if anything was. Call this after the duplicates
    /// have been resolved, so that it counts them.
    pub fn summarize(&self, settings: &Settings, report: &mut dyn FnMut(Event)) {
        if let Some(summary) = self.account.summary(settings.caller) {
            report(Event::Summary(format!("{}: {summary}", self.name)));
        }
    }

    /// Returns the line on which an entry's row starts.
    #[must_use]
    pub fn line(&self, entry_index: usize) -> u32 {
        self.lines[entry_index]
    }

    /// Returns an entry's key.
    #[must_use]
    pub fn key(&self, entry_index: usize) -> Key<'_> {
        let bytes = self.keys.get(entry_index);
        match (self.key_type, bytes.first_chunk()) {
            (KeyType::Char(_) | KeyType::Integer(..), Some(&bits)) => {
                Key::Bits(u128::from_le_bytes(bits))
            }
            _ => Key::Bytes(bytes),
        }
    }

    /// Returns an entry's value, or `None` for a set.
    #[must_use]
    pub fn value(&self, entry_index: usize) -> Option<Value<'_>> {
        Some(match self.value_type.as_ref()? {
            ValueType::Cell(cell_type) => self.values.value(entry_index, cell_type, &self.enums),
            ValueType::Record(fields) => {
                let cells = fields.iter().zip(entry_index * fields.len()..);
                let cells = cells.map(|(field, at)| {
                    (
                        &*field.name,
                        self.values.value(at, &field.cell_type, &self.enums),
                    )
                });
                Value::Record(cells.collect())
            }
        })
    }

    /// Parses a query in the same way as the file's keys. For `str` keys, a query may be any bytes.
    pub fn parse_key<'a>(&self, text: &'a [u8]) -> Result<Key<'a>, Error> {
        match self.key_type {
            KeyType::Str => Ok(Key::Bytes(text)),
            key_type => scalar::parse_key(text, key_type).map_err(|cause| {
                Error::new(
                    ErrorKind::Type,
                    format!("the key {} {cause}", excerpt(text)),
                )
            }),
        }
    }

    /// Returns an error that names the file.
    #[must_use]
    pub fn error(&self, kind: ErrorKind, cause: impl Display) -> Error {
        self.name.error(kind, cause)
    }

    /// Returns an error that names the file and an entry's line.
    #[must_use]
    pub fn error_at(&self, entry_index: usize, kind: ErrorKind, cause: String) -> Error {
        Problem::at(self.line(entry_index), cause)
            .with_kind(kind)
            .into_error(&self.name)
    }

    /// Records that the next `keys` keys all come from one row of the file.
    pub(crate) fn record_row_size(&mut self, LineSpan { lines, .. }: LineSpan, keys: usize) {
        if (keys, lines) == (1, 1) {
            return;
        }
        let entry_index = self.len();
        if reserve(&mut self.irregular, 1, MAX_KEYS) {
            self.irregular.push(IrregularRow {
                entry_index,
                keys,
                lines,
            });
        } else {
            self.keys.run_out_of_memory();
        }
    }

    /// Appends a key, which was parsed from `text`. The caller appends its value next.
    pub(crate) fn push_key(&mut self, line: u32, key: Key<'_>, text: &[u8]) {
        match key {
            Key::Bytes(bytes) => self.keys.push(bytes),
            Key::Bits(bits) => {
                self.keys.append(&bits.to_le_bytes());
                // Messages quote a key as the file writes it, so that text is stored too, unless
                // formatting the number would reproduce it.
                let is_plain = match self.key_type {
                    KeyType::Integer(_, Notation::Plain) => {
                        !text.starts_with(b"0") && text.iter().all(u8::is_ascii_digit)
                    }
                    key_type => key_type == KeyType::Char(Notation::Plain),
                };
                self.keys.push(if is_plain { &[] } else { trim(text) });
            }
        }
        if reserve(&mut self.lines, 1, MAX_KEYS) {
            self.lines.push(line);
        }
    }

    /// Returns whether memory ran out before `count` entries were stored.
    pub(crate) fn lacks_memory_for(&self, count: usize) -> bool {
        self.len() < count || self.keys.is_out_of_memory() || self.values.is_out_of_memory()
    }

    /// Drops all entries, and frees their memory.
    pub fn clear(&mut self) {
        (self.keys, self.values, self.lines, self.irregular) = Default::default();
    }
}
