//! Takes the rows that a reader finds: filters them, counts them and gives them their types.

use crate::account::{Account, Extent, Omission};
use crate::columns;
use crate::error::ErrorKind;
use crate::escape::excerpt;
use crate::guess::cells::CellSigns;
use crate::guess::types::{key_advice, value_advice};
use crate::guess::unseen::Unseen;
use crate::limits::{MAX_LIST_ITEMS, TOO_MANY_ITEMS, Totals, out_of_memory, past_limit};
use crate::lists;
use crate::message::{Event, Problem, Reporter};
use crate::options::Opt;
use crate::row::{Cell, Column, Head, Row, Shape};
use crate::rows::Rows;
use crate::scalar;
use crate::selection::Selection;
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
        let (settings, line) = (self.settings, extent.line);
        self.signs.observe_row(line, row);
        self.unseen.observe_row(row);
        if !self.passes_filters(selection, line, row)? {
            self.account().omit(Omission::Filtered, extent);
            return Ok(());
        }

        let comment = settings.comment_after(settings.key_type.scalar().as_ref());
        let cell = fetch(row, &selection.key, settings.has_key_list, comment, line)?;
        let is_kept = if settings.has_key_list {
            self.take_key_list(selection, extent, &cell, row)?
        } else {
            self.take_key(selection, extent, &cell, row)?
        };
        if is_kept {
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
            return Ok(Err(cause));
        }
        let may_be_heading = self.totals.keys() == 0 && !selection.has_values();
        let advice = key_advice(cell, may_be_heading.then_some(line), settings);
        Err(Problem::at(line, cause)
            .of_kind(ErrorKind::Type)
            .advise(advice))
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
