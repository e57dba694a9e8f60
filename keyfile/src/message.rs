//! What a reader has to tell: errors, warnings, notes and progress.

use std::fmt::{self, Display, Formatter};

/// Why a key file did not become a table.
///
/// It reads `path:line: cause`, and names the option that settles the matter if there is one.
/// `Debug` prints the same text, so `?` and `unwrap` in a build script give a readable message.
#[derive(Clone, PartialEq, Eq)]
pub struct Error(String);

impl Error {
    #[doc(hidden)]
    #[must_use]
    pub fn new(message: String) -> Self {
        Self(message)
    }
}

impl Display for Error {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

impl fmt::Debug for Error {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

impl std::error::Error for Error {}

/// What happens while a key file is read.
pub enum Event {
    /// A choice that the reader made.
    Note(String),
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
#[derive(Debug)]
pub(crate) struct Problem {
    line: Option<u32>,
    cause: String,
    advice: Option<String>,
}

impl Problem {
    pub fn at(line: u32, cause: impl Into<String>) -> Self {
        Self {
            line: Some(line),
            cause: cause.into(),
            advice: None,
        }
    }

    pub fn whole_file(cause: impl Into<String>) -> Self {
        Self {
            line: None,
            cause: cause.into(),
            advice: None,
        }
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

    pub fn in_file(self, name: &str) -> Error {
        let line = self.line.map_or(String::new(), |line| format!(":{line}"));
        let advice = self
            .advice
            .map_or(String::new(), |advice| format!("; {advice}"));
        Error(format!("{name}{line}: {}{advice}", self.cause))
    }
}

/// Passes on what is said about one file.
pub(crate) struct Reporter<'a> {
    pub name: &'a str,
    pub report: &'a mut dyn FnMut(Event),
}

impl Reporter<'_> {
    pub fn note(&mut self, note: Problem) {
        (self.report)(Event::Note(note.in_file(self.name).0));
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
        (self.report)(event(warning.in_file(self.name).0));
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

/// How often something happened, and its first instance, so that it is told only once.
pub(crate) struct Tally<T>(pub Option<(T, usize)>);

impl<T> Default for Tally<T> {
    fn default() -> Self {
        Self(None)
    }
}

impl<T> Tally<T> {
    pub fn add(&mut self, count: usize, first: impl FnOnce() -> T) {
        self.0.get_or_insert_with(|| (first(), 0)).1 += count;
    }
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
