//! Writes a table as the items of a module, for keys of a type that is known by name.

use std::fmt::{self, Display, Formatter};

use fks_runtime::__generator::literal::write_integer;
use fks_runtime::__generator::{KeyView, Part};
use fks_runtime::FmtConst;

use super::expression::{Expression, KeyArray, KeySource};
use super::literal::{ByteString, List, UNFORMATTED, ValueWriter, Written, value_list};
use super::widths::Widths;
use crate::keys::Keys;
use crate::storage::{Keeping, Storage};
use crate::table::Table;

/// The type of a module's keys.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ModuleKey {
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
pub struct ModuleValues<'a> {
    /// Their type, with built-in names spelled in full.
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
    pub key_type: ModuleKey,
    /// The values, for a map.
    pub values: Option<ModuleValues<'a>>,
}

impl<'a> Module<'a> {
    /// The table as one expression.
    #[must_use]
    pub fn expression(self, crate_path: &'a str) -> impl Display {
        Written(move |f| {
            let keeping = self.key_type.keeping();
            let storage = &Storage::new(self.table, self.keys, keeping, self.values.is_some());
            let values = (self.values).map(|values| value_list(storage, values.write));
            let (elements, widths) = (&self.key_list(), &self.widths());
            Expression {
                crate_path: &crate_path,
                keys: match self.key_type {
                    ModuleKey::Str => KeySource::Pooled(storage),
                    _ => KeySource::Listed(storage, KeyArray { elements, widths }),
                },
                values: values.as_ref().map(|list| list as &dyn Display),
            }
            .fmt(f)
        })
    }

    /// Keys were checked against their type, but only rustc knows the width of a `usize`.
    pub(super) fn widths(self) -> Widths {
        let mut widths = Widths::default();
        if let ModuleKey::Integer("usize" | "isize") = self.key_type {
            for key in self.keys.iter().map(KeyView::signed_bits) {
                widths.note(Part::WHOLE, key < 0, key.unsigned_abs());
            }
        }
        widths
    }

    /// The table as `pub static NAME`.
    #[must_use]
    pub fn with_static(self, name: &'a str, crate_path: &'a str) -> impl Display {
        Written(move |f| {
            let collection = self.collection();
            writeln!(f, "/// A perfect-hash table of {}.", self.key_count())?;
            writeln!(f, "{UNFORMATTED}")?;
            if name.contains(char::is_lowercase) {
                writeln!(
                    f,
                    r#"#[allow(non_upper_case_globals, reason = "the name was given")]"#
                )?;
            }
            let expression = self.expression(crate_path);
            writeln!(
                f,
                "pub static {name}: {crate_path}::{collection} = {expression};"
            )
        })
    }

    /// The table's type within `fks`. No type of the user's can hide the built-in ones in it.
    #[must_use]
    pub fn collection(self) -> String {
        let key = match self.key_type {
            ModuleKey::Bytes => "&'static [::core::primitive::u8]".to_owned(),
            other => format!("::core::primitive::{}", other.name()),
        };
        match (self.key_type, self.values.map(|values| values.type_name)) {
            (ModuleKey::Str, None) => "StrSet".to_owned(),
            (ModuleKey::Str, Some(value)) => format!("StrMap<{value}>"),
            (_, None) => format!("Set<{key}>"),
            (_, Some(value)) => format!("Map<{key}, {value}>"),
        }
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

impl ModuleKey {
    /// Where a static of this key type has its keys.
    #[must_use]
    pub fn keeping(self) -> Keeping {
        match self {
            Self::Str => Keeping::Pooled,
            _ => Keeping::Listed,
        }
    }

    pub(super) fn is_text(self) -> bool {
        matches!(self, Self::Str | Self::Bytes)
    }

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
        let bits = key.bits();
        match (self, key) {
            (Self::Bytes, KeyView::Bytes(bytes)) => ByteString(bytes).fmt(f),
            (Self::Char, KeyView::Integer { .. }) => {
                let character = u32::try_from(bits).ok().and_then(char::from_u32);
                character.ok_or(fmt::Error)?.fmt_const(f)
            }
            (Self::Integer(name), KeyView::Integer { .. }) if name.starts_with('i') => {
                key.signed_bits().fmt_const(f)
            }
            (Self::Integer(_), KeyView::Integer { .. }) => write_integer(f, false, bits),
            _ => Err(fmt::Error),
        }
    }
}
