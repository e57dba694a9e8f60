//! [`StrMap`] and its iterators.

use core::{fmt, ops};

use super::cursor::{ByPosition, Cursor};
use super::shared::item_at;
use super::str_set::{self, StrSet};

/// An immutable map whose string keys lie end to end in one pool.
///
/// With no pointer or relocation for each key, it is smaller and compiles much faster than a
/// `Map<&str, V>`. Make one with `include_map!`, `fks_codegen::StrMap` or `fks generate`.
///
/// Two maps are equal if they hold the same entries, in any order.
///
/// ```
/// // The file has the lines `unit,metres`, `m,1` and `km,1000`.
/// static UNITS: fks::StrMap<u32> = fks::include_map!("tests/units.csv", value_type = "u32");
///
/// assert_eq!(UNITS.len(), 2);
/// assert_eq!(UNITS.get("km"), Some(&1000));
/// assert_eq!(UNITS["m"], 1);
/// assert!(!UNITS.contains_key("mile"));
/// assert_eq!(UNITS.get_bytes(b"km"), Some(&1000));
/// assert_eq!(UNITS.longest_prefix("km/h"), Some(("km", &1000)));
/// assert_eq!(UNITS.get_key("km"), Some("km"));
/// assert_eq!(UNITS.get_index("km"), Some(1));
/// assert_eq!(UNITS.get_entry("km"), UNITS.index(1));
/// assert!(UNITS.entries().eq([("m", &1), ("km", &1000)]));
/// assert!(UNITS.keys().eq(["m", "km"]) && UNITS.values().eq(&[1, 1000]));
///
/// const KILOMETRE: u32 = *UNITS.get_const("km").unwrap();
/// assert_eq!(KILOMETRE, 1000);
/// ```
// Generated code fills the fields, so they are part of the table format.
pub struct StrMap<V: 'static> {
    #[doc(hidden)]
    pub set: StrSet,
    /// In the order of the slots if those hold the keys, so that a lookup fetches slot and value
    /// side by side.
    #[doc(hidden)]
    pub values: &'static [V],
}

impl<V> StrMap<V> {
    /// The empty map.
    #[must_use]
    pub const fn new() -> Self {
        Self {
            set: StrSet::new(),
            values: &[],
        }
    }

    /// The number of entries.
    #[inline]
    #[must_use]
    pub const fn len(&self) -> usize {
        self.set.len()
    }

    /// Whether there are no entries.
    #[inline]
    #[must_use]
    pub const fn is_empty(&self) -> bool {
        self.set.is_empty()
    }

    /// The value of `key`.
    #[inline(always)]
    #[must_use]
    pub fn get(&self, key: &str) -> Option<&V> {
        self.get_bytes(key.as_bytes())
    }

    /// The value of the key with these bytes, which need not be UTF-8.
    #[inline(always)]
    #[must_use]
    pub fn get_bytes(&self, key: &[u8]) -> Option<&V> {
        item_at(self.values, self.set.keys.value_index(key))
    }

    /// [`get`](Self::get) for use in constants.
    #[inline]
    #[must_use]
    pub const fn get_const(&self, key: &str) -> Option<&V> {
        item_at(self.values, self.set.keys.value_index_const(key.as_bytes()))
    }

    /// Whether `key` is in the map.
    #[inline(always)]
    #[must_use]
    pub fn contains_key(&self, key: &str) -> bool {
        self.set.contains(key)
    }

    /// Whether the map has a key with these bytes, which need not be UTF-8.
    #[inline(always)]
    #[must_use]
    pub fn contains_bytes(&self, key: &[u8]) -> bool {
        self.set.contains_bytes(key)
    }

