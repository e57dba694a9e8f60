//! What a value takes on a 64-bit target. A size is `None` if only the compiler knows it.

use fks_codegen::files::internal::{CellType, Scalar, Value, ValueType};

/// A pointer and a length.
pub const SLICE_BYTES: usize = 16;

#[derive(Clone, Copy)]
struct Size {
    bytes: usize,
    alignment: usize,
    /// Whether some pattern of its bits is free to mean `None`.
    has_niche: bool,
}

const SLICE: Size = Size {
    bytes: SLICE_BYTES,
    alignment: 8,
    has_niche: true,
};

/// A value's own size. rustc orders a record's fields so that only its end has padding.
pub fn value_bytes(of: &ValueType) -> Option<usize> {
    let (mut bytes, mut alignment) = (0, 1);
    for cell in of.cells() {
        let size = cell_size(cell)?;
        bytes += size.bytes;
        alignment = size.alignment.max(alignment);
    }
    Some(usize::next_multiple_of(bytes, alignment))
}

/// The text and the lists that a value points to.
pub fn bytes_behind(value: &Value<'_>, of: &ValueType) -> Option<usize> {
    match (value, of) {
        (Value::Record(values), ValueType::Record(fields)) => {
            let cells = values.iter().zip(fields);
            cells
                .map(|((_, value), field)| behind_cell(value, &field.of))
                .sum()
        }
        (_, of) => behind_cell(value, of.cells()[0]),
    }
}

fn behind_cell(value: &Value<'_>, of: &CellType) -> Option<usize> {
    match (value, of) {
        (Value::Str(text), _) => Some(text.len()),
        (Value::Optional(Some(inner)), CellType::Optional(of)) => behind_cell(inner, of),
        (Value::List(items), CellType::List(of)) => {
            let each = cell_size(of)?.bytes;
            items
                .iter()
                .map(|item| Some(each + behind_cell(item, of)?))
                .sum()
        }
        _ => Some(0),
    }
}

fn cell_size(of: &CellType) -> Option<Size> {
    let scalar = match of {
        CellType::List(_) | CellType::Scalar(Scalar::Str) => return Some(SLICE),
        CellType::Optional(inner) => {
            let size = cell_size(inner)?;
            let tag = if size.has_niche { 0 } else { size.alignment };
            return Some(Size {
                bytes: size.bytes + tag,
                ..size
            });
        }
        // The type of an `expr:` may be built in too.
        CellType::Scalar(Scalar::Code(name)) => &Scalar::primitive(name)?,
        CellType::Scalar(scalar) => scalar,
    };
    let bytes = scalar.size()?;
    Some(Size {
        bytes,
        alignment: bytes,
        has_niche: matches!(scalar, Scalar::Bool | Scalar::Char(_)),
    })
}
