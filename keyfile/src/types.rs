//! The types that keys and values can have, read and written as the options spell them.

use std::fmt::{self, Display, Formatter};
use std::mem::discriminant;
use std::str::FromStr;

use crate::limits::MAX_LIST_DEPTH;

const INTEGERS: &str = "u8 to u128, usize, i8 to i128, isize";

/// The type of the keys.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum KeyType {
    /// `str`
    #[default]
    Str,
    /// `bytes`
    Bytes,
    /// `char` or `hex:char`
    Char(Notation),
    /// `u32`, `hex:u32` and the like
    Integer(IntegerType, Notation),
}

/// The type of a map's values.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum ValueType {
    /// What one cell holds.
    Cell(CellType),
    /// Several cells, each under a name.
    Record(Vec<Field>),
}

/// `NAME:TYPE[=COLUMN]`
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Field {
    /// Its name in the record.
    pub name: String,
    /// Its type.
    pub of: CellType,
    pub(crate) column: Option<String>,
}

/// The type of what a cell holds.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum CellType {
    /// `T`
    Scalar(Scalar),
    /// `T?`
    Optional(Box<CellType>),
    /// `[T]`
    List(Box<CellType>),
}

/// A type that has no parts.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Scalar {
    /// `str`
    Str,
    /// `bool`
    Bool,
    /// `f32`
    F32,
    /// `f64`
    F64,
    /// `char` or `hex:char`
    Char(Notation),
    /// `u32`, `hex:u32` and the like
    Integer(IntegerType, Notation),
    /// `expr:TYPE`. Neither TYPE nor the values are checked here.
    Code(String),
    /// `enum:Name`, or `enum:PATH`. The name is not checked here.
    Enum(String),
}

/// How the file writes an integer or a character.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Notation {
    /// In decimal or with `0x`; a character as itself.
    Plain,
    /// In hexadecimal.
    Hex,
}

/// One of Rust's integer types. `usize` and `isize` count as 64 bits on every machine.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct IntegerType {
    name: &'static str,
    bits: u32,
}

impl IntegerType {
    /// From narrow to wide.
    pub(crate) fn all() -> impl Iterator<Item = Self> + Clone {
        let sizes = [
            (8, ["u8", "i8"]),
            (16, ["u16", "i16"]),
            (32, ["u32", "i32"]),
            (64, ["u64", "i64"]),
            (64, ["usize", "isize"]),
            (128, ["u128", "i128"]),
        ];
        sizes
            .into_iter()
            .flat_map(|(bits, names)| names.map(|name| Self { name, bits }))
    }

    /// Such as `u8`.
    #[must_use]
    pub fn name(self) -> &'static str {
        self.name
    }

    /// Its width.
    #[must_use]
    pub fn bits(self) -> u32 {
        self.bits
    }

    pub(crate) fn is_signed(self) -> bool {
        self.name.as_bytes()[0] == b'i'
    }

    /// Its largest value.
    #[must_use]
    pub fn max(self) -> u128 {
        u128::MAX >> (128 - self.bits + u32::from(self.is_signed()))
    }

    /// How far below zero the type reaches.
    #[must_use]
    pub fn min_magnitude(self) -> u128 {
        if self.is_signed() { self.max() + 1 } else { 0 }
    }
}

/// The table of the built-in types other than integers: each with its name in Rust, and with its
/// size in bytes on a 64-bit target, which for `str` is that of a reference.
static PRIMITIVES: [(Scalar, &str, usize); 5] = [
    (Scalar::Str, "str", 16),
    (Scalar::Bool, "bool", 1),
    (Scalar::Char(Notation::Plain), "char", 4),
    (Scalar::F32, "f32", 4),
    (Scalar::F64, "f64", 8),
];

impl Scalar {
    /// Returns the built-in type that Rust calls `name`.
    #[must_use]
    pub fn primitive(name: &str) -> Option<Self> {
        let integers = IntegerType::all().map(|of| Self::Integer(of, Notation::Plain));
        let others = PRIMITIVES.iter().map(|(of, ..)| of.clone());
        others.chain(integers).find(|of| of.name() == name)
    }

    /// What Rust calls the type, such as `str` or `u8`.
    #[must_use]
    pub fn name(&self) -> &str {
        self.name_and_size().0
    }

    /// Returns a value's size on a 64-bit target, or `None` if the type is not built in.
    #[must_use]
    pub fn size(&self) -> Option<usize> {
        self.name_and_size().1
    }

