//! Writes a table as the items of a module, for keys of a type that is known by name.

use std::fmt::{self, Display, Formatter};

use fks_runtime::__generator::KeyView;
use fks_runtime::__generator::literal::write_integer;
use fks_runtime::FmtConst;

use super::expression::{Expression, KeySource, PooledExpression, ValueWriter};
use super::literal::{ByteString, List, Written};
use super::standalone;
use crate::keys::Keys;
use crate::table::Table;

/// The type of a module's keys.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum KeyType {
    /// `&str`, in a pool.
    Str,
    /// `&[u8]`.
    Bytes,
    /// `char`.
    Char,
    /// The primitive integer type of this name.
    Integer(&'static str),
}

/// A map's values.
#[derive(Clone, Copy)]
pub struct Values<'a> {
    /// Their type, such as `u8` or `&'static str`.
    pub type_name: &'a str,
    /// Whether a standalone `get` returns a copy rather than a reference.
    pub is_copied: bool,
    /// Their source.
    pub write: ValueWriter<'a>,
}

/// A table with its keys and values. Its items have no inner attribute, so they work through
/// `mod` and `include!` alike, and rustfmt leaves them as they are.
#[derive(Clone, Copy)]
pub struct Module<'a> {
    /// The index.
    pub table: &'a Table,
    /// The keys that it was built from.
    pub keys: &'a Keys,
    /// Their type.
    pub key_type: KeyType,
    /// The values, for a map.
    pub values: Option<Values<'a>>,
}

impl<'a> Module<'a> {
    /// The table as one expression.
    #[must_use]
    pub fn expression(self, crate_path: &'a str) -> impl Display {
        Written(move |f| {
            let Self { table, keys, .. } = self;
            let values = self.values.map(|values| values.write);
            if self.key_type == KeyType::Str {
                return PooledExpression {
                    crate_path,
                    table,
                    keys,
                    values,
                }
                .fmt(f);
            }
            let values = values.map(|write| List(keys.len(), write));
            Expression {
                crate_path: &crate_path,
                keys: KeySource::Listed(table, &self.key_list()),
                values: values.as_ref().map(|list| list as &dyn Display),
            }
            .fmt(f)
        })
    }

    /// The table as `pub static NAME`.
    #[must_use]
    pub fn with_static(self, name: &'a str, crate_path: &'a str) -> impl Display {
        Written(move |f| {
            let key = self.key_type.name();
            let value = self.values.map(|values| unshadowed(values.type_name));
            let collection = match (self.key_type, value) {
                (KeyType::Str, None) => "StrSet".to_owned(),
                (KeyType::Str, Some(value)) => format!("StrMap<{value}>"),
                (_, None) => format!("Set<{}>", unshadowed(key)),
                (_, Some(value)) => format!("Map<{}, {value}>", unshadowed(key)),
            };
            writeln!(f, "/// A perfect-hash table of {}.", self.key_count())?;
            writeln!(f, "#[rustfmt::skip]")?;
            if name.contains(char::is_lowercase) {
                writeln!(f, "#[allow(non_upper_case_globals)]")?;
            }
            let expression = self.expression(crate_path);
            writeln!(
                f,
                "pub static {name}: {crate_path}::{collection} = {expression};"
            )
        })
    }

    /// The table as functions that need no crate.
    #[must_use]
    pub fn standalone(self) -> impl Display {
        Written(move |f| standalone::write(&self, f))
    }

    fn key_count(&self) -> String {
        match self.keys.len() {
            1 => "1 key".to_owned(),
            count => format!("{count} keys"),
        }
    }

    pub(super) fn key_list(self) -> impl Display {
        List(self.keys.len(), move |position, f| {
            self.key_type.write_literal(self.keys.get(position), f)
        })
    }
}

impl KeyType {
    /// The type in which keys are handed out.
    pub(super) fn name(self) -> &'static str {
        match self {
            Self::Str => "&'static str",
            Self::Bytes => "&'static [u8]",
            Self::Char => "char",
            Self::Integer(name) => name,
        }
    }

    /// Writes a key of this type as a Rust literal. Strings go into a pool instead.
    fn write_literal(self, key: KeyView<'_>, f: &mut Formatter<'_>) -> fmt::Result {
        let bits = key.stream_item(0, false);
        match (self, key) {
            (Self::Bytes, KeyView::Bytes(bytes)) => ByteString(bytes).fmt(f),
            (Self::Char, KeyView::Integer { .. }) => {
                let character = u32::try_from(bits).ok().and_then(char::from_u32);
                character.ok_or(fmt::Error)?.fmt_const(f)
            }
            (Self::Integer(name), KeyView::Integer { .. }) if name.starts_with('i') => {
                bits.cast_signed().fmt_const(f)
            }
            (Self::Integer(_), KeyView::Integer { .. }) => write_integer(f, false, bits),
            _ => Err(fmt::Error),
        }
    }
}

/// Spells a built-in type so that a type of the same name beside an `include!` cannot hide it.
pub(super) fn unshadowed(type_name: &str) -> String {
    const PRIMITIVES: [&str; 16] = [
        "u8", "u16", "u32", "u64", "u128", "usize", "i8", "i16", "i32", "i64", "i128", "isize",
        "f32", "f64", "bool", "char",
    ];
    match type_name {
        "&'static str" => "&'static ::core::primitive::str".to_owned(),
        "&'static [u8]" => "&'static [::core::primitive::u8]".to_owned(),
        _ if PRIMITIVES.contains(&type_name) => format!("::core::primitive::{type_name}"),
        _ => type_name.to_owned(),
    }
}
