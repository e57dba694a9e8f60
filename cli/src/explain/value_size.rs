//! Predicts the size of a table's values on a 64-bit target.
//!
//! Each function returns `None` if the size depends on a type that the user defines, since only
//! rustc knows that type's layout.

use fks_codegen::files::internal::{CellType, Scalar, Value, ValueType};

/// The size of a `&str` or a `&[T]`, which is a pointer and a length.
pub const SLICE_BYTES: usize = 16;

#[derive(Clone, Copy)]
struct TypeLayout {
    bytes: usize,
    alignment: usize,
    /// Whether the type has an invalid bit pattern, which `Option` uses for `None` in place of a
    /// tag.
    has_niche: bool,
}

const SLICE: TypeLayout = TypeLayout {
    bytes: SLICE_BYTES,
    alignment: 8,
    has_niche: true,
};

/// Returns `size_of` the value type.
///
/// rustc reorders a struct's fields so that none needs padding before it. A record's size is
/// therefore the sum of its fields, rounded up to the largest alignment.
pub fn value_bytes(value_type: &ValueType) -> Option<usize> {
    let (mut bytes, mut alignment) = (0, 1);
    for cell in value_type.cells() {
        let layout = cell_layout(cell)?;
        bytes += layout.bytes;
        alignment = layout.alignment.max(alignment);
    }
    Some(usize::next_multiple_of(bytes, alignment))
}

/// Returns the size of the strings and lists that `value` points to.
pub fn pointee_bytes(value: &Value<'_>, value_type: &ValueType) -> Option<usize> {
    let cell_types = value_type.cells();
    let Value::Record(fields) = value else {
        return cell_pointee_bytes(value, cell_types[0]);
    };
    (fields.iter().zip(cell_types))
        .map(|((_, field), cell_type)| cell_pointee_bytes(field, cell_type))
        .sum()
}

fn cell_pointee_bytes(value: &Value<'_>, cell_type: &CellType) -> Option<usize> {
    // An option or a list always has a type of the same kind, which names the type inside it.
    let inner_type = match cell_type {
        CellType::Optional(inner) | CellType::List(inner) => inner,
        CellType::Scalar(_) => cell_type,
    };
    match value {
        Value::Str(text) => Some(text.len()),
        Value::Optional(Some(inner)) => cell_pointee_bytes(inner, inner_type),
        Value::List(items) => {
            let item_size = cell_layout(inner_type)?.bytes;
            items
                .iter()
                .map(|item| Some(item_size + cell_pointee_bytes(item, inner_type)?))
                .sum()
        }
        Value::Optional(None)
        | Value::Code(_)
        | Value::Variant(..)
        | Value::Integer(_)
        | Value::F32(_)
        | Value::F64(_)
        | Value::Bool(_)
        | Value::Char(_) => Some(0),
        Value::Record(_) => unreachable!("a cell cannot hold a record"),
    }
}

fn cell_layout(cell_type: &CellType) -> Option<TypeLayout> {
    let scalar = match cell_type {
        CellType::List(_) | CellType::Scalar(Scalar::Str) => return Some(SLICE),
        CellType::Optional(inner) => {
            let layout = cell_layout(inner)?;
            let tag = if layout.has_niche {
                0
            } else {
                layout.alignment
            };
            return Some(TypeLayout {
                bytes: layout.bytes + tag,
                ..layout
            });
        }
        // The size of an `expr:TYPE` is known if TYPE is a primitive type.
        CellType::Scalar(Scalar::Code(name)) => &Scalar::primitive(name)?,
        CellType::Scalar(scalar) => scalar,
    };
    let bytes = scalar.size()?;
    Some(TypeLayout {
        bytes,
        alignment: bytes,
        has_niche: matches!(scalar, Scalar::Bool | Scalar::Char(_)),
    })
}
