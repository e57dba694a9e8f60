//! [`Set`] and its iterator.

use core::{fmt, slice};

use super::shared::same_keys;
use crate::index::probe::Hit;
use crate::index::{Answer, Index};
use crate::key::constant::{ConstKey, with_const_keys};
use crate::key::tuples::PartEq;
use crate::{PhfEq, PhfHash};

/// An immutable set, built at compile time, that iterates in declaration order.
///
/// Two sets are equal if they hold the same keys, in any order. The comparison takes
/// quadratic time if the orders differ.
///
/// ```
/// static PORTS: fks::Set<u16> = fks::phf_set! { 22, 80, 443 };
///
/// assert!(PORTS.contains(&80));
/// assert_eq!(PORTS.get_index(&443), Some(2));
/// assert_eq!(PORTS.iter().copied().collect::<Vec<_>>(), [22, 80, 443]);
/// ```
// Generated code fills the fields, so they are part of the table format.
pub struct Set<T: 'static> {
    #[doc(hidden)]
    pub index: Index<'static>,
    #[doc(hidden)]
    pub keys: &'static [T],
}

impl<T> Set<T> {
    /// The empty set.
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

    /// The number of keys.
    ///
    /// ```
    /// assert_eq!(fks::phf_set! { "a", "b" }.len(), 2);
    /// ```
    #[inline]
    #[must_use]
    pub const fn len(&self) -> usize {
        self.keys.len()
    }

    /// Whether there are no keys.
    ///
    /// ```
    /// assert!(!fks::phf_set! { "a" }.is_empty());
    /// ```
    #[inline]
    #[must_use]
    pub const fn is_empty(&self) -> bool {
        self.keys.is_empty()
    }

    /// Whether `value` is in the set. In a constant, use `contains_const`.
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
        self.get_index(value).is_some()
    }

    /// The set's own copy of `key`, which is useful for interning.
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

    /// The position of `key` in declaration order.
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
        self.index.position(self.keys, key)
    }

    /// The key at a position in declaration order.
    ///
    /// ```
    /// assert_eq!(fks::phf_set! { "a", "b" }.index(1), Some(&"b"));
    /// ```
    #[inline]
    #[must_use]
    pub fn index(&self, index: usize) -> Option<&T> {
        self.keys.get(index)
    }

    /// The keys in declaration order.
    ///
    /// ```
    /// assert!(fks::phf_set! { 'z', 'a' }.iter().eq(&['z', 'a']));
    /// ```
    #[inline]
    pub fn iter(&self) -> Iter<'_, T> {
        Iter::new(self.keys.iter())
    }
}

impl<T: PhfHash + PartEq<T>> Set<T> {
    fn holds(&self, key: &T) -> bool {
        self.index.holds(self.keys, key)
    }

    /// Whether `other` holds none of this set's keys.
    ///
    /// ```
    /// assert!(fks::phf_set! { "a" }.is_disjoint(&fks::phf_set! { "b" }));
    /// ```
    #[must_use]
    pub fn is_disjoint(&self, other: &Self) -> bool {
        !self.iter().any(|key| other.holds(key))
    }

    /// Whether `other` holds all of this set's keys.
    ///
    /// ```
    /// assert!(fks::phf_set! { "a" }.is_subset(&fks::phf_set! { "b", "a" }));
    /// ```
    #[must_use]
    pub fn is_subset(&self, other: &Self) -> bool {
        self.iter().all(|key| other.holds(key))
    }

    /// Whether this set holds all of `other`'s keys.
    ///
    /// ```
    /// assert!(fks::phf_set! { "b", "a" }.is_superset(&fks::phf_set! { "a" }));
    /// ```
    #[must_use]
    pub fn is_superset(&self, other: &Self) -> bool {
        other.is_subset(self)
    }
}

macro_rules! const_lookup {
    ([$($generics:tt)*] $stored:ty, $query:ty, |$key:ident| $view:expr) => {
        impl<$($generics)*> Set<$stored> {
            /// [`contains`](Self::contains) for use in constants.
            #[inline]
            #[must_use]
            pub const fn contains_const(&self, key: &$query) -> bool {
                self.position_const(key).is_some()
            }

            #[inline]
            pub(super) const fn position_const(&self, key: &$query) -> Option<usize> {
                let key = <$stored>::VIEWER.view(key);
                match self.index.ask_const(key) {
                    Answer::Settled(Some(hit)) => Some(hit.position),
                    Answer::Candidate(Hit { position, .. }) if position < self.keys.len() => {
                        let stored = <$stored>::VIEWER.view(&self.keys[position]);
                        let is_match = key.same_as(stored, self.index.layout().ignore_case);
                        if is_match { Some(position) } else { None }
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
        same_keys(self.keys, other.keys, |_, _| true)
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
    /// The iterator of [`Set::iter`].
    Iter<'a, T>(slice::Iter<'a, T>) -> &'a T, debug if T
}
