//! The types that keys and values can have.

use std::fmt;

use super::expression;
use crate::emit::module;

const INTEGERS: &str = "u8 to u128, usize, i8 to i128, isize";

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) enum KeyType {
    #[default]
    Str,
    Bytes,
    Char,
    Integer(IntegerType),
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(super) enum ValueType {
    #[default]
    Str,
    Integer(IntegerType),
    F32,
    F64,
    Bool,
    Char,
    /// Rust expressions of this type.
    Expr(String),
}

/// One of Rust's integer types. `usize` and `isize` count as 64 bits on every machine.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct IntegerType {
    name: &'static str,
    bits: u32,
}

impl IntegerType {
    pub fn named(wanted: &str) -> Option<Self> {
        let sizes = [
            (8, ["u8", "i8"]),
            (16, ["u16", "i16"]),
            (32, ["u32", "i32"]),
            (64, ["u64", "i64"]),
            (64, ["usize", "isize"]),
            (128, ["u128", "i128"]),
        ];
        let mut all = sizes
            .into_iter()
            .flat_map(|(bits, names)| names.map(|name| Self { name, bits }));
        all.find(|integer| integer.name == wanted)
    }

    pub fn name(self) -> &'static str {
        self.name
    }

    pub fn is_signed(self) -> bool {
        self.name.as_bytes()[0] == b'i'
    }

    pub fn max(self) -> u128 {
        u128::MAX >> (128 - self.bits + u32::from(self.is_signed()))
    }

    /// How far below zero the type reaches.
    pub fn min_magnitude(self) -> u128 {
        if self.is_signed() { self.max() + 1 } else { 0 }
    }
}

impl KeyType {
    pub fn for_emitter(self) -> module::KeyType {
        match self {
            Self::Str => module::KeyType::Str,
            Self::Bytes => module::KeyType::Bytes,
            Self::Char => module::KeyType::Char,
            Self::Integer(integer) => module::KeyType::Integer(integer.name),
        }
    }

    pub fn named(name: &str) -> Result<Self, String> {
        Ok(match name {
            "str" => Self::Str,
            "bytes" => Self::Bytes,
            "char" => Self::Char,
            _ => Self::Integer(
                IntegerType::named(name).ok_or(format!("expected str, bytes, char, {INTEGERS}"))?,
            ),
        })
    }
}

impl ValueType {
    pub fn named(name: &str) -> Result<Self, String> {
        if let Some(rust_type) = name.strip_prefix("expr:") {
            return Ok(Self::Expr(expression::checked_type(rust_type)?));
        }
        Ok(match name {
            "str" => Self::Str,
            "f32" => Self::F32,
            "f64" => Self::F64,
            "bool" => Self::Bool,
            "char" => Self::Char,
            _ => Self::Integer(IntegerType::named(name).ok_or(format!(
                "expected str, bool, char, f32, f64, {INTEGERS}, \
                 or expr:TYPE for Rust expressions of any type"
            ))?),
        })
    }
}

/// As the option spells it.
impl fmt::Display for KeyType {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Str => "str",
            Self::Bytes => "bytes",
            Self::Char => "char",
            Self::Integer(integer) => integer.name,
        })
    }
}

/// As the option spells it.
impl fmt::Display for ValueType {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Str => "str",
            Self::Integer(integer) => integer.name,
            Self::F32 => "f32",
            Self::F64 => "f64",
            Self::Bool => "bool",
            Self::Char => "char",
            Self::Expr(rust_type) => return write!(f, "expr:{rust_type}"),
        })
    }
}
