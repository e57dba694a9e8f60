//! Parses and displays types and fields as the options write them, such as `[hex:u32]?`.

use std::fmt::{self, Display, Formatter};
use std::str::FromStr;

use crate::limits::MAX_LIST_DEPTH;
use crate::types::{CellType, Field, KeyType, Notation, Scalar};

const INTEGERS: &str = "u8 to u128, usize, i8 to i128, isize";

impl CellType {
    /// Parses a type that is nested in `lists_around` lists.
    fn parse(text: &str, lists_around: usize) -> Result<Self, String> {
        if let Some(inner) = text.strip_suffix('?') {
            if inner.ends_with('?') {
                return Err("expected a single `?`".to_owned());
            }
            Ok(Self::parse(inner, lists_around)?.optional())
        } else if let Some(item) = text.strip_prefix('[').and_then(|t| t.strip_suffix(']')) {
            if lists_around == MAX_LIST_DEPTH {
                return Err(format!(
                    "lists nest deeper than the limit of {MAX_LIST_DEPTH}"
                ));
            }
            Ok(Self::parse(item, lists_around + 1)?.list())
        } else {
            text.parse().map(Self::Scalar)
        }
    }
}

impl FromStr for Scalar {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        if let Some(name) = text.strip_prefix("expr:") {
            return Ok(Self::Code(name.trim().to_owned()));
        } else if let Some(path) = text.strip_prefix("enum:") {
            return Ok(Self::Enum(path.trim().to_owned()));
        }
        let (name, notation) = match text.strip_prefix("hex:") {
            Some(name) => (name, Notation::Hex),
            None => (text, Notation::Plain),
        };
        match (Self::primitive(name), notation) {
            (Some(Self::Integer(integer, _)), _) => Ok(Self::Integer(integer, notation)),
            (Some(Self::Char(_)), _) => Ok(Self::Char(notation)),
            (_, Notation::Hex) => Err(format!(
                "expected char, {INTEGERS} after `hex:`, as in hex:u32 or [hex:char]"
            )),
            (Some(scalar), _) => Ok(scalar),
            (None, _) => Err(format!(
                "expected str, bool, char, f32, f64, {INTEGERS}, hex:T, T?, [T], enum:Name, \
                 or expr:TYPE for Rust expressions of any type"
            )),
        }
    }
}

impl FromStr for KeyType {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        match text.parse() {
            _ if text == "bytes" => Ok(Self::Bytes),
            Ok(Scalar::Str) => Ok(Self::Str),
            Ok(Scalar::Char(notation)) => Ok(Self::Char(notation)),
            Ok(Scalar::Integer(integer, notation)) => Ok(Self::Integer(integer, notation)),
            _ => Err(format!(
                "expected str, bytes, char, {INTEGERS}, hex:T, or [T] for a list of keys"
            )),
        }
    }
}

impl FromStr for CellType {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        Self::parse(text, 0)
    }
}

impl FromStr for Field {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        const FORM: &str = "expected NAME:TYPE or NAME:TYPE=COLUMN, as in legs:u8=2";
        let (name, rest) = text.split_once(':').ok_or(FORM)?;
        // The TYPE of `expr:TYPE` may have an `=` of its own, between angle brackets.
        let mut depth = 0_usize;
        let parts = rest.split_once(|c| {
            match c {
                '<' => depth += 1,
                '>' => depth = depth.saturating_sub(1),
                _ => {}
            }
            c == '=' && depth == 0
        });
        let (type_name, column) = match parts {
            Some((_, "")) => return Err(FORM.to_owned()),
            Some((type_name, column)) => (type_name, Some(column.to_owned())),
            None => (rest, None),
        };
        Ok(Self {
            name: name.trim().to_owned(),
            cell_type: type_name.trim().parse()?,
            column,
        })
    }
}

impl Display for Scalar {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let prefix = match self {
            Self::Char(Notation::Hex) | Self::Integer(_, Notation::Hex) => "hex:",
            Self::Code(_) => "expr:",
            Self::Enum(_) => "enum:",
            _ => "",
        };
        write!(f, "{prefix}{}", self.name())
    }
}

impl Display for KeyType {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match self.scalar() {
            Some(scalar) => scalar.fmt(f),
            None => f.write_str("bytes"),
        }
    }
}

impl Display for CellType {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match self {
            Self::Scalar(scalar) => scalar.fmt(f),
            Self::Optional(inner) => write!(f, "{inner}?"),
            Self::List(item) => write!(f, "[{item}]"),
        }
    }
}

impl Display for Field {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        write!(f, "{}:{}", self.name, self.cell_type)?;
        match &self.column {
            Some(column) => write!(f, "={column}"),
            None => Ok(()),
        }
    }
}
