//! The hash families, lookup and collections behind [`fks`](https://docs.rs/fks).
//!
//! Depend on `fks`, which re-exports everything here and adds the macros. This crate is `no_std`,
//! never allocates and has no `unsafe` code.

#![no_std]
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
    reason = "these would fire on the hidden interfaces; the supported ones have both"
)]

#[cfg(feature = "std")]
extern crate std;

mod collections;
mod hash;
mod index;
mod key;
mod search;

pub use collections::{map, set, str_map, str_set};
pub use key::{FmtConst, PhfBorrow, PhfEq, PhfHash};
#[doc(inline)]
pub use {
    map::Map, ordered_map::OrderedMap, ordered_set::OrderedSet, set::Set, str_map::StrMap,
    str_set::StrSet,
};

/// [`OrderedMap`] and its iterators.
pub mod ordered_map {
    pub use crate::map::{Entries, Keys, Values};

    /// phf's name for a map that keeps declaration order, as every [`Map`](crate::Map) does.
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

    /// phf's name for a set that keeps declaration order, as every [`Set`](crate::Set) does.
    ///
    /// ```
    /// static RANKS: fks::OrderedSet<char> = fks::phf_ordered_set! { 'K', 'A' };
    /// assert_eq!(RANKS.get_index(&'A'), Some(1));
    /// ```
    pub type OrderedSet<T> = crate::Set<T>;
}

/// What generated code names. `Index::v1` is in committed tables and stays; the rest serves
/// macro expansions, which always match this version.
#[doc(hidden)]
pub mod __private {
    pub use crate::index::Index;
    pub use crate::key::constant::ConstKey;
    pub use crate::key::view::KeyView;
    pub use crate::search::constant::{KeyType, Searched, search_now, searched_set, viewer};
    pub use crate::search::plan::Request;
    pub use crate::{__key_enum as key_enum, __searched_set as searched_set};
}

/// What the generator shares with the lookup. Not a supported interface.
#[doc(hidden)]
pub mod __generator {
    pub use crate::hash::{carter_wegman, multiply_shift, polynomial, read};
    pub use crate::index::{Answer, Index, layout, probe};
    pub use crate::key::view::KeyView;
    pub use crate::key::{literal, stream::stream_of};
    pub use crate::search::{
        Found, MAX_KEYS, Member, Scratch, constant::data_capacity, draws, duplicates, encode, plan,
        search,
    };

    /// The lookup's source, from which standalone modules take the items they need.
    pub const LOOKUP_SOURCE: [&str; 7] = [
        include_str!("index/layout.rs"),
        include_str!("index/probe.rs"),
        include_str!("index/pool.rs"),
        include_str!("hash/read.rs"),
        include_str!("hash/multiply_shift.rs"),
        include_str!("hash/polynomial.rs"),
        include_str!("hash/carter_wegman.rs"),
    ];
}
