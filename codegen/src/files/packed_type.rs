//! The value types that a packed table can hold, and how they relate to a key file's types.
//!
//! A new variant of `Scalar` makes [`PackedType::from_scalar`] fail to compile. If the type can be
//! packed, it then needs a row in `packed_types!`, which also says how to read it back.

use fks_keyfile::{CellType, Integer, Scalar, Value, ValueType};
use fks_runtime::__generator::{Block, Stored, ValueKind};

/// Declares `PackedType`. Each row has a variant, the `V` of its `Packed<V>`, and a function that
/// converts what is read from a block into a `Value`.
macro_rules! packed_types {
    ($($variant:ident($stored:ty) => $to_value:expr,)*) => {
        /// The type of a packed map's values. A set has none.
        #[derive(Clone, Copy, Debug, PartialEq)]
        pub(super) enum PackedType {
            $($variant,)*
        }

        impl PackedType {
            const ALL: &[Self] = &[$(Self::$variant,)*];

            /// Returns the number that stands for this type in a block's header.
            pub fn kind(self) -> ValueKind {
                match self {
                    $(Self::$variant => <$stored as Stored<'_>>::KIND,)*
                }
            }

            /// Returns the value at `value_index`, or `None` if the block is damaged.
            pub fn read<'a>(self, block: &Block<'a>, value_index: usize) -> Option<Value<'a>> {
                match self {
                    $(Self::$variant => read_stored(block, value_index).map($to_value),)*
                }
            }
        }
    };
}

packed_types! {
    Str(&str) => Value::Str,
    Bool(bool) => Value::Bool,
    Char(char) => Value::Char,
    F32(f32) => Value::F32,
    F64(f64) => Value::F64,
    U8(u8) => unsigned::<u8>,
    U16(u16) => unsigned::<u16>,
    U32(u32) => unsigned::<u32>,
    U64(u64) => unsigned::<u64>,
    U128(u128) => unsigned::<u128>,
    I8(i8) => signed::<i8>,
    I16(i16) => signed::<i16>,
    I32(i32) => signed::<i32>,
    I64(i64) => signed::<i64>,
    I128(i128) => signed::<i128>,
    // These are stored in 64 bits, and are read so even on a machine with narrower pointers.
    Usize(usize) => unsigned::<u64>,
    Isize(isize) => signed::<i64>,
}

impl PackedType {
    /// Returns the type that a block's header names, or `None` if the block is a set.
    pub fn from_kind(kind: ValueKind) -> Option<Self> {
        Self::ALL
            .iter()
            .copied()
            .find(|packed| packed.kind() == kind)
    }

    /// Returns the type in which values of `value_type` are packed, or `None` if they cannot be.
    pub fn from_value_type(value_type: &ValueType) -> Option<Self> {
        match value_type {
            ValueType::Cell(CellType::Scalar(scalar)) => Self::from_scalar(scalar),
            ValueType::Cell(CellType::Optional(_) | CellType::List(_)) | ValueType::Record(_) => {
                None
            }
        }
    }

    fn from_scalar(scalar: &Scalar) -> Option<Self> {
        match scalar {
            Scalar::Str => Some(Self::Str),
            Scalar::Bool => Some(Self::Bool),
            Scalar::Char(_) => Some(Self::Char),
            Scalar::F32 => Some(Self::F32),
            Scalar::F64 => Some(Self::F64),
            // `IntegerType` is not an enum, and only its name tells `usize` from `u64`.
            Scalar::Integer(integer, _) => Self::from_kind(ValueKind::named(integer.name())?),
            Scalar::Code(_) | Scalar::Enum(_) => None,
        }
    }
}

fn read_stored<'a, V: Stored<'a>>(block: &Block<'a>, value_index: usize) -> Option<V> {
    V::read(block.values, block.text, value_index)
}

fn unsigned<'a, N: Into<u128>>(number: N) -> Value<'a> {
    Value::Integer(Integer {
        is_negative: false,
        magnitude: number.into(),
    })
}

fn signed<'a, N: Into<i128>>(number: N) -> Value<'a> {
    let number: i128 = number.into();
    Value::Integer(Integer {
        is_negative: number < 0,
        magnitude: number.unsigned_abs(),
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_kind_but_a_sets_comes_from_the_scalar_of_its_name() {
        let kinds = (0..=u8::MAX).map(ValueKind).filter(|kind| kind.is_known());
        for kind in kinds {
            let packed = PackedType::from_kind(kind);
            assert_eq!(packed.is_none(), kind == <() as Stored<'_>>::KIND);
            let scalar = Scalar::primitive(kind.name().trim_start_matches('&'));
            assert_eq!(scalar.as_ref().and_then(PackedType::from_scalar), packed);
        }
    }
}
