//! [`Set`] and its iterator.

use core::{fmt, slice};

use super::equality::same_keys;
use super::shared::item_at;
use crate::index::listed::Index;
use crate::key::constant::{ConstKey, with_const_keys};
use crate::key::traits::{PhfEq, PhfHash};
use crate::key::tuples::FieldEq;
use crate::key::view::KeyView;
use crate::lookup::prefix::find_longest_prefix;
use crate::lookup::probe::Probe;

/// An immutable set, built at compile time, that iterates in declaration order.
///
/// Make one with `phf_set!`, `fks_codegen::Set` or `fks generate`. For many string keys,
/// [`StrSet`](crate::StrSet) is smaller and compiles faster.
///
/// Two sets are equal if they have the same keys, in any order. With the feature `serde`, a set
/// implements `Serialize`.
///
/// ```
/// static PORTS: fks::Set<u16> = fks::phf_set! { 22, 80, 443 };
///
/// assert!(PORTS.contains(&80));
/// assert_eq!(PORTS.get_index(&443), Some(2));
/// assert_eq!(PORTS.iter().copied().collect::<Vec<_>>(), [22, 80, 443]);
/// ```
///
/// # Lookups in constants
///
/// A constant cannot call [`contains`](Self::contains), which relies on traits. A set of strings,
/// byte strings, integers, `char` or `bool` has the method `contains_const` for that.
///
/// ```
/// static PORTS: fks::Set<u16> = fks::phf_set! { 22, 80, 443 };
///
/// const ALLOWS_TELNET: bool = PORTS.contains_const(&23);
/// assert!(!ALLOWS_TELNET);
/// ```
// Generated code fills the fields, so they are part of the table format.
pub struct Set<T: 'static> {
    #[doc(hidden)]
    pub index: Index<T>,
    #[doc(hidden)]
    pub keys: &'static [T],
}

impl<T> Set<T> {
    /// Returns an empty set.
    ///
    /// ```
    /// assert!(fks::Set::<char>::new().is_empty());
    /// ```
    #[must_use]
    pub const fn new() -> Self {
        Self {
            index: Index::EMPTY,
            keys: &[],
        }
    }

    /// Returns the number of keys.
    ///
    /// ```
    /// assert_eq!(fks::phf_set! { "a", "b" }.len(), 2);
    /// ```
    #[inline]
    #[must_use]
    pub const fn len(&self) -> usize {
        self.keys.len()
    }

    /// Returns `true` if the set has no keys.
    ///
    /// ```
    /// assert!(!fks::phf_set! { "a" }.is_empty());
    /// ```
    #[inline]
    #[must_use]
    pub const fn is_empty(&self) -> bool {
        self.keys.is_empty()
    }

    /// Returns `true` if the set has `value`.
    ///
    /// In a constant, use [`contains_const`](Set#lookups-in-constants).
    ///
    /// ```
    /// assert!(fks::phf_set! { "a", "b" }.contains("b"));
    /// ```
    #[inline(always)]
    pub fn contains<U>(&self, value: &U) -> bool
    where
        U: PhfHash + ?Sized,
        T: PhfEq<U>,
    {
        self.value_index(value).is_some()
    }

    /// Returns the set's own copy of `key`, or `None` if the set does not have it.
    ///
    /// This is useful for interning, and for finding how a key was written in a set that ignores
    /// case.
    ///
    /// ```
    /// let headers = fks::phf_set! { #![ignore_ascii_case] "Host" };
    /// assert_eq!(headers.get_key("HOST"), Some(&"Host"));
    /// ```
    #[inline(always)]
    pub fn get_key<U>(&self, key: &U) -> Option<&T>
    where
        U: PhfHash + ?Sized,
        T: PhfEq<U>,
    {
        self.keys.get(self.get_index(key)?)
    }

    /// Returns the index of `key` in declaration order, or `None` if the set does not have it.
    ///
    /// ```
    /// assert_eq!(fks::phf_set! { "a", "b" }.get_index("b"), Some(1));
    /// ```
    #[inline(always)]
    pub fn get_index<U>(&self, key: &U) -> Option<usize>
    where
        U: PhfHash + ?Sized,
        T: PhfEq<U>,
    {
        self.index.entry_index_of_value(self.value_index(key)?)
    }

    /// Returns the index at which a map with these keys stores the value for `query`, or `None` if
    /// `query` is not a key.
    #[inline(always)]
    pub(super) fn value_index<U>(&self, query: &U) -> Option<usize>
    where
        U: PhfHash + ?Sized,
        T: PhfEq<U>,
    {
        // The index compares strings and integers itself, and needs this closure for other keys.
        self.index
            .value_index(self.keys, query, |key, ignore_case| {
                key.phf_eq(query)
                    || ignore_case
                        && key
                            .as_query()
                            .is_some_and(|key| eq_ignoring_ascii_case(key, query))
            })
    }

    /// Returns the key at `index` in declaration order, or `None` if the index is out of bounds.
    ///
    /// ```
    /// assert_eq!(fks::phf_set! { "a", "b" }.index(1), Some(&"b"));
    /// ```
    #[inline]
    #[must_use]
    pub const fn index(&self, index: usize) -> Option<&T> {
        item_at(self.keys, Some(index))
    }

    /// Returns an iterator over the keys, in declaration order.
    ///
    /// ```
    /// assert!(fks::phf_set! { 'z', 'a' }.iter().eq(&['z', 'a']));
    /// ```
    #[inline]
    pub fn iter(&self) -> Iter<'_, T> {
        Iter::new(self.keys.iter())
    }
}

