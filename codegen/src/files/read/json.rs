//! Streams JSON and JSON Lines, one entry at a time.

use std::cell::{Cell, RefCell};
use std::{fmt, io};

use serde_core::de::{self, Deserializer as _, MapAccess, SeqAccess, Visitor};
use serde_json::value::RawValue;

use super::Sink;
use super::decode::Decoder;
use super::json_entry::{Entries, cause_of};
use super::lines::Lines;
use crate::files::error::{Problem, excerpt};
use crate::files::limits::{self, MAX_ROW_BYTES};
use crate::files::settings::Settings;

pub(super) fn read_lines(
    mut lines: Lines,
    settings: &Settings,
    sink: &mut dyn Sink,
) -> Result<(), Problem> {
    let mut entries = Entries::new(settings, sink);
    let document = settings.caller.text("format", "json");
    let (mut count, mut long_array) = (0_usize, None);
    while lines.advance_to_text()? {
        let line = lines.number();
        let entry: &RawValue = serde_json::from_slice(lines.text()).map_err(|error| {
            let advice = match lines.text().trim_ascii_start() {
                [b'#' | b'/', ..] => {
                    format!("; skip comments with {}", settings.caller.name("comment"))
                }
                _ if count == 0 && error.is_eof() => {
                    format!("; use {document} if the file is one JSON value")
                }
                _ => String::new(),
            };
            Problem::at(
                line,
                format!(
                    "{} is not valid JSON: {}{advice}",
                    excerpt(lines.text()),
                    cause_of(&error)
                ),
            )
        })?;
        count += 1;
        if count == 1
            && let Ok(items) = serde_json::from_str::<Vec<&RawValue>>(entry.get())
        {
            let nested = items
                .first()
                .is_some_and(|item| item.get().starts_with(['[', '{']));
            let doubt = || {
                Problem::at(
                    line,
                    format!(
                        "this line looks like an array of all the entries; use {document}, \
                         or {} if it is one row",
                        settings.caller.name("key_column"),
                    ),
                )
            };
            if settings.key_column.is_none() && nested {
                return Err(doubt());
            }
            long_array = (settings.key_column.is_none() && items.len() > 2).then(doubt);
        }
        entries.element(line, entry)?;
    }
    long_array.filter(|_| count == 1).map_or(Ok(()), Err)
}

pub(super) fn read_document(
    input: Decoder,
    settings: &Settings,
    sink: &mut dyn Sink,
) -> Result<(), Problem> {
    let progress = Progress {
        line: Cell::new(1),
        ..Progress::default()
    };
    let reader = Reader {
        input,
        chunk: Vec::new(),
        at: 0,
        line: 1,
        column: 0,
        after_cr: false,
        progress: &progress,
    };
    let mut parser = serde_json::Deserializer::from_reader(reader);
    let document = Document {
        entries: Entries::new(settings, sink),
        progress: &progress,
    };
    let result = match parser.deserialize_any(document) {
        Ok(()) => parser.end().map_err(|error| {
            let lines = settings.caller.text("format", "jsonl");
            format!(
                "not valid JSON: {}; use {lines} if each line is a JSON value",
                cause_of(&error)
            )
        }),
        Err(error) if error.is_data() => {
            Err("the file must hold a JSON array or object".to_owned())
        }
        Err(error) if error.is_eof() => Err(format!("not valid JSON: {}", cause_of(&error))),
        Err(error) => Err(format!(
            "not valid JSON: {}{}",
            cause_of(&error),
            progress.whereabouts()
        )),
    };
    match progress.problem.take() {
        Some(problem) => Err(problem),
        None => result.map_err(|cause| Problem::at(progress.line.get(), cause)),
    }
}

/// What the reader below the parser and the visitor above it tell each other.
#[derive(Default)]
struct Progress {
    /// The line of the last byte that was not white space.
    line: Cell<u32>,
    /// That byte, and its place in the line from 1.
    last: Cell<(u8, usize)>,
    /// Bytes since the last entry.
    pending: Cell<usize>,
    /// The first fault of our own, which the parser's error type cannot carry.
    problem: RefCell<Option<Problem>>,
}

