//! Spells an option as whoever asked would write it.

use std::fmt::Display;

use crate::error::{Error, ErrorKind};
use crate::escape::{excerpt, shell_word};
use crate::options::Opt;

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
    #[must_use]
    pub fn name(self, option: Opt) -> String {
        let name = option.name();
        match self {
            Self::CommandLine => format!("--{}", name.replace('_', "-")),
            Self::Macro => format!("`{name}`"),
            Self::BuildScript => self.literal(option, ".."),
        }
    }

    /// An option set to some text.
    pub fn text(self, option: Opt, value: impl Display) -> String {
        let value = value.to_string();
        match self {
            // Apart, the value would be taken for an option.
            Self::CommandLine if value.starts_with('-') => {
                format!("{}={}", self.name(option), shell_word(&value))
            }
            Self::CommandLine => self.literal(option, shell_word(&value)),
            _ => self.literal(option, format_args!("{value:?}")),
        }
    }

    /// The refusal of an option's value.
    #[must_use]
    pub fn invalid(self, option: Opt, value: &str, cause: &str) -> Error {
        let (value, option) = (excerpt(value), self.name(option));
        Error::new(
            ErrorKind::Options,
            format!("invalid value {value} for {option}: {cause}"),
        )
    }

    /// An option that takes no value.
    pub(crate) fn flag(self, option: Opt) -> String {
        match self {
            Self::CommandLine => self.name(option),
            Self::Macro => self.literal(option, true),
            Self::BuildScript => self.literal(option, ""),
        }
    }

    /// An option set to a value that needs no quotes.
    pub(crate) fn literal(self, option: Opt, value: impl Display) -> String {
        let name = option.name();
        match self {
            Self::CommandLine => format!("{} {value}", self.name(option)),
            Self::Macro => format!("`{name} = {value}`"),
            Self::BuildScript if option == Opt::Where => format!("`.r#where({value})`"),
            Self::BuildScript => format!("`.{name}({value})`"),
        }
    }

    /// Several options that are to be set together.
    pub(crate) fn together(self, options: &[String]) -> String {
        options.join(match self {
            Self::CommandLine => " ",
            _ => " with ",
        })
    }

    /// The option that sets this delimiter.
    pub(crate) fn delimiter(self, delimiter: impl Display) -> String {
        let delimiter = delimiter.to_string();
        match (self, delimiter.as_bytes()) {
            (Self::BuildScript, b"tab") => self.literal(Opt::Delimiter, "'\\t'"),
            (Self::BuildScript, &[mark]) => {
                self.literal(Opt::Delimiter, format_args!("{:?}", char::from(mark)))
            }
            (Self::BuildScript, _) => format!("`.delimiter_text({delimiter:?})`"),
            _ => self.mark(Opt::Delimiter, delimiter),
        }
    }

    /// An option set to a punctuation mark.
    pub(crate) fn mark(self, option: Opt, mark: impl Display) -> String {
        match (self, &*mark.to_string()) {
            // Bare, it would read as the sentence's own comma.
            (Self::CommandLine, ",") => self.literal(option, "','"),
            (_, mark) => self.text(option, mark),
        }
    }

    /// The option that starts reading at `line`.
    pub(crate) fn start_at(self, line: u32) -> String {
        self.literal(Opt::SkipRows, line - 1)
    }

    /// The options that take each whole line for a key, after `skipped` lines.
    pub(crate) fn whole_lines(self, skipped: u32) -> String {
        let format = self.text(Opt::Format, "lines");
        match skipped {
            0 => format,
            _ => self.together(&[format, self.literal(Opt::SkipRows, skipped)]),
        }
    }
}
