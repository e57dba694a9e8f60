//! Collects what a query writes to its hasher into one string.
//!
//! A table of string keys hashes whole strings, not streams. This lets it look up a query of a
//! custom type, or the case-folded form of a `UniCase`, without allocating.

use core::hash::Hasher;

use super::stream::write_integers;

/// The length in bytes of the longest string that a [`StringBuffer`] holds.
pub const STRING_BUFFER_BYTES: usize = 256;

/// A hasher that stores the bytes that are written to it.
pub struct StringBuffer {
    bytes: [u8; STRING_BUFFER_BYTES],
    /// The number of bytes that have been written, which may be more than `bytes` holds.
    len: usize,
    /// The integer that the query wrote before any bytes. phf's strings write their length there.
    length_prefix: Option<u128>,
    /// This is cleared if the query writes an integer wider than a byte, other than that prefix.
    is_string: bool,
}

impl StringBuffer {
    /// A buffer to which nothing has been written.
    pub const EMPTY: Self = Self {
        bytes: [0; STRING_BUFFER_BYTES],
        len: 0,
        length_prefix: None,
        is_string: true,
    };

    /// Returns the string that was written, or `None` if it was too long or the query wrote
    /// something other than one string.
    #[inline]
    pub fn string(&self) -> Option<&[u8]> {
        let is_whole = self.length_prefix.is_none_or(|len| len == self.len as u128);
        self.bytes
            .get(..self.len)
            .filter(|_| self.is_string && is_whole)
    }

    /// Takes an integer of `width` bytes as the next byte of the string or, if it is wider than
    /// one, as the length prefix.
    #[inline]
    fn write_integer(&mut self, bits: u128, width: usize) {
        if width == 1 {
            self.write(&[bits as u8]);
        } else {
            self.is_string &= self.len == 0 && self.length_prefix.is_none();
            self.length_prefix = Some(bits);
        }
    }
}

#[allow(clippy::cast_sign_loss, reason = "only the bits matter")]
impl Hasher for StringBuffer {
    #[inline]
    fn finish(&self) -> u64 {
        0
    }

    #[inline]
    fn write(&mut self, bytes: &[u8]) {
        let start = self.len;
        self.len = start.saturating_add(bytes.len());
        if let Some(target) = self.bytes.get_mut(start..self.len) {
            target.copy_from_slice(bytes);
        }
    }

    write_integers!(|buffer, value, _| buffer.write_integer(value as u128, size_of_val(&value)));
}
