//! Implements `Serialize` for the maps and sets.
//!
//! Each `impl` repeats the module's `cfg`. On the pages of `fks`, which re-exports these types,
//! rustdoc shows the feature only if the attribute is on the `impl` itself.

use serde_core::{Serialize, Serializer};

use crate::{Map, Set, StrMap, StrSet};

/// Serialises the entries as a map, in declaration order. This needs the feature `serde`.
#[cfg(feature = "serde")]
impl<K: Serialize, V: Serialize> Serialize for Map<K, V> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_map(self)
    }
}

/// Serialises the entries as a map, in declaration order. This needs the feature `serde`.
#[cfg(feature = "serde")]
impl<V: Serialize> Serialize for StrMap<V> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_map(self)
    }
}

/// Serialises the keys as a sequence, in declaration order. This needs the feature `serde`.
#[cfg(feature = "serde")]
impl<T: Serialize> Serialize for Set<T> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(self)
    }
}

/// Serialises the keys as a sequence, in declaration order. This needs the feature `serde`.
#[cfg(feature = "serde")]
impl Serialize for StrSet {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(self)
    }
}
