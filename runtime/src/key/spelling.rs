//! Gathers what a query writes into one string, for a table that reads its keys as strings.

use core::hash::Hasher;

use super::stream::write_integers;

/// The most bytes that are gathered.
pub const SPELLING_MAX: usize = 256;

/// The bytes that a query has written so far.
pub struct Spelling {
    bytes: [u8; SPELLING_MAX],
    len: usize,
    /// The length that the query wrote first, as phf's strings do.
    announced: Option<u128>,
    is_string: bool,
}

impl Spelling {
    /// No bytes yet.
    pub const EMPTY: Self = Self {
        bytes: [0; SPELLING_MAX],
        len: 0,
        announced: None,
        is_string: true,
    };

    /// The string, unless the query wrote something else or too much.
    #[inline]
    pub fn string(&self) -> Option<&[u8]> {
        let is_whole = self.announced.is_none_or(|len| len == self.len as u128);
        self.bytes
            .get(..self.len)
            .filter(|_| self.is_string && is_whole)
    }

    #[inline]
    fn write_integer(&mut self, bits: u128, width: usize) {
        if width == 1 {
            self.write(&[bits as u8]);
        } else {
            self.is_string &= self.len == 0 && self.announced.is_none();
            self.announced = Some(bits);
        }
    }
}

#[allow(clippy::cast_sign_loss, reason = "only the bits matter")]
impl Hasher for Spelling {
    #[inline]
    fn finish(&self) -> u64 {
        0
    }

    #[inline]
    fn write(&mut self, bytes: &[u8]) {
        let start = self.len;
        self.len = start.saturating_add(bytes.len());
        if let Some(room) = self.bytes.get_mut(start..self.len) {
            room.copy_from_slice(bytes);
        }
    }

    write_integers!(|spelling, value, _| spelling.write_integer(value as u128, size_of_val(&value)));
}
