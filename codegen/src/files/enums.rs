//! Declares the enums that the type `enum:Name` asks for.

use std::fmt::{self, Formatter};

use fks_keyfile::{Enum, Variant};
use fks_runtime::__generator::literal::write_str;

use super::lints::allowed_for_enum;
use crate::emit::module::UNFORMATTED;

const STR: &str = "&'static ::core::primitive::str";

/// Writes the enum, with its constant `ALL`, its method `as_str` and its `Display` impl.
pub(super) fn declare(definition: &Enum, f: &mut Formatter<'_>) -> fmt::Result {
    let (name, count) = (&definition.path, definition.variants.len());
    writeln!(
        f,
        "/// A value of the table, with a variant for each text in the key file.\n{UNFORMATTED}\n\
         #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]\n\
         #[allow({}, reason = \"the key file chose the names\")]\n\
         pub enum {name} {{",
        allowed_for_enum(definition),
    )?;
    for Variant { name, .. } in &definition.variants {
        writeln!(f, "    /// The variant `{name}`.\n    {name},")?;
    }

    let attributes =
        format!("{UNFORMATTED}\n#[allow(clippy::pedantic, reason = \"generated code\")]");
    write!(
        f,
        "}}\n\n{attributes}\nimpl {name} {{\n    \
         /// Every variant, in the order of the key file.\n    \
         pub const ALL: [Self; {count}] = ["
    )?;
    for variant in &definition.variants {
        write!(f, "Self::{}, ", variant.name)?;
    }
    write!(
        f,
        "];\n\n    /// Returns the variant's text in the key file.\n    \
         #[must_use]\n    pub const fn as_str(self) -> {STR} {{\n        "
    )?;
    write_as_str_body(definition, f)?;
    writeln!(
        f,
        "\n    }}\n}}\n\n\
         {attributes}\nimpl ::core::fmt::Display for {name} {{\n    \
         fn fmt(&self, fks_formatter: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {{\n        \
         fks_formatter.pad(self.as_str())\n    }}\n}}\n\n\
         // Names the constant, so that neither it nor a variant is dead code.\n\
         {attributes}\nconst _: () = {{ #[used] static FKS_ALL: &[{name}] = &{name}::ALL; }};\n"
    )
}

/// Writes the body of `as_str`. It indexes an array, because rustc checks that far faster than a
/// long `match`.
fn write_as_str_body(definition: &Enum, f: &mut Formatter<'_>) -> fmt::Result {
    if definition.variants.is_empty() {
        return f.write_str("match self {}");
    }
    write!(f, "const FKS_TEXTS: &[&::core::primitive::str] = &[")?;
    for variant in &definition.variants {
        write_str(f, &variant.cell)?;
        f.write_str(", ")?;
    }
    f.write_str("];\n        FKS_TEXTS[self as ::core::primitive::usize]")
}
