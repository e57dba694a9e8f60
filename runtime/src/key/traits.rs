//! What a type needs in order to be a key.

use core::fmt;
use core::hash::Hasher;

use super::integer::Integer;
use super::shape::{FieldPath, KeyShape};
use super::spelling::Spelling;
use super::stream::{takes_bytes, write_scalars};
use super::view::KeyView;

/// A key that can be hashed, with the same result on the machine that builds a table and on the
/// one that uses it.
///
/// A query finds a key if the two write the same values in the same calls, whatever the types of
/// their integers, or else the same bytes in any calls, with integers in little-endian order. Keys
/// that differ must write different values: a table takes those that do not for duplicates. Hand
/// each field to its own `phf_hash`. A miss is quickest if all keys and the query make the same few
/// calls, or only call `write_u8`. Avoid [`core::hash::Hash`], whose output may change with the
/// platform or the version of a crate.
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
    /// Set this on a query type of your own for a table of built-in keys, if it only calls the
    /// `phf_hash` of the key that it equals. A miss then takes one probe, as a hit does. Otherwise a
    /// query that the probe does not find is compared with every key, by your equality. So is, in
    /// either case, one that stands for a caseless string or for one of more than 256 bytes.
    const WRITES_AS_KEY: bool = false;

    /// What the type is made of.
    #[doc(hidden)]
    const KEY_SHAPE: KeyShape = KeyShape::Custom;

    /// Writes the key's value to `state`.
    fn phf_hash<H: Hasher>(&self, state: &mut H);

    /// Writes a slice of keys to `state`.
    fn phf_hash_slice<H: Hasher>(data: &[Self], state: &mut H)
    where
        Self: Sized,
    {
        if matches!(Self::KEY_SHAPE, KeyShape::Scalar(_)) && !takes_bytes(state) {
            let bits = |item: &Self| item.key_view().map_or(0, KeyView::bits);
            return write_scalars(data, bits, state);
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

    /// Hands a key with no view to `probe`, as the string that a table of strings has for it.
    /// Returns `None` if it has no such string.
    #[doc(hidden)]
    #[inline]
    fn probe_as_string<T>(&self, probe: impl FnMut(&[u8]) -> Option<T>) -> Option<Option<T>> {
        if const { !Self::KEY_SHAPE.has_custom_part() } {
            return None;
        }
        let mut spelling = Spelling::EMPTY;
        self.phf_hash(&mut spelling);
        spelling.string().map(probe)
    }
}

/// A stored key that can be looked up as a `B`, as `&str` is looked up as `str`.
///
/// Both must hash alike. See [`PhfHash`] for an example, and [`PhfHash::WRITES_AS_KEY`] if the keys
/// are built in and `B` is your own.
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

    /// The key as a `B`, so that a table of format 1 can compare its bytes without case.
    #[doc(hidden)]
    #[inline(always)]
    fn as_query(&self) -> Option<&B> {
        None
    }
}

impl<K: PhfBorrow<B>, B: Eq + ?Sized> PhfEq<B> for K {
    #[inline]
    fn phf_eq(&self, other: &B) -> bool {
        // An equality that loops over `self` then loops over the query, whose length the processor
        // knows long before it has fetched the key.
        other == self.borrow()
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

    /// Reports each integer literal in the expression, which stands in `part` of a key.
    #[doc(hidden)]
    fn each_integer(&self, _part: FieldPath, _sink: IntegerSink<'_>) {}
}

/// A callback that takes an integer in a key, with the path to its field.
pub type IntegerSink<'a> = &'a mut dyn FnMut(FieldPath, Integer);

impl<T: PhfHash + ?Sized> PhfHash for &T {
    const WRITES_AS_KEY: bool = T::WRITES_AS_KEY;
    const KEY_SHAPE: KeyShape = T::KEY_SHAPE;

    #[inline]
    fn phf_hash<H: Hasher>(&self, state: &mut H) {
        T::phf_hash(self, state);
    }

    #[inline(always)]
    fn key_view(&self) -> Option<KeyView<'_>> {
        T::key_view(self)
    }

    #[inline]
    fn probe_as_string<U>(&self, probe: impl FnMut(&[u8]) -> Option<U>) -> Option<Option<U>> {
        T::probe_as_string(self, probe)
    }
}

impl<T: FmtConst + ?Sized> FmtConst for &T {
    fn fmt_const(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        T::fmt_const_reference(self, f)
    }

    fn each_integer(&self, part: FieldPath, sink: IntegerSink<'_>) {
        T::each_integer(self, part, sink);
    }
}
