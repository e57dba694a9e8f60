//! Parses a cell as its type, including optional and list types, and writes it to the pool.

use std::borrow::Borrow;
use std::fmt::Display;

use crate::cell::Cell;
use crate::enums::Enum;
use crate::error::ErrorKind;
use crate::escape::excerpt;
use crate::guess::type_advice::suggest_type;
use crate::limits::{MAX_LIST_ITEMS, TOO_MANY_ITEMS};
use crate::list_items::split;
use crate::options::Opt;
use crate::pool::Pool;
use crate::scalar;
use crate::settings::Settings;
use crate::types::{CellType, Field, Scalar};

/// The reason why a cell cannot be parsed as its type.
pub(crate) struct TypeMismatch {
    pub kind: ErrorKind,
    /// A quoted excerpt of the text at fault, or `None` if the cell has no text.
    text: Option<String>,
    /// The end of a sentence whose subject is the cell, such as "is empty".
    cause: String,
    /// A type that would accept the cell, for use in advice.
    pub suggestion: Option<CellType>,
}

impl TypeMismatch {
    fn new(cause: impl Into<String>) -> Self {
        Self {
            kind: ErrorKind::Type,
            text: None,
            cause: cause.into(),
            suggestion: None,
        }
    }

    /// Formats the mismatch as a sentence about the value of `key`, or about one of its fields.
    pub fn describe(self, key: impl Display, field: Option<&Field>) -> String {
        let cause = self.cause;
        match (field.map(|field| &field.name), self.text) {
            (None, Some(text)) => format!("the value {text} {cause}"),
            (None, None) => format!("the value of {key} {cause}"),
            (Some(name), Some(text)) => format!("the value {text} of the field `{name}` {cause}"),
            (Some(name), None) => format!("the field `{name}` of {key} {cause}"),
        }
    }

    /// Adapts the mismatch of an inner type to the list or optional type around it, so that the
    /// suggested type is the whole type. `wrap` builds the outer type from the inner one.
    fn within(self, wrap: fn(CellType) -> CellType) -> Self {
        Self {
            suggestion: self.suggestion.map(wrap),
            ..self
        }
    }
}

/// Parses one cell of a value, and appends its encoded form to `pool`.
pub(crate) struct CellParser<'a> {
    pub settings: &'a Settings,
    pub pool: &'a mut Pool,
    pub enums: &'a mut [Enum],
    pub line: u32,
    /// The number of list items written so far.
    pub list_items: usize,
}

