//! [`StrSet`] and its iterator.

use core::fmt;

use super::cursor::{ByEntryIndex, Cursor};
use crate::index::const_header::ConstHeader;
use crate::index::pooled::PooledIndex;

/// An immutable set of strings that are stored end to end in one string, the *pool*.
///
/// It needs no pointer or relocation for each key, so it is smaller than a `Set<&str>` and compiles
/// much faster. Make one with `fks_codegen::StrSet`, with `fks generate`, or with `include_set!`,
/// which needs the feature `files`.
///
/// Two sets are equal if they have the same keys, in any order. With the feature `serde`, a set
/// implements `Serialize`.
///
/// ```
/// // The file has the lines `Mon`, `Tue` and `Wed`.
/// static DAYS: fks::StrSet = fks::include_set!("tests/days.txt");
///
/// assert!(DAYS.contains("Tue"));
/// assert_eq!(DAYS.get_index("Wed"), Some(2));
/// ```
pub struct StrSet {
    pub(super) keys: PooledIndex<'static>,
    /// The same pool that `keys` has as bytes. A key that is sliced from this needs no check for
    /// UTF-8.
    pool: &'static str,
}

impl StrSet {
    /// Returns an empty set.
    ///
    /// ```
    /// assert!(!fks::StrSet::new().contains("Mon"));
    /// ```
    #[must_use]
    pub const fn new() -> Self {
        Self {
            keys: PooledIndex::EMPTY,
            pool: "",
        }
    }

    /// Opens a table of format 1. `pool` has the keys end to end, and `ends` has the offset at
    /// which each of them ends. Generated code calls this, so it is part of the table format.
    #[doc(hidden)]
    #[inline]
    #[must_use]
    pub const fn v1(index: &'static [u8], pool: &'static str, ends: &'static [u8]) -> Self {
        let keys = PooledIndex::v1(index, pool.as_bytes(), ends);
        Self { keys, pool }
    }

    /// Opens a table of format 2, from the same three parts as [`v1`](Self::v1).
    #[doc(hidden)]
    #[inline]
    #[must_use]
    pub const fn v2<H: ConstHeader>(
        index: &'static [u8],
        pool: &'static str,
        ends: &'static [u8],
    ) -> Self {
        let keys = PooledIndex::v2::<H>(index, pool.as_bytes(), ends);
        Self { keys, pool }
    }

    /// Returns the number of keys.
    ///
    /// ```
    /// let days = fks::include_set!("tests/days.txt"); // Mon, Tue, Wed
    /// assert_eq!(days.len(), 3);
    /// ```
    #[inline]
    #[must_use]
    pub const fn len(&self) -> usize {
        self.keys.len()
    }

    /// Returns `true` if the set has no keys.
    ///
    /// ```
    /// assert!(fks::StrSet::new().is_empty());
    /// ```
    #[inline]
    #[must_use]
    pub const fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// Returns `true` if the set has `key`.
    ///
    /// ```
    /// let days = fks::include_set!("tests/days.txt"); // Mon, Tue, Wed
    /// assert!(days.contains("Tue"));
    /// assert!(!days.contains("Sun"));
    /// ```
    #[inline(always)]
    #[must_use]
    pub fn contains(&self, key: &str) -> bool {
        self.contains_bytes(key.as_bytes())
    }

    /// Returns `true` if the set has a key with these bytes, which need not be UTF-8.
    ///
    /// ```
    /// let days = fks::include_set!("tests/days.txt"); // Mon, Tue, Wed
    /// assert!(days.contains_bytes(b"Tue"));
    /// assert!(!days.contains_bytes(b"T\xffe"));
    /// ```
    #[inline(always)]
    #[must_use]
    pub fn contains_bytes(&self, key: &[u8]) -> bool {
        self.keys.value_index(key).is_some()
    }

    /// Returns `true` if the set has `key`.
    ///
    /// Unlike [`contains`](Self::contains), this works in a constant.
    ///
    /// ```
    /// static DAYS: fks::StrSet = fks::include_set!("tests/days.txt"); // Mon, Tue, Wed
    /// const HAS_SUNDAY: bool = DAYS.contains_const("Sun");
    /// assert!(!HAS_SUNDAY);
    /// ```
    #[inline]
    #[must_use]
    pub const fn contains_const(&self, key: &str) -> bool {
        self.keys.value_index_const(key.as_bytes()).is_some()
    }

