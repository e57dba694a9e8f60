//! Watches for cells that can be read as the options say, but hardly mean that.

use std::collections::BTreeMap;

use unicode_normalization::{UnicodeNormalization, is_nfc};

use super::spaces::has_unicode_space;
use super::types::{better_key_type, separator_advice};
use crate::choices::OnDuplicate;
use crate::escape::excerpt;
use crate::message::{Problem, Reporter};
use crate::options::Opt;
use crate::row::{Cell, Head, Row, Shape, before_comment};
use crate::selection::Selection;
use crate::settings::Settings;
use crate::types::{CellType, KeyType, Notation, Scalar};

/// A longer column of hexadecimal numbers would have a letter somewhere, and be refused.
const MOST_ROWS_OF_DIGITS: usize = 100;

/// Each kind of doubt is told once, at its first line.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Doubt {
    KeyIsField,
    LateValue,
    /// In the key, or in this cell of the value.
    PaddedNumber(Option<usize>),
    SkippedHex,
    Decomposed,
    TrailingComment,
    SplitText,
    UnicodeSpace,
    TotalRow,
}

pub(crate) struct CellSigns<'a> {
    settings: &'a Settings,
    doubts: BTreeMap<Doubt, Problem>,
    entries: usize,
    /// For a set that only the first row made one, that row's width.
    set_width: Option<usize>,
    has_values: bool,
    shape: Shape,
}

impl<'a> CellSigns<'a> {
    pub fn new(settings: &'a Settings) -> Self {
        Self {
            settings,
            doubts: BTreeMap::new(),
            entries: 0,
            set_width: None,
            has_values: false,
            shape: Shape::Keys,
        }
    }

    pub fn start(&mut self, head: &Head<'_>, selection: &Selection) {
        let settings = self.settings;
        // Rows with a number for each column get their own note or error.
        let is_told =
            settings.no_values || (settings.allow_ragged && head.shape == Shape::Numbered);
        let is_open = !is_told
            && !selection.has_rest()
            && head.shape != Shape::Header
            && selection.values.is_empty();
        self.set_width = is_open.then_some(head.width);
        self.has_values = selection.has_values();
        self.shape = head.shape;

        // Text keys from a column that is known to hold something else are hardly meant.
        let mut fields = settings.fields.iter().zip(&selection.values);
        let typed_field =
            fields.find(|&(field, at)| *at == selection.key && field.of != CellType::STR);
        let key_option = settings.first_of(&[Opt::KeyColumn, Opt::KeyType]);
        if let (Some((field, _)), None) = (typed_field, key_option) {
            self.doubt(
                Doubt::KeyIsField,
                head.line,
                |Settings { caller, .. }| {
                    format!(
                        "took the keys, as text, from the column of the field `{}`; \
                     name their column with {}, or their type with {}",
                        field.name,
                        caller.name(Opt::KeyColumn),
                        caller.name(Opt::KeyType),
                    )
                },
            );
        }
    }

    fn doubt(&mut self, doubt: Doubt, line: u32, cause: impl FnOnce(&Settings) -> String) {
        let settings = self.settings;
        let problem = || Problem::at(line, cause(settings));
        self.doubts.entry(doubt).or_insert_with(problem);
    }

    /// Any row, before the filters.
    pub fn observe_row(&mut self, line: u32, row: &dyn Row) {
        if self.set_width.is_some_and(|width| row.width() > width) {
            let needs_scalars = self.settings.needs_scalars;
            self.doubt(Doubt::LateValue, line, |Settings { caller, .. }| {
                let remedy = if needs_scalars {
                    "give every entry a value".to_owned()
                } else {
                    let (column, of) = (
                        caller.name(Opt::ValueColumn),
                        caller.text(Opt::ValueType, "str?"),
                    );
                    format!("name the value's column with {column} and use {of}")
                };
                format!(
                    "this entry has a value, but the table is a set, as the first has none; \
                     use {} if that is right, or {remedy}",
                    caller.flag(Opt::NoValues),
                )
            });
        }
    }

    /// The key of a row that is skipped for it.
    pub fn observe_skipped(&mut self, line: u32, key: &Cell<'_>) {
        let (text, declared) = (key.text().unwrap_or_default(), self.settings.key_type);
        let is_hex = |of| {
            matches!(
                of,
                KeyType::Integer(_, Notation::Hex) | KeyType::Char(Notation::Hex)
            )
        };
        let better = better_key_type(text, declared);
        if is_hex(better) && !is_hex(declared) && text.iter().any(u8::is_ascii_digit) {
            self.doubt(Doubt::SkippedHex, line, |settings| {
                let (text, option) = (excerpt(text), settings.with_key_type(better));
                format!("the skipped key {text} looks hexadecimal; use {option} if the keys are")
            });
        }
    }

    /// A cell that holds a list of keys.
    pub fn observe_key_list(&mut self, line: u32, list: &Cell<'_>) {
        self.observe_list(line, list.text().unwrap_or_default(), None);
    }

