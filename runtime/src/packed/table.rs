//! [`Packed`] and its iterator.

use core::fmt;
use core::iter::FusedIterator;
use core::marker::PhantomData;

use super::block::Block;
use super::error::Error;
use super::value::Value;
use crate::collections::cursor::{ByEntryIndex, Cursor};
use crate::message::Message;

/// An immutable map with string keys, which is read in place from one block of bytes.
///
/// `fks pack` and `fks_codegen::Packed` make the block. It is the same on every machine and needs
/// no alignment. A program can embed it with `include_bytes!`, which takes rustc very little time,
/// or read or map it from a file at run time.
///
/// `V` is `&str`, a number type, `char`, `bool`, or `()` for a set. The entries keep their
/// declaration order, which is their order in the key file or in the calls to the builder.
///
/// Opening a block takes constant time, because it reads only the headers. If the rest is damaged,
/// a lookup can give a wrong answer, but it does not panic. [`verify`](Self::verify) detects
/// accidental damage.
///
/// ```standalone_crate
/// // fks pack units.csv --value-type u32 -o units.fks
/// static UNITS: fks::Packed<'static, u32> =
///     fks::Packed::new(include_bytes!("../../tests/units.fks"));
///
/// assert_eq!(UNITS.get("km"), Some(1000));
/// assert!(UNITS.entries().eq([("m", 1), ("km", 1000)]));
/// ```
// Rustdoc compiles most examples together, in a folder where a relative `include_bytes!` fails. One
// such failure would make it compile all of them separately, so these use `standalone_crate`.
pub struct Packed<'a, V> {
    block: Block<'a>,
    value_type: PhantomData<fn() -> V>,
}

