//! [`Map`] and its iterators.

use core::{fmt, ops, slice};

use super::cursor::{ByEntryIndex, Cursor};
use super::equality::same_keys;
use super::set::Set;
use super::shared::item_at;
use crate::index::listed::ValueOrder;
use crate::key::constant::with_const_keys;
use crate::key::traits::{PhfEq, PhfHash};

/// An immutable map, built at compile time, that iterates in declaration order.
///
/// Make one with `phf_map!`, `fks_codegen::Map` or `fks generate`. For many string keys,
/// [`StrMap`](crate::StrMap) is smaller and compiles faster.
///
/// Two maps are equal if they have the same entries, in any order. With the feature `serde`, a map
/// implements `Serialize`.
///
/// ```
/// static STATUS: fks::Map<u16, &str> = fks::phf_map! { 200 => "OK", 404 => "Not Found" };
///
/// assert_eq!(STATUS.get(&404), Some(&"Not Found"));
/// assert_eq!(STATUS[&200], "OK");
/// ```
///
/// # Lookups in constants
///
/// A constant cannot call [`get`](Self::get), which relies on traits. A map whose keys are strings,
/// byte strings, integers, `char` or `bool` has the method `get_const` for that.
///
/// ```
/// static STATUS: fks::Map<u16, &str> = fks::phf_map! { 200 => "OK", 404 => "Not Found" };
///
/// const OK: &str = STATUS.get_const(&200).unwrap();
/// assert_eq!(OK, "OK");
/// ```
// Generated code fills the fields, so they are part of the table format.
pub struct Map<K: 'static, V: 'static> {
    #[doc(hidden)]
    pub set: Set<K>,
    /// The values are in declaration order, except that a map with many integer keys has them in
    /// the order of its slots.
    #[doc(hidden)]
    pub values: &'static [V],
}

impl<K, V> Map<K, V> {
    /// Returns an empty map.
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

    /// Returns the number of entries. Keys that share a value count as one entry each.
    ///
    /// ```
    /// assert_eq!(fks::phf_map! { "a" | "b" => 1 }.len(), 2);
    /// ```
    #[inline]
    #[must_use]
    pub const fn len(&self) -> usize {
        self.set.len()
    }

    /// Returns `true` if the map has no entries.
    ///
    /// ```
    /// assert!(!fks::phf_map! { "a" => 1 }.is_empty());
    /// ```
    #[inline]
    #[must_use]
    pub const fn is_empty(&self) -> bool {
        self.set.is_empty()
    }

    /// Returns the value for `key`, or `None` if the map does not have it.
    ///
    /// In a constant, use [`get_const`](Map#lookups-in-constants).
    ///
    /// ```
    /// let map = fks::phf_map! { "a" => 1 };
    /// assert_eq!(map.get("a"), Some(&1));
    /// assert_eq!(map.get("b"), None);
    /// ```
    #[inline(always)]
    pub fn get<T>(&self, key: &T) -> Option<&V>
    where
        T: PhfHash + ?Sized,
        K: PhfEq<T>,
    {
        item_at(self.values, self.set.value_index(key))
    }

    /// Returns `true` if the map has `key`.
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

    /// Returns the map's own copy of `key`, or `None` if the map does not have it.
    ///
    /// This is useful for interning, and for finding how a key was written in a map that ignores
    /// case.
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

    /// Returns the map's own copy of `key` and its value, or `None` if the map does not have it.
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
        let value_index = self.set.value_index(key)?;
        self.set
            .index(self.set.index.entry_index_of_value(value_index)?)
            .zip(self.values.get(value_index))
    }

    /// Returns the index of `key` in declaration order, or `None` if the map does not have it.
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

    /// Returns the key and value at `index` in declaration order, or `None` if the index is out of
    /// bounds.
    ///
    /// ```
    /// assert_eq!(fks::phf_map! { "a" => 7, "b" => 9 }.index(1), Some((&"b", &9)));
    /// ```
    #[inline]
    #[must_use]
    pub const fn index(&self, index: usize) -> Option<(&K, &V)> {
        match (self.set.index(index), self.stored_values().value(index)) {
            (Some(key), Some(value)) => Some((key, value)),
            _ => None,
        }
    }

    #[inline]
    const fn stored_values(&self) -> StoredValues<'_, V> {
        StoredValues(self.values, self.set.index.value_order())
    }

    /// Returns an iterator over the keys and values, in declaration order.
    ///
    /// ```
    /// assert!(fks::phf_map! { 'z' => 1, 'a' => 2 }.entries().eq([(&'z', &1), (&'a', &2)]));
    /// ```
    #[inline]
    pub fn entries(&self) -> Entries<'_, K, V> {
        Entries::new(Cursor::new(
            (self.set.keys, self.stored_values()),
            self.len(),
        ))
    }

    /// Returns an iterator over the keys, in declaration order.
    ///
    /// ```
    /// assert!(fks::phf_map! { 'z' => 1, 'a' => 2 }.keys().eq(&['z', 'a']));
    /// ```
    #[inline]
    pub fn keys(&self) -> Keys<'_, K, V> {
        Keys::new(self.set.keys.iter())
    }

    /// Returns an iterator over the values, in declaration order.
    ///
    /// ```
    /// assert!(fks::phf_map! { 'z' => 1, 'a' => 2 }.values().eq(&[1, 2]));
    /// ```
    #[inline]
    pub fn values(&self) -> Values<'_, K, V> {
        Values::new(Cursor::new(self.stored_values(), self.len()))
    }
}

