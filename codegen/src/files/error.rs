//! What goes wrong with a key file, and how to word it for whoever asked.

use std::fmt;
use std::path::Path;

/// Why a key file did not become a table.
///
/// It reads `path:line: cause`, and names the option that settles the matter if there is one.
/// `Debug` prints the same text, so `?` and `unwrap` in a build script give a readable message.
#[derive(Clone, PartialEq, Eq)]
pub struct Error(pub(super) String);

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

impl fmt::Debug for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

impl std::error::Error for Error {}

/// A path for a message, on one line.
pub(super) fn shown(path: &Path) -> String {
    let path = path.to_string_lossy();
    if path.contains(char::is_control) {
        format!("{path:?}")
    } else {
        path.into_owned()
    }
}

/// A cause and its line, from code that does not know the file's name.
#[derive(Debug)]
pub(super) struct Problem {
    line: Option<u32>,
    cause: String,
}

impl Problem {
    pub fn at(line: u32, cause: impl Into<String>) -> Self {
        Self {
            line: Some(line),
            cause: cause.into(),
        }
    }

    pub fn whole_file(cause: impl Into<String>) -> Self {
        Self {
            line: None,
            cause: cause.into(),
        }
    }

    pub fn in_file(self, name: &str) -> Error {
        Error(match self.line {
            Some(line) => format!("{name}:{line}: {}", self.cause),
            None => format!("{name}: {}", self.cause),
        })
    }
}

/// Who set the options, which decides how a message spells them.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Caller {
    /// `--key-type u32`
    CommandLine,
    /// `key_type = "u32"`
    Macro,
    /// `.key_type("u32")`
    #[default]
    BuildScript,
}

impl Caller {
    /// An option alone.
    pub(super) fn name(self, option: &str) -> String {
        match self {
            Self::CommandLine => format!("--{}", option.replace('_', "-")),
            Self::Macro => format!("`{option}`"),
            Self::BuildScript => format!("`.{option}(..)`"),
        }
    }

    /// An option that takes no value.
    pub(super) fn flag(self, option: &str) -> String {
        match self {
            Self::CommandLine => self.name(option),
            Self::Macro => format!("`{option} = true`"),
            Self::BuildScript => format!("`.{option}()`"),
        }
    }

    /// An option set to some text.
    pub(super) fn text(self, option: &str, value: &str) -> String {
        match self {
            Self::CommandLine => self.literal(option, super::regenerate::shell_word(value)),
            _ => self.literal(option, format_args!("{value:?}")),
        }
    }

    /// The option that sets this delimiter.
    pub(super) fn delimiter(self, delimiter: char) -> String {
        match (self, delimiter) {
            (Self::BuildScript, _) => self.literal("delimiter", format_args!("{delimiter:?}")),
            // Bare, it would read as the sentence's own comma.
            (Self::CommandLine, ',') => self.literal("delimiter", "','"),
            (_, '\t') => self.text("delimiter", "tab"),
            _ => self.text("delimiter", &delimiter.to_string()),
        }
    }

    /// The options that take each whole line for a key, after `skipped` lines.
    pub(super) fn whole_lines(self, skipped: u32) -> String {
        let (format, skip) = (
            self.text("format", "lines"),
            self.literal("skip_rows", skipped),
        );
        match self {
            _ if skipped == 0 => format,
            Self::CommandLine => format!("{format} {skip}"),
            _ => format!("{format} with {skip}"),
        }
    }

    /// An option set to a value that needs no quotes.
    pub(super) fn literal(self, option: &str, value: impl fmt::Display) -> String {
        match self {
            Self::CommandLine => format!("{} {value}", self.name(option)),
            Self::Macro => format!("`{option} = {value}`"),
            Self::BuildScript => format!("`.{option}({value})`"),
        }
    }
}

/// Quotes the user's text for a message: on one line, harmless to a terminal, and short.
pub(super) fn excerpt(text: impl AsRef<[u8]>) -> String {
    const LONGEST: usize = 60;
    let text = text.as_ref();
    let (start, cut) = if let Ok(text) = str::from_utf8(text) {
        let start: String = text.chars().take(LONGEST).collect();
        (format!("{start:?}"), start.len() < text.len())
    } else {
        let start = &text[..text.len().min(LONGEST)];
        (
            format!("\"{}\"", start.escape_ascii()),
            start.len() < text.len(),
        )
    };
    if cut { start + "..." } else { start }
}

/// `1 cell`, `2 cells`.
pub(super) fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}
