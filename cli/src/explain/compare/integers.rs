//! Puts integer and `char` keys of any type on one scale: a value's rank among those of its type.

use fks_codegen::files::internal::KeyType;
use fks_codegen::internal::KeyView;

use crate::explain::subject::Subject;

#[derive(Clone, Copy)]
pub struct Integers {
    /// The rank of the smallest key; of zero if there are no keys.
    pub smallest: u128,
    /// The rank of the largest key; of zero if there are no keys.
    pub largest: u128,
    /// The rank of the type's maximum.
    pub last: u128,
    /// The rank of zero.
    zero: u128,
    is_char: bool,
}

impl Integers {
    /// `None` if the keys are strings.
    pub fn of(subject: &Subject<'_>) -> Option<Self> {
        let (zero, last, is_char) = match subject.file.key_type() {
            KeyType::Str | KeyType::Bytes => return None,
            KeyType::Char(_) => (0, char::MAX.into(), true),
            KeyType::Integer(of, _) => (of.min_magnitude(), of.min_magnitude() + of.max(), false),
        };
        let scale = Self {
            smallest: zero,
            largest: zero,
            last,
            zero,
            is_char,
        };
        let ranks = subject.keys.iter().map(|key| scale.rank(key));
        Some(Self {
            smallest: ranks.clone().min().unwrap_or(zero),
            largest: ranks.max().unwrap_or(zero),
            ..scale
        })
    }

    pub fn rank(self, key: KeyView<'_>) -> u128 {
        key.bits().wrapping_add(self.zero)
    }

    /// The value of this rank, sign-extended. `None` for a surrogate, which is no `char`.
    pub fn value(self, rank: u128) -> Option<u128> {
        let is_valid = !self.is_char || u32::try_from(rank).ok().and_then(char::from_u32).is_some();
        is_valid.then_some(rank.wrapping_sub(self.zero))
    }
}
