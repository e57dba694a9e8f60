//! Reads a file that is one JSON value. It follows the option `pointer` to an array or an object,
//! and streams the entries from there.

use std::fmt::{self, Formatter};

use serde::de::{self, DeserializeSeed, Deserializer, IgnoredAny, MapAccess, SeqAccess, Visitor};
use serde_json::value::RawValue;

use super::entry::EntryReader;
use super::read_state::{ReadState, TrackedReader};
use crate::cell::json_error_cause;
use crate::escape::excerpt;
use crate::guess::json::{WrapperDetector, syntax_advice};
use crate::message::{MOST_LISTED, Problem, join_first_few, pluralize};
use crate::options::Opt;
use crate::schema::{RowShape, Schema};
use crate::sink::RowSink;
use crate::text::decode::Decoder;

pub(crate) fn read(input: Decoder, sink: &mut RowSink) -> Result<(), Problem> {
    let (settings, read_state) = (sink.settings, &ReadState::new());
    let caller = settings.caller;
    sink.account().counts_entries = true;
    let mut parser = serde_json::Deserializer::from_reader(TrackedReader::new(input, read_state));
    let steps = settings
        .pointer
        .as_ref()
        .map_or(&[][..], |pointer| &pointer.0);
    let outcome = PointerVisitor {
        steps,
        read_state,
        sink,
    }
    .deserialize(&mut parser);
    let is_whole = outcome.is_ok();
    let Err(error) = outcome.and_then(|()| parser.end()) else {
        return Ok(());
    };
    let invalid = format!("not valid JSON: {}", json_error_cause(&error));
    let cause = match settings.pointer {
        _ if is_whole => {
            let option = caller.text(Opt::Format, "jsonl");
            format!("{invalid}; use {option} if each line is a JSON value")
        }
        Some(_) if error.is_data() => {
            format!(
                "{} must lead to a JSON array or object",
                caller.name(Opt::Pointer)
            )
        }
        None if error.is_data() => "the file must hold a JSON array or object".to_owned(),
        _ if error.is_eof() => invalid,
        // The message gives the column too, because the whole file may be one long line.
        _ => {
            let (byte, column) = (read_state.last.get().0, error.column());
            let (found, advice) = (byte.escape_ascii(), syntax_advice(byte));
            format!("{invalid} at `{found}`, byte {column} of the line{advice}")
        }
    };
    Err(read_state
        .problem
        .take()
        .unwrap_or(Problem::at(read_state.line(), cause)))
}

/// A serde visitor for one array or object on the way to the entries.
struct PointerVisitor<'a, 'sink> {
    /// The steps of the pointer that are still to follow. With none left, the entries are here.
    steps: &'a [String],
    read_state: &'a ReadState,
    sink: &'a mut RowSink<'sink>,
}

impl<'de> DeserializeSeed<'de> for PointerVisitor<'_, '_> {
    type Value = ();

    fn deserialize<D: Deserializer<'de>>(self, deserializer: D) -> Result<(), D::Error> {
        deserializer.deserialize_any(self)
    }
}

impl<'de> Visitor<'de> for PointerVisitor<'_, '_> {
    type Value = ();

    fn expecting(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.write_str("an array or an object")
    }

    fn visit_seq<A: SeqAccess<'de>>(self, array: A) -> Result<(), A::Error> {
        match self.steps.first() {
            Some(step) => self.follow_index(step, array),
            None => self.read_elements(array),
        }
    }

    fn visit_map<A: MapAccess<'de>>(self, object: A) -> Result<(), A::Error> {
        match self.steps.first() {
            Some(step) => self.follow_name(step, object),
            None => self.read_members(object),
        }
    }
}

impl<'de, 'sink> PointerVisitor<'_, 'sink> {
    /// Returns the visitor for the value that the next step leads to.
    fn below(&mut self) -> PointerVisitor<'_, 'sink> {
        PointerVisitor {
            steps: &self.steps[1..],
            read_state: self.read_state,
            sink: self.sink,
        }
    }

    /// Saves `problem` for the caller, and returns an error that makes the parser stop.
    fn stop<E: de::Error>(&self, problem: Problem) -> E {
        E::custom(self.read_state.stop(problem))
    }

