//! A key's value without its type. The search sees keys only in this form.

use crate::lookup::polynomial::{Polynomial, TERM_BYTES, digest_bytes, digest_integer, term_at};
use crate::lookup::string::same_bytes;

/// A key as bytes, as an integer, or as the integers that it writes to a hasher.
#[derive(Clone, Copy, Debug)]
pub enum KeyView<'a> {
    /// A string or a byte string.
    Bytes(&'a [u8]),
    /// An integer, sign-extended to 128 bits. It is stored in halves, because the alignment of a
    /// `u128` would make a view larger than three words.
    Integer {
        /// Bits 0 to 63.
        low: u64,
        /// Bits 64 to 127.
        high: u64,
    },
    /// The stream of any other key.
    Stream(&'a [u128]),
}

impl KeyView<'_> {
    /// Returns the view of an integer that is sign-extended to 128 bits.
    #[inline(always)]
    pub const fn integer(bits: u128) -> Self {
        Self::Integer {
            low: bits as u64,
            high: (bits >> 64) as u64,
        }
    }

    /// Returns the integer that this is a view of, or else 0.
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

    /// Returns the same as [`bits`](Self::bits), as a signed integer.
    #[inline(always)]
    #[allow(clippy::cast_possible_wrap, reason = "sign extension is the encoding")]
    pub const fn signed_bits(self) -> i128 {
        self.bits() as i128
    }

    /// Returns the number of integers in the key's stream.
    const fn stream_len(self) -> usize {
        match self {
            Self::Bytes(bytes) => 1 + bytes.len().div_ceil(TERM_BYTES),
            Self::Integer { .. } => 1,
            Self::Stream(items) => items.len(),
        }
    }

    /// Returns the integer at index `at` of the key's stream.
    const fn stream_item(self, at: usize, ignore_case: bool) -> u128 {
        match self {
            Self::Bytes(bytes) if at == 0 => bytes.len() as u128,
            Self::Bytes(bytes) => term_at(bytes, (at - 1) * TERM_BYTES, ignore_case) as u128,
            Self::Integer { .. } => self.bits(),
            Self::Stream(items) => items[at],
        }
    }

    /// Returns the polynomial digest of the key's stream, evaluated at `point`.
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

    /// Returns whether two views are of the same key.
    #[inline(always)]
    pub const fn same_as(self, other: KeyView<'_>, ignore_case: bool) -> bool {
        match (self, other) {
            (Self::Bytes(left), KeyView::Bytes(right)) => same_bytes(left, right, ignore_case),
            (Self::Integer { .. }, KeyView::Integer { .. }) => self.bits() == other.bits(),
            _ => self.has_same_stream(other, ignore_case),
        }
    }

    /// Returns whether two views have the same stream. This can compare views of different
    /// variants.
    const fn has_same_stream(self, other: KeyView<'_>, ignore_case: bool) -> bool {
        let mut at = self.stream_len();
        if at != other.stream_len() {
            return false;
        }
        while at > 0 {
            at -= 1;
            if self.stream_item(at, ignore_case) != other.stream_item(at, ignore_case) {
                return false;
            }
        }
        true
    }
}
