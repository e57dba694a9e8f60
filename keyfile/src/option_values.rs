//! Parses and displays the values of options, apart from types, which are in `type_syntax`.

use std::fmt::{self, Display, Formatter};
use std::ops::Range;
use std::str::FromStr;

use encoding_rs::Encoding;

use crate::limits::MAX_POINTER_STEPS;

/// The separator between the cells of a row.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Delimiter {
    Byte(u8),
    /// Two punctuation marks, such as `->`.
    Pair([u8; 2]),
    /// Any run of spaces and tabs.
    Whitespace,
}

impl Delimiter {
    pub const TAB: Self = Self::Byte(b'\t');

    /// Returns the length of the delimiter if `text` starts with one. In a run of white space, each
    /// byte counts as one delimiter.
    pub fn length_at(self, text: &[u8]) -> Option<usize> {
        match (self, text) {
            (Self::Byte(byte), [first, ..]) if byte == *first => Some(1),
            (Self::Pair(pair), _) if text.starts_with(&pair) => Some(2),
            (Self::Whitespace, [b' ' | b'\t', ..]) => Some(1),
            _ => None,
        }
    }

    /// Returns where the first delimiter in `text` is.
    pub fn find(self, text: &[u8]) -> Option<Range<usize>> {
        let (start, length) = match self {
            Self::Byte(delimiter) => (text.iter().position(|&byte| byte == delimiter)?, 1),
            Self::Pair(pair) => (text.windows(2).position(|window| window == pair)?, 2),
            Self::Whitespace => (
                text.iter().position(|byte| matches!(byte, b' ' | b'\t'))?,
                1,
            ),
        };
        Some(start..start + length)
    }

    /// Describes the delimiter for use in the middle of a sentence.
    pub fn description(self) -> String {
        match self {
            Self::Byte(byte) => format!("{:?}", char::from(byte)),
            Self::Pair(_) => format!("{:?}", self.to_string()),
            Self::Whitespace => "white space".to_owned(),
        }
    }
}

impl FromStr for Delimiter {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        let is_mark = |byte: u8| byte.is_ascii_punctuation() && byte != b'"';
        match text.as_bytes() {
            b"whitespace" => Ok(Self::Whitespace),
            b"tab" | b"\\t" => Ok(Self::TAB),
            &[byte] if !b"\"\r\n".contains(&byte) => Ok(Self::Byte(byte)),
            &[first, second] if is_mark(first) && is_mark(second) => {
                Ok(Self::Pair([first, second]))
            }
            _ => Err("expected `tab`, `whitespace`, two marks such as `->`, \
                      or one ASCII character other than a quote or a line break"),
        }
    }
}

impl Display for Delimiter {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match *self {
            Self::Whitespace => f.write_str("whitespace"),
            Self::TAB => f.write_str("tab"),
            Self::Byte(byte) => char::from(byte).fmt(f),
            Self::Pair([first, second]) => write!(f, "{}{}", char::from(first), char::from(second)),
        }
    }
}

/// The separator between the items of a list within one cell.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum ListSeparator {
    Text(String),
    Whitespace,
}

impl ListSeparator {
    pub fn new(text: String) -> Self {
        match &*text {
            "whitespace" => Self::Whitespace,
            "tab" | "\\t" => Self::Text("\t".to_owned()),
            _ => Self::Text(text),
        }
    }
}

/// What to do with a key that is listed more than once.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum OnDuplicate {
    #[default]
    Error,
    First,
    Last,
    Collect,
}

impl FromStr for OnDuplicate {
    type Err = &'static str;

    fn from_str(name: &str) -> Result<Self, Self::Err> {
        match name {
            "error" => Ok(Self::Error),
            "first" => Ok(Self::First),
            "last" => Ok(Self::Last),
            "collect" => Ok(Self::Collect),
            _ => Err("expected error, first, last or collect"),
        }
    }
}

/// Returns the zero-based index of cell N if `column` is written `N..`.
pub(crate) fn start_of_rest(column: &str) -> Option<usize> {
    column
        .strip_suffix("..")?
        .parse::<usize>()
        .ok()?
        .checked_sub(1)
}

/// A value of the option `where`, which is written `COLUMN=A|B`.
#[derive(Clone, Debug)]
pub(crate) struct Filter {
    pub column: String,
    /// A row passes if its cell equals one of these.
    pub accepted: Vec<String>,
}

impl FromStr for Filter {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        match text.split_once('=') {
            Some((column, accepted)) if !column.is_empty() => Ok(Self {
                column: column.to_owned(),
                accepted: accepted.split('|').map(str::to_owned).collect(),
            }),
            _ => Err("expected COLUMN=TEXT, or COLUMN=A|B for one of several"),
        }
    }
}

/// A JSON Pointer (RFC 6901): the name or the index to follow at each level.
#[derive(Clone, Debug, Default)]
pub(crate) struct Pointer(pub Vec<String>);

impl FromStr for Pointer {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let mut escapes = text.split('~').skip(1);
        if !text.is_empty() && !text.starts_with('/') {
            return Err("expected a `/` before each name, as in /data/items".to_owned());
        } else if escapes.any(|rest| !rest.starts_with(['0', '1'])) {
            return Err("expected `~0` for a `~` in a name, and `~1` for a `/`".to_owned());
        } else if text.matches('/').count() > MAX_POINTER_STEPS {
            return Err(format!(
                "it nests deeper than the limit of {MAX_POINTER_STEPS}"
            ));
        }
        let unescaped = |step: &str| step.replace("~1", "/").replace("~0", "~");
        Ok(Self(text.split('/').skip(1).map(unescaped).collect()))
    }
}

impl Display for Pointer {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let mut steps = self.0.iter();
        steps.try_for_each(|step| write!(f, "/{}", step.replace('~', "~0").replace('/', "~1")))
    }
}

/// Returns the encoding with this label in the WHATWG Encoding Standard, or with this name in
/// Windows or Python.
pub(crate) fn encoding(label: &str) -> Result<&'static Encoding, &'static str> {
    let label = label.to_ascii_lowercase();
    let standard = match &*label {
        "cp874" => "windows-874",
        "cp932" => "shift_jis",
        "cp936" => "gbk",
        "cp949" => "euc-kr",
        "cp950" => "big5",
        "latin-1" => "latin1",
        "mac-roman" | "macroman" => "macintosh",
        "utf-8-sig" => "utf-8",
        "utf16" | "utf16le" | "utf-16-le" => "utf-16le",
        "utf16be" | "utf-16-be" => "utf-16be",
        label => label,
    };
    Encoding::for_label_no_replacement(standard.as_bytes())
        .ok_or("expected an encoding such as utf-8, utf-16le, windows-1252, shift_jis or gbk")
}
