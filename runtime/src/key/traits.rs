//! The public traits that a key type implements.

use core::fmt;
use core::hash::Hasher;

use super::integer::Integer;
use super::shape::{FieldPath, KeyShape};
use super::stream::{takes_bytes, write_scalars};
use super::string_buffer::StringBuffer;
use super::view::KeyView;

/// A type that can be hashed as a key or a query, with the same result on the machine that builds a
/// table and on the one that uses it.
///
/// It is implemented for strings, integers, `char`, `bool`, and arrays, slices and tuples of keys.
/// Other implementations need a feature:
///
/// | Feature | Types |
/// |---|---|
/// | `std` | `String`, `Box<str>`, `Rc<str>`, `Arc<str>`, `Cow<str>` and `Vec<T>` |
/// | `unicase` | `UniCase` and `Ascii` |
/// | `uncased` | `UncasedStr` |
///
/// # Custom key types
///
/// Write each field by calling its own `phf_hash`. Avoid [`core::hash::Hash`], whose output may
/// change with the platform or with the version of a crate. An implementation must follow two
/// rules:
///
/// - Keys that differ must write different values. Otherwise they are rejected as duplicates.
/// - A query must write the same as the key that it equals. That means either the same values in
///   the same calls, whatever the types of the integers, or the same bytes in any calls, with
///   integers in little-endian order. Only the first way is sure to work among keys that write the
///   same bytes as each other, or in a table of over 8,000,000 keys.
///
/// A lookup that misses is fastest if all keys and the query make the same few calls, or only call
/// `write_u8`.
///
/// Where the table is used, the type needs this trait and [`PhfBorrow`] (or [`PhfEq`]). In
/// build.rs, it needs this trait and [`FmtConst`].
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
    /// Whether a query of this type writes exactly what the key that it equals does.
    ///
    /// This matters only for a custom query type in a table of built-in keys. By default, if
    /// hashing does not find such a query, the table compares it with every key, because your
    /// equality may accept a key that hashes differently. Set this to `true` if `phf_hash` only
    /// calls the `phf_hash` of the equal key. A miss then takes one probe, as a hit does.
    ///
    /// A query that stands for a case-insensitive string, or for a string of more than 256 bytes,
    /// may be compared with every key in either case.
    ///
    /// ```
    /// use core::hash::Hasher;
    /// use fks::{PhfEq, PhfHash};
    ///
    /// struct Port(u16);
    ///
    /// impl PhfHash for Port {
    ///     const WRITES_AS_KEY: bool = true;
    ///
    ///     fn phf_hash<H: Hasher>(&self, state: &mut H) {
    ///         self.0.phf_hash(state);
    ///     }
    /// }
    ///
    /// impl PhfEq<Port> for u16 {
    ///     fn phf_eq(&self, port: &Port) -> bool {
    ///         *self == port.0
    ///     }
    /// }
    ///
    /// static OPEN: fks::Set<u16> = fks::phf_set! { 22, 443 };
    /// assert!(OPEN.contains(&Port(443)));
    /// assert!(!OPEN.contains(&Port(80)));
    /// ```
    const WRITES_AS_KEY: bool = false;

    /// The structure of the type. Only built-in and derived key types override this.
    #[doc(hidden)]
    const KEY_SHAPE: KeyShape = KeyShape::Custom;

    /// Writes the key's value to `state`.
    ///
    /// See the [rules and the example](PhfHash#custom-key-types).
    fn phf_hash<H: Hasher>(&self, state: &mut H);

    /// Writes a slice of keys to `state`. Arrays and slices hash themselves by calling this, and
    /// there is rarely a reason to override it.
    ///
    /// ```
    /// use fks::PhfHash;
    /// use std::hash::{DefaultHasher, Hasher};
    ///
    /// let (mut left, mut right) = (DefaultHasher::new(), DefaultHasher::new());
    /// u16::phf_hash_slice(&[1, 500], &mut left);
    /// [1_u16, 500].phf_hash(&mut right);
    /// assert_eq!(left.finish(), right.finish());
    /// ```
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

    /// Returns the key as bytes or as an integer, if it is one. A table hashes those faster than it
    /// does a stream.
    #[doc(hidden)]
    #[inline(always)]
    fn key_view(&self) -> Option<KeyView<'_>> {
        None
    }

    /// Returns the view of a slice of these keys. Only a slice of `u8` has one.
    #[doc(hidden)]
    #[inline(always)]
    fn slice_view(_: &[Self]) -> Option<KeyView<'_>>
    where
        Self: Sized,
    {
        None
    }

    /// Calls `probe` with the string under which a table of strings would have this query, and
    /// returns the result. Returns `None` if the query cannot be converted to a string.
    ///
    /// This is only for queries that have no [`key_view`](Self::key_view).
    #[doc(hidden)]
    #[inline]
    fn probe_as_string<T>(&self, probe: impl FnMut(&[u8]) -> Option<T>) -> Option<Option<T>> {
        if const { !Self::KEY_SHAPE.has_custom_part() } {
            return None;
        }
        let mut buffer = StringBuffer::EMPTY;
        self.phf_hash(&mut buffer);
        buffer.string().map(probe)
    }
}

