//! The hash families, lookup and collections behind [`fks`](https://docs.rs/fks).
//!
//! Depend on `fks`, which re-exports everything here and adds the macros. This crate is `no_std`,
//! never allocates and has no `unsafe` code.

#![no_std]
#![cfg_attr(docsrs, feature(doc_cfg))]
#![cfg_attr(docsrs, doc(auto_cfg(hide(target_pointer_width = "16"))))]
// `fks` rejects a 16-bit target with one clear error. This crate is empty there, so that it does
// not bury that error under others about overflow.
#![cfg(not(target_pointer_width = "16"))]
#![allow(
    clippy::inline_always,
    reason = "a table's fields fold to constants only if the whole lookup is inlined"
)]
#![allow(
    clippy::cast_possible_truncation,
    clippy::cast_lossless,
    reason = "hashes are cut to size on purpose, and `From` cannot be called in a `const fn`"
)]
#![allow(
    clippy::must_use_candidate,
    clippy::missing_errors_doc,
    clippy::missing_panics_doc,
    reason = "these would fire on the hidden interfaces; the supported ones have them"
)]

mod collections;
mod encoding;
mod family;
mod format1;
mod index;
mod key;
mod lookup;
mod message;
pub mod packed;
mod search;
mod validate;

pub use collections::{map, set, str_map, str_set};
pub use key::traits::{FmtConst, PhfBorrow, PhfEq, PhfHash};
#[doc(inline)]
pub use {
    map::Map, ordered_map::OrderedMap, ordered_set::OrderedSet, packed::Packed, set::Set,
    str_map::StrMap, str_set::StrSet,
};

/// [`OrderedMap`] and its iterators.
pub mod ordered_map {
    pub use crate::map::{Entries, Keys, Values};

    /// Another name for [`Map`](crate::Map), for code that was written for phf. Every map of fks
    /// keeps its declaration order.
    ///
    /// ```
    /// static RANKS: fks::OrderedMap<char, u8> = fks::phf_ordered_map! { 'K' => 13, 'A' => 1 };
    /// assert_eq!(RANKS.index(0), Some((&'K', &13)));
    /// ```
    pub type OrderedMap<K, V> = crate::Map<K, V>;
}

/// [`OrderedSet`] and its iterator.
pub mod ordered_set {
    pub use crate::set::Iter;

    /// Another name for [`Set`](crate::Set), for code that was written for phf. Every set of fks
    /// keeps its declaration order.
    ///
    /// ```
    /// static RANKS: fks::OrderedSet<char> = fks::phf_ordered_set! { 'K', 'A' };
    /// assert_eq!(RANKS.get_index(&'A'), Some(1));
    /// ```
    pub type OrderedSet<T> = crate::Set<T>;
}

/// The items that generated code refers to. Not a supported interface.
///
/// Committed tables name `Index`, `Header` and `Shaped`, so those three must stay as they are. Only
/// macro expansions name the rest, and they always come from this same version.
#[doc(hidden)]
pub mod __private {
    pub use crate::__searched_set as searched_set;
    pub use crate::index::const_header::{Header, Shaped};
    pub use crate::index::listed::Index;
    pub use crate::key::constant::ConstKey;
    pub use crate::key::shape::KeyShape;
    pub use crate::key::view::KeyView;
    pub use crate::search::constant::{
        KeyTypeMarker, Searched, search_in_const, searched_set, viewer,
    };
}

/// The items that the other packages of fks share with this one. Not a supported interface.
#[doc(hidden)]
pub mod __generator {
    pub use crate::encoding::{KeyEncoding, probe_any};
    pub use crate::family::HashFamily;
    pub use crate::key::integer::Integer;
    pub use crate::key::shape::{FieldPath, KeyShape};
    pub use crate::key::view::KeyView;
    pub use crate::key::{literal, stream, string_buffer, terms};
    pub use crate::lookup::*;
    pub use crate::packed::block::{self, Block};
    pub use crate::packed::value::{Stored, ValueKind};
    pub use crate::search::{attempts, draws, duplicates, encode, plan, slots, state};
    pub use crate::validate::validate_or_panic;
}