    fn name_and_size(&self) -> (&str, Option<usize>) {
        match self {
            Self::Integer(of, _) => (of.name, Some(of.bits as usize / 8)),
            Self::Code(name) | Self::Enum(name) => (name, None),
            Self::Str | Self::Bool | Self::Char(_) | Self::F32 | Self::F64 => {
                let mut rows = PRIMITIVES.iter();
                let row = rows.find(|(of, ..)| discriminant(of) == discriminant(self));
                let &(_, name, size) = row.expect("each of these has a row");
                (name, Some(size))
            }
        }
    }

    /// Whether any mark could be a part of such a value, and so starts no comment.
    pub(crate) fn is_text(&self) -> bool {
        matches!(
            self,
            Self::Str | Self::Code(_) | Self::Enum(_) | Self::Char(Notation::Plain)
        )
    }
}

impl KeyType {
    /// The same type for values, which cannot be bytes.
    pub(crate) fn scalar(self) -> Option<Scalar> {
        match self {
            Self::Str => Some(Scalar::Str),
            Self::Bytes => None,
            Self::Char(notation) => Some(Scalar::Char(notation)),
            Self::Integer(of, notation) => Some(Scalar::Integer(of, notation)),
        }
    }
}

impl ValueType {
    /// The type of each cell that a value is made from.
    #[must_use]
    pub fn cells(&self) -> Vec<&CellType> {
        match self {
            Self::Cell(of) => vec![of],
            Self::Record(fields) => fields.iter().map(|field| &field.of).collect(),
        }
    }

    /// None unless it is a record.
    #[must_use]
    pub fn fields(&self) -> &[Field] {
        match self {
            Self::Cell(_) => &[],
            Self::Record(fields) => fields,
        }
    }

    /// Whether any part is of a type `expr:TYPE`.
    #[must_use]
    pub fn has_code(&self) -> bool {
        let is_code = |of: &&CellType| matches!(of.scalar(), Scalar::Code(_));
        self.cells().iter().any(is_code)
    }

    /// Returns the name or the path in each type `enum:Name`, once.
    #[must_use]
    pub fn enums(&self) -> Vec<&str> {
        let mut paths = Vec::new();
        for of in self.cells() {
            match of.scalar() {
                Scalar::Enum(path) if !paths.contains(&&**path) => paths.push(&**path),
                _ => {}
            }
        }
        paths
    }
}

impl Field {
    pub(crate) fn column(&self) -> &str {
        self.column.as_ref().unwrap_or(&self.name)
    }
}

impl CellType {
    pub(crate) const STR: Self = Self::Scalar(Scalar::Str);

    /// The type within all lists and options.
    #[must_use]
    pub fn scalar(&self) -> &Scalar {
        match self {
            Self::Scalar(scalar) => scalar,
            Self::Optional(inner) | Self::List(inner) => inner.scalar(),
        }
    }

    pub(crate) fn with_scalar(&self, scalar: Scalar) -> Self {
        match self {
            Self::Scalar(_) => Self::Scalar(scalar),
            Self::Optional(inner) => inner.with_scalar(scalar).optional(),
            Self::List(item) => item.with_scalar(scalar).list(),
        }
    }

    pub(crate) fn optional(self) -> Self {
        Self::Optional(Box::new(self))
    }

    pub(crate) fn list(self) -> Self {
        Self::List(Box::new(self))
    }

    /// Returns the list type that can collect values of this one.
    pub(crate) fn collected(&self) -> Self {
        self.item().unwrap_or(self).clone().list()
    }

    /// For `[T]` and `[T]?`, the type `T`.
    #[must_use]
    pub fn item(&self) -> Option<&Self> {
        match self {
            Self::Scalar(_) => None,
            Self::Optional(inner) => inner.item(),
            Self::List(item) => Some(item),
        }
    }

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
            (Some(Self::Integer(of, _)), _) => Ok(Self::Integer(of, notation)),
            (Some(Self::Char(_)), _) => Ok(Self::Char(notation)),
            (_, Notation::Hex) => Err(format!(
                "expected char, {INTEGERS} after `hex:`, as in hex:u32 or [hex:char]"
            )),
            (Some(of), _) => Ok(of),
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
            Ok(Scalar::Integer(of, notation)) => Ok(Self::Integer(of, notation)),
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
        let (of, column) = match parts {
            Some((_, "")) => return Err(FORM.to_owned()),
            Some((of, column)) => (of, Some(column.to_owned())),
            None => (rest, None),
        };
        Ok(Self {
            name: name.trim().to_owned(),
            of: of.trim().parse()?,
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
        write!(f, "{}:{}", self.name, self.of)?;
        match &self.column {
            Some(column) => write!(f, "={column}"),
            None => Ok(()),
        }
    }
}