impl<'a, V: Value<'a>> Packed<'a, V> {
    /// Returns the table that `bytes` contain. This suits a `static`; for bytes that arrive at run
    /// time, use [`try_new`](Self::try_new).
    ///
    /// ```standalone_crate
    /// static UNITS: fks::Packed<'static, u32> =
    ///     fks::Packed::new(include_bytes!("../../tests/units.fks"));
    /// assert_eq!(UNITS.get("km"), Some(1000));
    /// ```
    ///
    /// # Panics
    ///
    /// Panics if [`try_new`](Self::try_new) would return an error, with that error's message. In a
    /// `static`, the panic is a compile error.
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

    /// Returns the table that `bytes` contain, or an error if they cannot be opened.
    ///
    /// ```
    /// let bytes = std::fs::read("tests/units.fks")?;
    /// let units = fks::Packed::<u32>::try_new(&bytes)?;
    /// assert_eq!(units.get("km"), Some(1000));
    ///
    /// // The values in this file are not strings.
    /// assert!(fks::Packed::<&str>::try_new(&bytes).is_err());
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Returns an error if the bytes are not exactly one packed table, if they need a newer version
    /// of fks, or if their values are not of type `V` or do not fit it on this target.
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

    /// Returns `Ok` if the block matches its checksum.
    ///
    /// This reads the whole block. It detects accidental damage, but not deliberate changes,
    /// because anyone can compute a new checksum.
    ///
    /// ```
    /// use fks::{Packed, packed::Error};
    ///
    /// let mut bytes = std::fs::read("tests/units.fks")?;
    /// assert_eq!(Packed::<u32>::try_new(&bytes)?.verify(), Ok(()));
    ///
    /// *bytes.last_mut().unwrap() ^= 1;
    /// assert_eq!(Packed::<u32>::try_new(&bytes)?.verify(), Err(Error::Checksum));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Returns [`Error::Checksum`] if the block does not match.
    pub const fn verify(&self) -> Result<(), Error> {
        self.block.verify()
    }

    /// Returns the number of entries.
    ///
    /// ```
    /// // The file maps "m" to 1 and "km" to 1000.
    /// let bytes = std::fs::read("tests/units.fks").unwrap();
    /// let units = fks::Packed::<u32>::new(&bytes);
    /// assert_eq!(units.len(), 2);
    /// ```
    #[inline]
    #[must_use]
    pub const fn len(&self) -> usize {
        self.block.keys.len()
    }

    /// Returns `true` if the table has no entries.
    ///
    /// ```
    /// // The file maps "m" to 1 and "km" to 1000.
    /// let bytes = std::fs::read("tests/units.fks").unwrap();
    /// let units = fks::Packed::<u32>::new(&bytes);
    /// assert!(!units.is_empty());
    /// ```
    #[inline]
    #[must_use]
    pub const fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// Returns the value for `key`, or `None` if the table does not have it.
    ///
    /// ```
    /// // The file maps "m" to 1 and "km" to 1000.
    /// let bytes = std::fs::read("tests/units.fks").unwrap();
    /// let units = fks::Packed::<u32>::new(&bytes);
    /// assert_eq!(units.get("km"), Some(1000));
    /// assert_eq!(units.get("mile"), None);
    /// ```
    #[inline(always)]
    #[must_use]
    pub fn get(&self, key: &str) -> Option<V> {
        self.get_bytes(key.as_bytes())
    }

    /// Returns the value for the key that has these bytes, or `None` if there is no such key. The
    /// bytes need not be UTF-8.
    ///
    /// ```
    /// // The file maps "m" to 1 and "km" to 1000.
    /// let bytes = std::fs::read("tests/units.fks").unwrap();
    /// let units = fks::Packed::<u32>::new(&bytes);
    /// assert_eq!(units.get_bytes(b"km"), Some(1000));
    /// ```
    #[inline(always)]
    #[must_use]
    pub fn get_bytes(&self, key: &[u8]) -> Option<V> {
        self.value_at(self.block.keys.value_index(key)?)
    }

    /// Returns `true` if the table has `key`.
    ///
    /// ```
    /// // The file maps "m" to 1 and "km" to 1000.
    /// let bytes = std::fs::read("tests/units.fks").unwrap();
    /// let units = fks::Packed::<u32>::new(&bytes);
    /// assert!(units.contains_key("km"));
    /// assert!(!units.contains_key("mile"));
    /// ```
    #[inline(always)]
    #[must_use]
    pub fn contains_key(&self, key: &str) -> bool {
        self.contains_bytes(key.as_bytes())
    }

    /// Returns `true` if the table has a key with these bytes, which need not be UTF-8.
    ///
    /// ```
    /// // The file maps "m" to 1 and "km" to 1000.
    /// let bytes = std::fs::read("tests/units.fks").unwrap();
    /// let units = fks::Packed::<u32>::new(&bytes);
    /// assert!(units.contains_bytes(b"km"));
    /// assert!(!units.contains_bytes(b"k\xff"));
    /// ```
    #[inline(always)]
    #[must_use]
    pub fn contains_bytes(&self, key: &[u8]) -> bool {
        self.block.keys.value_index(key).is_some()
    }

    /// Returns the index of `key` in declaration order, or `None` if the table does not have it.
    ///
    /// ```
    /// // The file maps "m" to 1 and "km" to 1000.
    /// let bytes = std::fs::read("tests/units.fks").unwrap();
    /// let units = fks::Packed::<u32>::new(&bytes);
    /// assert_eq!(units.get_index("km"), Some(1));
    /// ```
    #[inline]
    #[must_use]
    pub fn get_index(&self, key: &str) -> Option<usize> {
        let keys = &self.block.keys;
        keys.entry_index_of_value(keys.value_index(key.as_bytes())?)
    }

    /// Returns the key and value at `index` in declaration order, or `None` if the index is out of
    /// bounds.
    ///
    /// ```
    /// // The file maps "m" to 1 and "km" to 1000.
    /// let bytes = std::fs::read("tests/units.fks").unwrap();
    /// let units = fks::Packed::<u32>::new(&bytes);
    /// assert_eq!(units.index(0), Some(("m", 1)));
    /// assert_eq!(units.index(2), None);
    /// ```
    #[inline]
    #[must_use]
    pub fn index(&self, index: usize) -> Option<(&'a str, V)> {
        let keys = &self.block.keys;
        keys.key_at(index)
            .zip(self.value_at(keys.layout.value_index_of_entry(index)?))
    }

    /// Returns the longest key that `text` starts with and its value, or `None` if no key is a
    /// prefix of `text`. The text can be a string or bytes.
    ///
    /// ```
    /// // The file maps "m" to 1 and "km" to 1000.
    /// let bytes = std::fs::read("tests/units.fks").unwrap();
    /// let units = fks::Packed::<u32>::new(&bytes);
    /// assert_eq!(units.longest_prefix("km/h"), Some(("km", 1000)));
    /// ```
    #[inline]
    pub fn longest_prefix(&self, text: impl AsRef<[u8]>) -> Option<(&'a str, V)> {
        let keys = &self.block.keys;
        let value_index = keys.value_index_of_prefix(text.as_ref())?;
        let key = keys.key_at(keys.entry_index_of_value(value_index)?);
        key.zip(self.value_at(value_index))
    }

    /// Returns an iterator over the keys and values, in declaration order.
    ///
    /// ```
    /// // The file maps "m" to 1 and "km" to 1000.
    /// let bytes = std::fs::read("tests/units.fks").unwrap();
    /// let units = fks::Packed::<u32>::new(&bytes);
    /// assert!(units.entries().eq([("m", 1), ("km", 1000)]));
    /// ```
    #[inline]
    pub fn entries(&self) -> Entries<'a, V> {
        Entries(Cursor::new(*self, self.len()))
    }

    #[inline(always)]
    fn value_at(&self, value_index: usize) -> Option<V> {
        V::read(self.block.values, self.block.text, value_index)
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

impl<'a, V: Value<'a>> ByEntryIndex for Packed<'a, V> {
    type Item = (&'a str, V);

    #[inline]
    fn at(&self, entry_index: usize) -> Option<Self::Item> {
        self.index(entry_index)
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

/// An iterator over a table's keys and values, which [`Packed::entries`] returns.
///
/// In a damaged table, it ends early at the first entry that cannot be read.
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
