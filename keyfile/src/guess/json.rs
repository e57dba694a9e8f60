//! Detects JSON whose entries are nested deeper than the options say, and advises on text that is
//! almost JSON.

use serde_json::value::RawValue;

use super::comments::possible_prefix_of;
use crate::escape::excerpt;
use crate::message::{Problem, Reporter};
use crate::options::Opt;
use crate::settings::Settings;

/// An object with more members than this is taken for data, and not for a wrapper.
const MOST_WRAPPER_MEMBERS: usize = 16;

/// Detects an object that only wraps the entries, as in `{"version": 1, "data": [..]}`.
pub(crate) struct WrapperDetector<'a> {
    settings: &'a Settings,
    members: usize,
    /// How many members are arrays, and how many are objects.
    containers: [usize; 2],
    /// The longest member that is an array or an object. It is the likeliest to hold the entries.
    largest: Option<Member>,
}

/// A member that is an array or an object.
struct Member {
    line: u32,
    name: String,
    size: usize,
    /// Whether it is an array of plain values, which could be the value of a key.
    could_be_list: bool,
}

impl<'a> WrapperDetector<'a> {
    pub fn new(settings: &'a Settings) -> Self {
        Self {
            settings,
            members: 0,
            containers: [0; 2],
            largest: None,
        }
    }

    pub fn could_be_wrapper(&self) -> bool {
        self.members <= MOST_WRAPPER_MEMBERS
    }

    pub fn observe(&mut self, line: u32, name: &str, value: &RawValue) {
        self.members += 1;
        let (text, size) = (value.get(), value.get().len());
        let Some(kind) = ['[', '{'].iter().position(|&start| text.starts_with(start)) else {
            return;
        };
        self.containers[kind] += 1;
        if self.could_be_wrapper() && size > self.largest.as_ref().map_or(2, |member| member.size) {
            let name = name.to_owned();
            let could_be_list = kind == 0 && !text[1..].trim_start().starts_with(['[', '{']);
            self.largest = Some(Member {
                line,
                name,
                size,
                could_be_list,
            });
        }
    }

    /// Returns the advice to read the entries from the member `name`.
    pub fn advice(&self, name: &str) -> String {
        let mut pointer = self.settings.pointer.clone().unwrap_or_default();
        pointer.0.push(name.to_owned());
        let option = self.settings.caller.text(Opt::Pointer, pointer);
        format!("use {option} if {} holds the entries", excerpt(name))
    }

    /// Adds advice on the option `pointer` to the `outcome` of reading the object, if that is an
    /// error. If the object was read but looks like a wrapper, warns instead.
    pub fn report(
        &self,
        outcome: Result<(), Problem>,
        reporter: &mut Reporter,
    ) -> Result<(), Problem> {
        let settings = self.settings;
        let Some(largest) = self.largest.as_ref().filter(|_| self.could_be_wrapper()) else {
            return outcome;
        };
        let advice = self.advice(&largest.name);
        let is_uniform = self.members > 1 && self.containers.contains(&self.members);
        let is_described =
            settings.first_given(&Opt::COLUMN_OPTIONS).is_some() || settings.wants_rest_of_row();
        let is_at_root = settings
            .pointer
            .as_ref()
            .is_some_and(|pointer| pointer.0.is_empty());
        match outcome {
            // Every member is a record and the options name columns, so the user does mean these
            // members to be the entries.
            Err(problem) if is_uniform && is_described && self.containers[0] == 0 => Err(problem),
            Err(problem) if is_uniform || largest.could_be_list => Err(problem.advise(advice)),
            Err(problem) => Err(problem.advise_instead(advice)),
            Ok(()) if is_uniform || is_described || is_at_root => Ok(()),
            Ok(()) => {
                let mut cause = format!("took {} for a key; {advice}", excerpt(&largest.name));
                if settings.pointer.is_none() {
                    cause = format!(
                        "{cause}, or {} if it is one",
                        settings.caller.text(Opt::Pointer, "")
                    );
                }
                reporter.lint_if(self.members == 1, Problem::at(largest.line, cause));
                Ok(())
            }
        }
    }
}

/// Returns advice for a syntax error at `byte`. It starts with `; ` unless it is empty.
pub(crate) fn syntax_advice(byte: u8) -> &'static str {
    match byte {
        b'/' | b'#' => "; JSON has no comments",
        b'`' => "; remove the Markdown code fence",
        b'N' | b'I' => "; write NaN and Infinity as strings",
        b'\'' => "; JSON strings take double quotes",
        _ => "",
    }
}

/// Returns advice for an invalid line of JSON Lines. It starts with `; ` unless it is empty.
pub(crate) fn line_advice(
    text: &[u8],
    error: &serde_json::Error,
    is_first: bool,
    settings: &Settings,
) -> String {
    let caller = settings.caller;
    match possible_prefix_of(text.trim_ascii_start()) {
        Some(prefix) => format!(
            "; use {} to skip comments",
            caller.text(Opt::Comment, prefix)
        ),
        None if is_first && error.is_eof() => {
            format!(
                "; use {} if the file is one JSON value",
                caller.text(Opt::Format, "json")
            )
        }
        None => {
            let byte = text.get(error.column().saturating_sub(1));
            byte.map_or("", |&byte| syntax_advice(byte)).to_owned()
        }
    }
}

/// Checks whether the first line of JSON Lines is really a JSON array of all the entries.
///
/// An array of arrays or objects is an error at once. A long array of plain values could be one
/// row, so its error is returned as `Ok(Some(_))`, for the caller to raise if no line follows.
pub(crate) fn check_first_line(
    line: u32,
    entry: &RawValue,
    settings: &Settings,
) -> Result<Option<Problem>, Problem> {
    let items: Vec<&RawValue> = serde_json::from_str(entry.get()).unwrap_or_default();
    let cause = format!(
        "this line looks like an array of all the entries; use {}, or {} if it is one row",
        settings.caller.text(Opt::Format, "json"),
        settings.caller.literal(Opt::KeyColumn, 1),
    );
    let is_described = !settings.fields.is_empty() || settings.wants_rest_of_row();
    match &items[..] {
        _ if settings.key_column.is_some() => Ok(None),
        [first, ..] if first.get().starts_with(['[', '{']) => Err(Problem::at(line, cause)),
        [_, _, _, ..] if !is_described => Ok(Some(Problem::at(line, cause))),
        _ => Ok(None),
    }
}
