//! Reads a cell as its type, through options and lists, and writes it to the store.

use std::borrow::Borrow;
use std::fmt::Display;

use serde_json::value::RawValue;

use crate::choices::ListSeparator;
use crate::escape::excerpt;
use crate::guess::types::better_type;
use crate::limits::{MAX_LIST_ITEMS, TOO_MANY_ITEMS};
use crate::options::Opt;
use crate::row::{Cell, parse_json};
use crate::scalar;
use crate::settings::Settings;
use crate::store::Pool;
use crate::types::{CellType, Field, Scalar};

/// Why a cell is not of its type.
pub(crate) struct Mismatch {
    /// The text at fault, in quotes, if there is any.
    text: Option<String>,
    /// Continues a sentence that starts with the cell.
    cause: String,
    /// A type that would take the cell.
    pub better: Option<CellType>,
}

impl Mismatch {
    fn new(cause: impl Into<String>) -> Self {
        Self {
            text: None,
            cause: cause.into(),
            better: None,
        }
    }

    /// As a sentence about the value of `key`, or about one of its fields.
    pub fn describe(self, key: impl Display, field: Option<&Field>) -> String {
        let cause = self.cause;
        match (field.map(|field| &field.name), self.text) {
            (None, Some(text)) => format!("the value {text} {cause}"),
            (None, None) => format!("the value of {key} {cause}"),
            (Some(name), Some(text)) => format!("the value {text} of the field `{name}` {cause}"),
            (Some(name), None) => format!("the field `{name}` of {key} {cause}"),
        }
    }

    /// The mismatch of a part, as one of the whole that `wrap` makes of it.
    fn within(self, wrap: fn(CellType) -> CellType) -> Self {
        Self {
            better: self.better.map(wrap),
            ..self
        }
    }
}

pub(crate) struct Typist<'a> {
    pub settings: &'a Settings,
    pub pool: &'a mut Pool,
}

impl Typist<'_> {
    pub fn cell(&mut self, cell: &Cell<'_>, of: &CellType) -> Result<(), Mismatch> {
        match (of, cell) {
            (CellType::Optional(inner), _) => {
                self.optional(!is_absent(cell, inner), |typist| typist.cell(cell, inner))
            }
            (CellType::List(item), Cell::Array(json)) => {
                let items: Vec<&RawValue> = parse_json(json).map_err(unreadable)?;
                let cells = items.into_iter().map(Cell::from_json);
                self.list(cells.map(|cell| cell.map_err(unreadable)), item)
            }
            (CellType::List(item), _) => {
                let text = self.text(cell, of)?;
                if item.item().is_some() && !text.is_empty() {
                    return Err(Mismatch {
                        text: Some(excerpt(text)),
                        better: Some((**item).clone()),
                        ..Mismatch::new("is not a JSON array, as a list of lists must be")
                    });
                }
                self.list(split(text, self.settings).map(Ok), item)
            }
            (CellType::Scalar(scalar), _) => {
                let text = self.text(cell, of)?;
                let value = scalar::value(text, scalar).map_err(|cause| Mismatch {
                    text: Some(text).filter(|text| !text.is_empty()).map(excerpt),
                    cause,
                    better: Some(better_type(text, scalar)),
                })?;
                self.pool.write_scalar(&value);
                Ok(())
            }
        }
    }

    /// Reads the rest of a row as one list.
    pub fn rest_of_row(&mut self, cells: &[Cell<'_>], of: &CellType) -> Result<(), Mismatch> {
        let settings = self.settings;
        match (of, cells) {
            (_, [only @ (Cell::Array(_) | Cell::Null)]) => self.cell(only, of),
            (CellType::Optional(inner), _) => {
                self.optional(!cells.is_empty(), |typist| typist.rest_of_row(cells, inner))
            }
            // Only a separator that is named splits the cells further.
            (CellType::List(item), _) if settings.list_separator.is_some() => {
                let texts = cells.iter().map(|cell| self.text(cell, item));
                let texts = texts.collect::<Result<Vec<_>, _>>()?;
                let items = texts.into_iter().flat_map(|text| split(text, settings));
                self.list(items.map(Ok), item)
            }
            _ => self.list(cells.iter().map(Ok), of.item().unwrap_or(of)),
        }
    }

    fn optional(
        &mut self,
        is_present: bool,
        write: impl FnOnce(&mut Self) -> Result<(), Mismatch>,
    ) -> Result<(), Mismatch> {
        if !is_present {
            self.pool.write_end();
            return Ok(());
        }
        self.pool.write_more();
        write(self).map_err(|mismatch| mismatch.within(CellType::optional))
    }

    fn list<'c>(
        &mut self,
        items: impl Iterator<Item = Result<impl Borrow<Cell<'c>>, Mismatch>>,
        of: &CellType,
    ) -> Result<(), Mismatch> {
        for (position, item) in items.enumerate() {
            if position == MAX_LIST_ITEMS {
                return Err(Mismatch::new(TOO_MANY_ITEMS));
            }
            self.pool.write_more();
            self.cell(item?.borrow(), of).map_err(|mut mismatch| {
                if mismatch.text.is_none() {
                    mismatch.cause.insert_str(0, "has an item that ");
                }
                mismatch.within(CellType::list)
            })?;
        }
        self.pool.write_end();
        Ok(())
    }

    fn text<'c>(&self, cell: &'c Cell<'_>, of: &CellType) -> Result<&'c str, Mismatch> {
        let bytes = cell.text().map_err(|kind| Mismatch {
            better: match cell {
                Cell::Missing | Cell::Null => Some(of.clone().optional()),
                Cell::Array(json) if !json.get()[1..].trim_start().starts_with('{') => {
                    Some(of.clone().list())
                }
                _ => None,
            },
            ..Mismatch::new(format!("is {kind}"))
        })?;
        // The decoder lets any bytes through when the keys are bytes.
        std::str::from_utf8(bytes).map_err(|_| {
            let option = self.settings.caller.name(Opt::Encoding);
            Mismatch::new(format!("is not valid UTF-8; name the file's {option}"))
        })
    }
}

fn unreadable(cause: impl Display) -> Mismatch {
    Mismatch::new(format!("cannot be read, as {cause}"))
}

/// Whether a cell is `None` as an optional `of`. A JSON string is a `str` even if it is empty.
fn is_absent(cell: &Cell<'_>, of: &CellType) -> bool {
    match cell {
        Cell::Missing | Cell::Null | Cell::Empty { .. } => true,
        Cell::Text(text) if *of.scalar() == Scalar::Str => text.is_empty() && of.item().is_some(),
        Cell::Text(text) => text.is_empty() || text.eq_ignore_ascii_case(b"null"),
        Cell::Array(_) | Cell::Object => false,
    }
}

/// The items of a list within one cell. A separator at the end closes the last.
fn split<'a>(text: &'a str, settings: &'a Settings) -> impl Iterator<Item = Cell<'a>> {
    let items: Box<dyn Iterator<Item = &str>> = match &settings.list_separator {
        Some(ListSeparator::Text(separator)) if settings.no_trim => {
            Box::new(text.split_terminator(separator.as_str()))
        }
        Some(ListSeparator::Text(separator)) => Box::new(
            text.trim()
                .split_terminator(separator.as_str())
                .map(str::trim),
        ),
        _ => Box::new(text.split_ascii_whitespace()),
    };
    items.map(|item| match item {
        "" => Cell::Empty { is_quoted: false },
        _ => Cell::Text(item.as_bytes().into()),
    })
}
