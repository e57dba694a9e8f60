//! Warns of cells that are valid under the options, but probably do not mean what they are read as.

use std::collections::BTreeMap;

use unicode_normalization::{UnicodeNormalization, is_nfc};

use super::spaces::has_unicode_space;
use super::type_advice::{separator_advice, suggest_key_type};
use crate::cell::{Cell, RawRow, before_comment};
use crate::escape::excerpt;
use crate::message::{Problem, Reporter};
use crate::option_values::OnDuplicate;
use crate::options::Opt;
use crate::schema::{RowShape, Schema};
use crate::selection::Selection;
use crate::settings::Settings;
use crate::types::{CellType, KeyType, Notation, Scalar};

/// Numbers such as `0041` get a warning only in a table of up to this many entries. A longer column
/// of hexadecimal numbers would have a letter somewhere, which is an error already.
const MOST_ROWS_OF_DIGITS: usize = 100;

/// The kinds of warning, in the order in which they are reported. Each is reported only once, for
/// the first line that has it.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum WarningKind {
    /// The keys are read as text from a column that a field reads as another type.
    KeyIsField,
    /// The first row made the table a set, but a later row has a value.
    LateValue,
    /// A decimal number has leading zeros. It is in the value's field with this index, or in the
    /// key for `None`.
    PaddedNumber(Option<usize>),
    /// A skipped key is valid hexadecimal, so the keys that were kept may be hexadecimal too.
    SkippedHex,
    /// A key is not in Unicode's form NFC, so typed text will not match it.
    Decomposed,
    /// A text cell ends in what looks like a comment.
    TrailingComment,
    /// A list was split at white space, but seems to have another separator or none.
    SplitText,
    /// A list was split at white space, and has a space outside ASCII that did not split it.
    UnicodeSpace,
    /// The last row looks like a spreadsheet's sum.
    TotalRow,
}

/// Inspects the cells as they are read, and collects warnings to report at the end.
pub(crate) struct CellChecker<'a> {
    settings: &'a Settings,
    warnings: BTreeMap<WarningKind, Problem>,
    entries: usize,
    /// The width of the first row, if the table is a set only because that row has no value.
    set_width: Option<usize>,
    has_values: bool,
    shape: RowShape,
}

impl<'a> CellChecker<'a> {
    pub fn new(settings: &'a Settings) -> Self {
        Self {
            settings,
            warnings: BTreeMap::new(),
            entries: 0,
            set_width: None,
            has_values: false,
            shape: RowShape::Keys,
        }
    }