/// A stored key that can be looked up by a query of type `B`, as a `&str` key is by a `str`.
///
/// The key and its borrowed form must hash alike. See [`PhfHash`] for an example of an
/// implementation, and [`PhfHash::WRITES_AS_KEY`] if the keys have a built-in type and `B` is your
/// own.
pub trait PhfBorrow<B: ?Sized> {
    /// Returns the key in the form of a query.
    ///
    /// ```
    /// use fks::PhfBorrow;
    ///
    /// let query: &[u8] = PhfBorrow::borrow(&[1_u8, 2]);
    /// assert_eq!(query, [1, 2]);
    /// ```
    fn borrow(&self) -> &B;
}

/// A stored key that can be compared with a query of type `B`.
///
/// Every type that implements [`PhfBorrow<B>`] implements this too, if `B` is `Eq`. Implement it
/// yourself if a key cannot be borrowed as a query, as in the example of
/// [`PhfHash::WRITES_AS_KEY`].
///
/// ```
/// use fks::PhfEq;
///
/// let local = String::from("b");
/// assert!((1_u8, "b").phf_eq(&(1, local.as_str())));
/// ```
pub trait PhfEq<B: ?Sized> {
    /// Returns `true` if the query `other` equals this key.
    ///
    /// ```
    /// use fks::PhfEq;
    ///
    /// assert!("GET".phf_eq("GET"));
    /// assert!(!"GET".phf_eq("PUT"));
    /// ```
    fn phf_eq(&self, other: &B) -> bool;

    /// Returns the key in the form of a query, if it has one. A table of format 1 needs that to
    /// compare the bytes of the two while it ignores case.
    #[doc(hidden)]
    #[inline(always)]
    fn as_query(&self) -> Option<&B> {
        None
    }
}

impl<K: PhfBorrow<B>, B: Eq + ?Sized> PhfEq<B> for K {
    #[inline]
    fn phf_eq(&self, other: &B) -> bool {
        // The query is on the left on purpose. If `eq` loops over its left side, the loop's length
        // is then known long before the stored key has been fetched from memory.
        other == self.borrow()
    }

    #[inline(always)]
    fn as_query(&self) -> Option<&B> {
        Some(self.borrow())
    }
}

/// A key that build.rs can write as a constant Rust expression.
///
/// See [`PhfHash`] for an example of an implementation, and for the types that need a feature.
pub trait FmtConst {
    /// Writes a constant expression whose value is this key.
    ///
    /// ```
    /// use core::fmt;
    /// use fks::FmtConst;
    ///
    /// struct Source<K>(K);
    ///
    /// impl<K: FmtConst> fmt::Display for Source<K> {
    ///     fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
    ///         self.0.fmt_const(f)
    ///     }
    /// }
    ///
    /// assert_eq!(Source(('a', 1_000_000)).to_string(), "('a', 1_000_000)");
    /// ```
    ///
    /// # Errors
    ///
    /// Returns an error only if the formatter does.
    fn fmt_const(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result;

    /// Writes the expression for a reference to this key. Only an array needs a `&` for that.
    #[doc(hidden)]
    fn fmt_const_reference(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.fmt_const(f)
    }

    /// Calls `sink` with each integer in the key and the path to its field. `path` leads to `self`
    /// from the outermost key.
    ///
    /// The generator uses this to check that the declared key type is wide enough.
    #[doc(hidden)]
    fn for_each_integer(&self, _path: FieldPath, _sink: IntegerSink<'_>) {}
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

    fn for_each_integer(&self, path: FieldPath, sink: IntegerSink<'_>) {
        T::for_each_integer(self, path, sink);
    }
}
