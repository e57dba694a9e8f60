//! [`StrMap`] and its iterators.

use core::{fmt, ops};

use super::cursor::{ByEntryIndex, Cursor};
use super::shared::item_at;
use super::str_set::{self, StrSet};

/// An immutable map whose string keys are stored end to end in one string, the *pool*.
///
/// It needs no pointer or relocation for each key, so it is smaller than a `Map<&str, V>` and
/// compiles much faster. Make one with `fks_codegen::StrMap`, with `fks generate`, or with
/// `include_map!`, which needs the feature `files`.
///
/// Two maps are equal if they have the same entries, in any order. With the feature `serde`, a map
/// implements `Serialize`.
///
/// ```
/// // The file has the lines `unit,metres`, `m,1` and `km,1000`.
/// static UNITS: fks::StrMap<u32> = fks::include_map!("tests/units.csv", value_type = "u32");
///
/// assert_eq!(UNITS.get("km"), Some(&1000));
/// assert_eq!(UNITS["m"], 1);
/// ```
// Generated code fills the fields, so they are part of the table format.
pub struct StrMap<V: 'static> {
    #[doc(hidden)]
    pub set: StrSet,
    /// If the slots hold the keys, the values are in the order of the slots, so that a lookup can
    /// fetch a slot and its value in parallel. Otherwise they are in declaration order.
    #[doc(hidden)]
    pub values: &'static [V],
}

impl<V> StrMap<V> {
    /// Returns an empty map.
    ///
    /// ```
    /// assert_eq!(fks::StrMap::<u32>::new().get("km"), None);
    /// ```
    #[must_use]
    pub const fn new() -> Self {
        Self {
            set: StrSet::new(),
            values: &[],
        }
    }

    /// Returns the number of entries.
    ///
    /// ```
    /// // The file maps "m" to 1 and "km" to 1000.
    /// let units = fks::include_map!("tests/units.csv", value_type = "u32");
    /// assert_eq!(units.len(), 2);
    /// ```
    #[inline]
    #[must_use]
    pub const fn len(&self) -> usize {
        self.set.len()
    }

    /// Returns `true` if the map has no entries.
    ///
    /// ```
    /// assert!(fks::StrMap::<u32>::new().is_empty());
    /// ```
    #[inline]
    #[must_use]
    pub const fn is_empty(&self) -> bool {
        self.set.is_empty()
    }

    /// Returns the value for `key`, or `None` if the map does not have it.
    ///
    /// ```
    /// // The file maps "m" to 1 and "km" to 1000.
    /// let units = fks::include_map!("tests/units.csv", value_type = "u32");
    /// assert_eq!(units.get("km"), Some(&1000));
    /// assert_eq!(units.get("mile"), None);
    /// ```
    #[inline(always)]
    #[must_use]
    pub fn get(&self, key: &str) -> Option<&V> {
        self.get_bytes(key.as_bytes())
    }

    /// Returns the value for the key that has these bytes, or `None` if there is no such key. The
    /// bytes need not be UTF-8.
    ///
    /// ```
    /// // The file maps "m" to 1 and "km" to 1000.
    /// let units = fks::include_map!("tests/units.csv", value_type = "u32");
    /// assert_eq!(units.get_bytes(b"km"), Some(&1000));
    /// assert_eq!(units.get_bytes(b"k\xff"), None);
    /// ```
    #[inline(always)]
    #[must_use]
    pub fn get_bytes(&self, key: &[u8]) -> Option<&V> {
        item_at(self.values, self.set.keys.value_index(key))
    }

    /// Returns the value for `key`, or `None` if the map does not have it.
    ///
    /// Unlike [`get`](Self::get), this works in a constant.
    ///
    /// ```
    /// // The file maps "m" to 1 and "km" to 1000.
    /// static UNITS: fks::StrMap<u32> = fks::include_map!("tests/units.csv", value_type = "u32");
    /// const KILOMETRE: u32 = *UNITS.get_const("km").unwrap();
    /// assert_eq!(KILOMETRE, 1000);
    /// ```
    #[inline]
    #[must_use]
    pub const fn get_const(&self, key: &str) -> Option<&V> {
        item_at(self.values, self.set.keys.value_index_const(key.as_bytes()))
    }

    /// Returns `true` if the map has `key`.
    ///
    /// ```
    /// // The file maps "m" to 1 and "km" to 1000.
    /// let units = fks::include_map!("tests/units.csv", value_type = "u32");
    /// assert!(units.contains_key("km"));
    /// assert!(!units.contains_key("mile"));
    /// ```
    #[inline(always)]
    #[must_use]
    pub fn contains_key(&self, key: &str) -> bool {
        self.set.contains(key)
    }

    /// Returns `true` if the map has a key with these bytes, which need not be UTF-8.
    ///
    /// ```
    /// // The file maps "m" to 1 and "km" to 1000.
    /// let units = fks::include_map!("tests/units.csv", value_type = "u32");
    /// assert!(units.contains_bytes(b"km"));
    /// ```
    #[inline(always)]
    #[must_use]
    pub fn contains_bytes(&self, key: &[u8]) -> bool {
        self.set.contains_bytes(key)
    }