    /// Prepares for the rows, once the columns are chosen.
    pub fn start(&mut self, schema: &Schema<'_>, selection: &Selection) {
        let settings = self.settings;
        // A later value needs no warning if the user asked for a set, or if the summary will count
        // it as an ignored cell.
        let needs_no_warning =
            settings.no_values || (settings.allow_ragged && schema.shape == RowShape::Numbered);
        let is_set_by_default = !needs_no_warning
            && !selection.has_rest()
            && schema.shape != RowShape::Header
            && selection.values.is_empty();
        self.set_width = is_set_by_default.then_some(schema.width);
        self.has_values = selection.has_values();
        self.shape = schema.shape;

        // If a field parses the key's column as another type, the default keys are probably a
        // mistake.
        let mut fields = settings.fields.iter().zip(&selection.values);
        let typed_field =
            fields.find(|&(field, at)| *at == selection.key && field.cell_type != CellType::STR);
        let key_option = settings.first_given(&[Opt::KeyColumn, Opt::KeyType]);
        if let (Some((field, _)), None) = (typed_field, key_option) {
            self.record(
                WarningKind::KeyIsField,
                schema.line,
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

    /// Records a warning, unless there is already one of its kind.
    fn record(&mut self, kind: WarningKind, line: u32, cause: impl FnOnce(&Settings) -> String) {
        let settings = self.settings;
        let problem = || Problem::at(line, cause(settings));
        self.warnings.entry(kind).or_insert_with(problem);
    }

    /// Checks a row before the filters are applied.
    pub fn observe_row(&mut self, line: u32, row: &dyn RawRow) {
        if self.set_width.is_some_and(|width| row.width() > width) {
            let needs_scalars = self.settings.needs_scalars;
            self.record(
                WarningKind::LateValue,
                line,
                |Settings { caller, .. }| {
                    let remedy = if needs_scalars {
                        "give every entry a value".to_owned()
                    } else {
                        let (column, cell_type) = (
                            caller.name(Opt::ValueColumn),
                            caller.text(Opt::ValueType, "str?"),
                        );
                        format!("name the value's column with {column} and use {cell_type}")
                    };
                    format!(
                        "this entry has a value, but the table is a set, as the first has none; \
                     use {} if that is right, or {remedy}",
                        caller.flag(Opt::NoValues),
                    )
                },
            );
        }
    }

    /// Checks a key that `skip_invalid_keys` skips.
    pub fn observe_skipped(&mut self, line: u32, key: &Cell<'_>) {
        let (text, declared) = (key.text().unwrap_or_default(), self.settings.key_type);
        let is_hex = |key_type| {
            matches!(
                key_type,
                KeyType::Integer(_, Notation::Hex) | KeyType::Char(Notation::Hex)
            )
        };
        let suggestion = suggest_key_type(text, declared);
        if is_hex(suggestion) && !is_hex(declared) && text.iter().any(u8::is_ascii_digit) {
            self.record(WarningKind::SkippedHex, line, |settings| {
                let (text, option) = (excerpt(text), settings.key_type_option(suggestion));
                format!("the skipped key {text} looks hexadecimal; use {option} if the keys are")
            });
        }
    }

    /// Checks a cell that holds a list of keys.
    pub fn observe_key_list(&mut self, line: u32, list: &Cell<'_>) {
        self.observe_list(line, list.text().unwrap_or_default(), None);
    }

    /// Checks a key that goes into the table.
    pub fn observe_key(&mut self, line: u32, key: &Cell<'_>) {
        self.entries += 1;
        let key = key.text().unwrap_or_default();
        if !key.is_ascii() && is_decomposed(key) {
            self.record(WarningKind::Decomposed, line, |_| {
                format!(
                    "the key {} has a combining accent where typed text has one character, \
                     so typed text will not match it; convert the file to Unicode's form NFC \
                     if it should",
                    excerpt(key),
                )
            });
        }
        // Only the last row can be a spreadsheet's sum, so each key cancels the note on the one
        // before.
        self.warnings.remove(&WarningKind::TotalRow);
        if self.shape == RowShape::Header
            && self.has_values
            && matches!(key, b"Total" | b"TOTAL" | b"Grand Total")
        {
            self.record(WarningKind::TotalRow, line, |_| {
                let key = excerpt(key);
                format!("took {key} for the last key; remove the row if it sums the others")
            });
        }
        self.observe_text(line, None, key);
    }

    /// Checks one field of a value that goes into the table.
    pub fn observe_value(&mut self, line: u32, field_index: usize, value: &Cell<'_>) {
        if let Cell::Items(items) = value {
            for item in items {
                self.observe_text(line, Some(field_index), item.text().unwrap_or_default());
            }
        } else {
            let text = value.text().unwrap_or_default();
            self.observe_text(line, Some(field_index), text);
            if let Some(item) = self
                .settings
                .cell_type(field_index)
                .and_then(CellType::item)
            {
                let is_collected = self.settings.on_duplicate == OnDuplicate::Collect;
                self.observe_list(line, text, is_collected.then_some(item));
            }
        }
    }

    /// Checks the text of a field of the value, or of the key if `field_index` is `None`.
    fn observe_text(&mut self, line: u32, field_index: Option<usize>, text: &[u8]) {
        let settings = self.settings;
        let has_padded_number = self.entries <= MOST_ROWS_OF_DIGITS
            && text
                .split(|byte| !byte.is_ascii_alphanumeric())
                .any(is_padded);
        let remedy = has_padded_number.then(|| self.hex_option(field_index));
        if let Some(option) = remedy.flatten() {
            self.record(WarningKind::PaddedNumber(field_index), line, |_| {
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
            self.record(WarningKind::TrailingComment, line, |settings| {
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
            self.record(WarningKind::UnicodeSpace, line, |_| {
                format!(
                    "the list {} has a no-break space or the like, which does not separate items; \
                     replace it with a plain space, or use {} if it belongs to an item",
                    excerpt(text),
                    separator("whitespace"),
                )
            });
        }
        let remedy = match collected {
            None => separator_advice(text, settings)
                .map(|option| option + " if that separates its items"),
            Some(item) => (*item == CellType::STR && text.contains(&b' '))
                .then(|| separator("tab") + " to collect such cells whole"),
        };
        if let Some(remedy) = remedy {
            self.record(WarningKind::SplitText, line, |_| {
                let (text, as_it_is) = (excerpt(text), separator("whitespace"));
                format!("split {text} at white space; use {remedy}, or {as_it_is} if this is right")
            });
        }
    }

    /// Returns the option that would read a field as hexadecimal, or `None` unless it is read as a
    /// decimal integer. A `field_index` of `None` means the key.
    fn hex_option(&self, field_index: Option<usize>) -> Option<String> {
        let settings = self.settings;
        let hex = |scalar: &Scalar| match *scalar {
            Scalar::Integer(integer, Notation::Plain) => {
                Some(Scalar::Integer(integer, Notation::Hex))
            }
            _ => None,
        };
        let Some(field_index) = field_index else {
            return Some(settings.key_type_option(hex(&settings.key_type.scalar()?)?));
        };
        let cell_type = settings.cell_type(field_index)?;
        Some(
            settings
                .value_type_option(field_index, cell_type.with_scalar(hex(cell_type.scalar())?)),
        )
    }

    pub fn report(self, reporter: &mut Reporter<'_>) {
        for (kind, problem) in self.warnings {
            match kind {
                WarningKind::PaddedNumber(_) if self.entries > MOST_ROWS_OF_DIGITS => {}
                // This is only a note, because no option could silence a warning about a real key.
                WarningKind::TotalRow => reporter.note(problem),
                _ => reporter.warn(problem),
            }
        }
    }
}

/// Returns whether `word` is like `0041`: an even number of digits with a leading zero, which would
/// be a different number in hexadecimal. Shorter codes such as `004` and months such as `09` are
/// far more often decimal.
fn is_padded(word: &[u8]) -> bool {
    word.len() >= 4
        && word.len() % 2 == 0
        && word[0] == b'0'
        && word.iter().all(u8::is_ascii_digit)
        && word[..word.len() - 1].iter().any(|&digit| digit != b'0')
}

/// Returns whether `key` has a sequence, such as a letter and an accent, that NFC would compose
/// into one character.
fn is_decomposed(key: &[u8]) -> bool {
    std::str::from_utf8(key)
        .is_ok_and(|key| !is_nfc(key) && key.nfc().count() < key.chars().count())
}
