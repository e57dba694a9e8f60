//! What the macros' expansions name. Not a supported interface.

#[cfg(feature = "files")]
pub use fks_macros::include_table;
pub use fks_macros::{Enabled, match_text, table};

use crate::{Map, Set, StrMap, StrSet};

/// What a table's source names in the crate's root. An expansion imports this module, because
/// older compilers cannot import `$crate` itself.
pub mod root {
    pub use crate::{__private, Map, Set, StrMap, StrSet};
}

/// Lets an empty `phf!` be whichever collection is declared.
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

/// Which of the patterns of a `phf_match!` the text is.
#[inline(always)]
#[allow(clippy::inline_always, reason = "the patterns fold to constants")]
pub fn position<T: Text + ?Sized>(patterns: &Set<&'static [u8]>, text: &T) -> Option<usize> {
    patterns.get_index(text.bytes())
}

/// What `phf_match!` can match.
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

/// Finds [`Text`] behind any number of pointers, as only a method call can. Being a trait of its
/// own lets rustc show the message above.
pub trait FindText: Text {
    #[inline]
    fn __fks_text(&self) -> &Self {
        self
    }
}

impl<T: Text + ?Sized> FindText for T {}

/// A constant that is a pattern of `phf_match!`. A constant cannot call a trait's methods, so
/// each type of pattern has a `bytes` of its own.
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
