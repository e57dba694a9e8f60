//! Makes a row of each JSON entry. The first sets the shape of the others.

use std::fmt::{self, Formatter};

use serde::de::{Deserialize, Deserializer, MapAccess, Visitor};
use serde_json::value::RawValue;

use crate::account::Extent;
use crate::error::ErrorKind;
use crate::escape::excerpt;
use crate::guess::types::key_list_advice;
use crate::intake::Intake;
use crate::message::{Problem, counted};
use crate::options::Opt;
use crate::row::{AT_KEY, AT_VALUE, Cell, Column, Head, Row, Shape, is_same_name, parse_json};
use crate::selection::Selection;
use crate::settings::Settings;

/// Holds what the first entry has settled.
#[derive(Default)]
pub(super) struct Entries {
    first: Option<First>,
    /// The refusal of a first record that lacks the keys' field, and how many more have lacked it.
    /// It waits for a record that has the field, since what that holds decides the advice.
    postponed: Option<(Problem, usize)>,
}

const MOST_RECORDS_POSTPONED: usize = 10_000;

struct First {
    line: u32,
    shape: Shape,
    width: usize,
    selection: Selection,
}

impl Entries {
    /// Takes an element of an array, a line of JSON Lines or, with its name, an object's member.
    pub fn take(
        &mut self,
        line: u32,
        name: Option<&str>,
        json: &RawValue,
        intake: &mut Intake,
    ) -> Result<(), Problem> {
        let settings = intake.settings;
        let shape = match &self.first {
            Some(first) if first.shape == Shape::Members => Shape::Members,
            _ => shape_of(name, json, settings),
        };
        let entry = Entry::new(name, json, shape).map_err(|cause| Problem::at(line, cause))?;
        let first = match &mut self.first {
            Some(first) => first,
            None if self.postponed.is_some() => return self.look_for_key(line, &entry, settings),
            unknown => match intake.select(&entry.head(line, shape)?) {
                Ok(selection) => unknown.insert(First {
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
                Shape::Keys => "a key alone",
                Shape::Numbered => "an array",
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
        if shape == Shape::Numbered && is_ragged && !settings.allow_ragged {
            let cause = format!(
                "this array has {}, but the one on line {first_line} has {width}; \
                 use {} to accept that",
                counted(entry.width(), "item"),
                settings.caller.flag(Opt::AllowRagged),
            );
            return Err(Problem::at(line, cause));
        }
        intake.take(&first.selection, Extent::one_line(line), &entry)
    }

    fn look_for_key(
        &mut self,
        line: u32,
        entry: &Entry<'_>,
        settings: &Settings,
    ) -> Result<(), Problem> {
        match (entry.named_key(settings), &mut self.postponed) {
            (Some(Cell::Array(_)), _) => {
                let problem = Problem::at(line, "the key is an array").of_kind(ErrorKind::Type);
                Err(problem.advise(key_list_advice(settings)))
            }
            (Some(Cell::Missing), Some((_, count))) if *count < MOST_RECORDS_POSTPONED => {
                *count += 1;
                Ok(())
            }
            _ => self.finish(),
        }
    }

    /// Must follow the last entry.
    pub fn finish(&mut self) -> Result<(), Problem> {
        self.postponed
            .take()
            .map_or(Ok(()), |(problem, _)| Err(problem))
    }
}

fn shape_of(name: Option<&str>, json: &RawValue, settings: &Settings) -> Shape {
    // A set of an object's names has no need to look into its values.
    let wants_columns = || !settings.no_values || settings.first_of(&Opt::OF_COLUMNS).is_some();
    match (name, json.get().as_bytes()) {
        (Some(_), [b'{', ..]) if wants_columns() => Shape::NamedRecords,
        (Some(_), _) => Shape::Members,
        (None, [b'{', ..]) => Shape::Records,
        (None, [b'[', ..]) => Shape::Numbered,
        (None, _) => Shape::Keys,
    }
}

struct Entry<'a> {
    name: Option<&'a str>,
    json: &'a RawValue,
    content: Content<'a>,
}

enum Content<'a> {
    Whole,
    Items(Vec<&'a RawValue>),
    Fields(Fields<'a>),
}

impl<'a> Entry<'a> {
    fn new(name: Option<&'a str>, json: &'a RawValue, shape: Shape) -> Result<Self, String> {
        let content = match shape {
            Shape::Numbered => Content::Items(parse_json(json)?),
            Shape::Records | Shape::NamedRecords => Content::Fields(parse_json(json)?),
            _ => Content::Whole,
        };
        Ok(Self {
            name,
            json,
            content,
        })
    }

    /// In a record, returns the field that the options name for the keys.
    fn named_key(&self, settings: &Settings) -> Option<Cell<'_>> {
        let name = settings.key_column.clone()?;
        let is_record = matches!(self.content, Content::Fields(_));
        is_record.then(|| self.cell(&Column::LaterField(name)).ok())?
    }

    /// Returns the items of an array as they are written, from `item` to the last.
    fn written_from(&self, item: &RawValue) -> &[u8] {
        let whole = self.json.get().as_bytes();
        let start = item.get().as_ptr().addr() - whole.as_ptr().addr();
        whole[start..whole.len() - "]".len()].trim_ascii_end()
    }

    fn head(&self, line: u32, shape: Shape) -> Result<Head<'_>, Problem> {
        Ok(match &self.content {
            _ if self.width() == 0 && self.name.is_none() => {
                return Err(Problem::at(line, "this entry is empty, so it has no key"));
            }
            Content::Fields(Fields(fields)) => Head::named(
                line,
                shape,
                fields.iter().map(|(name, _)| name.as_bytes()).collect(),
            ),
            _ => Head::unnamed(line, shape, self.width()),
        })
    }
}

impl Row for Entry<'_> {
    fn width(&self) -> usize {
        match &self.content {
            Content::Whole => 1,
            Content::Items(items) => items.len(),
            Content::Fields(fields) => fields.0.len(),
        }
    }

    fn cell(&self, column: &Column) -> Result<Cell<'_>, String> {
        let real_field = |name| match &self.content {
            Content::Fields(fields) => fields.only(name, str::eq),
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
                Some([first, ..]) => return Ok(Cell::unquoted(self.written_from(first))),
                _ => return Ok(Cell::unquoted(&[])),
            },
            (Content::Items(items), Column::At(position)) => items.get(*position).copied(),
            (
                _,
                Column::Field {
                    name,
                    in_any_case: false,
                },
            ) => real_field(name)?,
            (Content::Fields(fields), Column::Field { name, .. } | Column::LaterField(name)) => {
                match fields.only(name, str::eq)? {
                    None => fields.only(name, is_same_name)?,
                    exact => exact,
                }
            }
            _ => None,
        };
        json.map_or(Ok(Cell::Missing), Cell::from_json)
    }
}

/// An object's fields in the order written, repeats included, which no map type would keep.
struct Fields<'a>(Vec<(String, &'a RawValue)>);

impl<'a> Fields<'a> {
    fn only(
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
