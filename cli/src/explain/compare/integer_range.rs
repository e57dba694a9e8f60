//! The range that integer or `char` keys span.
//!
//! A value's *rank* is its distance from the minimum of its type. Ranks are unsigned and have the
//! order of the values, so the same arithmetic serves signed, unsigned and `char` keys.

use fks_codegen::files::internal::KeyType;
use fks_codegen::internal::KeyView;

use crate::explain::table_info::TableInfo;

#[derive(Clone, Copy)]
pub struct IntegerRange {
    /// The rank of the smallest key, or the rank of zero if there are no keys.
    pub smallest: u128,
    /// The rank of the largest key, or the rank of zero if there are no keys.
    pub largest: u128,
    /// The rank of the type's maximum.
    pub type_max: u128,
    /// The rank of zero.
    zero: u128,
    is_char: bool,
}

impl IntegerRange {
    /// Returns the range of the table's keys, or `None` if they are strings.
    pub fn new(info: &TableInfo<'_>) -> Option<Self> {
        let (zero, type_max, is_char) = match info.file.key_type() {
            KeyType::Str | KeyType::Bytes => return None,
            KeyType::Char(_) => (0, char::MAX.into(), true),
            KeyType::Integer(integer_type, _) => (
                integer_type.min_magnitude(),
                integer_type.min_magnitude() + integer_type.max(),
                false,
            ),
        };
        let empty = Self {
            smallest: zero,
            largest: zero,
            type_max,
            zero,
            is_char,
        };
        let ranks = info.keys.iter().map(|key| empty.rank(key));
        Some(Self {
            smallest: ranks.clone().min().unwrap_or(zero),
            largest: ranks.max().unwrap_or(zero),
            ..empty
        })
    }

    /// Returns the rank of `key`.
    pub fn rank(self, key: KeyView<'_>) -> u128 {
        key.bits().wrapping_add(self.zero)
    }

    /// Returns the value that has this rank, sign-extended to 128 bits. Returns `None` if the keys
    /// are `char`s and the rank is that of a surrogate.
    pub fn key_bits(self, rank: u128) -> Option<u128> {
        let is_valid = !self.is_char || u32::try_from(rank).ok().and_then(char::from_u32).is_some();
        is_valid.then_some(rank.wrapping_sub(self.zero))
    }
}