impl Progress {
    fn fail(&self, problem: Problem) -> &'static str {
        self.problem.borrow_mut().get_or_insert(problem);
        "stopped"
    }

    /// Places a syntax error, in a file that may well be one long line.
    fn whereabouts(&self) -> String {
        let (byte, column) = self.last.get();
        let advice = match byte {
            b'/' | b'#' => "; JSON has no comments",
            b'`' => "; remove the Markdown code fence",
            b'N' | b'I' => "; write NaN and Infinity as strings",
            b'\'' => "; JSON strings take double quotes",
            _ => "",
        };
        format!(
            " at `{}`, byte {column} of the line{advice}",
            byte.escape_ascii()
        )
    }

    /// The line on which `value`, which has just been parsed, began.
    fn start_of(&self, value: &RawValue) -> u32 {
        self.pending.set(0);
        let text = value.get();
        if !text.starts_with(['[', '{']) {
            return self.line.get();
        }
        let breaks = text.matches(['\n', '\r']).count() - text.matches("\r\n").count();
        self.line.get() - u32::try_from(breaks).unwrap_or(0)
    }
}

/// Hands the parser one byte at a time, so that `Progress` is where the parser is.
struct Reader<'a, 'input> {
    input: Decoder<'input>,
    chunk: Vec<u8>,
    at: usize,
    line: u32,
    column: usize,
    after_cr: bool,
    progress: &'a Progress,
}

impl Reader<'_, '_> {
    fn next_byte(&mut self) -> Result<Option<u8>, Problem> {
        if self.at == self.chunk.len() {
            self.chunk.clear();
            self.at = 0;
            if !self
                .input
                .fill(&mut self.chunk)
                .map_err(|cause| Problem::at(self.line, cause))?
            {
                return Ok(None);
            }
        }
        let byte = self.chunk[self.at];
        self.at += 1;
        match byte {
            b'\n' if self.after_cr => {}
            b'\n' | b'\r' => (self.line, self.column) = (limits::next_line(self.line)?, 0),
            b' ' | b'\t' => self.column += 1,
            _ => {
                self.column += 1;
                self.progress.line.set(self.line);
                self.progress.last.set((byte, self.column));
            }
        }
        self.after_cr = byte == b'\r';
        let pending = self.progress.pending.get() + 1;
        self.progress.pending.set(pending);
        if pending > MAX_ROW_BYTES {
            Err(limits::row_too_long(self.line, "entry"))
        } else {
            Ok(Some(byte))
        }
    }
}

impl io::Read for Reader<'_, '_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let [first, ..] = buffer else { return Ok(0) };
        match self.next_byte() {
            Ok(Some(byte)) => {
                *first = byte;
                Ok(1)
            }
            Ok(None) => Ok(0),
            Err(problem) => Err(io::Error::other(self.progress.fail(problem))),
        }
    }
}

/// Visits the outermost array or object. Raw values keep every digit of a number.
struct Document<'a> {
    entries: Entries<'a>,
    progress: &'a Progress,
}

impl<'de> Visitor<'de> for Document<'_> {
    type Value = ();

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("an array or an object")
    }

    fn visit_seq<A: SeqAccess<'de>>(mut self, mut array: A) -> Result<(), A::Error> {
        while let Some(element) = array.next_element::<Box<RawValue>>()? {
            let taken = self
                .entries
                .element(self.progress.start_of(&element), &element);
            taken.map_err(|problem| de::Error::custom(self.progress.fail(problem)))?;
        }
        Ok(())
    }

    fn visit_map<A: MapAccess<'de>>(mut self, mut object: A) -> Result<(), A::Error> {
        let stop = |problem| de::Error::custom(self.progress.fail(problem));
        self.entries
            .begin_object(self.progress.line.get())
            .map_err(stop)?;
        while let Some(key) = object.next_key::<String>()? {
            let line = self.progress.line.get();
            let value: Box<RawValue> = object.next_value()?;
            self.progress.pending.set(0);
            self.entries.member(line, &key, &value).map_err(stop)?;
        }
        self.entries.end_object();
        Ok(())
    }
}