    /// A key that goes into the table.
    pub fn observe_key(&mut self, line: u32, key: &Cell<'_>) {
        self.entries += 1;
        let key = key.text().unwrap_or_default();
        if !key.is_ascii() && is_decomposed(key) {
            self.doubt(Doubt::Decomposed, line, |_| {
                format!(
                    "the key {} has a combining accent where typed text has one character, \
                     so typed text will not match it; convert the file to Unicode's form NFC \
                     if it should",
                    excerpt(key),
                )
            });
        }
        // Only the last row can be a spreadsheet's sum.
        self.doubts.remove(&Doubt::TotalRow);
        if self.shape == Shape::Header
            && self.has_values
            && matches!(key, b"Total" | b"TOTAL" | b"Grand Total")
        {
            self.doubt(Doubt::TotalRow, line, |_| {
                let key = excerpt(key);
                format!("took {key} for the last key; remove the row if it sums the others")
            });
        }
        self.observe_text(line, None, key);
    }

    /// The cell with this number in a value that goes into the table.
    pub fn observe_value(&mut self, line: u32, number: usize, value: &Cell<'_>) {
        if let Cell::Several(items) = value {
            for item in items {
                self.observe_text(line, Some(number), item.text().unwrap_or_default());
            }
        } else {
            let text = value.text().unwrap_or_default();
            self.observe_text(line, Some(number), text);
            if let Some(item) = self.settings.cell_type(number).and_then(CellType::item) {
                let is_collected = self.settings.on_duplicate == OnDuplicate::Collect;
                self.observe_list(line, text, is_collected.then_some(item));
            }
        }
    }

    /// `cell` is the number of a cell of the value, or `None` for the key.
    fn observe_text(&mut self, line: u32, cell: Option<usize>, text: &[u8]) {
        let settings = self.settings;
        let has_padded_number = self.entries <= MOST_ROWS_OF_DIGITS
            && text
                .split(|byte| !byte.is_ascii_alphanumeric())
                .any(is_padded);
        let remedy = has_padded_number.then(|| self.in_hexadecimal(cell));
        if let Some(option) = remedy.flatten() {
            self.doubt(Doubt::PaddedNumber(cell), line, |_| {
                format!(
                    "read {} as decimal, though it is padded as hexadecimal often is; \
                     use {option} if it is, or else remove the zeros",
                    excerpt(text),
                )
            });
        }
        let ends_in_comment =
            |prefix: &String| before_comment(text, prefix).is_some_and(|before| !before.is_empty());
        if settings.comment.as_ref().is_some_and(ends_in_comment) && !settings.inline_comments {
            self.doubt(Doubt::TrailingComment, line, |settings| {
                let (text, option) = (excerpt(text), settings.caller.flag(Opt::InlineComments));
                format!("{text} seems to end in a comment; use {option} to leave such comments out")
            });
        }
    }

    /// Checks a cell that holds a list, which white space splits unless a separator is named.
    /// `collected` is the type of the items, if the lists of duplicate keys are joined.
    fn observe_list(&mut self, line: u32, text: &[u8], collected: Option<&CellType>) {
        let settings = self.settings;
        if settings.list_separator.is_some() {
            return;
        }
        let separator = |name| settings.caller.text(Opt::ListSeparator, name);
        if has_unicode_space(text) {
            self.doubt(Doubt::UnicodeSpace, line, |_| {
                format!(
                    "the list {} has a no-break space or the like, which does not separate items; \
                     replace it with a plain space, or use {} if it belongs to an item",
                    excerpt(text),
                    separator("whitespace"),
                )
            });
        }
        let remedy = match collected {
            None => {
                separator_advice(text, settings).map(|option| option + " if that parts its items")
            }
            Some(item) => (*item == CellType::STR && text.contains(&b' '))
                .then(|| separator("tab") + " to collect such cells whole"),
        };
        if let Some(remedy) = remedy {
            self.doubt(Doubt::SplitText, line, |_| {
                let (text, as_it_is) = (excerpt(text), separator("whitespace"));
                format!("split {text} at white space; use {remedy}, or {as_it_is} if this is right")
            });
        }
    }

    /// If this cell is read as a decimal integer, the option that reads it as hexadecimal.
    fn in_hexadecimal(&self, cell: Option<usize>) -> Option<String> {
        let settings = self.settings;
        let hex = |of: &Scalar| match *of {
            Scalar::Integer(of, Notation::Plain) => Some(Scalar::Integer(of, Notation::Hex)),
            _ => None,
        };
        let Some(cell) = cell else {
            return Some(settings.with_key_type(hex(&settings.key_type.scalar()?)?));
        };
        let of = settings.cell_type(cell)?;
        Some(settings.retyped(cell, of.with_scalar(hex(of.scalar())?)))
    }

    pub fn report(self, reporter: &mut Reporter<'_>) {
        for (doubt, problem) in self.doubts {
            match doubt {
                Doubt::PaddedNumber(_) if self.entries > MOST_ROWS_OF_DIGITS => {}
                // No option could settle a warning.
                Doubt::TotalRow => reporter.note(problem),
                _ => reporter.warn(problem),
            }
        }
    }
}

/// Like `0041`: whole bytes of digits, which stand for another number in hexadecimal. Codes such
/// as `004` and months such as `09` are decimal far more often.
fn is_padded(word: &[u8]) -> bool {
    word.len() >= 4
        && word.len() % 2 == 0
        && word[0] == b'0'
        && word.iter().all(u8::is_ascii_digit)
        && word[..word.len() - 1].iter().any(|&digit| digit != b'0')
}

/// Whether some characters of `key` have one character that stands for them together.
fn is_decomposed(key: &[u8]) -> bool {
    std::str::from_utf8(key)
        .is_ok_and(|key| !is_nfc(key) && key.nfc().count() < key.chars().count())
}
