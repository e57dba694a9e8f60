//! The columns that were chosen for the key, the value and the filters.

use crate::options::Opt;
use crate::schema::Column;
use crate::settings::Settings;
use crate::types::{CellType, Scalar};

/// The columns to read from each row. `columns::select` derives them from the options.
pub(crate) struct Selection {
    pub key: Column,
    /// The value's columns: none for a set, one for each field of a record, and otherwise one.
    pub values: Vec<Column>,
    /// Whether each key is its own value, as in an enum of keywords. `values` is then empty.
    pub has_keys_as_values: bool,
    /// The column of each filter, in the order of `Settings::filters`.
    pub filters: Vec<Column>,
    /// The index from which a row's cells are counted as ignored, or `None` if none can be.
    pub extra_from: Option<usize>,
}

impl Selection {
    pub fn has_values(&self) -> bool {
        self.has_keys_as_values || !self.values.is_empty()
    }

    /// Returns whether any of the columns is of the form `N..`.
    pub fn has_rest(&self) -> bool {
        self.columns()
            .any(|column| matches!(column, Column::Rest(_)))
    }

    /// Returns the fewest cells that a row must have, if a column `N..` lets rows have any length.
    /// Returns `None` if there is no such column.
    pub fn fewest_cells_before_rest(&self) -> Option<usize> {
        let needed = self.values.iter().map(|column| match column {
            Column::Index(index) => index + 1,
            _ => 0,
        });
        self.has_rest().then(|| needed.max().unwrap_or(0))
    }

    /// Returns the option that would keep the cells from `index` on, by changing the chosen column
    /// just before them to `N..`. Returns `None` if that column is not chosen, or if its type
    /// cannot hold several cells.
    pub fn option_for_rest(&self, index: usize, settings: &Settings) -> Option<String> {
        let last = index.checked_sub(1)?;
        if self.key == Column::Index(last) && settings.has_key_list {
            return Some(
                settings
                    .caller
                    .text(Opt::KeyColumn, format_args!("{index}..")),
            );
        }
        let field_index = self
            .values
            .iter()
            .position(|column| *column == Column::Index(last))?;
        let can_hold =
            |cell_type: &CellType| cell_type.item().is_some() || *cell_type.scalar() == Scalar::Str;
        (settings.cell_type(field_index).is_none_or(can_hold))
            .then(|| settings.rest_column_option(field_index, last))
    }

    /// Returns the options that read the first list among the values as one `str`.
    pub fn options_for_list_as_text(&self, settings: &Settings) -> Option<String> {
        let is_list = |&field_index: &usize| {
            settings
                .cell_type(field_index)
                .and_then(CellType::item)
                .is_some()
        };
        let field_index = (0..self.values.len()).find(is_list)?;
        let retyped = settings.value_type_option(field_index, CellType::STR);
        Some(match self.values[field_index] {
            Column::Rest(from) if settings.wants_rest_of_row() => settings
                .caller
                .together(&[settings.rest_column_option(field_index, from), retyped]),
            _ => retyped,
        })
    }

    /// Returns the columns of the key, the value and the filters.
    pub fn columns(&self) -> impl Iterator<Item = &Column> {
        [&self.key]
            .into_iter()
            .chain(&self.values)
            .chain(&self.filters)
    }

    /// Returns the indexes of those chosen columns that are a single cell at a fixed index.
    pub fn indexes(&self) -> impl Iterator<Item = usize> {
        self.columns().filter_map(|column| match column {
            Column::Index(index) => Some(*index),
            _ => None,
        })
    }
}
