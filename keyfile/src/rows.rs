//! The keys and values of a file.

use std::fmt::Display;

use crate::account::{Account, Extent};
use crate::enums::Enum;
use crate::error::{Error, ErrorKind, FileName};
use crate::escape::excerpt;
use crate::limits::{MAX_KEYS, reserve};
use crate::message::{Event, Problem};
use crate::scalar;
use crate::settings::Settings;
use crate::store::Pool;
use crate::text::lines::trim;
use crate::types::{KeyType, Notation, ValueType};
use crate::value::{Key, Value};

/// The keys and values of a file, in its order. Keys may repeat until
/// [`settle_duplicates`](Self::settle_duplicates) is told which do.
///
/// A `position` counts rows from 0, and must be below [`len`](Self::len).
#[derive(Debug)]
pub struct Rows {
    /// The file's name in messages.
    pub(crate) name: FileName,
    pub(crate) key_type: KeyType,
    pub(crate) value_type: Option<ValueType>,
    pub(crate) ignores_case: bool,
    pub(crate) keys: Pool,
    /// An entry for each cell of each value.
    pub(crate) values: Pool,
    pub(crate) lines: Vec<u32>,
    /// In order, the file's rows that are not one line with one key. Most files have none.
    pub(crate) irregular: Vec<IrregularRow>,
    pub(crate) account: Account,
    pub(crate) enums: Vec<Enum>,
    /// How many items the values' lists have together.
    pub(crate) list_items: usize,
    /// The options that read the first list as one text, if some do.
    pub(crate) list_as_text: Option<String>,
}

/// A row of the file that has several lines or several keys.
#[derive(Clone, Copy, Debug)]
pub(crate) struct IrregularRow {
    /// The position of its first key.
    pub position: usize,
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

    /// The number of rows.
    #[must_use]
    pub fn len(&self) -> usize {
        self.lines.len()
    }

    /// Whether there are no rows.
    #[must_use]
    pub fn is_empty(&self) -> bool {
        self.lines.is_empty()
    }

    /// About how many bytes the keys and values have.
    #[must_use]
    pub fn size(&self) -> usize {
        self.keys.size() + self.values.size()
    }

    /// The type of the keys.
    #[must_use]
    pub fn key_type(&self) -> KeyType {
        self.key_type
    }

    /// For a map, the type of the values.
    #[must_use]
    pub fn value_type(&self) -> Option<&ValueType> {
        self.value_type.as_ref()
    }

    /// Whether the options or the file say that keys match in any ASCII case.
    #[must_use]
    pub fn ignores_case(&self) -> bool {
        self.ignores_case
    }

    /// Returns the enums that the values are made of.
    #[must_use]
    pub fn enums(&self) -> &[Enum] {
        &self.enums
    }

    /// Returns advice if the lists are so long together that rustc needs gigabytes for them.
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

    /// Returns a row's key for a message, with a number as the file spells it.
    pub(crate) fn spell_key(&self, position: usize) -> String {
        match (
            self.key(position),
            self.keys.get(position).get(size_of::<u128>()..),
        ) {
            (Key::Bits(_), Some(spelling @ [_, ..])) => String::from_utf8_lossy(spelling).into(),
            (key, _) => key.spell(self.key_type),
        }
    }

    /// Returns what became of each line of the file.
    #[must_use]
    pub fn account(&self) -> &Account {
        &self.account
    }

    /// Reports what is not in the table, if anything is. Duplicates must be settled by now.
    pub fn summarize(&self, settings: &Settings, report: &mut dyn FnMut(Event)) {
        if let Some(summary) = self.account.summary(settings.caller) {
            report(Event::Summary(format!("{}: {summary}", self.name)));
        }
    }

    /// The line on which a row starts.
    #[must_use]
    pub fn line(&self, position: usize) -> u32 {
        self.lines[position]
    }

    /// A row's key.
    #[must_use]
    pub fn key(&self, position: usize) -> Key<'_> {
        let bytes = self.keys.get(position);
        match (self.key_type, bytes.first_chunk()) {
            (KeyType::Char(_) | KeyType::Integer(..), Some(&bits)) => {
                Key::Bits(u128::from_le_bytes(bits))
            }
            _ => Key::Bytes(bytes),
        }
    }

    /// For a map, a row's value.
    #[must_use]
    pub fn value(&self, position: usize) -> Option<Value<'_>> {
        Some(match self.value_type.as_ref()? {
            ValueType::Cell(of) => self.values.value(position, of, &self.enums),
            ValueType::Record(fields) => {
                let cells = fields.iter().zip(position * fields.len()..);
                let cells = cells.map(|(field, at)| {
                    (&*field.name, self.values.value(at, &field.of, &self.enums))
                });
                Value::Record(cells.collect())
            }
        })
    }

    /// Reads a query as the file's keys were read. Any bytes can be asked of string keys.
    pub fn parse_key<'a>(&self, text: &'a [u8]) -> Result<Key<'a>, Error> {
        match self.key_type {
            KeyType::Str => Ok(Key::Bytes(text)),
            of => scalar::key(text, of).map_err(|cause| {
                Error::new(
                    ErrorKind::Type,
                    format!("the key {} {cause}", excerpt(text)),
                )
            }),
        }
    }

    /// An error that names the file.
    #[must_use]
    pub fn error(&self, kind: ErrorKind, cause: impl Display) -> Error {
        self.name.error(kind, cause)
    }

    /// An error that names the file and a row's line.
    #[must_use]
    pub fn error_at(&self, position: usize, kind: ErrorKind, cause: String) -> Error {
        Problem::at(self.line(position), cause)
            .of_kind(kind)
            .in_file(&self.name)
    }

    /// Says that the next `keys` keys come from one row of the file.
    pub(crate) fn note_extent(&mut self, Extent { lines, .. }: Extent, keys: usize) {
        if (keys, lines) == (1, 1) {
            return;
        }
        let position = self.len();
        if reserve(&mut self.irregular, 1, MAX_KEYS) {
            self.irregular.push(IrregularRow {
                position,
                keys,
                lines,
            });
        } else {
            self.keys.run_out_of_memory();
        }
    }

    /// Starts a row, whose value is to follow.
    pub(crate) fn push_key(&mut self, line: u32, key: Key<'_>, text: &[u8]) {
        match key {
            Key::Bytes(bytes) => self.keys.push(bytes),
            Key::Bits(bits) => {
                self.keys.append(&bits.to_le_bytes());
                // The spelling follows the bits, unless they give it back.
                let is_plain = match self.key_type {
                    KeyType::Integer(_, Notation::Plain) => {
                        !text.starts_with(b"0") && text.iter().all(u8::is_ascii_digit)
                    }
                    of => of == KeyType::Char(Notation::Plain),
                };
                self.keys.push(if is_plain { &[] } else { trim(text) });
            }
        }
        if reserve(&mut self.lines, 1, MAX_KEYS) {
            self.lines.push(line);
        }
    }

    /// Whether memory ran out before `count` rows were stored.
    pub(crate) fn lacks_memory_for(&self, count: usize) -> bool {
        self.len() < count || self.keys.is_out_of_memory() || self.values.is_out_of_memory()
    }

    /// Drops all rows, and frees their memory.
    pub fn clear(&mut self) {
        (self.keys, self.values, self.lines, self.irregular) = Default::default();
    }
}
