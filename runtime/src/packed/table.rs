//! [`Packed`] and its iterator.

use core::fmt;
use core::iter::FusedIterator;
use core::marker::PhantomData;

use super::block::Block;
use super::error::Error;
use super::value::Value;
use crate::collections::cursor::{ByPosition, Cursor};
use crate::message::Message;

/// An immutable map from strings, read in place from one block of bytes.
///
/// `fks pack` and `fks_codegen::Packed` make the block, which is the same on every machine and
/// needs no alignment. It costs rustc no more than its `include_bytes!` does, and it can also be
/// read or mapped from a file at run time. `V` is `&str`, a number type, `char`, `bool`, or `()`
/// for a set.
///
/// Opening a block takes constant time, so it reads only the headers. Damage elsewhere can give
/// wrong answers, which [`verify`](Self::verify) all but rules out, but no panic.
///
/// ```
/// // fks pack units.csv --value-type u32 -o units.fks
/// static UNITS: fks::Packed<'static, u32> = fks::Packed::new(include_bytes!("../../tests/units.fks"));
///
/// assert_eq!(UNITS.len(), 2);
/// assert_eq!(UNITS.get("km"), Some(1000));
/// assert_eq!(UNITS.get_bytes(b"m"), Some(1));
/// assert!(!UNITS.contains_key("mile") && !UNITS.contains_bytes(b"\xff"));
/// assert_eq!(UNITS.longest_prefix("km/h"), Some(("km", 1000)));
/// assert_eq!(UNITS.get_index("km"), Some(1));
/// assert_eq!(UNITS.index(0), Some(("m", 1)));
/// assert!(UNITS.entries().eq([("m", 1), ("km", 1000)]));
///
/// let bytes = std::fs::read("tests/units.fks")?;
/// let loaded = fks::Packed::<u32>::try_new(&bytes)?;
/// loaded.verify()?;
/// assert_eq!(loaded.get("km"), Some(1000));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub struct Packed<'a, V> {
    block: Block<'a>,
    value_type: PhantomData<fn() -> V>,
}

