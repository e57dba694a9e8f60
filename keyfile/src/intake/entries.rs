//! Makes the entries of a row that passed the filters: reads its keys and its value, and keeps them.

use super::{Intake, Pass};
use crate::account::{Extent, Omission};
use crate::error::ErrorKind;
use crate::escape::excerpt;
use crate::guess::types::{key_advice, key_list_advice, value_advice};
use crate::limits::{MAX_LIST_ITEMS, TOO_MANY_ITEMS, past_limit};
use crate::lists;
use crate::message::{Event, Problem};
use crate::options::Opt;
use crate::row::{Cell, Column, Row};
use crate::scalar;
use crate::selection::Selection;
use crate::settings::Settings;
use crate::types::CellType;
use crate::typing::Typist;
use crate::value::Key;

const KEYS_PER_REPORT: usize = 1 << 16;

impl Intake<'_> {
    /// Adds an entry for each key of a row, and returns `false` if the row is skipped instead.
    pub(super) fn add_entries(
        &mut self,
        selection: &Selection,
        extent: Extent,
        row: &dyn Row,
    ) -> Result<bool, Problem> {
        let (settings, line) = (self.settings, extent.line);
        let comment = settings.comment_after(settings.key_type.scalar().as_ref());
        let cell = fetch(row, &selection.key, settings.has_key_list, comment, line)?;
        if settings.has_key_list {
            self.take_key_list(selection, extent, &cell, row)
        } else {
            self.take_key(selection, extent, &cell, row)
        }
    }

    /// Adds the entry for the key in `cell`, and returns `false` if its row is skipped instead.
    fn take_key(
        &mut self,
        selection: &Selection,
        extent: Extent,
        cell: &Cell<'_>,
        row: &dyn Row,
    ) -> Result<bool, Problem> {
        let key = match self.key(selection, extent.line, cell)? {
            Ok(key) => key,
            Err(cause) => {
                self.account().remark(Omission::Skipped, || cause);
                return Ok(false);
            }
        };
        self.note_extent(extent, 1);
        self.add_key(extent.line, key, cell)?;
        self.add_value(selection, extent.line, (key, cell), row)?;
        Ok(true)
    }

    /// Adds an entry for each key in `list`, and returns `false` if there is none.
    fn take_key_list(
        &mut self,
        selection: &Selection,
        extent: Extent,
        list: &Cell<'_>,
        row: &dyn Row,
    ) -> Result<bool, Problem> {
        let line = extent.line;
        let cells = lists::keys(list, MAX_LIST_ITEMS, self.settings)
            .map_err(|cause| Problem::at(line, cause))?;
        if cells.len() > MAX_LIST_ITEMS {
            return Err(past_limit(
                line,
                format!("the list of keys {TOO_MANY_ITEMS}"),
            ));
        }
        self.signs.observe_key_list(line, list);
        let (mut keys, mut first_cause) = (Vec::new(), None);
        for cell in &cells {
            match self.key(selection, line, cell)? {
                Ok(key) => keys.push((key, cell)),
                Err(cause) => _ = first_cause.get_or_insert(cause),
            }
        }
        let Some((&first, others)) = keys.split_first() else {
            let cause = || first_cause.unwrap_or("its list of keys is empty".to_owned());
            self.account().remark(Omission::Skipped, cause);
            return Ok(false);
        };
        if let Some(cause) = first_cause {
            self.account()
                .omit_parts(Omission::SkippedKey, line, cells.len() - keys.len());
            self.account().remark(Omission::SkippedKey, || cause);
        }

        self.note_extent(extent, keys.len());
        self.add_key(line, first.0, first.1)?;
        let items_before = self.rows.list_items;
        let size = self.add_value(selection, line, first, row)?;
        if !selection.has_keys_as_values {
            // All copies are counted before any is made, so that a refusal costs no memory.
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

    fn note_extent(&mut self, extent: Extent, keys: usize) {
        if self.pass == Pass::Keep {
            self.rows.note_extent(extent, keys);
        }
    }

    fn add_key(&mut self, line: u32, key: Key<'_>, cell: &Cell<'_>) -> Result<(), Problem> {
        let text = cell.text().unwrap_or_default();
        self.totals.add_key(line, text.len())?;
        let keys = self.totals.keys();
        if keys % KEYS_PER_REPORT == 0 {
            let doing = if self.pass == Pass::Keep {
                "read"
            } else {
                "counted"
            };
            (self.reporter.report)(Event::Progress { doing, keys });
        }
        if self.pass == Pass::Keep {
            self.signs.observe_key(line, cell);
            self.rows.push_key(line, key, text);
        }
        Ok(())
    }

    /// Adds the value of the key that was added last, and returns its share of the limit on text.
    fn add_value(
        &mut self,
        selection: &Selection,
        line: u32,
        (key, key_cell): (Key<'_>, &Cell<'_>),
        row: &dyn Row,
    ) -> Result<usize, Problem> {
        let settings = self.settings;
        if selection.has_keys_as_values {
            return self.add_cell(selection, line, key, 0, key_cell);
        } else if selection.values.is_empty() && self.rows.value_type.is_some() {
            return Err(lack_of_values(line, settings));
        }
        let mut size = 0;
        for (number, column) in selection.values.iter().enumerate() {
            let of = settings.cell_type(number);
            let is_list = of.and_then(CellType::item).is_some();
            let comment = settings.comment_after(of.map(CellType::scalar));
            let cell = fetch(row, column, is_list, comment, line)?;
            size += self.add_cell(selection, line, key, number, &cell)?;
        }
        Ok(size)
    }

    /// Adds the cell with this number in the value of `key`, and returns its share of the limit.
    fn add_cell(
        &mut self,
        selection: &Selection,
        line: u32,
        key: Key<'_>,
        number: usize,
        cell: &Cell<'_>,
    ) -> Result<usize, Problem> {
        // All but the first cell take a byte even when empty, so that memory has a bound.
        let size = cell.size() + usize::from(number > 0);
        self.totals.add_value(line, size)?;
        if self.pass == Pass::Count {
            return Ok(size);
        }
        self.signs.observe_value(line, number, cell);

        let (settings, rows) = (self.settings, &mut self.rows);
        let mut typist = Typist {
            settings,
            pool: &mut rows.values,
            enums: &mut rows.enums,
            line,
            list_items: 0,
        };
        let written = typist.cell(cell, settings.cell_type(number).unwrap_or(&CellType::STR));
        rows.list_items += typist.list_items;
        rows.values.close();
        written.map(|()| size).map_err(|mismatch| {
            let advice = value_advice(number, mismatch.better.clone(), cell, selection, settings);
            let kind = mismatch.kind;
            let cause = match (cell, selection.values.get(number)) {
                (Cell::Missing, Some(column)) => lack_of(column),
                _ => mismatch.describe(key.spell(settings.key_type), settings.fields.get(number)),
            };
            let problem = Problem::at(line, cause).of_kind(kind);
            advice.into_iter().fold(problem, Problem::advise)
        })
    }

    /// The key in a cell, or the cause for which the options say to skip it.
    fn key<'c>(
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
            (Cell::Empty { is_quoted: false }, _, Column::At(at) | Column::Rest(at)) => {
                format!("this row has no key in column {}", at + 1)
            }
            (Cell::Missing, _, column) => lack_of(column),
            (_, Err(kind), _) => format!("the key is {kind}, not a string, a number or a boolean"),
            (_, Ok([]), _) if settings.skip_invalid_keys => "the key is empty".to_owned(),
            (_, Ok(text), _) => match scalar::key(text, settings.key_type) {
                Ok(key) => return Ok(Ok(key)),
                Err(cause) => format!("the key {} {cause}", excerpt(text)),
            },
        };
        if settings.skip_invalid_keys {
            self.signs.observe_skipped(line, cell);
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
            .of_kind(ErrorKind::Type)
            .advise(advice))
    }
}

/// Returns a row's cell without any comment that starts with `comment`.
fn fetch<'r>(
    row: &'r dyn Row,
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

fn lack_of(column: &Column) -> String {
    match column {
        Column::At(position) | Column::Rest(position) => {
            format!("this entry has no item {}", position + 1)
        }
        Column::Field { name, .. } | Column::LaterField(name) => {
            format!("this record has no field {}", excerpt(name))
        }
        Column::MemberName | Column::AtKey | Column::AtValue => "this entry has no name".to_owned(),
    }
}

fn lack_of_values(line: u32, settings: &Settings) -> Problem {
    let advice = if settings.needs_values {
        "a map needs them".to_owned()
    } else {
        format!(
            "leave out {} for a set",
            settings.caller.name(Opt::ValueType)
        )
    };
    Problem::at(line, "the file has keys but no values")
        .of_kind(ErrorKind::Options)
        .advise(advice)
}
