//! Declares the enums of a file's values as Rust source.

use std::fmt::{self, Formatter};

use fks_keyfile::{Enum, Variant};
use fks_runtime::__generator::literal::write_str;

use super::values::allowed_for_type_name;
use crate::emit::module::UNFORMATTED;

const STR: &str = "&'static ::core::primitive::str";

pub(super) fn declare(of: &Enum, f: &mut Formatter<'_>) -> fmt::Result {
    let (name, count) = (&of.path, of.variants.len());
    writeln!(
        f,
        "/// A value of the table, with a variant for each text in the key file.\n{UNFORMATTED}\n\
         #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]\n\
         #[allow({}, reason = \"the key file chose the names\")]\n\
         pub enum {name} {{",
        allowed_lints(of),
    )?;
    for Variant { name, .. } in &of.variants {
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
    for variant in &of.variants {
        write!(f, "Self::{}, ", variant.name)?;
    }
    write!(
        f,
        "];\n\n    /// Returns the variant's text in the key file.\n    \
         #[must_use]\n    pub const fn as_str(self) -> {STR} {{\n        "
    )?;
    write_text_of_self(of, f)?;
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

/// Writes the body of `as_str`. rustc checks an array far faster than a long `match`.
fn write_text_of_self(of: &Enum, f: &mut Formatter<'_>) -> fmt::Result {
    if of.variants.is_empty() {
        return f.write_str("match self {}");
    }
    write!(f, "const FKS_TEXTS: &[&::core::primitive::str] = &[")?;
    for variant in &of.variants {
        write_str(f, &variant.cell)?;
        f.write_str(", ")?;
    }
    f.write_str("];\n        FKS_TEXTS[self as ::core::primitive::usize]")
}

/// Allows only the lints that these names can raise, since a crate may forbid the others.
fn allowed_lints(of: &Enum) -> String {
    let names = || of.variants.iter().map(|variant| &*variant.name);
    let mut lints = allowed_for_type_name(&of.path);
    let is_acronym = |name: &str| name.len() > 2 && !name.contains(char::is_lowercase);
    if names().any(is_acronym) && !lints.contains("acronyms") {
        lints += ", clippy::upper_case_acronyms";
    }
    let all_share = |part: fn(&str) -> Option<char>| {
        names().all(|name| Some(part(name)) == names().next().map(part))
    };
    if all_share(|name| name.chars().next())
        || all_share(|name| name.chars().next_back())
        || names().any(|name| name.starts_with(&of.path) || name.ends_with(&of.path))
    {
        lints += ", clippy::enum_variant_names";
    }
    lints
}
