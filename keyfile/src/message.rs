//! The messages that reading produces: errors, warnings, notes and progress.

use std::fmt::Display;
use std::io;
use std::panic::AssertUnwindSafe;
use std::sync::Arc;

use crate::error::{Error, ErrorKind, FileName, IoCause};

/// Something that the reader reports while it reads a key file.
pub enum Event {
    /// A choice that the reader made.
    Note(String),
    /// The counts of everything that was left out of the table.
    Summary(String),
    /// A sign that the file may not be what the options say.
    Warning(String),
    /// A warning that a macro raises as a compiler lint. New warnings must not use this, because a
    /// lint stops the build of a crate that denies warnings.
    Lint(String),
    /// How far the work has come.
    Progress {
        /// A verb to show before the number of keys, such as "read".
        step: &'static str,
        /// The number of keys so far.
        keys: usize,
    },
}

/// An error, a warning or a note, with its line and any advice.
///
/// Most code does not know the file's name. `into_error` adds it, and gives the public `Error`.
#[derive(Clone, Debug)]
pub(crate) struct Problem {
    kind: ErrorKind,
    line: Option<u32>,
    cause: String,
    advice: Option<String>,
    source: Option<IoCause>,
}

impl Problem {
    /// Creates a problem on one line. Its kind is `Syntax` until `with_kind` changes it.
    pub fn at(line: u32, cause: impl Into<String>) -> Self {
        Self::whole_file(cause).on_line(line)
    }

    /// Creates a problem that has no particular line.
    pub fn whole_file(cause: impl Into<String>) -> Self {
        Self {
            kind: ErrorKind::Syntax,
            line: None,
            cause: cause.into(),
            advice: None,
            source: None,
        }
    }

    pub fn unreadable(error: io::Error) -> Self {
        Self::whole_file(format!("cannot read: {error}")).caused_by(error)
    }

    pub fn caused_by(self, error: io::Error) -> Self {
        let source = Some(Arc::new(AssertUnwindSafe(error)));
        Self { source, ..self }.with_kind(ErrorKind::Io)
    }

    pub fn with_kind(self, kind: ErrorKind) -> Self {
        Self { kind, ..self }
    }

    pub fn on_line(self, line: u32) -> Self {
        let line = Some(line);
        Self { line, ..self }
    }

    pub fn line(&self) -> Option<u32> {
        self.line
    }

    /// Adds advice, as an alternative to any that the problem already has.
    pub fn advise(self, advice: impl Display) -> Self {
        let advice = Some(match self.advice {
            None => advice.to_string(),
            Some(earlier) => format!("{earlier}; or {advice}"),
        });
        Self { advice, ..self }
    }

    /// Replaces all earlier advice. Use this when that advice assumed the wrong kind of file.
    pub fn advise_instead(self, advice: impl Display) -> Self {
        let advice = Some(advice.to_string());
        Self { advice, ..self }
    }

    /// Formats the problem as `path:line: cause; advice`.
    pub fn into_error(self, name: &FileName) -> Error {
        let line = self.line.map_or(String::new(), |line| format!(":{line}"));
        let advice = self
            .advice
            .map_or(String::new(), |advice| format!("; {advice}"));
        Error::new(self.kind, format!("{name}{line}: {}{advice}", self.cause))
            .with_location(name, self.line)
            .caused_by(self.source)
    }
}

/// Sends the notes and warnings about one file to the caller.
pub(crate) struct Reporter<'a> {
    pub name: &'a FileName,
    pub report: &'a mut dyn FnMut(Event),
}

impl Reporter<'_> {
    pub fn note(&mut self, note: Problem) {
        (self.report)(Event::Note(note.into_error(self.name).to_string()));
    }

    pub fn warn(&mut self, warning: Problem) {
        self.lint_if(false, warning);
    }

    /// Reports a warning that macros raise as a lint. Read `guess::lints` before adding a call.
    pub fn lint(&mut self, warning: Problem) {
        self.lint_if(true, warning);
    }

    /// Reports a lint if `is_lint`, and otherwise a plain warning.
    pub fn lint_if(&mut self, is_lint: bool, warning: Problem) {
        let event = if is_lint { Event::Lint } else { Event::Warning };
        (self.report)(event(warning.into_error(self.name).to_string()));
    }
}

/// Runs `work`, and returns its notes and warnings instead of reporting them, so that the caller
/// can discard them. Progress is still reported at once.
pub(crate) fn with_buffered_messages<T>(
    report: &mut dyn FnMut(Event),
    work: impl FnOnce(&mut dyn FnMut(Event)) -> T,
) -> (T, Vec<Event>) {
    let mut held = Vec::new();
    let outcome = work(&mut |event| match event {
        Event::Progress { .. } => report(event),
        _ => held.push(event),
    });
    (outcome, held)
}

/// Formats a count with its noun, as in `1 cell` or `2 cells`.
pub(crate) fn pluralize(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

/// Joins the first `MOST_LISTED` items with commas, and adds `...` if there are more.
pub(crate) fn join_first_few(mut items: impl Iterator<Item = String>) -> String {
    let mut shown: Vec<_> = items.by_ref().take(MOST_LISTED).collect();
    shown.extend(items.next().map(|_| "...".to_owned()));
    shown.join(", ")
}

pub(crate) const MOST_LISTED: usize = 20;
