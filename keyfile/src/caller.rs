//! Formats options for messages, in the syntax that the user would type them in.
//!
//! The same option is a flag on the command line, an argument in a macro and a method in a build
//! script. Advice is only useful if it can be pasted.

use std::fmt::Display;

use crate::error::{Error, ErrorKind};
use crate::escape::{excerpt, shell_word};
use crate::options::Opt;

/// The interface through which the options were set. It decides how messages write them.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Caller {
    /// The `fks` command, as in `--key-type u32`.
    CommandLine,
    /// A macro, as in `key_type = "u32"`.
    Macro,
    /// A build script, as in `.key_type("u32")`.
    #[default]
    BuildScript,
}

impl Caller {
    /// Formats an option without a value.
    #[must_use]
    pub fn name(self, option: Opt) -> String {
        let name = option.name();
        match self {
            Self::CommandLine => format!("--{}", name.replace('_', "-")),
            Self::Macro => format!("`{name}`"),
            Self::BuildScript => self.literal(option, ".."),
        }
    }

    /// Formats an option that is set to a string, with any quotes that the string needs.
    pub fn text(self, option: Opt, value: impl Display) -> String {
        let value = value.to_string();
        match self {
            // As a separate word, this value would be taken for another option.
            Self::CommandLine if value.starts_with('-') => {
                format!("{}={}", self.name(option), shell_word(&value))
            }
            Self::CommandLine => self.literal(option, shell_word(&value)),
            _ => self.literal(option, format_args!("{value:?}")),
        }
    }

    /// Returns the error for a value that an option does not accept.
    #[must_use]
    pub fn invalid(self, option: Opt, value: &str, cause: &str) -> Error {
        let (value, option) = (excerpt(value), self.name(option));
        Error::new(
            ErrorKind::Options,
            format!("invalid value {value} for {option}: {cause}"),
        )
    }

    /// Formats a flag that is switched on.
    pub(crate) fn flag(self, option: Opt) -> String {
        match self {
            Self::CommandLine => self.name(option),
            Self::Macro => self.literal(option, true),
            Self::BuildScript => self.literal(option, ""),
        }
    }

    /// Formats an option that is set to a value that needs no quotes, such as a number.
    pub(crate) fn literal(self, option: Opt, value: impl Display) -> String {
        let name = option.name();
        match self {
            Self::CommandLine => format!("{} {value}", self.name(option)),
            Self::Macro => format!("`{name} = {value}`"),
            Self::BuildScript if option == Opt::Where => format!("`.r#where({value})`"),
            Self::BuildScript => format!("`.{name}({value})`"),
        }
    }

    /// Joins formatted options that must be set together.
    pub(crate) fn together(self, options: &[String]) -> String {
        options.join(match self {
            Self::CommandLine => " ",
            _ => " with ",
        })
    }

    /// Formats the option that sets this delimiter. A build script has one method for a character
    /// and another for text.
    pub(crate) fn delimiter(self, delimiter: impl Display) -> String {
        let delimiter = delimiter.to_string();
        match (self, delimiter.as_bytes()) {
            (Self::BuildScript, b"tab") => self.literal(Opt::Delimiter, "'\\t'"),
            (Self::BuildScript, &[mark]) => {
                self.literal(Opt::Delimiter, format_args!("{:?}", char::from(mark)))
            }
            (Self::BuildScript, _) => format!("`.delimiter_text({delimiter:?})`"),
            _ => self.punctuation(Opt::Delimiter, delimiter),
        }
    }

    /// Formats an option that is set to a punctuation mark.
    pub(crate) fn punctuation(self, option: Opt, mark: impl Display) -> String {
        match (self, &*mark.to_string()) {
            // Without quotes, the comma would look like the punctuation of the message.
            (Self::CommandLine, ",") => self.literal(option, "','"),
            (_, mark) => self.text(option, mark),
        }
    }

    /// Formats the option that skips everything above `line`.
    pub(crate) fn skip_to_line(self, line: u32) -> String {
        self.literal(Opt::SkipRows, line - 1)
    }

    /// Formats the options that skip `skipped` lines and then take each whole line for a key.
    pub(crate) fn whole_lines(self, skipped: u32) -> String {
        let format = self.text(Opt::Format, "lines");
        match skipped {
            0 => format,
            _ => self.together(&[format, self.literal(Opt::SkipRows, skipped)]),
        }
    }
}
