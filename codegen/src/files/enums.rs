//! Declares the enums that the type `enum:Name` asks for.

use std::fmt::{self, Display, Formatter};

use fks_keyfile::{Enum, Variant};
use fks_runtime::__generator::literal::write_str;

use super::lints::allowed_for_enum;
use crate::emit::literal::DisplayFn;
use crate::emit::module::UNFORMATTED;

const STR: &str = "&'static ::core::primitive::str";

/// Writes the enum, with its constant `ALL`, its method `as_str`, and its `Display` and `Debug` impls.
pub(super) fn declare(definition: &Enum, f: &mut Formatter<'_>) -> fmt::Result {
    let (name, count) = (&definition.path, definition.variants.len());
    writeln!(
        f,
        "/// A value of the table, with a variant for each text in the key file.\n{UNFORMATTED}\n\
         #[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]\n\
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
    let cell = text_of_variant(definition, "self", |variant| &variant.cell);
    writeln!(
        f,
        "];\n\n    /// Returns the variant's text in the key file.\n    \
         #[must_use]\n    pub const fn as_str(self) -> {STR} {{\n        {cell}\n    }}\n}}\n"
    )?;

    // `Debug` prints what a derived one would. Deriving it takes rustc 1.8 GB for the largest enum.
    let variant_name = text_of_variant(definition, "*self", |variant| &variant.name);
    let debug = if count == 0 {
        format!("let _ = fks_formatter;\n        {variant_name}")
    } else {
        format!("fks_formatter.write_str({{ {variant_name} }})")
    };
    for (trait_name, body) in [
        ("Display", "fks_formatter.pad(self.as_str())"),
        ("Debug", &debug),
    ] {
        writeln!(
            f,
            "{attributes}\nimpl ::core::fmt::{trait_name} for {name} {{\n    \
             fn fmt(&self, fks_formatter: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {{\n        \
             {body}\n    }}\n}}\n"
        )?;
    }
    writeln!(
        f,
        "// Names the constant, so that neither it nor a variant is dead code.\n\
         {attributes}\nconst _: () = {{ #[used] static FKS_ALL: &[{name}] = &{name}::ALL; }};\n"
    )
}

/// Returns the statements of a block that gives the `text` of the variant in `expression`. They index
/// an array, because rustc checks that far faster than a long `match`.
fn text_of_variant(
    definition: &Enum,
    expression: &str,
    text: fn(&Variant) -> &str,
) -> impl Display {
    DisplayFn(move |f| {
        if definition.variants.is_empty() {
            return write!(f, "match {expression} {{}}");
        }
        write!(f, "const FKS_TEXTS: &[&::core::primitive::str] = &[")?;
        for variant in &definition.variants {
            write_str(f, text(variant))?;
            f.write_str(", ")?;
        }
        write!(
            f,
            "];\n        FKS_TEXTS[{expression} as ::core::primitive::usize]"
        )
    })
}
