//! Takes the rows that a reader finds: filters them, counts them and gives them their types.

use crate::account::{Account, Extent, Omission};
use crate::columns::Selection;
use crate::error::ErrorKind;
use crate::escape::excerpt;
use crate::guess::cells::CellSigns;
use crate::guess::types::{key_advice, value_advice};
use crate::guess::unseen::Unseen;
use crate::limits::{Totals, out_of_memory};
use crate::message::{Event, Problem, Reporter};
use crate::options::Opt;
use crate::row::{Cell, Column, Head, Row};
use crate::rows::Rows;
use crate::scalar;
use crate::settings::Settings;
use crate::store::Pool;
use crate::types::{CellType, ValueType};
use crate::typing::Typist;
use crate::value::Key;

const KEYS_PER_REPORT: usize = 1 << 16;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Pass {
    /// Only check the limits.
    Count,
    Keep,
}

pub(crate) struct Intake<'a> {
    pub settings: &'a Settings,
    pub reporter: Reporter<'a>,
    pass: Pass,
    rows: Rows,
    totals: Totals,
    /// The line at which there was no more memory for the rows.
    out_of_memory_at: Option<u32>,
    signs: CellSigns<'a>,
    unseen: Unseen<'a>,
}

impl<'a> Intake<'a> {
    pub fn new(settings: &'a Settings, pass: Pass, reporter: Reporter<'a>) -> Self {
        Self {
            rows: Rows {
                name: reporter.name.clone(),
                key_type: settings.key_type,
                value_type: settings.value_type(),
                ignores_case: settings.ignore_case,
                keys: Pool::default(),
                values: Pool::default(),
                lines: Vec::new(),
                irregular: Vec::new(),
                account: Account::default(),
            },
            settings,
            reporter,
            pass,
            totals: Totals::default(),
            out_of_memory_at: None,
            signs: CellSigns::new(settings),
            unseen: Unseen::new(&settings.filters),
        }
    }

    /// Chooses among a file's columns, before its first row.
    pub fn select(&mut self, head: &Head<'_>) -> Result<Selection, Problem> {
        let selection = Selection::new(head, self.settings, &mut self.reporter)?;
        if selection.has_values() {
            let text = ValueType::Cell(CellType::STR);
            self.rows.value_type.get_or_insert(text);
        }
        self.signs.start(head, &selection);
        self.unseen.start(&selection);
        Ok(selection)
    }

    /// The file itself says that its keys match in any case.
    pub fn ignore_case(&mut self) {
        self.rows.ignores_case = true;
    }

    pub fn account(&mut self) -> &mut Account {
        &mut self.rows.account
    }

    /// Makes the table a set, because no row has anything in the column of the values.
    pub fn drop_empty_values(&mut self, column: usize) {
        (self.rows.value_type, self.rows.values) = (None, Pool::default());
        let option = self.settings.caller.text(Opt::ValueType, CellType::STR);
        self.reporter.note(Problem::whole_file(format!(
            "column {} is empty in every row, so the table is a set; \
             use {option} for a map of empty strings",
            column + 1,
        )));
    }

    pub fn take(
        &mut self,
        selection: &Selection,
        extent: Extent,
        row: &dyn Row,
    ) -> Result<(), Problem> {
        let line = extent.line;
        let cell = |column: &Column| row.cell(column).map_err(|cause| Problem::at(line, cause));
        self.signs.observe_row(line, row);
        self.unseen.observe_row(row);
        if !self.passes_filters(selection, line, row)? {
            self.account().omit(Omission::Filtered, extent);
            return Ok(());
        }

        let settings = self.settings;
        let comment = settings.comment_after(settings.key_type.scalar().as_ref());
        let key_cell = cell(&selection.key)?.without_comment(comment);
        let Some(key) = self.key(selection, line, &key_cell)? else {
            self.account().omit(Omission::Skipped, extent);
            return Ok(());
        };
        let value = |(number, column): (usize, &Column)| {
            let of = settings.cell_type(number).map(CellType::scalar);
            Ok(cell(column)?.without_comment(settings.comment_after(of)))
        };
        let cells: Result<Vec<_>, Problem> = match selection.rest_from {
            Some(from) => (from..row.width())
                .map(|at| value((0, &Column::At(at))))
                .collect(),
            None => selection.values.iter().enumerate().map(value).collect(),
        };
        let cells = cells?;
        // All but the first cell take a byte even when empty, so that memory has a bound.
        let size = cells.iter().map(Cell::size).sum::<usize>() + cells.len().saturating_sub(1);
        self.totals.add(line, key_cell.size(), size)?;
        let keys = self.totals.keys();
        if keys % KEYS_PER_REPORT == 0 {
            let doing = if self.pass == Pass::Keep {
                "read"
            } else {
                "counted"
            };
            (self.reporter.report)(Event::Progress { doing, keys });
        }
        self.account().keep(extent);
        self.count_extra_cells(selection, line, row);
        if self.pass == Pass::Keep {
            self.rows.note_extent(extent, 1);
            self.signs.observe_entry(line, &key_cell, &cells);
            self.rows.push_key(line, key);
            self.keep_value(selection, line, key, &cells)?;
            if self.rows.lacks_memory_for(keys) {
                // Count the rest, since more memory would not help a file that is past a limit.
                self.rows.clear();
                (self.pass, self.out_of_memory_at) = (Pass::Count, Some(line));
            }
        }
        Ok(())
    }