    /// Returns the error for a step of the pointer that does not exist.
    fn missing_step<E: de::Error>(&self, line: u32, step: &str, what_is_there: &str) -> E {
        let (option, step) = (self.sink.settings.caller.name(Opt::Pointer), excerpt(step));
        self.stop(Problem::at(
            line,
            format!("there is no {step} for {option}; {what_is_there}"),
        ))
    }

    /// Follows `step` into an array, and skips the other elements.
    fn follow_index<A: SeqAccess<'de>>(mut self, step: &str, mut array: A) -> Result<(), A::Error> {
        let (line, read_state) = (self.read_state.line(), self.read_state);
        let wanted = step
            .parse()
            .ok()
            .filter(|index: &usize| index.to_string() == step);
        let mut count = 0;
        while if Some(count) == wanted {
            array.next_element_seed(self.below())?.is_some()
        } else {
            read_state
                .while_skipping(|| array.next_element::<IgnoredAny>())?
                .is_some()
        } {
            count += 1;
        }
        if wanted.is_some_and(|index| index < count) {
            return Ok(());
        }
        let items = pluralize(count, "item");
        Err(self.missing_step(
            line,
            step,
            &format!("this array has {items}, numbered from 0"),
        ))
    }

    /// Follows `step` into an object, and skips the other members.
    fn follow_name<A: MapAccess<'de>>(mut self, step: &str, mut object: A) -> Result<(), A::Error> {
        let (line, read_state) = (self.read_state.line(), self.read_state);
        let (mut is_found, mut others) = (false, Vec::new());
        while let Some(name) = object.next_key::<String>()? {
            if name != step {
                others.extend((others.len() <= MOST_LISTED).then(|| excerpt(name)));
                read_state.while_skipping(|| object.next_value::<IgnoredAny>())?;
            } else if std::mem::replace(&mut is_found, true) {
                let cause = format!("this object has more than one field {}", excerpt(step));
                return Err(self.stop(Problem::at(read_state.line(), cause)));
            } else {
                object.next_value_seed(self.below())?;
            }
        }
        if is_found {
            return Ok(());
        }
        let names = join_first_few(others.into_iter());
        Err(self.missing_step(line, step, &format!("this object has the fields [{names}]")))
    }

    /// Reads each element of an array as an entry.
    fn read_elements<A: SeqAccess<'de>>(self, mut array: A) -> Result<(), A::Error> {
        let mut entries = EntryReader::default();
        while let Some(element) = array.next_element::<Box<RawValue>>()? {
            self.read_state.reset_budget();
            // The parser is at the end of the element, and messages name the line of its start.
            let breaks = element.get().matches('\n').count();
            let line = self.read_state.line() - u32::try_from(breaks).unwrap_or(0);
            let taken = entries.push(line, None, &element, self.sink);
            taken.map_err(|problem| self.stop(problem))?;
        }
        entries.finish().map_err(|problem| self.stop(problem))
    }

    /// Reads each member of an object as an entry.
    fn read_members<A: MapAccess<'de>>(self, mut object: A) -> Result<(), A::Error> {
        let (settings, read_state) = (self.sink.settings, self.read_state);
        let (mut entries, mut detector) = (EntryReader::default(), WrapperDetector::new(settings));
        let (mut line, mut is_empty, mut outcome) = (read_state.line(), true, Ok(()));
        // After an error, a few more members are inspected. They may show that this object only
        // wraps the entries, and the advice can then name a pointer.
        while outcome.is_ok() || detector.could_be_wrapper() {
            let Some(name) = object.next_key::<String>()? else {
                break;
            };
            (line, is_empty) = (read_state.line(), false);
            let value: Box<RawValue> = object.next_value().inspect_err(|_| {
                if read_state.is_exhausted() {
                    let advised = |problem: Problem| problem.advise(detector.advice(&name));
                    read_state
                        .problem
                        .set(read_state.problem.take().map(advised));
                }
            })?;
            read_state.reset_budget();
            detector.observe(line, &name, &value);
            outcome = outcome.and_then(|()| entries.push(line, Some(&name), &value, self.sink));
        }
        if is_empty && settings.fields.is_empty() {
            outcome = self
                .sink
                .select(&Schema::unnamed(line, RowShape::Members, 1))
                .map(drop);
        }
        let outcome = outcome.and_then(|()| entries.finish());
        let outcome = detector.report(outcome, &mut self.sink.reporter);
        outcome.map_err(|problem| self.stop(problem))
    }
}
