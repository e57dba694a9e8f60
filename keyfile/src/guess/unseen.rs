//! Watches for what the options name and no row has, which is likely misspelled.

use crate::choices::Filter;
use crate::error::ErrorKind;
use crate::escape::excerpt;
use crate::message::{Problem, Reporter};
use crate::row::{Cell, Column, Row};
use crate::selection::Selection;

pub(crate) struct Unseen<'a> {
    /// The fields that no record has had yet, and whether no row is taken without them.
    fields: Vec<(Column, bool)>,
    filters: &'a [Filter],
    /// For each filter, which of its choices some row has had.
    is_matched: Vec<Vec<bool>>,
}

impl<'a> Unseen<'a> {
    pub fn new(filters: &'a [Filter]) -> Self {
        let unmatched = |filter: &Filter| vec![false; filter.kept.len()];
        Self {
            fields: Vec::new(),
            filters,
            is_matched: filters.iter().map(unmatched).collect(),
        }
    }

    pub fn start(&mut self, selection: &Selection) {
        let is_vital =
            |column: &Column| *column == selection.key || selection.filters.contains(column);
        let later = (selection.columns()).filter(|column| matches!(column, Column::LaterField(_)));
        self.fields = later.map(|at| (at.clone(), is_vital(at))).collect();
    }

    /// Any row, before the filters.
    pub fn observe_row(&mut self, row: &dyn Row) {
        (self.fields).retain(|(column, _)| matches!(row.cell(column), Ok(Cell::Missing)));
    }

    pub fn observe_match(&mut self, filter: usize, choice: usize) {
        self.is_matched[filter][choice] = true;
    }

    pub fn report(self, reporter: &mut Reporter<'_>) -> Result<(), Problem> {
        for (column, is_vital) in self.fields {
            if let Column::LaterField(name) = column {
                let name = excerpt(name);
                let cause = format!("no record has a field {name}; check its spelling");
                if is_vital {
                    return Err(Problem::whole_file(cause).of_kind(ErrorKind::Options));
                }
                reporter.warn(Problem::whole_file(cause));
            }
        }
        for (filter, is_matched) in self.filters.iter().zip(self.is_matched) {
            let choices = filter.kept.iter().zip(is_matched);
            for (kept, _) in choices.filter(|(_, is_matched)| !is_matched) {
                let (kept, column) = (excerpt(kept), excerpt(&filter.column));
                let cause = format!("no row has {kept} in column {column}");
                reporter.note(Problem::whole_file(cause));
            }
        }
        Ok(())
    }
}