    fn count_extra_cells(&mut self, selection: &Selection, line: u32, row: &dyn Row) {
        let Some(from) = selection.extra_from else {
            return;
        };
        let is_filled = |&at: &usize| !matches!(row.cell(&Column::At(at)), Ok(Cell::Empty { .. }));
        let count = (from..row.width()).filter(is_filled).count();
        if count > 0 {
            self.account()
                .omit_parts(Omission::IgnoredCell, line, count);
        }
    }

    fn passes_filters(
        &mut self,
        selection: &Selection,
        line: u32,
        row: &dyn Row,
    ) -> Result<bool, Problem> {
        let mut is_kept = true;
        for (number, column) in selection.filters.iter().enumerate() {
            let cell = row.cell(column).map_err(|cause| Problem::at(line, cause))?;
            let text = match cell {
                Cell::Missing | Cell::Null => Ok(&[][..]),
                _ => cell.text(),
            };
            let text = text.map_err(|kind| {
                let option = self.settings.caller.name(Opt::Where);
                Problem::at(line, format!("the cell for {option} is {kind}, not text"))
            })?;
            let mut kept = self.settings.filters[number].kept.iter();
            let found = kept.position(|kept| kept.as_bytes() == text);
            found.inspect(|&choice| self.unseen.observe_match(number, choice));
            is_kept &= found.is_some();
        }
        Ok(is_kept)
    }

    /// The key in a cell, or `None` if the options say to skip its row.
    fn key<'c>(
        &mut self,
        selection: &Selection,
        line: u32,
        cell: &'c Cell<'_>,
    ) -> Result<Option<Key<'c>>, Problem> {
        let settings = self.settings;
        let cause = match (cell, cell.text(), &selection.key) {
            (Cell::Empty { is_quoted: false }, _, Column::At(at)) => {
                format!("this row has no key in column {}", at + 1)
            }
            (Cell::Missing, _, column) => lack_of(column),
            (_, Err(kind), _) => format!("the key is {kind}, not a string, a number or a boolean"),
            (_, Ok([]), _) if settings.skip_invalid_keys => "the key is empty".to_owned(),
            (_, Ok(text), _) => match scalar::key(text, settings.key_type) {
                Ok(key) => return Ok(Some(key)),
                Err(cause) => format!("the key {} {cause}", excerpt(text)),
            },
        };
        if settings.skip_invalid_keys {
            self.signs.observe_skipped(line, cell);
            self.account().remark(Omission::Skipped, || cause);
            return Ok(None);
        }
        let may_be_heading = self.totals.keys() == 0 && !selection.has_values();
        let advice = key_advice(cell, may_be_heading.then_some(line), settings);
        Err(Problem::at(line, cause)
            .of_kind(ErrorKind::Type)
            .advise(advice))
    }

    fn keep_value(
        &mut self,
        selection: &Selection,
        line: u32,
        key: Key<'_>,
        cells: &[Cell<'_>],
    ) -> Result<(), Problem> {
        let settings = self.settings;
        let pool = &mut self.rows.values;
        let mut typist = Typist { settings, pool };
        let mut keep = |number: usize, of: &CellType| {
            let written = match (selection.rest_from, cells.get(number)) {
                (Some(_), _) => typist.rest_of_row(cells, of),
                (_, Some(cell)) => typist.cell(cell, of),
                (_, None) => return Err(lack_of_values(line, settings)),
            };
            typist.pool.close();
            written.map_err(|mismatch| {
                let advice = value_advice(
                    number,
                    mismatch.better.clone(),
                    cells.get(number),
                    selection,
                    settings,
                );
                let cause = match (cells.get(number), selection.values.get(number)) {
                    (Some(Cell::Missing), Some(column)) => lack_of(column),
                    _ => {
                        mismatch.describe(key.spell(settings.key_type), settings.fields.get(number))
                    }
                };
                advice.into_iter().fold(
                    Problem::at(line, cause).of_kind(ErrorKind::Type),
                    Problem::advise,
                )
            })
        };
        match &self.rows.value_type {
            None => Ok(()),
            Some(ValueType::Cell(of)) => keep(0, of),
            Some(ValueType::Record(fields)) => {
                let mut fields = fields.iter().enumerate();
                fields.try_for_each(|(number, field)| keep(number, &field.of))
            }
        }
    }

    /// Says what looks wrong.
    pub fn finish(mut self) -> Result<Rows, Problem> {
        if let Some(line) = self.out_of_memory_at {
            return Err(out_of_memory(line));
        }
        let reporter = &mut self.reporter;
        self.signs.report(reporter);
        self.unseen.report(reporter)?;
        if self.totals.keys() == 0 {
            reporter.lint(Problem::whole_file(
                "there are no keys, so the table is empty",
            ));
        }
        Ok(self.rows)
    }
}

fn lack_of(column: &Column) -> String {
    match column {
        Column::At(position) => format!("this entry has no item {}", position + 1),
        Column::Field(name) | Column::LaterField(name) => {
            format!("this record has no field {}", excerpt(name))
        }
        Column::MemberName => "this entry has no name".to_owned(),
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
