//! Turns a row that passed the filters into entries, by parsing and storing its keys and its value.
//!
//! A key's cell is used several times: it is parsed, checked, counted against the limits, and may be
//! its own value. So an option that changes a key's text must replace the cell itself, before
//! `add_single_key` or the loop in `add_key_list` uses it. The guesses in `guess/` see cells before
//! that change, so `guess/header.rs` needs it too, to tell a first row of data from a header.

use super::{Pass, RowSink};
use crate::account::{LineSpan, Omission};
use crate::cell::{Cell, RawRow};
use crate::cell_parser::CellParser;
use crate::error::ErrorKind;
use crate::escape::excerpt;
use crate::guess::type_advice::{key_advice, key_list_advice, value_advice};
use crate::limits::{MAX_LIST_ITEMS, TOO_MANY_ITEMS, limit_error};
use crate::list_items;
use crate::message::{Event, Problem};
use crate::options::Opt;
use crate::scalar;
use crate::schema::Column;
use crate::selection::Selection;
use crate::settings::Settings;
use crate::types::CellType;
use crate::value::Key;

/// Progress is reported each time that this many more keys have been read.
const KEYS_PER_REPORT: usize = 1 << 16;

impl RowSink<'_> {
    /// Adds an entry for each key of a row, and returns `false` if the row is skipped instead.
    pub(super) fn add_entries(
        &mut self,
        selection: &Selection,
        line_span: LineSpan,
        row: &dyn RawRow,
    ) -> Result<bool, Problem> {
        let (settings, line) = (self.settings, line_span.line);
        let comment = settings.comment_after(settings.key_type.scalar().as_ref());
        let cell = read_cell(row, &selection.key, settings.has_key_list, comment, line)?;
        if settings.has_key_list {
            self.add_key_list(selection, line_span, &cell, row)
        } else {
            self.add_single_key(selection, line_span, &cell, row)
        }
    }

    /// Adds the entry for the key in `cell`, and returns `false` if its row is skipped instead.
    fn add_single_key(
        &mut self,
        selection: &Selection,
        line_span: LineSpan,
        cell: &Cell<'_>,
        row: &dyn RawRow,
    ) -> Result<bool, Problem> {
        let key = match self.parse_key(selection, line_span.line, cell)? {
            Ok(key) => key,
            Err(cause) => {
                self.account().add_detail(Omission::Skipped, || cause);
                return Ok(false);
            }
        };
        self.record_row_size(line_span, 1);
        self.add_key(line_span.line, key, cell)?;
        self.add_value(selection, line_span.line, (key, cell), row)?;
        Ok(true)
    }

    /// Adds an entry for each key in `list`, and returns `false` if there is none.
    fn add_key_list(
        &mut self,
        selection: &Selection,
        line_span: LineSpan,
        list: &Cell<'_>,
        row: &dyn RawRow,
    ) -> Result<bool, Problem> {
        let line = line_span.line;
        let cells = list_items::keys(list, MAX_LIST_ITEMS, self.settings)
            .map_err(|cause| Problem::at(line, cause))?;
        if cells.len() > MAX_LIST_ITEMS {
            return Err(limit_error(
                line,
                format!("the list of keys {TOO_MANY_ITEMS}"),
            ));
        }
        self.checker.observe_key_list(line, list);
        let (mut keys, mut first_cause) = (Vec::new(), None);
        for cell in &cells {
            match self.parse_key(selection, line, cell)? {
                Ok(key) => keys.push((key, cell)),
                Err(cause) => _ = first_cause.get_or_insert(cause),
            }
        }
        let Some((&first, others)) = keys.split_first() else {
            let cause = || first_cause.unwrap_or("its list of keys is empty".to_owned());
            self.account().add_detail(Omission::Skipped, cause);
            return Ok(false);
        };
        if let Some(cause) = first_cause {
            self.account()
                .omit_within_row(Omission::SkippedKey, line, cells.len() - keys.len());
            self.account().add_detail(Omission::SkippedKey, || cause);
        }

        self.record_row_size(line_span, keys.len());
        self.add_key(line, first.0, first.1)?;
        let items_before = self.rows.list_items;
        let size = self.add_value(selection, line, first, row)?;
        if !selection.has_keys_as_values {
            // Each further key gets a copy of the value. All the copies are counted before any is
            // made, so that exceeding the limit costs no memory.
            self.totals
                .add_value(line, size.saturating_mul(others.len()))?;
            self.rows.list_items +=
                (self.rows.list_items - items_before).saturating_mul(others.len());
        }
        for &(key, cell) in others {
            self.add_key(line, key, cell)?;
            if selection.has_keys_as_values {
                self.add_value(selection, line, (key, cell), row)?;
            } else if self.pass == Pass::Keep {
                self.rows.values.repeat_last(selection.values.len());
            }
        }
        Ok(true)
    }

    fn record_row_size(&mut self, line_span: LineSpan, keys: usize) {
        if self.pass == Pass::Keep {
            self.rows.record_row_size(line_span, keys);
        }
    }

    /// Counts a key against the limits, and stores it unless this pass only counts.
    fn add_key(&mut self, line: u32, key: Key<'_>, cell: &Cell<'_>) -> Result<(), Problem> {
        let text = cell.text().unwrap_or_default();
        self.totals.add_key(line, text.len())?;
        let keys = self.totals.keys();
        if keys % KEYS_PER_REPORT == 0 {
            let step = if self.pass == Pass::Keep {
                "read"
            } else {
                "counted"
            };
            (self.reporter.report)(Event::Progress { step, keys });
        }
        if self.pass == Pass::Keep {
            self.checker.observe_key(line, cell);
            self.rows.push_key(line, key, text);
        }
        Ok(())
    }

    /// Adds the value of the key that was added last. Returns the number of bytes that it counts
    /// for against the limit on text.
    fn add_value(
        &mut self,
        selection: &Selection,
        line: u32,
        (key, key_cell): (Key<'_>, &Cell<'_>),
        row: &dyn RawRow,
    ) -> Result<usize, Problem> {
        let settings = self.settings;
        if selection.has_keys_as_values {
            return self.add_cell(selection, line, key, 0, key_cell);
        } else if selection.values.is_empty() && self.rows.value_type.is_some() {
            return Err(no_values_error(line, settings));
        }
        let mut size = 0;
        for (field_index, column) in selection.values.iter().enumerate() {
            let cell_type = settings.cell_type(field_index);
            let is_list = cell_type.and_then(CellType::item).is_some();
            let comment = settings.comment_after(cell_type.map(CellType::scalar));
            let cell = read_cell(row, column, is_list, comment, line)?;
            size += self.add_cell(selection, line, key, field_index, &cell)?;
        }
        Ok(size)
    }

    /// Adds one field of the value of `key`, or the whole value if it is not a record. Returns the
    /// number of bytes that it counts for against the limit on text.
    fn add_cell(
        &mut self,
        selection: &Selection,
        line: u32,
        key: Key<'_>,
        field_index: usize,
        cell: &Cell<'_>,
    ) -> Result<usize, Problem> {
        // Each field after the first counts for one more byte. Otherwise empty fields could use
        // memory without ever reaching the limit.
        let size = cell.size() + usize::from(field_index > 0);
        self.totals.add_value(line, size)?;
        if self.pass == Pass::Count {
            return Ok(size);
        }
        self.checker.observe_value(line, field_index, cell);

        let (settings, rows) = (self.settings, &mut self.rows);
        let mut parser = CellParser {
            settings,
            pool: &mut rows.values,
            enums: &mut rows.enums,
            line,
            list_items: 0,
        };
        let written = parser.parse(
            cell,
            settings.cell_type(field_index).unwrap_or(&CellType::STR),
        );
        rows.list_items += parser.list_items;
        rows.values.close();
        written.map(|()| size).map_err(|mismatch| {
            let advice = value_advice(
                field_index,
                mismatch.suggestion.clone(),
                cell,
                selection,
                settings,
            );
            let kind = mismatch.kind;
            let cause = match (cell, selection.values.get(field_index)) {
                (Cell::Missing, Some(column)) => describe_missing(column),
                _ => mismatch.describe(
                    key.format(settings.key_type),
                    settings.fields.get(field_index),
                ),
            };
            let problem = Problem::at(line, cause).with_kind(kind);
            advice.into_iter().fold(problem, Problem::advise)
        })
    }

    /// Parses the key in `cell`.
    ///
    /// An invalid key is normally the outer error. With `skip_invalid_keys` it is the inner one,
    /// which holds the reason for the summary.
    fn parse_key<'c>(
        &mut self,
        selection: &Selection,
        line: u32,
        cell: &'c Cell<'_>,
    ) -> Result<Result<Key<'c>, String>, Problem> {
        let settings = self.settings;
        let cause = match (cell, cell.text(), &selection.key) {
            (Cell::Empty { is_quoted: false }, ..) if settings.has_key_list => {
                "the list of keys has an empty item".to_owned()
            }
            (Cell::Empty { is_quoted: false }, _, Column::Index(at) | Column::Rest(at)) => {
                format!("this row has no key in column {}", at + 1)
            }
            (Cell::Missing, _, column) => describe_missing(column),
            (_, Err(kind), _) => format!("the key is {kind}, not a string, a number or a boolean"),
            (_, Ok([]), _) if settings.skip_invalid_keys => "the key is empty".to_owned(),
            (_, Ok(text), _) => match scalar::parse_key(text, settings.key_type) {
                Ok(key) => return Ok(Ok(key)),
                Err(cause) => format!("the key {} {cause}", excerpt(text)),
            },
        };
        if settings.skip_invalid_keys {
            self.checker.observe_skipped(line, cell);
            return Ok(Err(match cell {
                Cell::Array(_) if !settings.has_key_list => {
                    format!("the key is an array; {}", key_list_advice(settings))
                }
                _ => cause,
            }));
        }
        let may_be_heading = self.totals.keys() == 0 && !selection.has_values();
        let advice = key_advice(cell, may_be_heading.then_some(line), settings);
        Err(Problem::at(line, cause)
            .with_kind(ErrorKind::Type)
            .advise(advice))
    }
}

