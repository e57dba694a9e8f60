//! Turns each JSON entry into a row. The first entry decides the shape that the others must have.

use std::fmt::{self, Formatter};

use serde::de::{Deserialize, Deserializer, MapAccess, Visitor};
use serde_json::value::RawValue;

use crate::account::LineSpan;
use crate::cell::{Cell, RawRow, parse_json};
use crate::error::ErrorKind;
use crate::escape::excerpt;
use crate::guess::type_advice::key_list_advice;
use crate::message::{Problem, pluralize};
use crate::options::Opt;
use crate::schema::{AT_KEY, AT_VALUE, Column, RowShape, Schema, is_same_name};
use crate::selection::Selection;
use crate::settings::Settings;
use crate::sink::RowSink;

/// Passes the entries of one file to the `RowSink`, and checks that they have the same shape.
#[derive(Default)]
pub(super) struct EntryReader {
    first: Option<FirstEntry>,
    /// The error for a first record that lacks the key's field, and the number of later records
    /// that lacked it too. The error waits for a record that has the field, because the advice is
    /// different if the field holds an array.
    postponed: Option<(Problem, usize)>,
}

/// A postponed error is reported after this many records at the latest.
const MOST_RECORDS_POSTPONED: usize = 10_000;

/// What the first entry has decided.
struct FirstEntry {
    line: u32,
    shape: RowShape,
    width: usize,
    selection: Selection,
}

impl EntryReader {
    /// Adds an array's element, a line of JSON Lines or, if there is a `name`, an object's member.
    pub fn push(
        &mut self,
        line: u32,
        name: Option<&str>,
        json: &RawValue,
        sink: &mut RowSink,
    ) -> Result<(), Problem> {
        let settings = sink.settings;
        let shape = match &self.first {
            Some(first) if first.shape == RowShape::Members => RowShape::Members,
            _ => shape_of(name, json, settings),
        };
        let entry = Entry::new(name, json, shape).map_err(|cause| Problem::at(line, cause))?;
        let first = match &mut self.first {
            Some(first) => first,
            None if self.postponed.is_some() => return self.look_for_key(line, &entry, settings),
            unknown => match sink.select(&entry.schema(line, shape)?) {
                Ok(selection) => unknown.insert(FirstEntry {
                    line,
                    shape,
                    width: entry.width(),
                    selection,
                }),
                Err(problem) if matches!(entry.named_key(settings), Some(Cell::Missing)) => {
                    self.postponed = Some((problem, 0));
                    return Ok(());
                }
                Err(problem) => return Err(problem),
            },
        };

        let (first_line, width) = (first.line, first.width);
        if shape != first.shape {
            let expected = match first.shape {
                RowShape::Keys => "a key alone",
                RowShape::Numbered => "an array",
                _ => "an object",
            };
            let json = excerpt(json.get());
            let cause = format!("{json} is not {expected}, as the entry on line {first_line} is");
            return Err(Problem::at(line, cause));
        }
        let is_ragged = match first.selection.fewest_cells_before_rest() {
            Some(fewest) => entry.width() < fewest,
            None => entry.width() != width,
        };
        if shape == RowShape::Numbered && is_ragged && !settings.allow_ragged {
            let cause = format!(
                "this array has {}, but the one on line {first_line} has {width}; \
                 use {} to accept that",
                pluralize(entry.width(), "item"),
                settings.caller.flag(Opt::AllowRagged),
            );
            return Err(Problem::at(line, cause));
        }
        sink.push_row(&first.selection, LineSpan::one_line(line), &entry)
    }

    /// Inspects a later record while an error is postponed, and fails once the advice is known.
    fn look_for_key(
        &mut self,
        line: u32,
        entry: &Entry<'_>,
        settings: &Settings,
    ) -> Result<(), Problem> {
        match (entry.named_key(settings), &mut self.postponed) {
            (Some(Cell::Array(_)), _) => {
                let problem = Problem::at(line, "the key is an array").with_kind(ErrorKind::Type);
                Err(problem.advise(key_list_advice(settings)))
            }
            (Some(Cell::Missing), Some((_, count))) if *count < MOST_RECORDS_POSTPONED => {
                *count += 1;
                Ok(())
            }
            _ => self.finish(),
        }
    }

    /// Returns any error that is still postponed. Call this after the last entry.
    pub fn finish(&mut self) -> Result<(), Problem> {
        self.postponed
            .take()
            .map_or(Ok(()), |(problem, _)| Err(problem))
    }
}

fn shape_of(name: Option<&str>, json: &RawValue, settings: &Settings) -> RowShape {
    // A set of an object's names ignores the values, so they may have any shape.
    let wants_columns =
        || !settings.no_values || settings.first_given(&Opt::COLUMN_OPTIONS).is_some();
    match (name, json.get().as_bytes()) {
        (Some(_), [b'{', ..]) if wants_columns() => RowShape::NamedRecords,
        (Some(_), _) => RowShape::Members,
        (None, [b'{', ..]) => RowShape::Records,
        (None, [b'[', ..]) => RowShape::Numbered,
        (None, _) => RowShape::Keys,
    }
}

