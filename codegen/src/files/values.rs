//! Writes a key file's values as Rust expressions.
//!
//! Built-in names are written as full paths, because the source may be included in a module that
//! defines its own `Option` or `f32`.

use std::fmt::{self, Display, Formatter, Write};

use fks_keyfile::{CellType, Field, Value, ValueType};
use fks_runtime::__generator::literal::{write_escaped, write_integer, write_str};

use super::lints;
use super::records::Record;
use super::syntax::field_identifier;
use super::type_names::{OPTION, rust_type_name};
use crate::emit::code::Code;

/// The number of values with lists after which `write_entry_value` starts a new basic block.
const VALUES_PER_BASIC_BLOCK: usize = 256;

/// Everything that is needed to write a map's values as Rust source.
#[derive(Debug)]
pub(super) struct RustValues {
    value_type: ValueType,
    /// The name or the path of the struct, if the values are records.
    record_name: String,
    /// The identifier of each of the struct's fields, which is raw if the name is a keyword.
    field_names: Vec<String>,
    attributes: String,
}

impl RustValues {
    pub fn new(value_type: &ValueType, record_name: &str) -> Self {
        let identifier = |field: &Field| {
            field_identifier(&field.name).expect("the name was checked when the option was set")
        };
        Self {
            value_type: value_type.clone(),
            record_name: record_name.to_owned(),
            field_names: value_type.fields().iter().map(identifier).collect(),
            attributes: lints::attributes_for_values(value_type),
        }
    }

    /// Returns the Rust type of a value.
    pub fn type_name(&self) -> String {
        match &self.value_type {
            ValueType::Cell(cell_type) => rust_type_name(cell_type),
            ValueType::Record(_) => self.record_name.clone(),
        }
    }

    /// Returns whether a standalone module's `get` returns a copy of the value, rather than a
    /// reference. It returns a reference to a record, and to an `expr:` type, which may not be
    /// `Copy`. A list is a slice, so it is always copied.
    pub fn is_copied(&self) -> bool {
        match &self.value_type {
            ValueType::Cell(cell_type) => cell_type.item().is_some() || !self.value_type.has_code(),
            ValueType::Record(_) => false,
        }
    }

    /// Returns the attributes to write before the item that holds the values.
    pub fn attributes(&self) -> &str {
        &self.attributes
    }

    /// Writes `value`, which belongs to the entry at `entry_index`.
    ///
    /// rustc takes time that is quadratic in the number of `&[..]` expressions in one basic block.
    /// A function call ends a basic block, so some values with lists get a call that does nothing.
    pub fn write_entry_value(
        &self,
        entry_index: usize,
        value: &Value<'_>,
        f: &mut Formatter<'_>,
    ) -> fmt::Result {
        let is_list = |cell_type: &&CellType| cell_type.item().is_some();
        if (entry_index + 1) % VALUES_PER_BASIC_BLOCK != 0
            || !self.value_type.cells().iter().any(is_list)
        {
            return self.write(value, f);
        }
        f.write_str("{ let _ = ::core::convert::identity(0); ")?;
        self.write(value, f)?;
        f.write_str(" }")
    }

    /// Writes `value` as a Rust expression.
    pub fn write(&self, value: &Value<'_>, f: &mut Formatter<'_>) -> fmt::Result {
        match value {
            Value::Str(text) => write_str(f, text),
            Value::Code(code) => Code(code).fmt(f),
            Value::Variant(enum_path, variant) => write!(f, "{enum_path}::{}", variant.name),
            Value::Integer(integer) => write_integer(f, *integer),
            Value::F32(float) => write_float(&format!("{float:?}"), "f32", f),
            Value::F64(float) => write_float(&format!("{float:?}"), "f64", f),
            Value::Bool(boolean) => boolean.fmt(f),
            Value::Char(character) => {
                f.write_char('\'')?;
                write_escaped(f, *character, '\'')?;
                f.write_char('\'')
            }
            Value::Optional(None) => write!(f, "{OPTION}::None"),
            Value::Optional(Some(inner)) => {
                write!(f, "{OPTION}::Some(")?;
                match &**inner {
                    Value::Code(code) => Code(code).write_in_parentheses(f)?,
                    inner => self.write(inner, f)?,
                }
                f.write_char(')')
            }
            Value::List(items) => {
                f.write_str("&[")?;
                for (index, item) in items.iter().enumerate() {
                    f.write_str(if index == 0 { "" } else { ", " })?;
                    self.write(item, f)?;
                }
                f.write_char(']')
            }
            Value::Record(fields) => {
                write!(f, "{} {{", self.record_name)?;
                for (name, (_, field)) in self.field_names.iter().zip(fields) {
                    write!(f, " {name}: ")?;
                    self.write(field, f)?;
                    f.write_char(',')?;
                }
                f.write_str(" }")
            }
        }
    }

    /// Declares the struct of the records, unless the values are not records or the user has given
    /// the path of their own struct. `static_name` is the name of the table's static.
    pub fn declare_record(&self, static_name: &str, f: &mut Formatter<'_>) -> fmt::Result {
        if self.value_type.fields().is_empty() || self.record_name.contains("::") {
            return Ok(());
        }
        let record = Record {
            name: &self.record_name,
            value_type: &self.value_type,
            field_names: &self.field_names,
        };
        record.declare(static_name, f)
    }
}

/// Writes a float from its `Debug` text. NaN and the infinities have no literal, so they are
/// written as constants.
fn write_float(digits: &str, type_name: &str, f: &mut Formatter<'_>) -> fmt::Result {
    let constant = match digits {
        "NaN" => "NAN",
        "inf" => "INFINITY",
        "-inf" => "NEG_INFINITY",
        _ => return f.write_str(digits),
    };
    write!(f, "::core::primitive::{type_name}::{constant}")
}
