//! Reports the fields and filter values that the options name but no row has. They are probably
//! misspelled.

use crate::cell::{Cell, RawRow};
use crate::error::ErrorKind;
use crate::escape::excerpt;
use crate::message::{Problem, Reporter};
use crate::option_values::Filter;
use crate::schema::Column;
use crate::selection::Selection;

pub(crate) struct UnmatchedOptions<'a> {
    /// The JSON fields that no record has had yet. The flag is set for the key's field and for
    /// those of filters, whose absence is an error and not only a warning.
    fields: Vec<(Column, bool)>,
    filters: &'a [Filter],
    /// For each filter and each of its choices, whether some row has matched it.
    is_matched: Vec<Vec<bool>>,
}

impl<'a> UnmatchedOptions<'a> {
    pub fn new(filters: &'a [Filter]) -> Self {
        let unmatched = |filter: &Filter| vec![false; filter.accepted.len()];
        Self {
            fields: Vec::new(),
            filters,
            is_matched: filters.iter().map(unmatched).collect(),
        }
    }

    /// Starts to watch the chosen fields that the first record lacks.
    pub fn start(&mut self, selection: &Selection) {
        let is_required =
            |column: &Column| *column == selection.key || selection.filters.contains(column);
        let later = (selection.columns()).filter(|column| matches!(column, Column::LaterField(_)));
        self.fields = later.map(|at| (at.clone(), is_required(at))).collect();
    }

    /// Stops watching the fields that this row has. Call it before the filters are applied.
    pub fn observe_row(&mut self, row: &dyn RawRow) {
        (self.fields).retain(|(column, _)| matches!(row.cell(column), Ok(Cell::Missing)));
    }

    pub fn observe_match(&mut self, filter: usize, choice: usize) {
        self.is_matched[filter][choice] = true;
    }

    pub fn report(self, reporter: &mut Reporter<'_>) -> Result<(), Problem> {
        for (column, is_required) in self.fields {
            if let Column::LaterField(name) = column {
                let name = excerpt(name);
                let cause = format!("no record has a field {name}; check its spelling");
                if is_required {
                    return Err(Problem::whole_file(cause).with_kind(ErrorKind::Options));
                }
                reporter.warn(Problem::whole_file(cause));
            }
        }
        for (filter, is_matched) in self.filters.iter().zip(self.is_matched) {
            let choices = filter.accepted.iter().zip(is_matched);
            for (accepted, _) in choices.filter(|(_, is_matched)| !is_matched) {
                let (accepted, column) = (excerpt(accepted), excerpt(&filter.column));
                let cause = format!("no row has {accepted} in column {column}");
                reporter.note(Problem::whole_file(cause));
            }
        }
        Ok(())
    }
}
