//! [`Map`] and its iterators.

use core::{fmt, ops, slice};

use super::cursor::{ByPosition, Cursor};
use super::equality::same_keys;
use super::set::Set;
use super::shared::item_at;
use crate::index::listed::ValueOrder;
use crate::key::constant::with_const_keys;
use crate::key::traits::{PhfEq, PhfHash};

/// An immutable map, built at compile time, that iterates in declaration order.
///
/// Two maps are equal if they hold the same entries, in any order.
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
    /// In declaration order or, for many integer keys, in the order of the slots.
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
        item_at(self.values, self.set.value_index(key))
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
        let place = self.set.value_index(key)?;
        self.set
            .index(self.set.index.entry_index_of_value(place)?)
            .zip(self.values.get(place))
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
    pub const fn index(&self, index: usize) -> Option<(&K, &V)> {
        match (self.set.index(index), self.arranged().value(index)) {
            (Some(key), Some(value)) => Some((key, value)),
            _ => None,
        }
    }

    #[inline]
    const fn arranged(&self) -> Arranged<'_, V> {
        Arranged(self.values, self.set.index.value_order())
    }

    /// The keys and values in declaration order.
    ///
    /// ```
    /// assert!(fks::phf_map! { 'z' => 1, 'a' => 2 }.entries().eq([(&'z', &1), (&'a', &2)]));
    /// ```
    #[inline]
    pub fn entries(&self) -> Entries<'_, K, V> {
        Entries::new(Cursor::new((self.set.keys, self.arranged()), self.len()))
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
        Values::new(Cursor::new(self.arranged(), self.len()))
    }
}

impl<V> Map<&'static str, V> {
    /// The value of the key with these bytes, which need not be UTF-8.
    ///
    /// ```
    /// assert_eq!(fks::phf_map! { "GET" => 1 }.get_bytes(b"GET"), Some(&1));
    /// ```
    #[inline(always)]
    #[must_use]
    pub fn get_bytes(&self, key: &[u8]) -> Option<&V> {
        item_at(self.values, self.set.entry_index_of_bytes(key))
    }

    /// Whether the map has a key with these bytes, which need not be UTF-8.
    ///
    /// ```
    /// assert!(!fks::phf_map! { "GET" => 1 }.contains_bytes(b"G\xffT"));
    /// ```
    #[inline(always)]
    #[must_use]
    pub fn contains_bytes(&self, key: &[u8]) -> bool {
        self.set.contains_bytes(key)
    }

    /// The longest key that starts `text`, which is a string or bytes, and its value.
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
    /// The longest key that starts `text`, and its value.
    ///
    /// ```
    /// static KINDS: fks::Map<&[u8], &str> = fks::phf_map! { b"\x89PNG" => "png", b"%PDF" => "pdf" };
    /// assert_eq!(KINDS.longest_prefix(b"%PDF-1.7"), Some((&b"%PDF"[..], &"pdf")));
    /// ```
    #[inline]
    pub fn longest_prefix(&self, text: impl AsRef<[u8]>) -> Option<(&'static [u8], &V)> {
        let (key, value) = self.index(self.set.entry_index_of_prefix(text.as_ref())?)?;
        Some((key, value))
    }
}

/// A map's values, and the order that they are in.
struct Arranged<'a, V>(&'a [V], ValueOrder);

impl<V> Clone for Arranged<'_, V> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<V> Copy for Arranged<'_, V> {}

impl<'a, V> Arranged<'a, V> {
    #[inline]
    const fn value(self, position: usize) -> Option<&'a V> {
        item_at(self.0, self.1.value_index_of_entry(position))
    }
}

impl<'a, V> ByPosition for Arranged<'a, V> {
    type Item = &'a V;

    #[inline]
    fn at(&self, position: usize) -> Option<&'a V> {
        self.value(position)
    }
}

/// `Zip` would panic, from the back, where a damaged table lacks a value.
impl<'a, K, V> ByPosition for (&'a [K], Arranged<'a, V>) {
    type Item = (&'a K, &'a V);

    #[inline]
    fn at(&self, position: usize) -> Option<Self::Item> {
        self.0.get(position).zip(self.1.value(position))
    }
}

macro_rules! const_lookup {
    ([$($generics:tt)*] $stored:ty, $query:ty, |$key:ident| $view:expr) => {
        impl<V, $($generics)*> Map<$stored, V> {
            /// [`get`](Self::get) for use in constants.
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
            |here, there| self.arranged().value(here) == other.arranged().value(there),
        )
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
    Entries<'a, K, V>(Cursor<(&'a [K], Arranged<'a, V>)>) -> (&'a K, &'a V), debug if K, V
}

iterator! {
    /// The iterator of [`Map::keys`].
    Keys<'a, K, V>(slice::Iter<'a, K>) -> &'a K, debug if K
}

iterator! {
    /// The iterator of [`Map::values`].
    Values<'a, K, V>(Cursor<Arranged<'a, V>>) -> &'a V, debug if V
}