impl<V> Map<&'static str, V> {
    /// Returns the value for the key that has these bytes, or `None` if there is no such key. The
    /// bytes need not be UTF-8.
    ///
    /// ```
    /// assert_eq!(fks::phf_map! { "GET" => 1 }.get_bytes(b"GET"), Some(&1));
    /// ```
    #[inline(always)]
    #[must_use]
    pub fn get_bytes(&self, key: &[u8]) -> Option<&V> {
        item_at(self.values, self.set.entry_index_of_bytes(key))
    }

    /// Returns `true` if the map has a key with these bytes, which need not be UTF-8.
    ///
    /// ```
    /// assert!(!fks::phf_map! { "GET" => 1 }.contains_bytes(b"G\xffT"));
    /// ```
    #[inline(always)]
    #[must_use]
    pub fn contains_bytes(&self, key: &[u8]) -> bool {
        self.set.contains_bytes(key)
    }

    /// Returns the longest key that `text` starts with and its value, or `None` if no key is a
    /// prefix of `text`. The text can be a string or bytes.
    ///
    /// ```
    /// let entities = fks::phf_map! { "not" => '¬', "notin;" => '∉' };
    /// assert_eq!(entities.longest_prefix("notit;"), Some(("not", &'¬')));
    /// ```
    #[inline]
    pub fn longest_prefix(&self, text: impl AsRef<[u8]>) -> Option<(&'static str, &V)> {
        let (key, value) = self.index(self.set.entry_index_of_prefix(text.as_ref())?)?;
        Some((key, value))
    }
}

impl<V> Map<&'static [u8], V> {
    /// Returns the longest key that `text` starts with and its value, or `None` if no key is a
    /// prefix of `text`.
    ///
    /// ```
    /// static KINDS: fks::Map<&[u8], &str> = fks::phf_map! { b"GIF8" => "gif", b"%PDF" => "pdf" };
    /// assert_eq!(KINDS.longest_prefix(b"%PDF-1.7"), Some((&b"%PDF"[..], &"pdf")));
    /// ```
    #[inline]
    pub fn longest_prefix(&self, text: impl AsRef<[u8]>) -> Option<(&'static [u8], &V)> {
        let (key, value) = self.index(self.set.entry_index_of_prefix(text.as_ref())?)?;
        Some((key, value))
    }
}

/// A map's array of values, with the order in which they are stored. Together they give the value
/// for an entry index.
struct StoredValues<'a, V>(&'a [V], ValueOrder);

impl<V> Clone for StoredValues<'_, V> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<V> Copy for StoredValues<'_, V> {}

impl<'a, V> StoredValues<'a, V> {
    #[inline]
    const fn value(self, entry_index: usize) -> Option<&'a V> {
        item_at(self.0, self.1.value_index_of_entry(entry_index))
    }
}

impl<'a, V> ByEntryIndex for StoredValues<'a, V> {
    type Item = &'a V;

    #[inline]
    fn at(&self, entry_index: usize) -> Option<&'a V> {
        self.value(entry_index)
    }
}

/// This pairs keys with values for [`Entries`]. `Iterator::zip` would panic in `next_back` if a
/// damaged table lacked a value.
impl<'a, K, V> ByEntryIndex for (&'a [K], StoredValues<'a, V>) {
    type Item = (&'a K, &'a V);

    #[inline]
    fn at(&self, entry_index: usize) -> Option<Self::Item> {
        self.0.get(entry_index).zip(self.1.value(entry_index))
    }
}

macro_rules! const_lookup {
    ([$($generics:tt)*] $stored:ty, $query:ty, |$key:ident| $view:expr) => {
        impl<V, $($generics)*> Map<$stored, V> {
            /// Returns the value for `key`, or `None` if the map does not have it.
            ///
            /// Unlike [`get`](Self::get), this works in a constant. See the
            /// [example](Map#lookups-in-constants).
            #[inline]
            #[must_use]
            pub const fn get_const(&self, key: &$query) -> Option<&V> {
                item_at(self.values, self.set.value_index_const(key))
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
        let (left, right) = (&self.set, &other.set);
        same_keys(
            (&left.index, left.keys),
            (&right.index, right.keys),
            |here, there| self.stored_values().value(here) == other.stored_values().value(there),
        )
    }
}

impl<K: Eq, V: Eq> Eq for Map<K, V> {}

/// `map[key]` returns the value for `key`, and panics if the map does not have it.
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
    /// An iterator over a map's keys and values, which [`Map::entries`] returns.
    Entries<'a, K, V>(Cursor<(&'a [K], StoredValues<'a, V>)>) -> (&'a K, &'a V), debug if K, V
}

iterator! {
    /// An iterator over a map's keys, which [`Map::keys`] returns.
    Keys<'a, K, V>(slice::Iter<'a, K>) -> &'a K, debug if K
}

iterator! {
    /// An iterator over a map's values, which [`Map::values`] returns.
    Values<'a, K, V>(Cursor<StoredValues<'a, V>>) -> &'a V, debug if V
}
