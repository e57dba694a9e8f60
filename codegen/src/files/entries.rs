//! The keys and values of a file, checked against their types.

use std::fmt::Write;

use fks_runtime::__generator::KeyView;

use super::error::{Error, Problem, excerpt};
use super::keys;
use super::scalar::Mismatch;
use super::settings::{OnDuplicate, Settings};
use super::types::ValueType;
use super::values::Values;
use crate::keys::{Duplicate, Keys};

#[derive(Debug)]
pub(super) struct Entries {
    pub keys: Keys,
    /// Absent for a set.
    pub values: Option<Values>,
    lines: Vec<u32>,
}

impl Entries {
    pub fn new(settings: &Settings) -> Self {
        let value_type = settings
            .value_type
            .clone()
            .or(settings.needs_values.then_some(ValueType::Str));
        Self {
            keys: Keys::new(),
            values: value_type.map(Values::new),
            lines: Vec::new(),
        }
    }

    pub fn expect_values(&mut self) {
        self.values.get_or_insert(Values::new(ValueType::Str));
    }

    pub fn push(
        &mut self,
        line: u32,
        key: &[u8],
        value: Option<&[u8]>,
        settings: &Settings,
    ) -> Result<(), Problem> {
        let caller = settings.caller;
        let mistyped = |what: &str, text: &[u8], mismatch: Mismatch| {
            let (option, cause) = (format!("{what}_type"), mismatch.cause);
            let better = mismatch
                .better
                .filter(|&better| what == "value" || better != "f64");
            let better = caller.text(&option, better.unwrap_or("str"));
            let mut message = format!(
                "the {what} {} {cause}; mend it, or use {better}",
                excerpt(text)
            );
            if self.lines.is_empty()
                && key.first().is_some_and(u8::is_ascii_alphabetic)
                && value.is_none()
            {
                let _ = write!(
                    message,
                    ", or {} if this is a heading",
                    caller.literal("skip_rows", line)
                );
            }
            Problem::at(line, message)
        };

        let key = keys::parse(key, settings.key_type)
            .map_err(|mismatch| mistyped("key", key, mismatch))?;
        match (&mut self.values, value) {
            (Some(values), Some(value)) => {
                // The decoder lets any bytes through when the keys are bytes.
                let text = str::from_utf8(value).map_err(|_| {
                    let option = caller.name("encoding");
                    Problem::at(
                        line,
                        format!("the value is not valid UTF-8; name the file's {option}"),
                    )
                })?;
                values
                    .push(text)
                    .map_err(|mismatch| mistyped("value", value, mismatch))?;
            }
            (Some(_), None) => {
                let advice = match settings.value_type {
                    Some(_) if !settings.needs_values => {
                        format!("leave out {} for a set", caller.name("value_type"))
                    }
                    _ => "a map needs them".to_owned(),
                };
                return Err(Problem::at(
                    line,
                    format!("the file has keys but no values; {advice}"),
                ));
            }
            (None, _) => {}
        }
        push_key(&mut self.keys, key);
        self.lines.push(line);
        Ok(())
    }

    /// Keeps one entry of each key, as the options say.
    pub fn without(
        self,
        duplicates: &[Duplicate],
        name: &str,
        settings: &Settings,
    ) -> Result<Self, Error> {
        let mut keep = vec![true; self.keys.len()];
        match settings.on_duplicate {
            OnDuplicate::Error => return Err(self.describe(duplicates, name, settings)),
            OnDuplicate::First => duplicates.iter().for_each(|pair| keep[pair.second] = false),
            OnDuplicate::Last => {
                // Going backwards, a key's last entry is the one that finds its first still kept.
                for pair in duplicates.iter().rev() {
                    keep[pair.second] = std::mem::replace(&mut keep[pair.first], false);
                }
            }
        }
        let kept = || (0..keep.len()).filter(|&position| keep[position]);
        let mut keys = Keys::new();
        kept().for_each(|position| push_key(&mut keys, self.keys.get(position)));
        Ok(Self {
            keys,
            values: self.values.map(|values| values.select(kept())),
            lines: kept().map(|position| self.lines[position]).collect(),
        })
    }

    fn describe(&self, duplicates: &[Duplicate], name: &str, settings: &Settings) -> Error {
        const SHOWN: usize = 10;
        let spell = |position| keys::spell(self.keys.get(position), settings.key_type);
        let mut lines = Vec::new();
        for &Duplicate { first, second } in duplicates.iter().take(SHOWN) {
            let (original, repeat) = (spell(first), spell(second));
            let (first_line, line) = (self.lines[first], self.lines[second]);
            let mut message =
                format!("{name}:{line}: duplicate key {repeat}, first at {name}:{first_line}");
            if original != repeat {
                let _ = write!(message, " as {original}");
            }
            if first_line == line {
                let _ = write!(
                    message,
                    " (entry {} repeats entry {})",
                    second + 1,
                    first + 1
                );
            }
            lines.push(message);
        }
        if duplicates.len() > SHOWN {
            lines.push(format!("and {} more", duplicates.len() - SHOWN));
        }
        let keep = |which| settings.caller.text("on_duplicate", which);
        lines.push(format!(
            "remove the repeats, or keep one of each with {} or {}",
            keep("first"),
            keep("last")
        ));
        Error(lines.join("\n"))
    }
}

fn push_key(keys: &mut Keys, key: KeyView<'_>) {
    match key {
        KeyView::Bytes(bytes) => keys.push_bytes(bytes),
        integer => keys.push_integer(integer.stream_item(0, false)),
    }
}
