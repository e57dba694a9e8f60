//! The rows and cells that every format's reader produces, before they are parsed as their types.

use std::borrow::Cow;

use serde::Deserialize;
use serde_json::value::RawValue;

use crate::escape::excerpt;
use crate::schema::Column;

/// A row of any format, before its cells are parsed as their types.
pub(crate) trait RawRow {
    /// Returns the number of cells up to the last that is not empty.
    fn width(&self) -> usize;

    /// Returns the cell in `column`, or the reason why it cannot be decoded.
    fn cell(&self, column: &Column) -> Result<Cell<'_>, String>;

    /// Returns the cell in `column` for use as a list. A column `N..` gives one item for each cell.
    fn list(&self, column: &Column) -> Result<Cell<'_>, String> {
        let &Column::Rest(from) = column else {
            return self.cell(column);
        };
        let cells = (from..self.width()).map(|at| self.cell(&Column::Index(at)));
        cells.collect::<Result<_, _>>().map(Cell::Items)
    }
}

/// The content of a cell, before it is parsed as its type.
#[derive(Clone)]
pub(crate) enum Cell<'a> {
    Text(Cow<'a, [u8]>),
    /// An empty cell of a table. As a key, it is the empty string only if it is quoted.
    Empty {
        is_quoted: bool,
    },
    /// A field or an item that a JSON entry does not have.
    Missing,
    /// JSON's `null`.
    Null,
    /// A JSON array, whose items are not parsed yet.
    Array(&'a RawValue),
    /// A JSON object, which no type accepts.
    Object,
    /// A list that is already split into items, such as the cells of a column `N..`.
    Items(Vec<Cell<'a>>),
}

impl<'a> Cell<'a> {
    pub fn unquoted(text: &'a [u8]) -> Self {
        match text {
            [] => Self::Empty { is_quoted: false },
            _ => Self::Text(text.into()),
        }
    }

    /// Returns the items of a JSON array.
    pub fn items_of(
        array: &'a RawValue,
    ) -> Result<impl Iterator<Item = Result<Self, String>>, String> {
        let items: Vec<&RawValue> = parse_json(array)?;
        Ok(items.into_iter().map(Self::from_json))
    }

    /// Converts a JSON value. A string is unescaped. A number or a boolean keeps the text that the
    /// file has, so that no digit is lost.
    pub fn from_json(json: &'a RawValue) -> Result<Self, String> {
        Ok(match json.get().as_bytes() {
            [b'"', content @ .., b'"'] if !content.contains(&b'\\') => Self::Text(content.into()),
            [b'"', ..] => Self::Text(parse_json::<String>(json)?.into_bytes().into()),
            [b'[', ..] => Self::Array(json),
            [b'{', ..] => Self::Object,
            b"null" => Self::Null,
            written => Self::Text(written.into()),
        })
    }

    /// Returns the cell's text. If it has none, the error says what it is, such as "an array".
    pub fn text(&self) -> Result<&[u8], &'static str> {
        match self {
            Self::Text(text) => Ok(text),
            Self::Empty { .. } => Ok(&[]),
            Self::Missing => Err("missing"),
            Self::Null => Err("null"),
            Self::Array(_) | Self::Items(_) => Err("an array"),
            Self::Object => Err("an object"),
        }
    }

    /// Returns the cell without a trailing comment that starts with `prefix`.
    pub fn without_comment(self, prefix: Option<&str>) -> Self {
        match (self, prefix) {
            (Self::Text(Cow::Borrowed(text)), Some(prefix)) => match before_comment(text, prefix) {
                Some(before) => Self::unquoted(before),
                None => Self::Text(text.into()),
            },
            (Self::Items(cells), Some(_)) => {
                let cells = cells.into_iter().map(|cell| cell.without_comment(prefix));
                Self::Items(cells.collect())
            }
            (cell, _) => cell,
        }
    }

    /// Returns the number of bytes that the cell counts for against the limit on text.
    pub fn size(&self) -> usize {
        match self {
            Self::Array(json) => json.get().len(),
            // Each item after the first counts for one more byte. Otherwise empty items could use
            // memory without ever reaching the limit.
            Self::Items(cells) => cells
                .iter()
                .map(|cell| cell.size() + 1)
                .sum::<usize>()
                .saturating_sub(1),
            _ => self.text().map_or(0, <[u8]>::len),
        }
    }
}

/// Returns the text before a comment, or `None` if there is no comment. The prefix must be a word
/// of its own, so that `#fff` is not taken for a comment.
pub(crate) fn before_comment<'a>(text: &'a [u8], prefix: &str) -> Option<&'a [u8]> {
    let mut at = 0;
    for word in text.split(u8::is_ascii_whitespace) {
        if word == prefix.as_bytes() {
            return Some(text[..at].trim_ascii_end());
        }
        at += word.len() + 1;
    }
    None
}

/// Parses JSON whose syntax is already checked. It can still fail on an escape that is not a
/// character, such as a lone surrogate.
pub(crate) fn parse_json<'a, T: Deserialize<'a>>(json: &'a RawValue) -> Result<T, String> {
    serde_json::from_str(json.get()).map_err(|error| {
        let (json, cause) = (excerpt(json.get()), json_error_cause(&error));
        format!("{json} is not valid Unicode: {cause}")
    })
}

/// Returns the JSON parser's message without its line and column, as the caller adds the line.
pub(crate) fn json_error_cause(error: &serde_json::Error) -> String {
    let message = error.to_string();
    let cause = message.rsplit_once(" at line ").map(|(cause, _)| cause);
    cause.unwrap_or(&message).to_owned()
}
