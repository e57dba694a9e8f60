//! Describes the structure of a key type as a constant, so that generic code can branch on it.

/// The structure of a key type.
#[derive(Clone, Copy, Debug)]
pub enum KeyShape {
    /// A type that the user defines. Nothing is known of it but what its `phf_hash` writes.
    Custom,
    /// An integer, `char` or `bool` with this many bits, not counting a sign bit.
    Scalar(u32),
    /// A variant of an enum that derives `Key`.
    Variant,
    /// A string.
    Text,
    /// A string whose equality ignores ASCII case.
    Caseless,
    /// A string whose equality folds case as Unicode does.
    Folded,
    /// An array or a slice.
    Sequence(&'static KeyShape),
    /// A tuple.
    Tuple(&'static [KeyShape]),
}

impl KeyShape {
    /// Returns whether this is a custom type, or contains one at any depth.
    pub const fn has_custom_part(&self) -> bool {
        match *self {
            Self::Custom => true,
            Self::Sequence(item) => item.has_custom_part(),
            Self::Tuple([first, rest @ ..]) => {
                first.has_custom_part() || Self::Tuple(rest).has_custom_part()
            }
            _ => false,
        }
    }

    /// Returns whether the field at `path` can hold an integer of `bits` bits, not counting its
    /// sign. A field that is not a scalar cannot be checked, so it passes.
    pub const fn fits(self, path: FieldPath, bits: u32) -> bool {
        !matches!(self.shape_at(path), Self::Scalar(width) if width < bits)
    }

    /// Returns the shape of the field at a path or, if that field is a sequence, the shape of its
    /// items. Returns `Custom` if the type has no such field.
    const fn shape_at(self, FieldPath(path): FieldPath) -> Self {
        let field = (path % 16) as usize;
        let mut found = match path {
            0 => self,
            _ => match self.shape_at(FieldPath(path / 16)) {
                Self::Tuple(fields) if field > 0 && field <= fields.len() => fields[field - 1],
                _ => Self::Custom,
            },
        };
        while let Self::Sequence(item) = found {
            found = *item;
        }
        found
    }
}

/// The path to a field in a key of nested tuples.
///
/// It has one hexadecimal digit for each tuple on the way, which is the field's number plus 1. So
/// `key.0.2` has the path `0x13`. The items of an array or slice have the same path as the array or
/// slice itself.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct FieldPath(pub u128);

impl FieldPath {
    /// The empty path, which leads to the key itself.
    pub const WHOLE: Self = Self(0);

    /// Returns the path to field `number`, counted from 0, of the tuple at this path. Beyond 32
    /// nested tuples it saturates, to a path that no type has.
    #[must_use]
    pub const fn field(self, number: usize) -> Self {
        Self(self.0.saturating_mul(16).saturating_add(number as u128 + 1))
    }
}
