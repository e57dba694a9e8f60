//! [`StrSet`] and its iterator.

use core::fmt;

use super::cursor::{ByPosition, Cursor};
use crate::index::const_header::ConstHeader;
use crate::index::pooled::PooledIndex;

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
/// assert!(DAYS.contains_bytes(b"Tue"));
/// assert_eq!(DAYS.longest_prefix("Wednesday"), Some("Wed"));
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
    pub(super) keys: PooledIndex<'static>,
    /// The pool again, so that its keys need no check for UTF-8.
    pool: &'static str,
}

impl StrSet {
    /// The empty set.
    #[must_use]
    pub const fn new() -> Self {
        Self {
            keys: PooledIndex::EMPTY,
            pool: "",
        }
    }

    /// Format 1: the index, the keys end to end, and where each key ends.
    #[doc(hidden)]
    #[inline]
    #[must_use]
    pub const fn v1(index: &'static [u8], pool: &'static str, ends: &'static [u8]) -> Self {
        let keys = PooledIndex::v1(index, pool.as_bytes(), ends);
        Self { keys, pool }
    }

    /// Format 2, of the same three parts.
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

    /// The number of keys.
    #[inline]
    #[must_use]
    pub const fn len(&self) -> usize {
        self.keys.len()
    }

    /// Whether there are no keys.
    #[inline]
    #[must_use]
    pub const fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// Whether `key` is in the set.
    #[inline(always)]
    #[must_use]
    pub fn contains(&self, key: &str) -> bool {
        self.contains_bytes(key.as_bytes())
    }

    /// Whether the set has a key with these bytes, which need not be UTF-8.
    #[inline(always)]
    #[must_use]
    pub fn contains_bytes(&self, key: &[u8]) -> bool {
        self.keys.value_index(key).is_some()
    }

    /// [`contains`](Self::contains) for use in constants.
    #[inline]
    #[must_use]
    pub const fn contains_const(&self, key: &str) -> bool {
        self.keys.value_index_const(key.as_bytes()).is_some()
    }

    /// The set's own copy of `key`, which is useful for interning.
    #[inline(always)]
    #[must_use]
    pub fn get_key(&self, key: &str) -> Option<&'static str> {
        self.key_of(self.keys.value_index(key.as_bytes())?)
    }

    /// The position of `key` in declaration order.
    #[inline(always)]
    #[must_use]
    pub fn get_index(&self, key: &str) -> Option<usize> {
        self.keys
            .entry_index_of_value(self.keys.value_index(key.as_bytes())?)
    }

    /// The longest key that starts `text`, which is a string or bytes.
    #[inline]
    pub fn longest_prefix(&self, text: impl AsRef<[u8]>) -> Option<&'static str> {
        self.key_of(self.keys.value_index_of_prefix(text.as_ref())?)
    }

    /// The key whose value is at `place`.
    pub(super) fn key_of(&self, place: usize) -> Option<&'static str> {
        self.key_at(self.keys.entry_index_of_value(place)?)
    }

    /// Returns the key at `position`, without the check for UTF-8 that [`index`](Self::index) needs
    /// because a `const fn` cannot slice a `str` in Rust 1.85.
    #[inline]
    pub(super) fn key_at(&self, position: usize) -> Option<&'static str> {
        match self.keys.span(position) {
            Some((start, len)) => self.pool.get(start..)?.get(..len),
            None => self.keys.key_at(position),
        }
    }

    /// The key at a position in declaration order.
    #[inline]
    #[must_use]
    pub const fn index(&self, index: usize) -> Option<&'static str> {
        self.keys.key_at(index)
    }

    /// The keys in declaration order.
    #[inline]
    pub fn iter(&self) -> Iter<'_> {
        Iter::new(Cursor::new(self, self.len()))
    }

    fn holds(&self, key: &str) -> bool {
        self.contains(key)
    }

    set_operations! { &'static str;
        "// The file has the lines `Mon`, `Tue` and `Wed`.",
        "static DAYS: fks::StrSet = fks::include_set!(\"tests/days.txt\");",
        "assert!(fks::StrSet::new().union(&DAYS).eq([\"Mon\", \"Tue\", \"Wed\"]));",
        "assert_eq!(DAYS.difference(&DAYS).next(), None);"
    }
}

impl ByPosition for &StrSet {
    type Item = &'static str;

    #[inline]
    fn at(&self, position: usize) -> Option<&'static str> {
        self.key_at(position)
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
    Iter<'a>(Cursor<&'a StrSet>) -> &'static str, debug if
}
