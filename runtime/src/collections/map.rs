//! [`Map`] and its iterators.

use core::iter::Zip;
use core::{fmt, ops, slice};

use super::shared::{same_keys, value_at};
use crate::key::constant::with_const_keys;
use crate::{PhfEq, PhfHash, Set};

/// An immutable map, built at compile time, that iterates in declaration order.
///
/// Two maps are equal if they hold the same entries, in any order. The comparison takes
/// quadratic time if the orders differ.
///
/// For many string keys, [`StrMap`](crate::StrMap) is smaller and compiles faster.
///
/// ```
/// static STATUS: fks::Map<u16, &str> = fks::phf_map! { 200 => "OK", 404 => "Not Found" };
///
/// assert_eq!(STATUS.get(&404), Some(&"Not Found"));
/// assert_eq!(STATUS[&200], "OK");
///
/// // String, byte-string, integer, `char` and `bool` keys can be looked up in constants.
/// const OK: &str = STATUS.get_const(&200).unwrap();
/// assert_eq!(OK, "OK");
/// ```
// Generated code fills the fields, so they are part of the table format.
pub struct Map<K: 'static, V: 'static> {
    #[doc(hidden)]
    pub set: Set<K>,
    #[doc(hidden)]
    pub values: &'static [V],
}

impl<K, V> Map<K, V> {
    /// The empty map.
    ///
    /// ```
    /// assert!(fks::Map::<char, u8>::new().is_empty());
    /// ```
    #[must_use]
    pub const fn new() -> Self {
        Self {
            set: Set::new(),
            values: &[],
        }
    }

    /// The number of entries.
    ///
    /// ```
    /// assert_eq!(fks::phf_map! { "a" | "b" => 1 }.len(), 2);
    /// ```
    #[inline]
    #[must_use]
    pub const fn len(&self) -> usize {
        self.set.len()
    }

    /// Whether there are no entries.
    ///
    /// ```
    /// assert!(!fks::phf_map! { "a" => 1 }.is_empty());
    /// ```
    #[inline]
    #[must_use]
    pub const fn is_empty(&self) -> bool {
        self.set.is_empty()
    }

    /// The value of `key`. In a constant, use `get_const`.
    ///
    /// ```
    /// assert_eq!(fks::phf_map! { "a" => 1 }.get("a"), Some(&1));
    /// ```
    #[inline(always)]
    pub fn get<T>(&self, key: &T) -> Option<&V>
    where
        T: PhfHash + ?Sized,
        K: PhfEq<T>,
    {
        value_at(self.values, self.set.get_index(key))
    }

    /// Whether `key` is in the map.
    ///
    /// ```
    /// assert!(!fks::phf_map! { "a" => 1 }.contains_key("b"));
    /// ```
    #[inline(always)]
    pub fn contains_key<T>(&self, key: &T) -> bool
    where
        T: PhfHash + ?Sized,
        K: PhfEq<T>,
    {
        self.set.contains(key)
    }

    /// The map's own copy of `key`, which is useful for interning.
    ///
    /// ```
    /// let headers = fks::phf_map! { #![ignore_ascii_case] "Host" => 1 };
    /// assert_eq!(headers.get_key("HOST"), Some(&"Host"));
    /// ```
    #[inline(always)]
    pub fn get_key<T>(&self, key: &T) -> Option<&K>
    where
        T: PhfHash + ?Sized,
        K: PhfEq<T>,
    {
        self.set.get_key(key)
    }

    /// The map's own copy of `key`, and its value.
    ///
    /// ```
    /// assert_eq!(fks::phf_map! { "a" => 1 }.get_entry("a"), Some((&"a", &1)));
    /// ```
    #[inline(always)]
    pub fn get_entry<T>(&self, key: &T) -> Option<(&K, &V)>
    where
        T: PhfHash + ?Sized,
        K: PhfEq<T>,
    {
        self.index(self.set.get_index(key)?)
    }

