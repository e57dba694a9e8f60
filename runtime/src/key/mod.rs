//! What a type needs in order to be a key.

#[cfg(feature = "unicase")]
mod case_folding;
#[cfg(any(feature = "unicase", feature = "uncased"))]
mod caseless;
pub mod constant;
mod derived;
pub mod literal;
mod scalars;
mod sequences;
pub mod stream;
pub mod tuples;
pub mod view;

use core::fmt;
use core::hash::Hasher;

use view::KeyView;

/// A key that can be hashed, with the same result on the machine that builds a table and on the
/// one that uses it.
///
/// Keys that are equal must write the same values, and keys that differ must write different
/// ones: a table treats keys that write the same as duplicates. Hand each field to its own
/// `phf_hash`. Avoid [`core::hash::Hash`], whose output may change with the platform or the
/// version of a crate.
///
/// A type of your own needs this trait and [`PhfBorrow`] (or [`PhfEq`]) where the table is used,
/// and this trait and [`FmtConst`] in build.rs.
///
/// ```
/// use core::{fmt, hash::Hasher};
/// use fks::{FmtConst, PhfBorrow, PhfHash};
///
/// #[derive(PartialEq, Eq)]
/// struct Version(u16, u16);
///
/// impl PhfHash for Version {
///     fn phf_hash<H: Hasher>(&self, state: &mut H) {
///         self.0.phf_hash(state);
///         self.1.phf_hash(state);
///     }
/// }
///
/// impl PhfBorrow<Version> for Version {
///     fn borrow(&self) -> &Version {
///         self
///     }
/// }
///
/// impl FmtConst for Version {
///     fn fmt_const(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
///         write!(f, "Version({}, {})", self.0, self.1)
///     }
/// }
///
/// let releases = fks::Set::<Version>::new();
/// assert!(!releases.contains(&Version(1, 0)));
/// ```
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be a key of an fks table",
    note = "a fieldless enum needs `#[derive(fks::Key)]`; another type can implement `PhfHash`"
)]
pub trait PhfHash {
    /// Whether the type's equality ignores ASCII case.
    #[doc(hidden)]
    const IGNORES_ASCII_CASE: bool = false;

    /// Whether the type is an integer, `char` or `bool`, whose slices are written in packed form.
    #[doc(hidden)]
    const IS_SCALAR: bool = false;

    /// Writes the key's value to `state`.
    fn phf_hash<H: Hasher>(&self, state: &mut H);

    /// Writes a slice of keys to `state`.
    fn phf_hash_slice<H: Hasher>(data: &[Self], state: &mut H)
    where
        Self: Sized,
    {
        if Self::IS_SCALAR {
            let bits = |item: &Self| item.key_view().map_or(0, |view| view.stream_item(0, false));
            return stream::write_integers(data, bits, state);
        }
        state.write_usize(data.len());
        for item in data {
            item.phf_hash(state);
        }
    }

    /// The key as bytes or as an integer, which tables read faster than a stream.
    #[doc(hidden)]
    #[inline(always)]
    fn key_view(&self) -> Option<KeyView<'_>> {
        None
    }

    /// The view of a slice of these keys.
    #[doc(hidden)]
    #[inline(always)]
    fn slice_view(_: &[Self]) -> Option<KeyView<'_>>
    where
        Self: Sized,
    {
        None
    }
}

/// A stored key that can be looked up as a `B`, as `&str` is looked up as `str`.
///
/// Both must hash alike. A table of built-in keys can hash only built-in queries: given a `B` of
/// your own, it compares that with each key in turn, by your equality. See [`PhfHash`] for an example.
pub trait PhfBorrow<B: ?Sized> {
    /// The key as a `B`.
    fn borrow(&self) -> &B;
}

/// A stored key that can be compared with a `B`. Every [`PhfBorrow`] type has it.
///
/// ```
/// use fks::PhfEq;
///
/// let local = String::from("b");
/// assert!((1_u8, "b").phf_eq(&(1, local.as_str())));
/// ```
pub trait PhfEq<B: ?Sized> {
    /// Whether `other` is this key.
    fn phf_eq(&self, other: &B) -> bool;

    /// The key as a `B`, so that a table can compare bytes in its own way.
    #[doc(hidden)]
    #[inline(always)]
    fn as_query(&self) -> Option<&B> {
        None
    }
}

impl<K: PhfBorrow<B>, B: Eq + ?Sized> PhfEq<B> for K {
    #[inline]
    fn phf_eq(&self, other: &B) -> bool {
        self.borrow() == other
    }

    #[inline(always)]
    fn as_query(&self) -> Option<&B> {
        Some(self.borrow())
    }
}

/// A key that build.rs can write as a constant Rust expression.
///
/// See [`PhfHash`] for an example.
pub trait FmtConst {
    /// Writes the expression.
    ///
    /// # Errors
    ///
    /// If the formatter fails.
    fn fmt_const(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result;

    /// Writes the expression for a key that was given by reference.
    #[doc(hidden)]
    fn fmt_const_reference(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.fmt_const(f)
    }
}

impl<T: PhfHash + ?Sized> PhfHash for &T {
    const IGNORES_ASCII_CASE: bool = T::IGNORES_ASCII_CASE;
    const IS_SCALAR: bool = T::IS_SCALAR;

    #[inline]
    fn phf_hash<H: Hasher>(&self, state: &mut H) {
        T::phf_hash(self, state);
    }

    #[inline(always)]
    fn key_view(&self) -> Option<KeyView<'_>> {
        T::key_view(self)
    }
}

impl<T: FmtConst + ?Sized> FmtConst for &T {
    fn fmt_const(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        T::fmt_const_reference(self, f)
    }
}