impl<'a, V: Value<'a>> Packed<'a, V> {
    /// The table in `bytes`, for a `static`.
    ///
    /// # Panics
    ///
    /// With the message of the error that [`try_new`](Self::try_new) would return. In a `static`
    /// that is a compile error.
    #[inline]
    #[must_use]
    #[track_caller]
    pub const fn new(bytes: &'a [u8]) -> Self {
        match Self::try_new(bytes) {
            Ok(table) => table,
            Err(error) => {
                let mut message = Message::<128>::EMPTY;
                message.push(&error.message());
                message.raise()
            }
        }
    }

    /// The table in `bytes`.
    ///
    /// # Errors
    ///
    /// If they are not a whole packed table, need a newer fks, or have another type of value.
    #[inline]
    pub const fn try_new(bytes: &'a [u8]) -> Result<Self, Error> {
        match Block::open(bytes) {
            Ok(block) if block.kind.0 == V::KIND.0 => Ok(Self {
                block,
                value_type: PhantomData,
            }),
            Ok(block) => Err(Error::ValueType {
                expected: V::KIND.name(),
                found: block.kind.name(),
            }),
            Err(error) => Err(error),
        }
    }

    /// Reads the whole block and compares it with its checksum. That shows accidents, not forgery.
    ///
    /// # Errors
    ///
    /// If they do not match.
    pub const fn verify(&self) -> Result<(), Error> {
        self.block.verify()
    }

    /// The number of entries.
    #[inline]
    #[must_use]
    pub const fn len(&self) -> usize {
        self.block.keys.len()
    }

    /// Whether there are no entries.
    #[inline]
    #[must_use]
    pub const fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// The value of `key`.
    #[inline(always)]
    #[must_use]
    pub fn get(&self, key: &str) -> Option<V> {
        self.get_bytes(key.as_bytes())
    }

    /// The value of the key with these bytes, which need not be UTF-8.
    #[inline(always)]
    #[must_use]
    pub fn get_bytes(&self, key: &[u8]) -> Option<V> {
        self.value_at(self.block.keys.value_index(key)?)
    }

    /// Whether `key` is in the table.
    #[inline(always)]
    #[must_use]
    pub fn contains_key(&self, key: &str) -> bool {
        self.contains_bytes(key.as_bytes())
    }

    /// Whether the table has a key with these bytes, which need not be UTF-8.
    #[inline(always)]
    #[must_use]
    pub fn contains_bytes(&self, key: &[u8]) -> bool {
        self.block.keys.value_index(key).is_some()
    }

    /// The position of `key` in the order of the key list.
    #[inline]
    #[must_use]
    pub fn get_index(&self, key: &str) -> Option<usize> {
        let keys = &self.block.keys;
        keys.entry_index_of_value(keys.value_index(key.as_bytes())?)
    }

    /// The entry at a position in the order of the key list.
    #[inline]
    #[must_use]
    pub fn index(&self, index: usize) -> Option<(&'a str, V)> {
        let keys = &self.block.keys;
        keys.key_at(index)
            .zip(self.value_at(keys.layout.value_index_of_entry(index)?))
    }

    /// The longest key that starts `text`, which is a string or bytes, and its value.
    #[inline]
    pub fn longest_prefix(&self, text: impl AsRef<[u8]>) -> Option<(&'a str, V)> {
        let keys = &self.block.keys;
        let place = keys.value_index_of_prefix(text.as_ref())?;
        let key = keys.key_at(keys.entry_index_of_value(place)?);
        key.zip(self.value_at(place))
    }

    /// The keys and values in the order of the key list.
    #[inline]
    pub fn entries(&self) -> Entries<'a, V> {
        Entries(Cursor::new(*self, self.len()))
    }

    #[inline(always)]
    fn value_at(&self, place: usize) -> Option<V> {
        V::read(self.block.values, self.block.text, place)
    }
}

impl<V> Clone for Packed<'_, V> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<V> Copy for Packed<'_, V> {}

impl<'a, V: Value<'a> + fmt::Debug> fmt::Debug for Packed<'a, V> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_map().entries(self).finish()
    }
}

impl<'a, V: Value<'a>> ByPosition for Packed<'a, V> {
    type Item = (&'a str, V);

    #[inline]
    fn at(&self, position: usize) -> Option<Self::Item> {
        self.index(position)
    }
}

#[allow(clippy::into_iter_without_iter, reason = "it is named `entries`")]
impl<'a, V: Value<'a>> IntoIterator for &Packed<'a, V> {
    type Item = (&'a str, V);
    type IntoIter = Entries<'a, V>;

    fn into_iter(self) -> Entries<'a, V> {
        self.entries()
    }
}

/// The iterator of [`Packed::entries`]. It ends early at an entry that damage has made unreadable.
#[derive(Clone)]
#[must_use = "iterators do nothing unless consumed"]
pub struct Entries<'a, V>(Cursor<Packed<'a, V>>);

impl<'a, V: Value<'a>> Iterator for Entries<'a, V> {
    type Item = (&'a str, V);

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        self.0.next()
    }

    #[inline]
    fn nth(&mut self, n: usize) -> Option<Self::Item> {
        self.0.nth(n)
    }

    #[inline]
    fn size_hint(&self) -> (usize, Option<usize>) {
        self.0.size_hint()
    }
}

impl<'a, V: Value<'a>> DoubleEndedIterator for Entries<'a, V> {
    #[inline]
    fn next_back(&mut self) -> Option<Self::Item> {
        self.0.next_back()
    }
}

impl<'a, V: Value<'a>> ExactSizeIterator for Entries<'a, V> {}

impl<'a, V: Value<'a>> FusedIterator for Entries<'a, V> {}

impl<'a, V: Value<'a> + fmt::Debug> fmt::Debug for Entries<'a, V> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.clone()).finish()
    }
}
