//! [`StrSet`] and its iterator.

use core::fmt;

use super::cursor::Cursor;
use crate::hash::read::same_bytes;
use crate::index::pool::{pooled_key, pooled_range};
use crate::index::probe::Hit;
use crate::index::{Answer, Index};
use crate::key::view::KeyView;

/// An immutable set of strings that lie end to end in one pool.
///
/// With no pointer or relocation for each key, it is smaller and compiles much faster than a
/// `Set<&str>`. Make one with `include_set!`, `fks_codegen::StrSet` or `fks generate`.
///
/// Two sets are equal if they hold the same keys, in any order.
///
/// ```
/// // The file has the lines `Mon`, `Tue` and `Wed`.
/// static DAYS: fks::StrSet = fks::include_set!("tests/days.txt");
///
/// assert_eq!(DAYS.len(), 3);
/// assert!(DAYS.contains("Tue"));
/// assert_eq!(DAYS.get_index("Wed"), Some(2));
/// assert_eq!(DAYS.index(0), Some("Mon"));
/// assert!(DAYS.iter().eq(["Mon", "Tue", "Wed"]));
///
/// let interned: Option<&'static str> = DAYS.get_key(&String::from("Mon"));
/// assert_eq!(interned, Some("Mon"));
///
/// const _: () = assert!(!DAYS.contains_const("Sun"));
/// assert!(DAYS.is_superset(&fks::StrSet::new()));
/// ```
pub struct StrSet {
    index: Index<'static>,
    pool: &'static str,
    ends: &'static [[u8; 4]],
}

impl StrSet {
    /// The empty set.
    #[must_use]
    pub const fn new() -> Self {
        Self {
            index: Index::EMPTY,
            pool: "",
            ends: &[],
        }
    }

    /// Decodes format 1: the index, the keys end to end, and where each key ends.
    #[doc(hidden)]
    #[must_use]
    pub const fn v1(index: &'static [u8], pool: &'static str, ends: &'static [u8]) -> Self {
        Self {
            index: Index::v1(index),
            pool,
            ends: ends.as_chunks().0,
        }
    }

    /// The number of keys.
    #[inline]
    #[must_use]
    pub const fn len(&self) -> usize {
        self.ends.len()
    }

    /// Whether there are no keys.
    #[inline]
    #[must_use]
    pub const fn is_empty(&self) -> bool {
        self.ends.is_empty()
    }

    /// Whether `key` is in the set.
    #[inline(always)]
    #[must_use]
    pub fn contains(&self, key: &str) -> bool {
        self.get_index(key).is_some()
    }

    /// [`contains`](Self::contains) for use in constants.
    #[inline]
    #[must_use]
    pub const fn contains_const(&self, key: &str) -> bool {
        self.find_const(key).is_some()
    }

    #[inline]
    pub(super) const fn find_const(&self, key: &str) -> Option<Hit> {
        let hit = match self.index.ask_const(KeyView::Bytes(key.as_bytes())) {
            Answer::Settled(hit) => return hit,
            Answer::Candidate(hit) => hit,
        };
        let ignore_case = self.index.layout().ignore_case;
        match pooled_key(self.pool.as_bytes(), self.ends, hit.position) {
            Some(stored) if same_bytes(key.as_bytes(), stored, ignore_case) => Some(hit),
            _ => None,
        }
    }

    #[inline(always)]
    pub(super) fn find(&self, key: &str) -> Option<Hit> {
        self.index
            .find_pooled(self.pool.as_bytes(), self.ends, key.as_bytes())
    }

    /// The set's own copy of `key`, which is useful for interning.
    #[inline(always)]
    #[must_use]
    pub fn get_key(&self, key: &str) -> Option<&'static str> {
        self.index(self.get_index(key)?)
    }

    /// The position of `key` in declaration order.
    #[inline(always)]
    #[must_use]
    pub fn get_index(&self, key: &str) -> Option<usize> {
        Some(self.find(key)?.position)
    }

    /// The key at a position in declaration order.
    #[inline]
    #[must_use]
    pub fn index(&self, index: usize) -> Option<&'static str> {
        let (start, end) = pooled_range(self.ends, index)?;
        self.pool.get(start..end)
    }

    /// The keys in declaration order.
    #[inline]
    pub fn iter(&self) -> Iter<'_> {
        Iter::new(Cursor::new(self, self.len(), Self::index))
    }

    /// Whether `other` holds none of this set's keys.
    #[must_use]
    pub fn is_disjoint(&self, other: &Self) -> bool {
        !self.iter().any(|key| other.contains(key))
    }

    /// Whether `other` holds all of this set's keys.
    #[must_use]
    pub fn is_subset(&self, other: &Self) -> bool {
        self.iter().all(|key| other.contains(key))
    }

    /// Whether this set holds all of `other`'s keys.
    #[must_use]
    pub fn is_superset(&self, other: &Self) -> bool {
        other.is_subset(self)
    }
}

impl Default for StrSet {
    fn default() -> Self {
        Self::new()
    }
}

impl fmt::Debug for StrSet {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_set().entries(self).finish()
    }
}

impl PartialEq for StrSet {
    fn eq(&self, other: &Self) -> bool {
        self.len() == other.len() && self.iter().all(|key| other.get_key(key) == Some(key))
    }
}

impl Eq for StrSet {}

impl<'a> IntoIterator for &'a StrSet {
    type Item = &'static str;
    type IntoIter = Iter<'a>;

    fn into_iter(self) -> Iter<'a> {
        self.iter()
    }
}

iterator! {
    /// The iterator of [`StrSet::iter`].
    Iter<'a>(Cursor<'a, StrSet, &'static str>) -> &'static str, debug if
}
