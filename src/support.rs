//! The items that the macros' expansions refer to. Not a supported interface.

#[cfg(feature = "files")]
pub use fks_macros::include_table;
pub use fks_macros::{Enabled, match_text, table};

use crate::{Map, Set, StrMap, StrSet};

/// The items that generated code expects in the crate's root. An expansion imports this module in
/// place of the root, because older compilers cannot import `$crate` itself.
pub mod root {
    pub use crate::{__private, Map, Set, StrMap, StrSet};
}

/// Gives the empty value of each collection, so that a `phf!` without entries can have whichever
/// type is declared for it.
#[diagnostic::on_unimplemented(message = "`phf!` makes a map or a set, not a `{Self}`")]
pub trait Empty {
    const EMPTY: Self;
}

impl<K, V> Empty for Map<K, V> {
    const EMPTY: Self = Self::new();
}

impl<K> Empty for Set<K> {
    const EMPTY: Self = Self::new();
}

impl<V> Empty for StrMap<V> {
    const EMPTY: Self = Self::new();
}

impl Empty for StrSet {
    const EMPTY: Self = Self::new();
}

/// Returns the index of the pattern of a `phf_match!` that equals `text`, if there is one.
#[inline(always)]
#[allow(clippy::inline_always, reason = "the patterns fold to constants")]
pub fn pattern_index<T: Text + ?Sized>(patterns: &Set<&'static [u8]>, text: &T) -> Option<usize> {
    patterns.get_index(text.bytes())
}

/// A type that `phf_match!` can match on.
#[diagnostic::on_unimplemented(
    message = "`phf_match!` takes a string or bytes, not a `{Self}`",
    label = "convert this to a `&str` or a `&[u8]`"
)]
pub trait Text {
    fn bytes(&self) -> &[u8];
}

impl Text for str {
    #[inline]
    fn bytes(&self) -> &[u8] {
        self.as_bytes()
    }
}

impl Text for [u8] {
    #[inline]
    fn bytes(&self) -> &[u8] {
        self
    }
}

/// Dereferences the argument of `phf_match!` until it reaches a [`Text`], which only a method call
/// can do.
///
/// The method is in a separate trait so that, for any other type, rustc reports the missing bound
/// `Text` with the message above.
pub trait FindText: Text {
    #[inline]
    fn __fks_text(&self) -> &Self {
        self
    }
}

impl<T: Text + ?Sized> FindText for T {}

/// Wraps a named constant that is a pattern of `phf_match!`, to convert it to bytes.
///
/// A constant cannot call trait methods, so each type of pattern has an inherent method `bytes`.
pub struct Pattern<T: 'static>(&'static T);

pub const fn pattern<T>(constant: &'static T) -> Pattern<T> {
    Pattern(constant)
}

impl Pattern<&str> {
    #[must_use]
    pub const fn bytes(self) -> &'static [u8] {
        self.0.as_bytes()
    }
}

impl Pattern<&[u8]> {
    #[must_use]
    pub const fn bytes(self) -> &'static [u8] {
        self.0
    }
}

impl<const N: usize> Pattern<&[u8; N]> {
    #[must_use]
    pub const fn bytes(self) -> &'static [u8] {
        *self.0
    }
}

impl<const N: usize> Pattern<[u8; N]> {
    #[must_use]
    pub const fn bytes(self) -> &'static [u8] {
        self.0
    }
}
