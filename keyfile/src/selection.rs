//! The columns that are read.

use crate::options::Opt;
use crate::row::Column;
use crate::settings::Settings;
use crate::types::{CellType, Scalar};

pub(crate) struct Selection {
    pub key: Column,
    /// None for a set, one for each field of a record, and otherwise one.
    pub values: Vec<Column>,
    /// Each key is its own value, and `values` is empty.
    pub has_keys_as_values: bool,
    /// One for each filter.
    pub filters: Vec<Column>,
    /// The position from which cells are past the last column, if a row can have any there.
    pub extra_from: Option<usize>,
}

impl Selection {
    pub fn has_values(&self) -> bool {
        self.has_keys_as_values || !self.values.is_empty()
    }

    pub fn has_rest(&self) -> bool {
        self.columns()
            .any(|column| matches!(column, Column::Rest(_)))
    }

    /// If a column takes the rest of the row, so that rows may have any length, returns how many
    /// cells the other values need.
    pub fn fewest_cells_before_rest(&self) -> Option<usize> {
        let needed = self.values.iter().map(|column| match column {
            Column::At(position) => position + 1,
            _ => 0,
        });
        self.has_rest().then(|| needed.max().unwrap_or(0))
    }

    /// Returns the option that lets the column just before `position` take all the cells from
    /// there on too, if its type can hold them.
    pub fn option_for_rest(&self, position: usize, settings: &Settings) -> Option<String> {
        let last = position.checked_sub(1)?;
        if self.key == Column::At(last) && settings.has_key_list {
            return Some(
                settings
                    .caller
                    .text(Opt::KeyColumn, format_args!("{position}..")),
            );
        }
        let cell = self
            .values
            .iter()
            .position(|column| *column == Column::At(last))?;
        let can_hold = |of: &CellType| of.item().is_some() || *of.scalar() == Scalar::Str;
        (settings.cell_type(cell).is_none_or(can_hold)).then(|| settings.with_rest(cell, last))
    }

    /// Returns the options that read the first list among the values as one `str`.
    pub fn options_for_list_as_text(&self, settings: &Settings) -> Option<String> {
        let is_list = |&cell: &usize| settings.cell_type(cell).and_then(CellType::item).is_some();
        let cell = (0..self.values.len()).find(is_list)?;
        let retyped = settings.retyped(cell, CellType::STR);
        Some(match self.values[cell] {
            Column::Rest(from) if settings.wants_rest_of_row() => settings
                .caller
                .together(&[settings.with_rest(cell, from), retyped]),
            _ => retyped,
        })
    }

    pub fn columns(&self) -> impl Iterator<Item = &Column> {
        [&self.key]
            .into_iter()
            .chain(&self.values)
            .chain(&self.filters)
    }

    /// Those of the columns that a row has at a fixed position.
    pub fn positions(&self) -> impl Iterator<Item = usize> {
        self.columns().filter_map(|column| match column {
            Column::At(position) => Some(*position),
            _ => None,
        })
    }
}
