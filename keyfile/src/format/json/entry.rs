//! Makes a row of each JSON entry. The first sets the shape of the others.

use std::fmt::{self, Formatter};

use serde::de::{Deserialize, Deserializer, MapAccess, Visitor};
use serde_json::value::RawValue;

use crate::account::Extent;
use crate::columns::Selection;
use crate::escape::excerpt;
use crate::intake::Intake;
use crate::message::{Problem, counted};
use crate::options::Opt;
use crate::row::{Cell, Column, Head, Row, Shape, is_same_name, parse_json};
use crate::settings::Settings;

/// Holds what the first entry has settled.
#[derive(Default)]
pub(super) struct Entries(Option<First>);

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
        let shape = match &self.0 {
            Some(first) if first.shape == Shape::Members => Shape::Members,
            _ => shape_of(name, json, settings),
        };
        let entry = Entry::new(name, json, shape).map_err(|cause| Problem::at(line, cause))?;
        let first = match &mut self.0 {
            Some(first) => first,
            unknown => unknown.insert(First {
                line,
                shape,
                width: entry.width(),
                selection: intake.select(&entry.head(line, shape)?)?,
            }),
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
        let is_ragged = shape == Shape::Numbered && entry.width() != width;
        if is_ragged && first.selection.rest_from.is_none() && !settings.allow_ragged {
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
    content: Content<'a>,
}

enum Content<'a> {
    Whole(&'a RawValue),
    Items(Vec<&'a RawValue>),
    Fields(Fields<'a>),
}

impl<'a> Entry<'a> {
    fn new(name: Option<&'a str>, json: &'a RawValue, shape: Shape) -> Result<Self, String> {
        let content = match shape {
            Shape::Numbered => Content::Items(parse_json(json)?),
            Shape::Records | Shape::NamedRecords => Content::Fields(parse_json(json)?),
            _ => Content::Whole(json),
        };
        Ok(Self { name, content })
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
            Content::Whole(_) => 1,
            Content::Items(items) => items.len(),
            Content::Fields(fields) => fields.0.len(),
        }
    }

    fn cell(&self, column: &Column) -> Result<Cell<'_>, String> {
        let json = match (&self.content, column) {
            (_, Column::MemberName) => {
                return Ok(self
                    .name
                    .map_or(Cell::Missing, |name| Cell::Text(name.as_bytes().into())));
            }
            (Content::Whole(json), _) => Some(*json),
            (Content::Items(items), Column::At(position)) => items.get(*position).copied(),
            (Content::Fields(fields), Column::Field(name)) => fields.only(name, str::eq)?,
            (Content::Fields(fields), Column::LaterField(name)) => {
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