    /// Returns the map's own copy of `key`, or `None` if the map does not have it.
    ///
    /// This is useful for interning, and for finding how a key was written in a map that ignores
    /// case.
    ///
    /// ```
    /// // The file maps "m" to 1 and "km" to 1000.
    /// let units = fks::include_map!("tests/units.csv", value_type = "u32", ignore_case = true);
    /// assert_eq!(units.get_key("KM"), Some("km"));
    /// ```
    #[inline(always)]
    #[must_use]
    pub fn get_key(&self, key: &str) -> Option<&'static str> {
        self.set.get_key(key)
    }

    /// Returns the map's own copy of `key` and its value, or `None` if the map does not have it.
    ///
    /// ```
    /// // The file maps "m" to 1 and "km" to 1000.
    /// let units = fks::include_map!("tests/units.csv", value_type = "u32");
    /// assert_eq!(units.get_entry("km"), Some(("km", &1000)));
    /// ```
    #[inline(always)]
    #[must_use]
    pub fn get_entry(&self, key: &str) -> Option<(&'static str, &V)> {
        self.entry_of_value(self.set.keys.value_index(key.as_bytes())?)
    }

    /// Returns the longest key that `text` starts with and its value, or `None` if no key is a
    /// prefix of `text`. The text can be a string or bytes.
    ///
    /// ```
    /// // The file maps "m" to 1 and "km" to 1000.
    /// let units = fks::include_map!("tests/units.csv", value_type = "u32");
    /// assert_eq!(units.longest_prefix("km/h"), Some(("km", &1000)));
    /// ```
    #[inline]
    pub fn longest_prefix(&self, text: impl AsRef<[u8]>) -> Option<(&'static str, &V)> {
        self.entry_of_value(self.set.keys.value_index_of_prefix(text.as_ref())?)
    }

    /// Returns the value at `value_index`, with its key.
    #[inline]
    fn entry_of_value(&self, value_index: usize) -> Option<(&'static str, &V)> {
        self.set
            .key_of_value(value_index)
            .zip(self.values.get(value_index))
    }

    /// Returns the index of `key` in declaration order, or `None` if the map does not have it.
    ///
    /// ```
    /// // The file maps "m" to 1 and "km" to 1000.
    /// let units = fks::include_map!("tests/units.csv", value_type = "u32");
    /// assert_eq!(units.get_index("km"), Some(1));
    /// ```
    #[inline(always)]
    #[must_use]
    pub fn get_index(&self, key: &str) -> Option<usize> {
        self.set.get_index(key)
    }

    /// Returns the key and value at `index` in declaration order, or `None` if the index is out of
    /// bounds.
    ///
    /// ```
    /// // The file maps "m" to 1 and "km" to 1000.
    /// let units = fks::include_map!("tests/units.csv", value_type = "u32");
    /// assert_eq!(units.index(1), Some(("km", &1000)));
    /// assert_eq!(units.index(2), None);
    /// ```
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

    /// Returns an iterator over the keys and values, in declaration order.
    ///
    /// ```
    /// // The file maps "m" to 1 and "km" to 1000.
    /// let units = fks::include_map!("tests/units.csv", value_type = "u32");
    /// assert!(units.entries().eq([("m", &1), ("km", &1000)]));
    /// ```
    #[inline]
    pub fn entries(&self) -> Entries<'_, V> {
        Entries::new(Cursor::new(self, self.len()))
    }

    /// Returns an iterator over the keys, in declaration order.
    ///
    /// ```
    /// // The file maps "m" to 1 and "km" to 1000.
    /// let units = fks::include_map!("tests/units.csv", value_type = "u32");
    /// assert!(units.keys().eq(["m", "km"]));
    /// ```
    #[inline]
    pub fn keys(&self) -> Keys<'_, V> {
        Keys::new(self.set.iter())
    }

    /// Returns an iterator over the values, in declaration order.
    ///
    /// ```
    /// // The file maps "m" to 1 and "km" to 1000.
    /// let units = fks::include_map!("tests/units.csv", value_type = "u32");
    /// assert!(units.values().eq(&[1, 1000]));
    /// ```
    #[inline]
    pub fn values(&self) -> Values<'_, V> {
        Values::new(Cursor::new(MapValues(self), self.len()))
    }
}

impl<'a, V> ByEntryIndex for &'a StrMap<V> {
    type Item = (&'static str, &'a V);

    #[inline]
    fn at(&self, entry_index: usize) -> Option<Self::Item> {
        self.set
            .key_at(entry_index)
            .zip(MapValues(self).at(entry_index))
    }
}

/// A view of a map that yields only its values.
struct MapValues<'a, V: 'static>(&'a StrMap<V>);

impl<V> Clone for MapValues<'_, V> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<V> Copy for MapValues<'_, V> {}

impl<'a, V> ByEntryIndex for MapValues<'a, V> {
    type Item = &'a V;

    #[inline]
    fn at(&self, entry_index: usize) -> Option<&'a V> {
        item_at(
            self.0.values,
            self.0.set.keys.value_index_of_entry(entry_index),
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

/// `map[key]` returns the value for `key`, and panics if the map does not have it.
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
    /// An iterator over a map's keys and values, which [`StrMap::entries`] returns.
    Entries<'a, V: 'static>(Cursor<&'a StrMap<V>>) -> (&'static str, &'a V), debug if V
}

iterator! {
    /// An iterator over a map's keys, which [`StrMap::keys`] returns.
    Keys<'a, V>(str_set::Iter<'a>) -> &'static str, debug if
}

iterator! {
    /// An iterator over a map's values, which [`StrMap::values`] returns.
    Values<'a, V: 'static>(Cursor<MapValues<'a, V>>) -> &'a V, debug if V
}