/// One JSON entry, parsed one level deep.
struct Entry<'a> {
    /// Its name, if it is a member of an object.
    name: Option<&'a str>,
    json: &'a RawValue,
    content: Content<'a>,
}

enum Content<'a> {
    /// The entry is used as one cell.
    Whole,
    Items(Vec<&'a RawValue>),
    Fields(Fields<'a>),
}

impl<'a> Entry<'a> {
    fn new(name: Option<&'a str>, json: &'a RawValue, shape: RowShape) -> Result<Self, String> {
        let content = match shape {
            RowShape::Numbered => Content::Items(parse_json(json)?),
            RowShape::Records | RowShape::NamedRecords => Content::Fields(parse_json(json)?),
            _ => Content::Whole,
        };
        Ok(Self {
            name,
            json,
            content,
        })
    }

    /// Returns the field that `key_column` names, if that option is set and the entry is a record.
    fn named_key(&self, settings: &Settings) -> Option<Cell<'_>> {
        let name = settings.key_column.clone()?;
        let is_record = matches!(self.content, Content::Fields(_));
        is_record.then(|| self.cell(&Column::LaterField(name)).ok())?
    }

    /// Returns the source text of this array from `item`, which must be one of its items, to its
    /// end.
    fn source_from(&self, item: &RawValue) -> &[u8] {
        let whole = self.json.get().as_bytes();
        let start = item.get().as_ptr().addr() - whole.as_ptr().addr();
        whole[start..whole.len() - "]".len()].trim_ascii_end()
    }

    /// Returns the file's columns, given that this is its first entry.
    fn schema(&self, line: u32, shape: RowShape) -> Result<Schema<'_>, Problem> {
        Ok(match &self.content {
            _ if self.width() == 0 && self.name.is_none() => {
                return Err(Problem::at(line, "this entry is empty, so it has no key"));
            }
            Content::Fields(Fields(fields)) => Schema::named(
                line,
                shape,
                fields.iter().map(|(name, _)| name.as_bytes()).collect(),
            ),
            _ => Schema::unnamed(line, shape, self.width()),
        })
    }
}

impl RawRow for Entry<'_> {
    fn width(&self) -> usize {
        match &self.content {
            Content::Whole => 1,
            Content::Items(items) => items.len(),
            Content::Fields(fields) => fields.0.len(),
        }
    }

    fn cell(&self, column: &Column) -> Result<Cell<'_>, String> {
        let real_field = |name| match &self.content {
            Content::Fields(fields) => fields.find_unique(name, str::eq),
            _ => Ok(None),
        };
        let name = || {
            self.name
                .map_or(Cell::Missing, |name| Cell::Text(name.as_bytes().into()))
        };
        let json = match (&self.content, column) {
            (_, Column::MemberName) => return Ok(name()),
            (_, Column::AtKey) => return real_field(AT_KEY)?.map_or(Ok(name()), Cell::from_json),
            (_, Column::AtValue) => real_field(AT_VALUE)?.or(Some(self.json)),
            (Content::Whole, _) => Some(self.json),
            (Content::Items(items), &Column::Rest(from)) => match items.get(from..) {
                Some(&[only]) => Some(only),
                Some([first, ..]) => return Ok(Cell::unquoted(self.source_from(first))),
                _ => return Ok(Cell::unquoted(&[])),
            },
            (Content::Items(items), Column::Index(index)) => items.get(*index).copied(),
            (
                _,
                Column::Field {
                    name,
                    in_any_case: false,
                },
            ) => real_field(name)?,
            (Content::Fields(fields), Column::Field { name, .. } | Column::LaterField(name)) => {
                match fields.find_unique(name, str::eq)? {
                    None => fields.find_unique(name, is_same_name)?,
                    exact => exact,
                }
            }
            _ => None,
        };
        json.map_or(Ok(Cell::Missing), Cell::from_json)
    }
}

/// An object's fields in the order written. A map type would hide a name that is repeated.
struct Fields<'a>(Vec<(String, &'a RawValue)>);

impl<'a> Fields<'a> {
    /// Returns the field whose name matches `name`, and fails if several do.
    fn find_unique(
        &self,
        name: &str,
        is_same: fn(&str, &str) -> bool,
    ) -> Result<Option<&'a RawValue>, String> {
        let mut matching = self.0.iter().filter(|(field, _)| is_same(field, name));
        match (matching.next(), matching.next()) {
            (only, None) => Ok(only.map(|&(_, value)| value)),
            _ => Err(format!(
                "this record has more than one field {}",
                excerpt(name)
            )),
        }
    }
}

impl<'de> Deserialize<'de> for Fields<'de> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_map(Fields(Vec::new()))
    }
}

impl<'de> Visitor<'de> for Fields<'de> {
    type Value = Self;

    fn expecting(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.write_str("an object")
    }

    fn visit_map<A: MapAccess<'de>>(mut self, mut object: A) -> Result<Self, A::Error> {
        while let Some(field) = object.next_entry()? {
            self.0.push(field);
        }
        Ok(self)
    }
}
