//! Reads a cell as its type, through options and lists, and writes it to the store.

use std::borrow::Borrow;
use std::fmt::Display;

use crate::enums::Enum;
use crate::error::ErrorKind;
use crate::escape::excerpt;
use crate::guess::types::better_type;
use crate::limits::{MAX_LIST_ITEMS, TOO_MANY_ITEMS};
use crate::lists::split;
use crate::options::Opt;
use crate::row::Cell;
use crate::scalar;
use crate::settings::Settings;
use crate::store::Pool;
use crate::types::{CellType, Field, Scalar};

/// Why a cell is not of its type.
pub(crate) struct Mismatch {
    pub kind: ErrorKind,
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
            kind: ErrorKind::Type,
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
    pub enums: &'a mut [Enum],
    pub line: u32,
    /// How many items of lists it has written.
    pub list_items: usize,
}

impl Typist<'_> {
    pub fn cell(&mut self, cell: &Cell<'_>, of: &CellType) -> Result<(), Mismatch> {
        match (of, cell) {
            (_, Cell::Several(cells)) => self.several(cells, of),
            (CellType::Optional(inner), _) => {
                self.optional(!is_absent(cell, inner), |typist| typist.cell(cell, inner))
            }
            (CellType::List(item), Cell::Array(json)) => {
                let cells = Cell::items_of(json).map_err(unreadable)?;
                self.list(cells.map(|cell| cell.map_err(unreadable)), item)
            }
            (_, Cell::Missing | Cell::Null) if self.settings.collects(of) => {
                self.pool.write_end();
                Ok(())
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
                self.list(split(text.as_bytes(), self.settings).map(Ok), item)
            }
            (CellType::Scalar(scalar), _) => {
                let text = self.text(cell, of)?;
                let value = scalar::value(text, scalar).map_err(|cause| Mismatch {
                    text: Some(text).filter(|text| !text.is_empty()).map(excerpt),
                    better: Some(better_type(text, scalar)),
                    ..Mismatch::new(cause)
                })?;
                if let Scalar::Enum(path) = scalar {
                    return self.variant(text, path);
                }
                self.pool.write_scalar(&value);
                Ok(())
            }
        }
    }

    fn variant(&mut self, text: &str, path: &str) -> Result<(), Mismatch> {
        let of = self.enums.iter_mut().find(|of| of.path == path);
        let of = of.expect("each enum of the value's type is listed");
        let index = of
            .index_of(text, self.line)
            .map_err(|(kind, cause)| Mismatch {
                kind,
                text: Some(excerpt(text)),
                cause,
                better: Some(CellType::STR),
            })?;
        self.pool.write_variant(index);
        Ok(())
    }

    /// Reads several cells of a row as one list.
    fn several(&mut self, cells: &[Cell<'_>], of: &CellType) -> Result<(), Mismatch> {
        let settings = self.settings;
        match (of, cells) {
            (_, [only @ (Cell::Array(_) | Cell::Null)]) => self.cell(only, of),
            (CellType::Optional(inner), _) => {
                self.optional(!cells.is_empty(), |typist| typist.several(cells, inner))
            }
            // Only a separator that is named splits the cells further.
            (CellType::List(item), _) if settings.list_separator.is_some() => {
                let texts = cells.iter().map(|cell| self.text(cell, item));
                let texts = texts.collect::<Result<Vec<_>, _>>()?;
                let items = texts
                    .into_iter()
                    .flat_map(|text| split(text.as_bytes(), settings));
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
                return Err(Mismatch {
                    kind: ErrorKind::Limit,
                    ..Mismatch::new(TOO_MANY_ITEMS)
                });
            }
            self.list_items += 1;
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

/// Whether a cell is `None` as an optional `of`. A JSON string is a `str` even if it is empty, and
/// the word `null` can name a variant.
fn is_absent(cell: &Cell<'_>, of: &CellType) -> bool {
    match cell {
        Cell::Missing | Cell::Null | Cell::Empty { .. } => true,
        Cell::Text(text) if matches!(of.scalar(), Scalar::Enum(_)) => text.is_empty(),
        Cell::Text(text) if *of.scalar() == Scalar::Str => text.is_empty() && of.item().is_some(),
        Cell::Text(text) => text.is_empty() || text.eq_ignore_ascii_case(b"null"),
        Cell::Array(_) | Cell::Object | Cell::Several(_) => false,
    }
}
