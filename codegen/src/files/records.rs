//! Declares the struct that the option `field` asks for.

use std::fmt::{self, Formatter};

use fks_keyfile::ValueType;

use super::lints::{allowed_for_record, has_floats};
use super::type_names::rust_type_name;
use crate::emit::module::UNFORMATTED;

/// A struct to declare.
pub(super) struct Record<'a> {
    pub name: &'a str,
    pub value_type: &'a ValueType,
    /// The identifier of each field of `value_type`.
    pub field_names: &'a [String],
}

impl Record<'_> {
    /// Writes the declaration. `static_name` is the name of the table's static.
    pub fn declare(&self, static_name: &str, f: &mut Formatter<'_>) -> fmt::Result {
        let fields = self.value_type.fields();
        writeln!(f, "/// The value of a key.\n{UNFORMATTED}")?;
        // It is not known which traits the user's types implement, so they rule out every derive.
        let has_user_type = self.value_type.has_code()
            || self
                .value_type
                .enums()
                .iter()
                .any(|path| path.contains("::"));
        if !has_user_type {
            let eq_and_hash = if has_floats(self.value_type) {
                ""
            } else {
                ", Eq, Hash"
            };
            writeln!(f, "#[derive(Clone, Copy, Debug, PartialEq{eq_and_hash})]")?;
        }
        let lints = allowed_for_record(self.name, fields, self.field_names);
        writeln!(
            f,
            "#[allow({lints}, reason = \"the options chose the names and types\")]"
        )?;
        writeln!(f, "pub struct {} {{", self.name)?;
        for (name, field) in self.field_names.iter().zip(fields) {
            let (label, type_name) = (&field.name, rust_type_name(&field.cell_type));
            writeln!(
                f,
                "    /// The field `{label}`.\n    pub {name}: {type_name},"
            )?;
        }
        writeln!(f, "}}\n")?;

        if has_user_type {
            self.write_field_reads(static_name, f)?;
        }
        Ok(())
    }

    /// Writes a function that reads every field, so that rustc reports none as dead code. A struct
    /// that derives `PartialEq` does not need this, because that impl reads the fields.
    fn write_field_reads(&self, static_name: &str, f: &mut Formatter<'_>) -> fmt::Result {
        // rustc does not let a parameter shadow a static.
        let parameter = match static_name {
            "fks_record" => "fks_value",
            _ => "fks_record",
        };
        writeln!(
            f,
            "// Reads every field, so that none is dead code.\n{UNFORMATTED}"
        )?;
        // The function is in a `#[used]` static, because older compilers ignore the uses in an
        // unnamed constant when they look for dead code.
        writeln!(
            f,
            "const _: () = {{ #[used] static FKS_READS: fn(&{}) = |{parameter}| {{",
            self.name
        )?;
        for name in self.field_names {
            writeln!(f, "    let _ = &{parameter}.{name};")?;
        }
        writeln!(f, "}}; }};\n")
    }
}
