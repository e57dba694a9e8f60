//! What every format's reader gives: a head that describes the columns, and then rows of cells.

use std::borrow::Cow;

use serde::Deserialize;
use serde_json::value::RawValue;

use crate::escape::excerpt;

/// The columns of a file.
pub(crate) struct Head<'a> {
    pub line: u32,
    pub shape: Shape,
    /// Empty if the columns have no names. It may go on past `width`, with empty ones.
    pub names: Vec<&'a [u8]>,
    /// How many columns are in use.
    pub width: usize,
    /// How many can be asked for by number, which is at least `width`.
    pub reach: usize,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Shape {
    /// A key alone, so no columns.
    Keys,
    /// A JSON object's names and values, so no columns.
    Members,
    /// Columns that have numbers only.
    Numbered,
    /// Columns named by a row, which could also be data.
    Header,
    /// JSON records, whose fields are the columns.
    Records,
    /// The same, each under a name that is its key.
    NamedRecords,
}

impl<'a> Head<'a> {
    pub fn unnamed(line: u32, shape: Shape, width: usize) -> Self {
        Self {
            line,
            shape,
            names: Vec::new(),
            width,
            reach: width,
        }
    }

    pub fn named(line: u32, shape: Shape, names: Vec<&'a [u8]>) -> Self {
        let width = names.len();
        Self {
            names,
            ..Self::unnamed(line, shape, width)
        }
    }
}

/// Where a cell is in its row.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Column {
    /// From 0.
    At(usize),
    /// The cell at this position, and all after it.
    Rest(usize),
    /// In a record, a field that the first record has. Later ones may write it in another case,
    /// unless the first has a second field that differs from it only so.
    Field { name: String, in_any_case: bool },
    /// In a record, a field that the first record lacks, by its name in any case.
    LaterField(String),
    /// The name under which a JSON object holds the row.
    MemberName,
    /// `@key`, which is that name unless the row has a real field `@key`.
    AtKey,
    /// `@value`, which is the whole row unless it has a real field `@value`.
    AtValue,
}

pub(crate) const AT_KEY: &str = "@key";
pub(crate) const AT_VALUE: &str = "@value";

pub(crate) trait Row {
    /// The number of cells up to the last that is not empty.
    fn width(&self) -> usize;

    fn cell(&self, column: &Column) -> Result<Cell<'_>, String>;

    /// Returns a column that is to be read as a list.
    fn list(&self, column: &Column) -> Result<Cell<'_>, String> {
        let &Column::Rest(from) = column else {
            return self.cell(column);
        };
        let cells = (from..self.width()).map(|at| self.cell(&Column::At(at)));
        cells.collect::<Result<_, _>>().map(Cell::Several)
    }
}

#[derive(Clone)]
pub(crate) enum Cell<'a> {
    Text(Cow<'a, [u8]>),
    /// An empty cell of a table. Only in quotes is it the empty key.
    Empty {
        is_quoted: bool,
    },
    /// A field or an item that a JSON entry does not have.
    Missing,
    Null,
    Array(&'a RawValue),
    Object,
    /// The items of a list that the row has already parted.
    Several(Vec<Cell<'a>>),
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

    /// A string's content, and a number or a boolean as it is written.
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

    /// The cell's text, or what it is instead.
    pub fn text(&self) -> Result<&[u8], &'static str> {
        match self {
            Self::Text(text) => Ok(text),
            Self::Empty { .. } => Ok(&[]),
            Self::Missing => Err("missing"),
            Self::Null => Err("null"),
            Self::Array(_) | Self::Several(_) => Err("an array"),
            Self::Object => Err("an object"),
        }
    }

    /// The cell up to any comment that starts with `prefix`.
    pub fn without_comment(self, prefix: Option<&str>) -> Self {
        match (self, prefix) {
            (Self::Text(Cow::Borrowed(text)), Some(prefix)) => match before_comment(text, prefix) {
                Some(before) => Self::unquoted(before),
                None => Self::Text(text.into()),
            },
            (Self::Several(cells), Some(_)) => {
                let cells = cells.into_iter().map(|cell| cell.without_comment(prefix));
                Self::Several(cells.collect())
            }
            (cell, _) => cell,
        }
    }

    /// Its share of the limit on text.
    pub fn size(&self) -> usize {
        match self {
            Self::Array(json) => json.get().len(),
            // All but the first take a byte even when empty, so that memory has a bound.
            Self::Several(cells) => cells
                .iter()
                .map(|cell| cell.size() + 1)
                .sum::<usize>()
                .saturating_sub(1),
            _ => self.text().map_or(0, <[u8]>::len),
        }
    }
}

/// The text before a comment, if there is one. Its prefix must stand alone, unlike that of `#fff`.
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

/// The syntax is already checked, which leaves only escapes that are no character.
pub(crate) fn parse_json<'a, T: Deserialize<'a>>(json: &'a RawValue) -> Result<T, String> {
    serde_json::from_str(json.get()).map_err(|error| {
        let (json, cause) = (excerpt(json.get()), cause_of(&error));
        format!("{json} is not valid Unicode: {cause}")
    })
}

/// The parser's message without its position, which a message has in front.
pub(crate) fn cause_of(error: &serde_json::Error) -> String {
    let message = error.to_string();
    let cause = message.rsplit_once(" at line ").map(|(cause, _)| cause);
    cause.unwrap_or(&message).to_owned()
}

/// Whether two names of columns are the same but for case and the space around them.
pub(crate) fn is_same_name(name: &str, other: &str) -> bool {
    let (name, other) = (name.trim(), other.trim());
    // Every field of every record may be compared, so spare most the rest.
    if name.is_ascii() && other.is_ascii() {
        return name.eq_ignore_ascii_case(other);
    }
    let folded = |name| str::chars(name).flat_map(char::to_lowercase);
    folded(name).eq(folded(other))
}
