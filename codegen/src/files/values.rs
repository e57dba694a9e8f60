//! Writes a file's values, their type and the struct of its records as Rust source.
//!
//! Built-in names are spelled in full, so that nothing beside an `include!` can hide them.

use std::fmt::{self, Display, Formatter, Write};

use fks_keyfile::{CellType, Field, Scalar, Value, ValueType};
use fks_runtime::__generator::literal::{write_escaped, write_integer, write_str};

use super::syntax::field_name;
use crate::emit::code::Code;
use crate::emit::module::UNFORMATTED;

const OPTION: &str = "::core::option::Option";
const ROWS_PER_BLOCK: usize = 256;

/// A map's values as Rust has them.
#[derive(Debug)]
pub(super) struct RustValues {
    of: ValueType,
    /// The name or the path of the struct, if the values are records.
    record: String,
    /// Its fields, as the source spells them.
    field_names: Vec<String>,
    attributes: String,
}

impl RustValues {
    pub fn new(of: &ValueType, record: &str) -> Self {
        let spelled = |field: &Field| field_name(&field.name).expect("`KeyFile` refuses others");
        Self {
            of: of.clone(),
            record: record.to_owned(),
            field_names: of.fields().iter().map(spelled).collect(),
            attributes: attributes(of),
        }
    }

    pub fn type_name(&self) -> String {
        match &self.of {
            ValueType::Cell(of) => type_name(of),
            ValueType::Record(_) => self.record.clone(),
        }
    }

    /// Whether a standalone `get` hands out a copy: not of a record, nor of a type that may not
    /// have one.
    pub fn is_copied(&self) -> bool {
        match &self.of {
            ValueType::Cell(of) => of.item().is_some() || !self.of.has_code(),
            ValueType::Record(_) => false,
        }
    }

    /// What must stand before the item that holds the values.
    pub fn attributes(&self) -> &str {
        &self.attributes
    }

    /// Writes the value of the row at `position`.
    ///
    /// rustc takes quadratic time over the `&[..]` in one basic block, so a call ends the block
    /// every so often.
    pub fn write_row(
        &self,
        position: usize,
        value: &Value<'_>,
        f: &mut Formatter<'_>,
    ) -> fmt::Result {
        let is_list = |of: &&CellType| of.item().is_some();
        if (position + 1) % ROWS_PER_BLOCK != 0 || !self.of.cells().iter().any(is_list) {
            return self.write(value, f);
        }
        f.write_str("{ let _ = ::core::convert::identity(0); ")?;
        self.write(value, f)?;
        f.write_str(" }")
    }

    fn write(&self, value: &Value<'_>, f: &mut Formatter<'_>) -> fmt::Result {
        match value {
            Value::Str(text) => write_str(f, text),
            Value::Code(code) => Code(code).fmt(f),
            Value::Variant(of, variant) => write!(f, "{of}::{}", variant.name),
            Value::Integer(integer) => write_integer(
                f,
                fks_runtime::__generator::Integer {
                    is_negative: integer.is_negative,
                    magnitude: integer.magnitude,
                },
            ),
            Value::F32(float) => write_float(&format!("{float:?}"), "f32", f),
            Value::F64(float) => write_float(&format!("{float:?}"), "f64", f),
            Value::Bool(truth) => truth.fmt(f),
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
                for (position, item) in items.iter().enumerate() {
                    f.write_str(if position == 0 { "" } else { ", " })?;
                    self.write(item, f)?;
                }
                f.write_char(']')
            }
            Value::Record(fields) => {
                write!(f, "{} {{", self.record)?;
                for (name, (_, field)) in self.field_names.iter().zip(fields) {
                    write!(f, " {name}: ")?;
                    self.write(field, f)?;
                    f.write_char(',')?;
                }
                f.write_str(" }")
            }
        }
    }

    /// Declares the struct, if the values are records and a path does not name the user's own.
    /// `table` is the name of the static beside it.
    pub fn declare_record(&self, table: &str, f: &mut Formatter<'_>) -> fmt::Result {
        let (record, fields) = (&self.record, self.of.fields());
        if fields.is_empty() || record.contains("::") {
            return Ok(());
        }
        writeln!(f, "/// The value of a key.\n{UNFORMATTED}")?;
        // Nothing says which traits the user's own types have.
        let has_own_type =
            self.of.has_code() || self.of.enums().iter().any(|path| path.contains("::"));
        if !has_own_type {
            let more = if has_floats(&self.of) {
                ""
            } else {
                ", Eq, Hash"
            };
            writeln!(f, "#[derive(Clone, Copy, Debug, PartialEq{more})]")?;
        }
        let mut lints = allowed_for_type_name(record);
        if fields.iter().any(|field| may_be_complex(&field.of)) {
            lints += ", clippy::type_complexity";
        }
        let is_snake_case =
            |name: &String| !name.contains(char::is_uppercase) && !name.contains("__");
        if !self.field_names.iter().all(is_snake_case) {
            lints += ", non_snake_case";
        }
        writeln!(
            f,
            "#[allow({lints}, reason = \"the options chose the names and types\")]"
        )?;
        writeln!(f, "pub struct {record} {{")?;
        for (name, field) in self.field_names.iter().zip(fields) {
            let (label, of) = (&field.name, type_name(&field.of));
            writeln!(f, "    /// The field `{label}`.\n    pub {name}: {of},")?;
        }
        writeln!(f, "}}\n")?;

        if has_own_type {
            // A parameter cannot have the name of a static.
            let binding = match table {
                "fks_record" => "fks_value",
                _ => "fks_record",
            };
            writeln!(
                f,
                "// Reads every field, so that none is dead code.\n{UNFORMATTED}"
            )?;
            // Older compilers do not count what an unnamed constant uses.
            writeln!(
                f,
                "const _: () = {{ #[used] static FKS_READS: fn(&{record}) = |{binding}| {{"
            )?;
            for name in &self.field_names {
                writeln!(f, "    let _ = &{binding}.{name};")?;
            }
            writeln!(f, "}}; }};\n")?;
        }
        Ok(())
    }
}

