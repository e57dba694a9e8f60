//! Takes the key and the value from one JSON entry.

use std::borrow::Cow;
use std::fmt;

use serde_core::de::{Deserialize, Deserializer, MapAccess, Visitor};
use serde_json::value::RawValue;

use super::Sink;
use super::columns::{Choices, Columns};
use crate::files::error::{Problem, counted, excerpt};
use crate::files::settings::Settings;

pub(super) struct Entries<'a> {
    settings: &'a Settings,
    sink: &'a mut dyn Sink,
    /// Set by the first entry, with its line.
    shape: Option<(u32, Shape)>,
    members: usize,
    /// A warning, while the outermost object looks like `{"data": [..]}`.
    wrapper: Option<Problem>,
}

enum Shape {
    Key,
    Row { columns: Columns, width: usize },
    Record { key: String, value: Option<String> },
}

enum Element<'a> {
    Key(&'a RawValue),
    Row(Vec<&'a RawValue>),
    Record(Fields<'a>),
}

impl<'a> Entries<'a> {
    pub fn new(settings: &'a Settings, sink: &'a mut dyn Sink) -> Self {
        Self {
            settings,
            sink,
            shape: None,
            members: 0,
            wrapper: None,
        }
    }

    pub fn begin_object(&mut self, line: u32) -> Result<(), Problem> {
        refuse_columns(line, "a JSON object", self.settings)?;
        if !self.settings.no_values {
            self.sink.expect_values();
        }
        Ok(())
    }

    /// A member of the outermost object.
    pub fn member(&mut self, line: u32, key: &str, value: &RawValue) -> Result<(), Problem> {
        if !self.settings.no_values
            && let Some(kind) = container(value)
        {
            let key = excerpt(key);
            let cause = format!(
                "the value of {key} is {kind}; if it holds the entries, extract it into a file \
                 of its own; use {} only if {key} is itself a key",
                self.settings.caller.flag("no_values"),
            );
            return Err(Problem::at(line, cause));
        }
        self.members += 1;
        self.wrapper = container(value).filter(|_| self.members == 1).map(|kind| {
            let cause = format!(
                "the only key is {}; if its value, {kind}, holds the entries, \
                 extract it into a file of its own",
                excerpt(key),
            );
            Problem::at(line, cause)
        });
        let value = (!self.settings.no_values).then_some(value);
        emit(line, key, value, self.settings, self.sink)
    }

    pub fn end_object(self) {
        if let Some(doubt) = self.wrapper {
            self.sink.warn(doubt);
        }
    }

    /// An element of the outermost array, or a line of JSON Lines.
    pub fn element(&mut self, line: u32, json: &RawValue) -> Result<(), Problem> {
        let element = match json.get().as_bytes() {
            [b'[', ..] => Element::Row(parse(line, json)?),
            [b'{', ..] => Element::Record(parse(line, json)?),
            _ => Element::Key(json),
        };
        let (first_line, shape) = match &mut self.shape {
            Some(known) => known,
            unknown => unknown.insert((line, Shape::of(line, &element, self.settings, self.sink)?)),
        };
        let caller = self.settings.caller;
        let (key, value) = match (&*shape, element) {
            (Shape::Key, Element::Key(key)) => (key, None),
            (Shape::Row { columns, width }, Element::Row(items)) => {
                let too_short = items.len() <= columns.key.max(columns.value.unwrap_or(0));
                if too_short || (items.len() != *width && !self.settings.allow_ragged) {
                    let advice = format!("; use {} to accept that", caller.flag("allow_ragged"));
                    return Err(Problem::at(
                        line,
                        format!(
                            "this array has {}, but the one on line {first_line} has {width}{}",
                            counted(items.len(), "item"),
                            if too_short { "" } else { &advice },
                        ),
                    ));
                }
                if items.len() > *width {
                    self.sink.ignore_cells(line, items.len() - width);
                }
                (items[columns.key], columns.value.map(|value| items[value]))
            }
            (Shape::Record { key, value }, Element::Record(fields)) => {
                if value.is_none() && !self.settings.no_values && fields.0.len() > 1 {
                    let cause = format!(
                        "this record has a value, but the one on line {first_line} has none; \
                         mend that, or use {} for the keys alone",
                        caller.flag("no_values"),
                    );
                    return Err(Problem::at(line, cause));
                }
                let find = |name: &str, option| {
                    fields.only(name).map_err(|count| Problem::at(line, format!(
                        "this record has {count} field {}; mend it, or choose another with {}",
                        excerpt(name),
                        caller.name(option),
                    )))
                };
                let key = find(key, "key_column")?;
                (
                    key,
                    value
                        .as_deref()
                        .map(|value| find(value, "value_column"))
                        .transpose()?,
                )
            }
            _ => {
                let first = match shape {
                    Shape::Key => "a key alone",
                    Shape::Row { .. } => "an array",
                    Shape::Record { .. } => "an object",
                };
                return Err(Problem::at(
                    line,
                    format!(
                        "{} is not {first}, as the entry on line {first_line} is",
                        excerpt(json.get()),
                    ),
                ));
            }
        };
        let key = text(line, key)?.map_err(|kind| {
            Problem::at(
                line,
                format!("the key is {kind}, not a string, a number or a boolean"),
            )
        })?;
        emit(line, &key, value, self.settings, self.sink)
    }
}

impl Shape {
    fn of(
        line: u32,
        first: &Element,
        settings: &Settings,
        sink: &mut dyn Sink,
    ) -> Result<Self, Problem> {
        match first {
            Element::Key(_) => refuse_columns(line, "a list of keys", settings).map(|()| Self::Key),
            Element::Row(items) if !items.is_empty() => {
                let width = items.len();
                let columns = Choices {
                    line,
                    names: Vec::new(),
                    is_header: false,
                    width,
                }
                .choose(settings, sink)?;
                Ok(Self::Row { columns, width })
            }
            Element::Record(Fields(fields)) if !fields.is_empty() => {
                let names = fields.iter().map(|(name, _)| name.as_bytes()).collect();
                let columns = Choices {
                    line,
                    names,
                    is_header: false,
                    width: fields.len(),
                }
                .choose(settings, sink)?;
                let name = |column: usize| fields[column].0.clone();
                Ok(Self::Record {
                    key: name(columns.key),
                    value: columns.value.map(name),
                })
            }
            _ => Err(Problem::at(line, "this entry is empty, so it has no key")),
        }
    }
}

fn refuse_columns(line: u32, what: &str, settings: &Settings) -> Result<(), Problem> {
    match settings.column_option() {
        Some(option) => {
            let option = settings.caller.name(option);
            Err(Problem::at(
                line,
                format!("{what} has no columns; leave out {option}"),
            ))
        }
        None => Ok(()),
    }
}

fn emit(
    line: u32,
    key: &str,
    value: Option<&RawValue>,
    settings: &Settings,
    sink: &mut dyn Sink,
) -> Result<(), Problem> {
    let Some(value) = value else {
        return sink.entry(line, key.as_bytes(), None);
    };
    match text(line, value)? {
        Ok(value) => sink.entry(line, key.as_bytes(), Some(value.as_bytes())),
        Err(kind) => Err(Problem::at(
            line,
            format!(
                "the value of {} is {kind}, not a string, a number or a boolean; \
                 use {} for the keys alone",
                excerpt(key),
                settings.caller.flag("no_values"),
            ),
        )),
    }
}

/// What `json` is, if it holds other values.
fn container(json: &RawValue) -> Option<&'static str> {
    match json.get().as_bytes() {
        [b'[', ..] => Some("an array"),
        [b'{', ..] => Some("an object"),
        _ => None,
    }
}

/// A string's content, or a number or boolean as written; otherwise what `json` is instead.
fn text(line: u32, json: &RawValue) -> Result<Result<Cow<'_, str>, &'static str>, Problem> {
    let source = json.get();
    Ok(match source.as_bytes() {
        [b'"', content @ .., b'"'] if !content.contains(&b'\\') => {
            Ok(source[1..source.len() - 1].into())
        }
        [b'"', ..] => Ok(parse::<String>(line, json)?.into()),
        b"null" => Err("null"),
        _ => container(json).map_or(Ok(source.into()), Err),
    })
}

/// The syntax is already checked, which leaves only escapes that are no character.
fn parse<'a, T: Deserialize<'a>>(line: u32, json: &'a RawValue) -> Result<T, Problem> {
    serde_json::from_str(json.get()).map_err(|error| {
        Problem::at(
            line,
            format!(
                "{} is not valid Unicode: {}",
                excerpt(json.get()),
                cause_of(&error)
            ),
        )
    })
}

/// The parser's message without its position, which counts lines differently.
pub(super) fn cause_of(error: &serde_json::Error) -> String {
    let message = error.to_string();
    message
        .rsplit_once(" at line ")
        .map_or(&*message, |(cause, _)| cause)
        .to_owned()
}

/// An object's fields in the order written, repeats included.
struct Fields<'a>(Vec<(String, &'a RawValue)>);

impl<'a> Fields<'a> {
    /// The field called `name`, or how many there are instead of one.
    fn only(&self, name: &str) -> Result<&'a RawValue, &'static str> {
        let mut matching = self.0.iter().filter(|(field, _)| field == name);
        match (matching.next(), matching.next()) {
            (Some((_, value)), None) => Ok(value),
            (None, _) => Err("no"),
            _ => Err("more than one"),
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

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("an object")
    }

    fn visit_map<A: MapAccess<'de>>(mut self, mut object: A) -> Result<Self, A::Error> {
        while let Some(field) = object.next_entry()? {
            self.0.push(field);
        }
        Ok(self)
    }
}
