//! What a key type is made of, as far as tables care.

/// What a key type is made of.
#[derive(Clone, Copy, Debug)]
pub enum KeyShape {
    /// A type of the user's, of which only its `phf_hash` is known.
    Custom,
    /// An integer, `char` or `bool`, with this many bits beside any sign.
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
    /// Whether any part is a type of the user's.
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

    /// Whether an integer that needs `bits` bits beside its sign fits this part of the type.
    pub const fn holds(self, part: FieldPath, bits: u32) -> bool {
        !matches!(self.at(part), Self::Scalar(room) if room < bits)
    }

    /// The anatomy of a part or, if that is a sequence, of its items.
    const fn at(self, FieldPath(path): FieldPath) -> Self {
        let field = (path % 16) as usize;
        let mut found = match path {
            0 => self,
            _ => match self.at(FieldPath(path / 16)) {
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

/// A place in a key: a hexadecimal digit for each tuple on the way there, which numbers its field
/// from 1. The items of a sequence share its place.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct FieldPath(pub u128);

impl FieldPath {
    /// The key itself.
    pub const WHOLE: Self = Self(0);

    /// A field, numbered from 0, of the tuple in this place. Past 32 nested tuples it is a place
    /// that no type has.
    #[must_use]
    pub const fn field(self, number: usize) -> Self {
        Self(self.0.saturating_mul(16).saturating_add(number as u128 + 1))
    }
}