impl CellParser<'_> {
    /// Parses `cell` and writes it. After an error, the pool's unfinished item is not valid.
    pub fn parse(&mut self, cell: &Cell<'_>, cell_type: &CellType) -> Result<(), TypeMismatch> {
        match (cell_type, cell) {
            (_, Cell::Items(cells)) => self.parse_items(cells, cell_type),
            (CellType::Optional(inner), _) => {
                self.parse_optional(!is_absent(cell, inner), |parser| parser.parse(cell, inner))
            }
            (CellType::List(item), Cell::Array(json)) => {
                let cells = Cell::items_of(json).map_err(unreadable)?;
                self.parse_list(cells.map(|cell| cell.map_err(unreadable)), item)
            }
            (_, Cell::Missing | Cell::Null) if self.settings.collects(cell_type) => {
                self.pool.write_end();
                Ok(())
            }
            (CellType::List(item), _) => {
                let text = self.text(cell, cell_type)?;
                if item.item().is_some() && !text.is_empty() {
                    return Err(TypeMismatch {
                        text: Some(excerpt(text)),
                        suggestion: Some((**item).clone()),
                        ..TypeMismatch::new("is not a JSON array, as a list of lists must be")
                    });
                }
                self.parse_list(split(text.as_bytes(), self.settings).map(Ok), item)
            }
            (CellType::Scalar(scalar), _) => {
                let text = self.text(cell, cell_type)?;
                let value = scalar::parse_value(text, scalar).map_err(|cause| TypeMismatch {
                    text: Some(text).filter(|text| !text.is_empty()).map(excerpt),
                    suggestion: Some(suggest_type(text, scalar)),
                    ..TypeMismatch::new(cause)
                })?;
                if let Scalar::Enum(path) = scalar {
                    return self.parse_variant(text, path);
                }
                self.pool.write_scalar(&value);
                Ok(())
            }
        }
    }

    /// Writes the variant that `text` stands for in the enum named `path`.
    fn parse_variant(&mut self, text: &str, path: &str) -> Result<(), TypeMismatch> {
        let enum_type = self
            .enums
            .iter_mut()
            .find(|enum_type| enum_type.path == path);
        let enum_type = enum_type.expect("each enum of the value's type is listed");
        let index = enum_type
            .index_of(text, self.line)
            .map_err(|(kind, cause)| TypeMismatch {
                kind,
                text: Some(excerpt(text)),
                cause,
                suggestion: Some(CellType::STR),
            })?;
        self.pool.write_variant(index);
        Ok(())
    }

    /// Parses several cells of a row as the items of one list.
    fn parse_items(
        &mut self,
        cells: &[Cell<'_>],
        cell_type: &CellType,
    ) -> Result<(), TypeMismatch> {
        let settings = self.settings;
        match (cell_type, cells) {
            (_, [only @ (Cell::Array(_) | Cell::Null)]) => self.parse(only, cell_type),
            (CellType::Optional(inner), _) => {
                self.parse_optional(!cells.is_empty(), |parser| parser.parse_items(cells, inner))
            }
            // The cells are split further only if the user has named a separator.
            (CellType::List(item), _) if settings.list_separator.is_some() => {
                let texts = cells.iter().map(|cell| self.text(cell, item));
                let texts = texts.collect::<Result<Vec<_>, _>>()?;
                let items = texts
                    .into_iter()
                    .flat_map(|text| split(text.as_bytes(), settings));
                self.parse_list(items.map(Ok), item)
            }
            _ => self.parse_list(cells.iter().map(Ok), cell_type.item().unwrap_or(cell_type)),
        }
    }

    /// Writes `None`, or writes `Some` and then calls `write` for its content.
    fn parse_optional(
        &mut self,
        is_present: bool,
        write: impl FnOnce(&mut Self) -> Result<(), TypeMismatch>,
    ) -> Result<(), TypeMismatch> {
        if !is_present {
            self.pool.write_end();
            return Ok(());
        }
        self.pool.write_more();
        write(self).map_err(|mismatch| mismatch.within(CellType::optional))
    }

    fn parse_list<'c>(
        &mut self,
        items: impl Iterator<Item = Result<impl Borrow<Cell<'c>>, TypeMismatch>>,
        item_type: &CellType,
    ) -> Result<(), TypeMismatch> {
        for (index, item) in items.enumerate() {
            if index == MAX_LIST_ITEMS {
                return Err(TypeMismatch {
                    kind: ErrorKind::Limit,
                    ..TypeMismatch::new(TOO_MANY_ITEMS)
                });
            }
            self.list_items += 1;
            self.pool.write_more();
            self.parse(item?.borrow(), item_type)
                .map_err(|mut mismatch| {
                    if mismatch.text.is_none() {
                        mismatch.cause.insert_str(0, "has an item that ");
                    }
                    mismatch.within(CellType::list)
                })?;
        }
        self.pool.write_end();
        Ok(())
    }

    /// Returns the cell's text, or a mismatch if it is not text.
    fn text<'c>(&self, cell: &'c Cell<'_>, cell_type: &CellType) -> Result<&'c str, TypeMismatch> {
        let bytes = cell.text().map_err(|kind| TypeMismatch {
            suggestion: match cell {
                Cell::Missing | Cell::Null => Some(cell_type.clone().optional()),
                Cell::Array(json) if !json.get()[1..].trim_start().starts_with('{') => {
                    Some(cell_type.clone().list())
                }
                _ => None,
            },
            ..TypeMismatch::new(format!("is {kind}"))
        })?;
        // With `bytes` keys the decoder does not validate the file, so a value may be invalid
        // UTF-8.
        std::str::from_utf8(bytes).map_err(|_| {
            let option = self.settings.caller.name(Opt::Encoding);
            TypeMismatch::new(format!("is not valid UTF-8; name the file's {option}"))
        })
    }
}

fn unreadable(cause: impl Display) -> TypeMismatch {
    TypeMismatch::new(format!("cannot be read, as {cause}"))
}

/// Returns whether a cell means `None` for an optional `cell_type`.
///
/// An empty JSON string is a valid `str`, so it is not absent. The word `null` is absent only for
/// types that are not `str` or an enum, where it could be the real value.
fn is_absent(cell: &Cell<'_>, cell_type: &CellType) -> bool {
    match cell {
        Cell::Missing | Cell::Null | Cell::Empty { .. } => true,
        Cell::Text(text) if matches!(cell_type.scalar(), Scalar::Enum(_)) => text.is_empty(),
        Cell::Text(text) if *cell_type.scalar() == Scalar::Str => {
            text.is_empty() && cell_type.item().is_some()
        }
        Cell::Text(text) => text.is_empty() || text.eq_ignore_ascii_case(b"null"),
        Cell::Array(_) | Cell::Object | Cell::Items(_) => false,
    }
}
