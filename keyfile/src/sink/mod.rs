//! Receives the rows that a format's reader finds, and filters, counts, parses and stores them.

mod entries;

use crate::account::{Account, LineSpan, Omission};
use crate::cell::{Cell, RawRow};
use crate::columns;
use crate::guess::cells::CellChecker;
use crate::guess::unmatched::UnmatchedOptions;
use crate::limits::{Totals, out_of_memory};
use crate::message::{Problem, Reporter};
use crate::options::Opt;
use crate::pool::Pool;
use crate::rows::Rows;
use crate::schema::{Column, RowShape, Schema};
use crate::selection::Selection;
use crate::settings::Settings;
use crate::types::{CellType, ValueType};

/// What one pass over the file does with the rows.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Pass {
    /// It only checks the limits, and stores nothing.
    Count,
    /// It also parses the values and stores the entries.
    Keep,
}

/// Builds [`Rows`] from the rows of any format.
///
/// A reader calls `select` once with the file's columns, and then `push_row` for each row.
pub(crate) struct RowSink<'a> {
    pub settings: &'a Settings,
    pub reporter: Reporter<'a>,
    pass: Pass,
    rows: Rows,
    totals: Totals,
    /// The line at which memory ran out, if it did.
    out_of_memory_at: Option<u32>,
    checker: CellChecker<'a>,
    unmatched: UnmatchedOptions<'a>,
}

impl<'a> RowSink<'a> {
    pub fn new(settings: &'a Settings, pass: Pass, reporter: Reporter<'a>) -> Self {
        Self {
            rows: Rows::new(reporter.name, settings),
            settings,
            reporter,
            pass,
            totals: Totals::default(),
            out_of_memory_at: None,
            checker: CellChecker::new(settings),
            unmatched: UnmatchedOptions::new(&settings.filters),
        }
    }

    /// Chooses the columns to read. This must come before the first row.
    pub fn select(&mut self, schema: &Schema<'_>) -> Result<Selection, Problem> {
        let selection = columns::select(schema, self.settings, &mut self.reporter)?;
        if selection.has_values() {
            let text = ValueType::Cell(CellType::STR);
            self.rows.value_type.get_or_insert(text);
        }
        if matches!(schema.shape, RowShape::Header | RowShape::Numbered) {
            self.rows.list_as_text = selection.options_for_list_as_text(self.settings);
        }
        self.checker.start(schema, &selection);
        self.unmatched.start(&selection);
        Ok(selection)
    }

    /// Makes keys match in any ASCII case, because the file itself declares that they do.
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

    /// Adds a row's entries to the table, or counts the row as filtered or skipped.
    pub fn push_row(
        &mut self,
        selection: &Selection,
        line_span: LineSpan,
        row: &dyn RawRow,
    ) -> Result<(), Problem> {
        let line = line_span.line;
        self.checker.observe_row(line, row);
        self.unmatched.observe_row(row);
        if !self.passes_filters(selection, line, row)? {
            self.account().omit(Omission::Filtered, line_span);
            return Ok(());
        }

        if self.add_entries(selection, line_span, row)? {
            self.account().keep(line_span);
            self.count_extra_cells(selection, line, row);
        } else {
            self.account().omit(Omission::Skipped, line_span);
        }
        if self.pass == Pass::Keep && self.rows.lacks_memory_for(self.totals.keys()) {
            // The rest of the file is still counted. If it exceeds a limit, that is the more useful
            // error, because more memory would not help.
            self.rows.clear();
            (self.pass, self.out_of_memory_at) = (Pass::Count, Some(line));
        }
        Ok(())
    }

    /// Counts the row's cells past the last column, apart from empty ones.
    fn count_extra_cells(&mut self, selection: &Selection, line: u32, row: &dyn RawRow) {
        let Some(from) = selection.extra_from.filter(|&from| from < row.width()) else {
            return;
        };
        let is_filled =
            |&at: &usize| !matches!(row.cell(&Column::Index(at)), Ok(Cell::Empty { .. }));
        let count = (from..row.width()).filter(is_filled).count();
        let (settings, account) = (self.settings, &mut self.rows.account);
        if account.omitted(Omission::IgnoredCell).count == 0 {
            if let Some(option) = selection.option_for_rest(from, settings) {
                account.add_detail(Omission::IgnoredCell, || {
                    format!("use {option} to keep them")
                });
            }
        }
        account.omit_within_row(Omission::IgnoredCell, line, count);
    }

    /// Returns whether the row passes every filter. All filters are tried even after one fails, to
    /// learn which of their choices ever match.
    fn passes_filters(
        &mut self,
        selection: &Selection,
        line: u32,
        row: &dyn RawRow,
    ) -> Result<bool, Problem> {
        let mut is_kept = true;
        for (filter_index, column) in selection.filters.iter().enumerate() {
            let cell = row.cell(column).map_err(|cause| Problem::at(line, cause))?;
            let text = match cell {
                Cell::Missing | Cell::Null => Ok(&[][..]),
                _ => cell.text(),
            };
            let text = text.map_err(|kind| {
                let option = self.settings.caller.name(Opt::Where);
                Problem::at(line, format!("the cell for {option} is {kind}, not text"))
            })?;
            let mut accepted = self.settings.filters[filter_index].accepted.iter();
            let found = accepted.position(|accepted| accepted.as_bytes() == text);
            found.inspect(|&choice| self.unmatched.observe_match(filter_index, choice));
            is_kept &= found.is_some();
        }
        Ok(is_kept)
    }

    /// Reports the warnings that were collected on the way, and returns the rows.
    pub fn finish(mut self) -> Result<Rows, Problem> {
        if let Some(line) = self.out_of_memory_at {
            return Err(out_of_memory(line));
        }
        let reporter = &mut self.reporter;
        self.checker.report(reporter);
        self.unmatched.report(reporter)?;
        if self.totals.keys() == 0 {
            reporter.lint(Problem::whole_file(
                "there are no keys, so the table is empty",
            ));
        }
        Ok(self.rows)
    }
}