/// Returns the lints to allow for a struct or an enum that the options gave this name.
pub(super) fn allowed_for_type_name(name: &str) -> String {
    let mut lints = "clippy::pedantic".to_owned();
    if !name.starts_with(char::is_uppercase) || name.contains('_') {
        lints += ", non_camel_case_types";
    }
    if name.len() > 2 && name.bytes().all(|byte| byte.is_ascii_uppercase()) {
        lints += ", clippy::upper_case_acronyms";
    }
    lints
}

/// Allows only the lints that values of this type can raise, since a crate may forbid the others.
fn attributes(of: &ValueType) -> String {
    let mut attributes = String::new();
    // A file's 3.14 is data, not a careless π.
    if has_floats(of) {
        attributes += "#[allow(clippy::approx_constant, clippy::unreadable_literal, \
                       reason = \"the numbers are data\")]\n";
    }
    if matches!(of, ValueType::Cell(cell) if may_be_complex(cell)) {
        attributes +=
            "#[allow(clippy::type_complexity, reason = \"the options chose the type\")]\n";
    }
    attributes
}

fn has_floats(of: &ValueType) -> bool {
    let is_float = |of: &&CellType| matches!(of.scalar(), Scalar::F32 | Scalar::F64);
    of.cells().iter().any(is_float)
}

/// Whether Clippy may find a table of this type too complex. It scores each part of a type by its
/// depth, and functions and trait objects far higher. Three parts around a scalar always pass.
fn may_be_complex(of: &CellType) -> bool {
    let name = type_name(of);
    name.matches(['<', '[', '(', ',']).count() > 3
        || name.replace(' ', "").contains("fn(")
        || name.contains("dyn ")
}

fn type_name(of: &CellType) -> String {
    match of {
        CellType::Optional(inner) => format!("{OPTION}<{}>", type_name(inner)),
        CellType::List(item) => format!("&'static [{}]", type_name(item)),
        CellType::Scalar(Scalar::Code(name) | Scalar::Enum(name)) => name.clone(),
        CellType::Scalar(Scalar::Str) => "&'static ::core::primitive::str".to_owned(),
        CellType::Scalar(other) => format!("::core::primitive::{}", other.name()),
    }
}

fn write_float(digits: &str, type_name: &str, f: &mut Formatter<'_>) -> fmt::Result {
    let constant = match digits {
        "NaN" => "NAN",
        "inf" => "INFINITY",
        "-inf" => "NEG_INFINITY",
        _ => return f.write_str(digits),
    };
    write!(f, "::core::primitive::{type_name}::{constant}")
}
