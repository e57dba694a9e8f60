//! Parsed keys and values, and how they are displayed to the user.

use std::fmt::{self, Display, Formatter};

use fks_runtime::__generator::Integer;

use crate::enums::Variant;
use crate::escape::{Escaped, excerpt};
use crate::types::KeyType;

/// A parsed key.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Key<'a> {
    /// A byte string, or a string in UTF-8.
    Bytes(&'a [u8]),
    /// An integer or a character, sign-extended to 128 bits.
    Bits(u128),
}

/// A parsed value, or a field or an item within one.
///
/// It displays on one line, with escapes. Text has quotes only within a list, a record or an
/// optional value.
#[derive(Clone, Debug, PartialEq)]
pub enum Value<'a> {
    /// Of type `str`.
    Str(&'a str),
    /// Of type `expr:TYPE`.
    Code(&'a str),
    /// Of type `enum:Name`: the enum's name or path, and the variant.
    Variant(&'a str, &'a Variant),
    /// Of any integer type.
    Integer(Integer),
    /// Of type `f32`.
    F32(f32),
    /// Of type `f64`.
    F64(f64),
    /// Of type `bool`.
    Bool(bool),
    /// Of type `char`.
    Char(char),
    /// Of type `T?`.
    Optional(Option<Box<Value<'a>>>),
    /// Of type `[T]`.
    List(Vec<Value<'a>>),
    /// Each field's name and value.
    Record(Vec<(&'a str, Value<'a>)>),
}

impl Key<'_> {
    /// Formats the key for a message. An integer is decimal, and other keys are quoted excerpts.
    #[must_use]
    #[allow(clippy::cast_possible_wrap, reason = "the bits are sign-extended")]
    pub fn format(self, key_type: KeyType) -> String {
        let bits = match self {
            Self::Bytes(bytes) => return excerpt(bytes),
            Self::Bits(bits) => bits,
        };
        match (key_type, u32::try_from(bits).ok().and_then(char::from_u32)) {
            (KeyType::Char(_), Some(character)) => excerpt(character.to_string()),
            (KeyType::Integer(integer, _), _) if integer.is_signed() => (bits as i128).to_string(),
            _ => bits.to_string(),
        }
    }
}

impl Value<'_> {
    /// Calls `visit` with this value and then with each of its parts, however deep.
    pub fn walk(&self, visit: &mut impl FnMut(&Self)) {
        visit(self);
        match self {
            Self::Optional(Some(inner)) => inner.walk(visit),
            Self::List(items) => items.iter().for_each(|item| item.walk(visit)),
            Self::Record(fields) => fields.iter().for_each(|(_, field)| field.walk(visit)),
            _ => {}
        }
    }

    /// Returns a form of the value that displays text in quotes even at the top level.
    #[must_use]
    pub fn quoted(&self) -> impl Display {
        Quoted(self)
    }
}

impl Display for Value<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match self {
            Self::Str(text) => Escaped(text.as_bytes()).fmt(f),
            Self::Char(character) => Escaped(character.to_string().as_bytes()).fmt(f),
            Self::Variant(_, variant) => Escaped(variant.cell.as_bytes()).fmt(f),
            _ => Quoted(self).fmt(f),
        }
    }
}

struct Quoted<'a>(&'a Value<'a>);

impl Display for Quoted<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let comma = |index| if index == 0 { "" } else { ", " };
        match self.0 {
            Value::Str(_) => write!(f, "\"{}\"", self.0.to_string().replace('"', "\\\"")),
            Value::Char(_) => write!(f, "'{}'", self.0.to_string().replace('\'', "\\'")),
            Value::Code(code) => Escaped(code.as_bytes()).fmt(f),
            Value::Variant(path, variant) => write!(f, "{path}::{}", variant.name),
            Value::Integer(integer) => integer.fmt(f),
            Value::F32(float) => write!(f, "{float:?}"),
            Value::F64(float) => write!(f, "{float:?}"),
            Value::Bool(truth) => truth.fmt(f),
            Value::Optional(None) => f.write_str("None"),
            Value::Optional(Some(inner)) => Quoted(inner).fmt(f),
            Value::List(items) => {
                f.write_str("[")?;
                for (index, item) in items.iter().enumerate() {
                    write!(f, "{}{}", comma(index), Quoted(item))?;
                }
                f.write_str("]")
            }
            Value::Record(fields) => {
                f.write_str("{ ")?;
                for (index, (name, field)) in fields.iter().enumerate() {
                    write!(f, "{}{name}: {}", comma(index), Quoted(field))?;
                }
                f.write_str(" }")
            }
        }
    }
}