/// Returns a row's cell in `column`, without a trailing comment that starts with `comment`.
fn read_cell<'r>(
    row: &'r dyn RawRow,
    column: &Column,
    is_list: bool,
    comment: Option<&str>,
    line: u32,
) -> Result<Cell<'r>, Problem> {
    let cell = if is_list {
        row.list(column)
    } else {
        row.cell(column)
    };
    let cell = cell.map_err(|cause| Problem::at(line, cause))?;
    Ok(cell.without_comment(comment))
}

/// Returns the message for a JSON entry that does not have `column`.
fn describe_missing(column: &Column) -> String {
    match column {
        Column::Index(index) | Column::Rest(index) => {
            format!("this entry has no item {}", index + 1)
        }
        Column::Field { name, .. } | Column::LaterField(name) => {
            format!("this record has no field {}", excerpt(name))
        }
        Column::MemberName | Column::AtKey | Column::AtValue => "this entry has no name".to_owned(),
    }
}

/// Returns the error for a file with only keys, when values were asked for.
fn no_values_error(line: u32, settings: &Settings) -> Problem {
    let advice = if settings.needs_values {
        "a map needs them".to_owned()
    } else {
        format!(
            "leave out {} for a set",
            settings.caller.name(Opt::ValueType)
        )
    };
    Problem::at(line, "the file has keys but no values")
        .with_kind(ErrorKind::Options)
        .advise(advice)
}
