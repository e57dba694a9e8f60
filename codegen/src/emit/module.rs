//! Writes the table of a key file as the items of a module.

use std::fmt::{self, Display, Formatter};

use fks_keyfile::KeyType;
use fks_runtime::__generator::literal::write_integer;
use fks_runtime::__generator::{FieldPath, Integer, KeyView};
use fks_runtime::FmtConst;

use super::expression::{Expression, KeyArray, KeySource};
use super::literal::{ByteString, DisplayFn, List, ValueWriter, value_list};
use super::widths::Widths;
use crate::keys::Keys;
use crate::storage::{KeyStorage, Storage};
use crate::table::Table;

/// Keeps rustfmt from changing an item. rustfmt obeys the attribute whatever its condition is. The
/// false condition hides it from rustc, which cannot find `rustfmt` under `no_implicit_prelude`.
pub(crate) const UNFORMATTED: &str = "#[cfg_attr(any(), rustfmt::skip)]";

/// The values of a map.
#[derive(Clone, Copy)]
pub struct ModuleValues<'a> {
    /// Their type, in which built-in types have their full paths.
    pub type_name: &'a str,
    /// Whether a standalone `get` returns a copy rather than a reference.
    pub is_copied: bool,
    /// Writes each value's source.
    pub write: ValueWriter<'a>,
}

/// A table with its keys and values, ready to be written as source.
///
/// The source has no inner attribute, so it works both through `mod` and through `include!`.
#[derive(Clone, Copy)]
pub struct Module<'a> {
    /// The index.
    pub table: &'a Table,
    /// The keys that it was built from.
    pub keys: &'a Keys,
    /// Their type.
    pub key_type: KeyType,
    /// The values, if the table is a map.
    pub values: Option<ModuleValues<'a>>,
}

impl<'a> Module<'a> {
    /// Returns the source of the table as one expression.
    #[must_use]
    pub fn expression(self, crate_path: &'a str) -> impl Display {
        DisplayFn(move |f| {
            let key_storage = key_storage(self.key_type);
            let storage = &Storage::new(self.table, self.keys, key_storage, self.values.is_some());
            let values = (self.values).map(|values| value_list(storage, values.write));
            let (elements, widths) = (&self.key_list(), &self.widths());
            Expression {
                crate_path: &crate_path,
                keys: match key_storage {
                    KeyStorage::Pooled => KeySource::Pooled(storage),
                    KeyStorage::Listed => KeySource::Listed(storage, KeyArray { elements, widths }),
                },
                values: values.as_ref().map(|list| list as &dyn Display),
            }
            .fmt(f)
        })
    }

    /// Returns the source of the table as `pub static NAME`.
    #[must_use]
    pub fn with_static(self, name: &'a str, crate_path: &'a str) -> impl Display {
        DisplayFn(move |f| {
            let count = self.keys.len();
            let keys = if count == 1 { "key" } else { "keys" };
            writeln!(f, "/// A perfect-hash table of {count} {keys}.")?;
            writeln!(f, "{UNFORMATTED}")?;
            if name.contains(char::is_lowercase) {
                writeln!(
                    f,
                    r#"#[allow(non_upper_case_globals, reason = "the name was given")]"#
                )?;
            }
            let (collection, expression) = (self.collection(), self.expression(crate_path));
            writeln!(
                f,
                "pub static {name}: {crate_path}::{collection} = {expression};"
            )
        })
    }

    /// Returns the table's type, without the path of the crate `fks`. Built-in types have their full
    /// paths in it, so that no type of the user's can shadow them.
    #[must_use]
    pub fn collection(self) -> String {
        let key = match self.key_type {
            KeyType::Bytes => "&'static [::core::primitive::u8]".to_owned(),
            other => format!("::core::primitive::{}", key_type_name(other)),
        };
        match (self.key_type, self.values.map(|values| values.type_name)) {
            (KeyType::Str, None) => "StrSet".to_owned(),
            (KeyType::Str, Some(value)) => format!("StrMap<{value}>"),
            (_, None) => format!("Set<{key}>"),
            (_, Some(value)) => format!("Map<{key}, {value}>"),
        }
    }

    /// Returns what rustc must check of the keys' sizes. The keys were already checked against their
    /// type, so that is only needed for `usize` and `isize`, whose width depends on the target.
    pub(super) fn widths(self) -> Widths {
        let mut widths = Widths::default();
        if matches!(key_type_name(self.key_type), "usize" | "isize") {
            for key in self.keys.iter() {
                widths.add(FieldPath::WHOLE, Integer::signed(key.signed_bits()));
            }
        }
        widths
    }

    /// Returns the elements of an array of the keys.
    pub(super) fn key_list(self) -> impl Display {
        List(self.keys.len(), move |entry_index, f| {
            write_key(self.key_type, self.keys.get(entry_index), f)
        })
    }
}

/// Returns how a `static` table stores keys of this type.
pub(crate) fn key_storage(key_type: KeyType) -> KeyStorage {
    match key_type {
        KeyType::Str => KeyStorage::Pooled,
        KeyType::Bytes | KeyType::Char(_) | KeyType::Integer(..) => KeyStorage::Listed,
    }
}

/// Returns whether keys of this type are strings or byte strings.
pub(super) fn is_string(key_type: KeyType) -> bool {
    match key_type {
        KeyType::Str | KeyType::Bytes => true,
        KeyType::Char(_) | KeyType::Integer(..) => false,
    }
}

/// Returns the Rust type in which a table returns keys of this type.
pub(super) fn key_type_name(key_type: KeyType) -> &'static str {
    match key_type {
        KeyType::Str => "&'static str",
        KeyType::Bytes => "&'static [u8]",
        KeyType::Char(_) => "char",
        KeyType::Integer(integer_type, _) => integer_type.name(),
    }
}

/// Writes a key as a Rust literal.
pub(crate) fn write_key(key_type: KeyType, key: KeyView<'_>, f: &mut Formatter<'_>) -> fmt::Result {
    match key_type {
        KeyType::Str => {
            let text = std::str::from_utf8(key.bytes()).map_err(|_| fmt::Error)?;
            text.fmt_const(f)
        }
        KeyType::Bytes => ByteString(key.bytes()).fmt(f),
        KeyType::Char(_) => {
            let character = u32::try_from(key.bits()).ok().and_then(char::from_u32);
            character.ok_or(fmt::Error)?.fmt_const(f)
        }
        KeyType::Integer(integer_type, _) if integer_type.min_magnitude() > 0 => {
            write_integer(f, Integer::signed(key.signed_bits()))
        }
        KeyType::Integer(..) => write_integer(f, Integer::unsigned(key.bits())),
    }
}
