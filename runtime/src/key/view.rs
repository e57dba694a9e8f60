//! A key's value, free of its type. The search sees keys only in this form.

use crate::lookup::polynomial::{Polynomial, TERM_BYTES, digest_bytes, digest_integer, term_at};
use crate::lookup::string::same_bytes;

/// A key as bytes, as an integer, or as the integers that it writes to a hasher.
#[derive(Clone, Copy, Debug)]
pub enum KeyView<'a> {
    /// A string or a byte string.
    Bytes(&'a [u8]),
    /// An integer sign-extended to 128 bits, in halves so that a view takes three words.
    Integer {
        /// Bits 0 to 63.
        low: u64,
        /// Bits 64 to 127.
        high: u64,
    },
    /// Any other key.
    Stream(&'a [u128]),
}

impl KeyView<'_> {
    /// The view of an integer, sign-extended to 128 bits.
    #[inline(always)]
    pub const fn integer(bits: u128) -> Self {
        Self::Integer {
            low: bits as u64,
            high: (bits >> 64) as u64,
        }
    }

    /// The integer that this is a view of, or else 0.
    #[inline(always)]
    pub const fn bits(self) -> u128 {
        match self {
            Self::Integer { low, high } => (high as u128) << 64 | low as u128,
            _ => 0,
        }
    }

    /// Returns the string that this is a view of, or else an empty one.
    #[inline(always)]
    pub const fn bytes(&self) -> &[u8] {
        match self {
            Self::Bytes(bytes) => bytes,
            Self::Integer { .. } | Self::Stream(_) => &[],
        }
    }

    /// The same integer, read as a signed one.
    #[inline(always)]
    #[allow(clippy::cast_possible_wrap, reason = "sign extension is the encoding")]
    pub const fn signed_bits(self) -> i128 {
        self.bits() as i128
    }

    /// The number of integers in the key's stream.
    const fn stream_len(self) -> usize {
        match self {
            Self::Bytes(bytes) => 1 + bytes.len().div_ceil(TERM_BYTES),
            Self::Integer { .. } => 1,
            Self::Stream(items) => items.len(),
        }
    }

    /// One integer of the key's stream.
    const fn stream_item(self, at: usize, ignore_case: bool) -> u128 {
        match self {
            Self::Bytes(bytes) if at == 0 => bytes.len() as u128,
            Self::Bytes(bytes) => term_at(bytes, (at - 1) * TERM_BYTES, ignore_case) as u128,
            Self::Integer { .. } => self.bits(),
            Self::Stream(items) => items[at],
        }
    }

    /// The polynomial digest of the key's stream.
    #[inline]
    pub const fn digest(self, point: u64, ignore_case: bool) -> u64 {
        match self {
            Self::Bytes(bytes) => digest_bytes(point, bytes, ignore_case),
            Self::Integer { .. } => digest_integer(point, self.bits()),
            Self::Stream(items) => {
                let mut polynomial = Polynomial::at(point);
                let mut at = 0;
                while at < items.len() {
                    polynomial.push_integer(items[at]);
                    at += 1;
                }
                polynomial.digest()
            }
        }
    }

    /// Whether two views are of the same key.
    #[inline(always)]
    pub const fn same_as(self, other: KeyView<'_>, ignore_case: bool) -> bool {
        match (self, other) {
            (Self::Bytes(left), KeyView::Bytes(right)) => same_bytes(left, right, ignore_case),
            (Self::Integer { .. }, KeyView::Integer { .. }) => self.bits() == other.bits(),
            _ => self.has_stream_of(other, ignore_case),
        }
    }

    const fn has_stream_of(self, other: KeyView<'_>, ignore_case: bool) -> bool {
        let mut left = self.stream_len();
        if left != other.stream_len() {
            return false;
        }
        while left > 0 {
            left -= 1;
            if self.stream_item(left, ignore_case) != other.stream_item(left, ignore_case) {
                return false;
            }
        }
        true
    }
}