    /// The position of `key` in declaration order.
    ///
    /// ```
    /// assert_eq!(fks::phf_map! { "a" => 7, "b" => 9 }.get_index("b"), Some(1));
    /// ```
    #[inline(always)]
    pub fn get_index<T>(&self, key: &T) -> Option<usize>
    where
        T: PhfHash + ?Sized,
        K: PhfEq<T>,
    {
        self.set.get_index(key)
    }

    /// The entry at a position in declaration order.
    ///
    /// ```
    /// assert_eq!(fks::phf_map! { "a" => 7, "b" => 9 }.index(1), Some((&"b", &9)));
    /// ```
    #[inline]
    #[must_use]
    pub fn index(&self, index: usize) -> Option<(&K, &V)> {
        self.set.index(index).zip(self.values.get(index))
    }

    /// The keys and values in declaration order.
    ///
    /// ```
    /// assert!(fks::phf_map! { 'z' => 1, 'a' => 2 }.entries().eq([(&'z', &1), (&'a', &2)]));
    /// ```
    #[inline]
    pub fn entries(&self) -> Entries<'_, K, V> {
        Entries::new(self.set.keys.iter().zip(self.values))
    }

    /// The keys in declaration order.
    ///
    /// ```
    /// assert!(fks::phf_map! { 'z' => 1, 'a' => 2 }.keys().eq(&['z', 'a']));
    /// ```
    #[inline]
    pub fn keys(&self) -> Keys<'_, K, V> {
        Keys::new(self.set.keys.iter())
    }

    /// The values in declaration order.
    ///
    /// ```
    /// assert!(fks::phf_map! { 'z' => 1, 'a' => 2 }.values().eq(&[1, 2]));
    /// ```
    #[inline]
    pub fn values(&self) -> Values<'_, K, V> {
        Values::new(self.values.iter())
    }
}

macro_rules! const_lookup {
    ([$($generics:tt)*] $stored:ty, $query:ty, |$key:ident| $view:expr) => {
        impl<V, $($generics)*> Map<$stored, V> {
            /// [`get`](Self::get) for use in constants.
            #[inline]
            #[must_use]
            pub const fn get_const(&self, key: &$query) -> Option<&V> {
                value_at(self.values, self.set.position_const(key))
            }
        }
    };
}

with_const_keys!(const_lookup);

impl<K, V> Default for Map<K, V> {
    fn default() -> Self {
        Self::new()
    }
}

impl<K: fmt::Debug, V: fmt::Debug> fmt::Debug for Map<K, V> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_map().entries(self).finish()
    }
}

impl<K: PartialEq, V: PartialEq> PartialEq for Map<K, V> {
    fn eq(&self, other: &Self) -> bool {
        same_keys(self.set.keys, other.set.keys, |here, there| {
            self.values.get(here) == other.values.get(there)
        })
    }
}

impl<K: Eq, V: Eq> Eq for Map<K, V> {}

/// Panics if the key is absent.
impl<K: PhfEq<T>, V, T: PhfHash + ?Sized> ops::Index<&T> for Map<K, V> {
    type Output = V;

    #[inline]
    #[track_caller]
    fn index(&self, key: &T) -> &V {
        self.get(key).expect("invalid key")
    }
}

#[allow(clippy::into_iter_without_iter, reason = "it is named `entries`")]
impl<'a, K, V> IntoIterator for &'a Map<K, V> {
    type Item = (&'a K, &'a V);
    type IntoIter = Entries<'a, K, V>;

    fn into_iter(self) -> Entries<'a, K, V> {
        self.entries()
    }
}

iterator! {
    /// The iterator of [`Map::entries`].
    Entries<'a, K, V>(Zip<slice::Iter<'a, K>, slice::Iter<'a, V>>) -> (&'a K, &'a V), debug if K, V
}

iterator! {
    /// The iterator of [`Map::keys`].
    Keys<'a, K, V>(slice::Iter<'a, K>) -> &'a K, debug if K
}

iterator! {
    /// The iterator of [`Map::values`].
    Values<'a, K, V>(slice::Iter<'a, V>) -> &'a V, debug if V
}