/// Returns whether both keys are strings, and differ at most in ASCII case.
fn eq_ignoring_ascii_case<K: PhfHash + ?Sized>(left: &K, right: &K) -> bool {
    match (left.key_view(), right.key_view()) {
        (Some(KeyView::Bytes(left)), Some(KeyView::Bytes(right))) => {
            left.eq_ignore_ascii_case(right)
        }
        _ => false,
    }
}

impl<T: PhfHash + FieldEq<T>> Set<T> {
    /// Returns whether the set has a key from another set. `contains` cannot do this for every key
    /// type, because it takes the borrowed form of a key, such as `str` for `&str`.
    fn has_key(&self, query: &T) -> bool {
        let is_query = |key: &T, ignore_case| {
            key.field_eq(query) || ignore_case && eq_ignoring_ascii_case(key, query)
        };
        self.index.value_index(self.keys, query, is_query).is_some()
    }

    set_operations! {
        item: &'a T,
        expected_prefix: "&",
        setup: [
            r#"let work = fks::phf_set! { "Mon", "Tue", "Wed" };"#,
            r#"let gym = fks::phf_set! { "Wed", "Fri" };"#,
        ],
    }
}

/// A map of strings or byte strings stores its values in declaration order. So the entry index that
/// these methods return is also the value index.
impl<S: AsRef<[u8]> + ?Sized> Set<&'static S> {
    #[inline(always)]
    pub(super) fn entry_index_of_bytes(&self, query: &[u8]) -> Option<usize> {
        self.index
            .value_index(self.keys, query, |key, ignore_case| {
                key.as_ref() == query || ignore_case && key.as_ref().eq_ignore_ascii_case(query)
            })
    }

    #[inline]
    pub(super) fn entry_index_of_prefix(&self, text: &[u8]) -> Option<usize> {
        let (hints, longest) = self.index.prefix_hints().unwrap_or_else(|| {
            let lengths = self.keys.iter().map(|key| key.as_ref().len());
            (&[], lengths.max().unwrap_or(0))
        });
        find_longest_prefix(hints, longest, text, |prefix| {
            self.entry_index_of_bytes(prefix)
        })
    }
}

impl Set<&'static str> {
    /// Returns `true` if the set has a key with these bytes, which need not be UTF-8.
    ///
    /// ```
    /// assert!(fks::phf_set! { "GET", "PUT" }.contains_bytes(b"PUT"));
    /// ```
    #[inline(always)]
    #[must_use]
    pub fn contains_bytes(&self, key: &[u8]) -> bool {
        self.entry_index_of_bytes(key).is_some()
    }

    /// Returns the longest key that `text` starts with, or `None` if no key is a prefix of `text`.
    /// The text can be a string or bytes.
    ///
    /// ```
    /// assert_eq!(fks::phf_set! { "<", "<<", "<<=" }.longest_prefix("<<1"), Some("<<"));
    /// ```
    #[inline]
    pub fn longest_prefix(&self, text: impl AsRef<[u8]>) -> Option<&'static str> {
        self.keys
            .get(self.entry_index_of_prefix(text.as_ref())?)
            .copied()
    }
}

impl Set<&'static [u8]> {
    /// Returns the longest key that `text` starts with, or `None` if no key is a prefix of `text`.
    ///
    /// ```
    /// static MARKS: fks::Set<&[u8]> = fks::phf_set! { b"\xff\xfe", b"\xff\xfe\0\0" };
    /// assert_eq!(MARKS.longest_prefix(b"\xff\xfea\0"), Some(&b"\xff\xfe"[..]));
    /// ```
    #[inline]
    pub fn longest_prefix(&self, text: impl AsRef<[u8]>) -> Option<&'static [u8]> {
        self.keys
            .get(self.entry_index_of_prefix(text.as_ref())?)
            .copied()
    }
}

macro_rules! const_lookup {
    ([$($generics:tt)*] $stored:ty, $query:ty, |$key:ident| $view:expr) => {
        impl<$($generics)*> Set<$stored> {
            /// Returns `true` if the set has `key`.
            ///
            /// Unlike [`contains`](Self::contains), this works in a constant. See the
            /// [example](Set#lookups-in-constants).
            #[inline]
            #[must_use]
            pub const fn contains_const(&self, key: &$query) -> bool {
                self.value_index_const(key).is_some()
            }

            #[inline]
            pub(super) const fn value_index_const(&self, key: &$query) -> Option<usize> {
                let key = <$stored>::VIEWER.view(key);
                match self.index.probe_const(key) {
                    Probe::Found(value_index) => Some(value_index),
                    Probe::Candidate(entry_index, _)
                        if entry_index < self.keys.len()
                            && key.same_as(
                                <$stored>::VIEWER.view(&self.keys[entry_index]),
                                self.index.ignores_case(),
                            ) =>
                    {
                        Some(entry_index)
                    }
                    _ => None,
                }
            }
        }
    };
}

with_const_keys!(const_lookup);

impl<T> Default for Set<T> {
    fn default() -> Self {
        Self::new()
    }
}

impl<T: fmt::Debug> fmt::Debug for Set<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_set().entries(self).finish()
    }
}

impl<T: PartialEq> PartialEq for Set<T> {
    fn eq(&self, other: &Self) -> bool {
        same_keys(
            (&self.index, self.keys),
            (&other.index, other.keys),
            |_, _| true,
        )
    }
}

impl<T: Eq> Eq for Set<T> {}

impl<'a, T> IntoIterator for &'a Set<T> {
    type Item = &'a T;
    type IntoIter = Iter<'a, T>;

    fn into_iter(self) -> Iter<'a, T> {
        self.iter()
    }
}

iterator! {
    /// An iterator over a set's keys, which [`Set::iter`] returns.
    Iter<'a, T>(slice::Iter<'a, T>) -> &'a T, debug if T
}
