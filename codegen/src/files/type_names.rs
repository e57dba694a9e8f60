//! Writes the type of a cell as a Rust type.

use fks_keyfile::{CellType, Scalar};

pub(super) const OPTION: &str = "::core::option::Option";

/// Returns the Rust type for `cell_type`. Built-in types get their full paths, so that no item in
/// the user's module can shadow them.
pub(super) fn rust_type_name(cell_type: &CellType) -> String {
    match cell_type {
        CellType::Optional(inner) => format!("{OPTION}<{}>", rust_type_name(inner)),
        CellType::List(item) => format!("&'static [{}]", rust_type_name(item)),
        CellType::Scalar(Scalar::Code(name) | Scalar::Enum(name)) => name.clone(),
        CellType::Scalar(Scalar::Str) => "&'static ::core::primitive::str".to_owned(),
        CellType::Scalar(
            primitive @ (Scalar::Bool
            | Scalar::F32
            | Scalar::F64
            | Scalar::Char(_)
            | Scalar::Integer(..)),
        ) => format!("::core::primitive::{}", primitive.name()),
    }
}