    /// The map's own copy of `key`, which is useful for interning.
    #[inline(always)]
    #[must_use]
    pub fn get_key(&self, key: &str) -> Option<&'static str> {
        self.set.get_key(key)
    }

    /// The map's own copy of `key`, and its value.
    #[inline(always)]
    #[must_use]
    pub fn get_entry(&self, key: &str) -> Option<(&'static str, &V)> {
        self.entry_at(self.set.keys.value_index(key.as_bytes())?)
    }

    /// The longest key that starts `text`, which is a string or bytes, and its value.
    #[inline]
    pub fn longest_prefix(&self, text: impl AsRef<[u8]>) -> Option<(&'static str, &V)> {
        self.entry_at(self.set.keys.value_index_of_prefix(text.as_ref())?)
    }

    #[inline]
    fn entry_at(&self, place: usize) -> Option<(&'static str, &V)> {
        self.set.key_of(place).zip(self.values.get(place))
    }

    /// The position of `key` in declaration order.
    #[inline(always)]
    #[must_use]
    pub fn get_index(&self, key: &str) -> Option<usize> {
        self.set.get_index(key)
    }

    /// The entry at a position in declaration order.
    #[inline]
    #[must_use]
    pub const fn index(&self, index: usize) -> Option<(&'static str, &V)> {
        let Some(key) = self.set.index(index) else {
            return None;
        };
        match item_at(
            self.values,
            self.set.keys.value_index_of_entry_const(index, key),
        ) {
            Some(value) => Some((key, value)),
            None => None,
        }
    }

    /// The keys and values in declaration order.
    #[inline]
    pub fn entries(&self) -> Entries<'_, V> {
        Entries::new(Cursor::new(self, self.len()))
    }

    /// The keys in declaration order.
    #[inline]
    pub fn keys(&self) -> Keys<'_, V> {
        Keys::new(self.set.iter())
    }

    /// The values in declaration order.
    #[inline]
    pub fn values(&self) -> Values<'_, V> {
        Values::new(Cursor::new(ValuesOf(self), self.len()))
    }
}

impl<'a, V> ByPosition for &'a StrMap<V> {
    type Item = (&'static str, &'a V);

    #[inline]
    fn at(&self, position: usize) -> Option<Self::Item> {
        self.set.key_at(position).zip(ValuesOf(self).at(position))
    }
}

struct ValuesOf<'a, V: 'static>(&'a StrMap<V>);

impl<V> Clone for ValuesOf<'_, V> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<V> Copy for ValuesOf<'_, V> {}

impl<'a, V> ByPosition for ValuesOf<'a, V> {
    type Item = &'a V;

    #[inline]
    fn at(&self, position: usize) -> Option<&'a V> {
        item_at(
            self.0.values,
            self.0.set.keys.value_index_of_entry(position),
        )
    }
}

impl<V> Default for StrMap<V> {
    fn default() -> Self {
        Self::new()
    }
}

impl<V: fmt::Debug> fmt::Debug for StrMap<V> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_map().entries(self).finish()
    }
}

impl<V: PartialEq> PartialEq for StrMap<V> {
    fn eq(&self, other: &Self) -> bool {
        let mut entries = self.entries();
        self.len() == other.len() && entries.all(|entry| other.get_entry(entry.0) == Some(entry))
    }
}

impl<V: Eq> Eq for StrMap<V> {}

/// Panics if the key is absent.
impl<V> ops::Index<&str> for StrMap<V> {
    type Output = V;

    #[inline]
    #[track_caller]
    fn index(&self, key: &str) -> &V {
        self.get(key).expect("invalid key")
    }
}

#[allow(clippy::into_iter_without_iter, reason = "it is named `entries`")]
impl<'a, V> IntoIterator for &'a StrMap<V> {
    type Item = (&'static str, &'a V);
    type IntoIter = Entries<'a, V>;

    fn into_iter(self) -> Entries<'a, V> {
        self.entries()
    }
}

iterator! {
    /// The iterator of [`StrMap::entries`].
    Entries<'a, V: 'static>(Cursor<&'a StrMap<V>>) -> (&'static str, &'a V), debug if V
}

iterator! {
    /// The iterator of [`StrMap::keys`].
    Keys<'a, V>(str_set::Iter<'a>) -> &'static str, debug if
}

iterator! {
    /// The iterator of [`StrMap::values`].
    Values<'a, V: 'static>(Cursor<ValuesOf<'a, V>>) -> &'a V, debug if V
}
