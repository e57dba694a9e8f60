//! What a reader has to tell: errors, warnings, notes and progress.

use std::fmt::Display;
use std::io;
use std::panic::AssertUnwindSafe;
use std::sync::Arc;

use crate::error::{Error, ErrorKind, FileName, IoCause};

/// What happens while a key file is read.
pub enum Event {
    /// A choice that the reader made.
    Note(String),
    /// The counts of all that is not in the table.
    Summary(String),
    /// A sign that the file is not what the options say.
    Warning(String),
    /// A warning that a macro raises as a lint. No new doubt may be one, because a lint stops the
    /// build of a crate that denies warnings.
    Lint(String),
    /// How far the work is.
    Progress {
        /// Words that can stand before a number of keys.
        doing: &'static str,
        /// That number.
        keys: usize,
    },
}

/// A cause, its line and what to do, from code that does not know the file's name.
#[derive(Clone, Debug)]
pub(crate) struct Problem {
    kind: ErrorKind,
    line: Option<u32>,
    cause: String,
    advice: Option<String>,
    source: Option<IoCause>,
}

impl Problem {
    /// A fault of syntax, unless `of_kind` says otherwise.
    pub fn at(line: u32, cause: impl Into<String>) -> Self {
        Self::whole_file(cause).on_line(line)
    }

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
        Self { source, ..self }.of_kind(ErrorKind::Io)
    }

    pub fn of_kind(self, kind: ErrorKind) -> Self {
        Self { kind, ..self }
    }

    pub fn on_line(self, line: u32) -> Self {
        let line = Some(line);
        Self { line, ..self }
    }

    pub fn line(&self) -> Option<u32> {
        self.line
    }

    pub fn advise(self, advice: impl Display) -> Self {
        let advice = Some(match self.advice {
            None => advice.to_string(),
            Some(earlier) => format!("{earlier}; or {advice}"),
        });
        Self { advice, ..self }
    }

    /// Drops any advice so far, which took the file for something that it is not.
    pub fn advise_instead(self, advice: impl Display) -> Self {
        let advice = Some(advice.to_string());
        Self { advice, ..self }
    }

    pub fn in_file(self, name: &FileName) -> Error {
        let line = self.line.map_or(String::new(), |line| format!(":{line}"));
        let advice = self
            .advice
            .map_or(String::new(), |advice| format!("; {advice}"));
        Error::new(self.kind, format!("{name}{line}: {}{advice}", self.cause))
            .placed(name, self.line)
            .caused_by(self.source)
    }
}

/// Passes on what is said about one file.
pub(crate) struct Reporter<'a> {
    pub name: &'a FileName,
    pub report: &'a mut dyn FnMut(Event),
}

impl Reporter<'_> {
    pub fn note(&mut self, note: Problem) {
        (self.report)(Event::Note(note.in_file(self.name).to_string()));
    }

    pub fn warn(&mut self, warning: Problem) {
        self.lint_if(false, warning);
    }

    /// Warns with a lint. See `guess::lints` before adding a call.
    pub fn lint(&mut self, warning: Problem) {
        self.lint_if(true, warning);
    }

    /// Warns, and with a lint if `is_lint`.
    pub fn lint_if(&mut self, is_lint: bool, warning: Problem) {
        let event = if is_lint { Event::Lint } else { Event::Warning };
        (self.report)(event(warning.in_file(self.name).to_string()));
    }
}

/// Runs `work` and returns its notes and warnings, for a caller that may not want them shown.
/// Progress is reported at once.
pub(crate) fn holding_messages<T>(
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

/// `1 cell`, `2 cells`.
pub(crate) fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

/// The first few of `items`, with commas between them.
pub(crate) fn listed(mut items: impl Iterator<Item = String>) -> String {
    let mut shown: Vec<_> = items.by_ref().take(MOST_LISTED).collect();
    shown.extend(items.next().map(|_| "...".to_owned()));
    shown.join(", ")
}

pub(crate) const MOST_LISTED: usize = 20;
