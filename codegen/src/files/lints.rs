//! Works out which lints generated source has to allow.
//!
//! A crate that forbids a lint rejects any `#[allow]` for it. So a lint that warns by default is
//! allowed only if the source's names, types or values could trigger it.

use fks_keyfile::{CellType, Enum, Field, Scalar, ValueType};

use super::type_names::rust_type_name;

/// Returns the comma-separated lints to allow on a struct or an enum called `name`.
fn allowed_for_type_name(name: &str) -> String {
    let mut lints = "clippy::pedantic".to_owned();
    if !name.starts_with(char::is_uppercase) || name.contains('_') {
        lints += ", non_camel_case_types";
    }
    if name.len() > 2 && name.bytes().all(|byte| byte.is_ascii_uppercase()) {
        lints += ", clippy::upper_case_acronyms";
    }
    lints
}

/// Returns the `#[allow]` attributes for the item that holds values of this type.
pub(super) fn attributes_for_values(value_type: &ValueType) -> String {
    let mut attributes = String::new();
    // Clippy would take a value such as 3.14 for an imprecise π.
    if has_floats(value_type) {
        attributes += "#[allow(clippy::approx_constant, clippy::unreadable_literal, \
                       reason = \"the numbers are data\")]\n";
    }
    if matches!(value_type, ValueType::Cell(cell) if may_be_complex(cell)) {
        attributes +=
            "#[allow(clippy::type_complexity, reason = \"the options chose the type\")]\n";
    }
    attributes
}

/// Returns whether any part of the value is an `f32` or an `f64`.
pub(super) fn has_floats(value_type: &ValueType) -> bool {
    let is_float = |cell_type: &&CellType| matches!(cell_type.scalar(), Scalar::F32 | Scalar::F64);
    value_type.cells().iter().any(is_float)
}

/// Returns whether a table of this type might trigger `clippy::type_complexity`.
///
/// Clippy scores each part of a type by how deeply it is nested, and scores function pointers and
/// trait objects far higher. A type without those stays below the threshold if it has at most three
/// opening brackets and commas.
fn may_be_complex(cell_type: &CellType) -> bool {
    let name = rust_type_name(cell_type);
    name.matches(['<', '[', '(', ',']).count() > 3
        || name.replace(' ', "").contains("fn(")
        || name.contains("dyn ")
}

/// Returns the comma-separated lints to allow on an enum's declaration.
pub(super) fn allowed_for_enum(definition: &Enum) -> String {
    let names = || definition.variants.iter().map(|variant| &*variant.name);
    let mut lints = allowed_for_type_name(&definition.path);
    let is_acronym = |name: &str| name.len() > 2 && !name.contains(char::is_lowercase);
    if names().any(is_acronym) && !lints.contains("acronyms") {
        lints += ", clippy::upper_case_acronyms";
    }
    // Clippy warns if all variants share a prefix or a suffix, or if one repeats the enum's name.
    // Comparing only the first and last characters errs on the side of allowing the lint.
    let all_share = |pick_char: fn(&str) -> Option<char>| {
        names().all(|name| Some(pick_char(name)) == names().next().map(pick_char))
    };
    if all_share(|name| name.chars().next())
        || all_share(|name| name.chars().next_back())
        || names()
            .any(|name| name.starts_with(&definition.path) || name.ends_with(&definition.path))
    {
        lints += ", clippy::enum_variant_names";
    }
    lints
}

/// Returns the comma-separated lints to allow on the struct `name`. `field_names` are the
/// identifiers of its `fields`.
pub(super) fn allowed_for_record(name: &str, fields: &[Field], field_names: &[String]) -> String {
    let mut lints = allowed_for_type_name(name);
    if fields.iter().any(|field| may_be_complex(&field.cell_type)) {
        lints += ", clippy::type_complexity";
    }
    let is_snake_case = |name: &String| !name.contains(char::is_uppercase) && !name.contains("__");
    if !field_names.iter().all(is_snake_case) {
        lints += ", non_snake_case";
    }
    lints
}