    /// Returns the set's own copy of `key`, or `None` if the set does not have it.
    ///
    /// This is useful for interning, and for finding how a key was written in a set that ignores
    /// case.
    ///
    /// ```
    /// let days = fks::include_set!("tests/days.txt"); // Mon, Tue, Wed
    /// let interned: Option<&'static str> = days.get_key(&String::from("Mon"));
    /// assert_eq!(interned, Some("Mon"));
    /// ```
    #[inline(always)]
    #[must_use]
    pub fn get_key(&self, key: &str) -> Option<&'static str> {
        self.key_of_value(self.keys.value_index(key.as_bytes())?)
    }

    /// Returns the index of `key` in declaration order, or `None` if the set does not have it.
    ///
    /// ```
    /// let days = fks::include_set!("tests/days.txt"); // Mon, Tue, Wed
    /// assert_eq!(days.get_index("Wed"), Some(2));
    /// ```
    #[inline(always)]
    #[must_use]
    pub fn get_index(&self, key: &str) -> Option<usize> {
        self.keys
            .entry_index_of_value(self.keys.value_index(key.as_bytes())?)
    }

    /// Returns the longest key that `text` starts with, or `None` if no key is a prefix of `text`.
    /// The text can be a string or bytes.
    ///
    /// ```
    /// let days = fks::include_set!("tests/days.txt"); // Mon, Tue, Wed
    /// assert_eq!(days.longest_prefix("Wednesday"), Some("Wed"));
    /// ```
    #[inline]
    pub fn longest_prefix(&self, text: impl AsRef<[u8]>) -> Option<&'static str> {
        self.key_of_value(self.keys.value_index_of_prefix(text.as_ref())?)
    }

    /// Returns the key that has this value index.
    pub(super) fn key_of_value(&self, value_index: usize) -> Option<&'static str> {
        self.key_at(self.keys.entry_index_of_value(value_index)?)
    }

    /// Returns the key that has this entry index.
    ///
    /// This is faster than [`index`](Self::index). That is a `const fn`, which cannot slice a `str`
    /// in Rust 1.85, so it has to check the key's bytes for UTF-8.
    #[inline]
    pub(super) fn key_at(&self, entry_index: usize) -> Option<&'static str> {
        match self.keys.span(entry_index) {
            Some((start, len)) => self.pool.get(start..)?.get(..len),
            None => self.keys.key_at(entry_index),
        }
    }

    /// Returns the key at `index` in declaration order, or `None` if the index is out of bounds.
    ///
    /// ```
    /// let days = fks::include_set!("tests/days.txt"); // Mon, Tue, Wed
    /// assert_eq!(days.index(0), Some("Mon"));
    /// assert_eq!(days.index(3), None);
    /// ```
    #[inline]
    #[must_use]
    pub const fn index(&self, index: usize) -> Option<&'static str> {
        self.keys.key_at(index)
    }

    /// Returns an iterator over the keys, in declaration order.
    ///
    /// ```
    /// let days = fks::include_set!("tests/days.txt"); // Mon, Tue, Wed
    /// assert!(days.iter().eq(["Mon", "Tue", "Wed"]));
    /// ```
    #[inline]
    pub fn iter(&self) -> Iter<'_> {
        Iter::new(Cursor::new(self, self.len()))
    }

    /// Does the same as `contains`, under the name that the set operations call.
    fn has_key(&self, key: &str) -> bool {
        self.contains(key)
    }

    set_operations! {
        item: &'static str,
        expected_prefix: "",
        setup: [
            r#"let work = fks::include_set!("tests/days.txt"); // Mon, Tue, Wed"#,
            r#"let gym = fks::include_set!("tests/gym.txt"); // Wed, Fri"#,
        ],
    }
}

impl ByEntryIndex for &StrSet {
    type Item = &'static str;

    #[inline]
    fn at(&self, entry_index: usize) -> Option<&'static str> {
        self.key_at(entry_index)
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
    /// An iterator over a set's keys, which [`StrSet::iter`] returns.
    Iter<'a>(Cursor<&'a StrSet>) -> &'static str, debug if
}
