//! What a key type is made of, as far as tables care.

/// What a key type is made of.
#[derive(Clone, Copy, Debug)]
pub enum Anatomy {
    /// A type of the user's, of which only its `phf_hash` is known.
    Own,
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
    Sequence(&'static Anatomy),
    /// A tuple.
    Tuple(&'static [Anatomy]),
}

impl Anatomy {
    /// Whether any part is a type of the user's.
    pub const fn has_own_part(&self) -> bool {
        match *self {
            Self::Own => true,
            Self::Sequence(item) => item.has_own_part(),
            Self::Tuple([first, rest @ ..]) => {
                first.has_own_part() || Self::Tuple(rest).has_own_part()
            }
            _ => false,
        }
    }

    /// Whether an integer that needs `bits` bits beside its sign fits this part of the type.
    pub const fn holds(self, part: Part, bits: u32) -> bool {
        !matches!(self.at(part), Self::Scalar(room) if room < bits)
    }

    /// The anatomy of a part or, if that is a sequence, of its items.
    const fn at(self, Part(path): Part) -> Self {
        let field = (path % 16) as usize;
        let mut found = match path {
            0 => self,
            _ => match self.at(Part(path / 16)) {
                Self::Tuple(fields) if field > 0 && field <= fields.len() => fields[field - 1],
                _ => Self::Own,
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
pub struct Part(pub u128);

impl Part {
    /// The key itself.
    pub const WHOLE: Self = Self(0);

    /// A field, numbered from 0, of the tuple in this place. Past 32 nested tuples it is a place
    /// that no type has.
    #[must_use]
    pub const fn field(self, number: usize) -> Self {
        Self(self.0.saturating_mul(16).saturating_add(number as u128 + 1))
    }
}
