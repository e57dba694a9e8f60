//! Takes the rows that a reader finds: filters them, counts them and gives them their types.

mod entries;

use crate::account::{Account, Extent, Omission};
use crate::columns;
use crate::guess::cells::CellSigns;
use crate::guess::unseen::Unseen;
use crate::limits::{Totals, out_of_memory};
use crate::message::{Problem, Reporter};
use crate::options::Opt;
use crate::row::{Cell, Column, Head, Row, Shape};
use crate::rows::Rows;
use crate::selection::Selection;
use crate::settings::Settings;
use crate::store::Pool;
use crate::types::{CellType, ValueType};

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
            rows: Rows::new(reporter.name, settings),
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
        let selection = columns::select(head, self.settings, &mut self.reporter)?;
        if selection.has_values() {
            let text = ValueType::Cell(CellType::STR);
            self.rows.value_type.get_or_insert(text);
        }
        if matches!(head.shape, Shape::Header | Shape::Numbered) {
            self.rows.list_as_text = selection.options_for_list_as_text(self.settings);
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
        self.signs.observe_row(line, row);
        self.unseen.observe_row(row);
        if !self.passes_filters(selection, line, row)? {
            self.account().omit(Omission::Filtered, extent);
            return Ok(());
        }

        if self.add_entries(selection, extent, row)? {
            self.account().keep(extent);
            self.count_extra_cells(selection, line, row);
        } else {
            self.account().omit(Omission::Skipped, extent);
        }
        if self.pass == Pass::Keep && self.rows.lacks_memory_for(self.totals.keys()) {
            // Count the rest, since more memory would not help a file that is past a limit.
            self.rows.clear();
            (self.pass, self.out_of_memory_at) = (Pass::Count, Some(line));
        }
        Ok(())
    }

    fn count_extra_cells(&mut self, selection: &Selection, line: u32, row: &dyn Row) {
        let Some(from) = selection.extra_from.filter(|&from| from < row.width()) else {
            return;
        };
        let is_filled = |&at: &usize| !matches!(row.cell(&Column::At(at)), Ok(Cell::Empty { .. }));
        let count = (from..row.width()).filter(is_filled).count();
        let (settings, account) = (self.settings, &mut self.rows.account);
        if account.omitted(Omission::IgnoredCell).count == 0 {
            if let Some(option) = selection.option_for_rest(from, settings) {
                account.remark(Omission::IgnoredCell, || {
                    format!("use {option} to keep them")
                });
            }
        }
        account.omit_parts(Omission::IgnoredCell, line, count);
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
