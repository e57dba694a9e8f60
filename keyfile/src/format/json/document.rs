//! Reads a file that is one JSON value: follows the pointer, and streams the entries there.

use std::fmt::{self, Formatter};

use serde::de::{self, DeserializeSeed, Deserializer, IgnoredAny, MapAccess, SeqAccess, Visitor};
use serde_json::value::RawValue;

use super::entry::Entries;
use super::meter::{Meter, Metered};
use crate::escape::excerpt;
use crate::guess::json::{WrapperSigns, syntax_advice};
use crate::intake::Intake;
use crate::message::{MOST_LISTED, Problem, counted, listed};
use crate::options::Opt;
use crate::row::{Head, Shape, cause_of};
use crate::text::decode::Decoder;

pub(crate) fn read(input: Decoder, intake: &mut Intake) -> Result<(), Problem> {
    let (settings, meter) = (intake.settings, &Meter::new());
    let caller = settings.caller;
    intake.account().counts_entries = true;
    let mut parser = serde_json::Deserializer::from_reader(Metered::new(input, meter));
    let steps = settings
        .pointer
        .as_ref()
        .map_or(&[][..], |pointer| &pointer.0);
    let outcome = Level {
        steps,
        meter,
        intake,
    }
    .deserialize(&mut parser);
    let is_whole = outcome.is_ok();
    let Err(error) = outcome.and_then(|()| parser.end()) else {
        return Ok(());
    };
    let invalid = format!("not valid JSON: {}", cause_of(&error));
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
        // The file may well be one long line.
        _ => {
            let (byte, column) = (meter.last.get().0, error.column());
            let (found, advice) = (byte.escape_ascii(), syntax_advice(byte));
            format!("{invalid} at `{found}`, byte {column} of the line{advice}")
        }
    };
    Err(meter
        .problem
        .take()
        .unwrap_or(Problem::at(meter.line(), cause)))
}

/// An array or an object, from which `steps` lead to the entries.
struct Level<'a, 'intake> {
    steps: &'a [String],
    meter: &'a Meter,
    intake: &'a mut Intake<'intake>,
}

impl<'de> DeserializeSeed<'de> for Level<'_, '_> {
    type Value = ();

    fn deserialize<D: Deserializer<'de>>(self, deserializer: D) -> Result<(), D::Error> {
        deserializer.deserialize_any(self)
    }
}

impl<'de> Visitor<'de> for Level<'_, '_> {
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

impl<'de, 'intake> Level<'_, 'intake> {
    fn below(&mut self) -> Level<'_, 'intake> {
        Level {
            steps: &self.steps[1..],
            meter: self.meter,
            intake: self.intake,
        }
    }

    fn stop<E: de::Error>(&self, problem: Problem) -> E {
        E::custom(self.meter.stop(problem))
    }

    fn dead_end<E: de::Error>(&self, line: u32, step: &str, what_is_there: &str) -> E {
        let (option, step) = (
            self.intake.settings.caller.name(Opt::Pointer),
            excerpt(step),
        );
        self.stop(Problem::at(
            line,
            format!("there is no {step} for {option}; {what_is_there}"),
        ))
    }

    fn follow_index<A: SeqAccess<'de>>(mut self, step: &str, mut array: A) -> Result<(), A::Error> {
        let (line, meter) = (self.meter.line(), self.meter);
        let wanted = step
            .parse()
            .ok()
            .filter(|index: &usize| index.to_string() == step);
        let mut count = 0;
        while if Some(count) == wanted {
            array.next_element_seed(self.below())?.is_some()
        } else {
            meter
                .unlimited(|| array.next_element::<IgnoredAny>())?
                .is_some()
        } {
            count += 1;
        }
        if wanted.is_some_and(|index| index < count) {
            return Ok(());
        }
        let items = counted(count, "item");
        Err(self.dead_end(
            line,
            step,
            &format!("this array has {items}, numbered from 0"),
        ))
    }

    fn follow_name<A: MapAccess<'de>>(mut self, step: &str, mut object: A) -> Result<(), A::Error> {
        let (line, meter) = (self.meter.line(), self.meter);
        let (mut is_found, mut others) = (false, Vec::new());
        while let Some(name) = object.next_key::<String>()? {
            if name != step {
                others.extend((others.len() <= MOST_LISTED).then(|| excerpt(name)));
                meter.unlimited(|| object.next_value::<IgnoredAny>())?;
            } else if std::mem::replace(&mut is_found, true) {
                let cause = format!("this object has more than one field {}", excerpt(step));
                return Err(self.stop(Problem::at(meter.line(), cause)));
            } else {
                object.next_value_seed(self.below())?;
            }
        }
        if is_found {
            return Ok(());
        }
        let names = listed(others.into_iter());
        Err(self.dead_end(line, step, &format!("this object has the fields [{names}]")))
    }

    fn read_elements<A: SeqAccess<'de>>(self, mut array: A) -> Result<(), A::Error> {
        let mut entries = Entries::default();
        while let Some(element) = array.next_element::<Box<RawValue>>()? {
            self.meter.renew();
            let breaks = element.get().matches('\n').count();
            let line = self.meter.line() - u32::try_from(breaks).unwrap_or(0);
            let taken = entries.take(line, None, &element, self.intake);
            taken.map_err(|problem| self.stop(problem))?;
        }
        entries.finish().map_err(|problem| self.stop(problem))
    }

    fn read_members<A: MapAccess<'de>>(self, mut object: A) -> Result<(), A::Error> {
        let (settings, meter) = (self.intake.settings, self.meter);
        let (mut entries, mut signs) = (Entries::default(), WrapperSigns::new(settings));
        let (mut line, mut is_empty, mut outcome) = (meter.line(), true, Ok(()));
        // After a fault, the next few members may show that the entries are further in.
        while outcome.is_ok() || signs.could_be_wrapper() {
            let Some(name) = object.next_key::<String>()? else {
                break;
            };
            (line, is_empty) = (meter.line(), false);
            let value: Box<RawValue> = object.next_value().inspect_err(|_| {
                if meter.is_spent() {
                    let advised = |problem: Problem| problem.advise(signs.advice(&name));
                    meter.problem.set(meter.problem.take().map(advised));
                }
            })?;
            meter.renew();
            signs.observe(line, &name, &value);
            outcome = outcome.and_then(|()| entries.take(line, Some(&name), &value, self.intake));
        }
        if is_empty && settings.fields.is_empty() {
            outcome = self
                .intake
                .select(&Head::unnamed(line, Shape::Members, 1))
                .map(drop);
        }
        let outcome = outcome.and_then(|()| entries.finish());
        let outcome = signs.report(outcome, &mut self.intake.reporter);
        outcome.map_err(|problem| self.stop(problem))
    }
}
