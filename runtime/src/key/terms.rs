//! The destinations of a key's stream: a polynomial digest, a closure, or a [`TermJoiner`] that
//! shortens the stream on its way to one of those.

use crate::lookup::polynomial::{Polynomial, TERM_BYTES};

/// A destination for the integers of a stream, which are sign-extended to 128 bits.
///
/// A hasher owns its sink rather than borrowing it. The compiler can then keep the sink's state in
/// registers, even where a key's `phf_hash` is not inlined.
pub trait TermSink {
    /// Takes the next integer.
    fn push(&mut self, bits: u128);
}

impl TermSink for Polynomial {
    #[inline(always)]
    fn push(&mut self, bits: u128) {
        self.push_integer(bits);
    }
}

impl<F: FnMut(u128)> TermSink for F {
    #[inline]
    fn push(&mut self, bits: u128) {
        self(bits);
    }
}

/// An adapter that packs up to seven consecutive bytes into one term, so that a digest takes one
/// multiplication for all seven.
///
/// Each term has a 1 bit above its bytes, which shows how many it holds.
pub struct TermJoiner<S> {
    sink: S,
    /// The term that is being filled: the leading 1 bit, and the bytes so far.
    term: u64,
    /// How many more bytes fit in `term`, from 1 to 7.
    free_bytes: usize,
}

impl<S: TermSink> TermJoiner<S> {
    /// Returns an adapter that passes its terms to `sink`.
    #[inline]
    pub fn new(sink: S) -> Self {
        Self {
            sink,
            term: 1,
            free_bytes: TERM_BYTES,
        }
    }

    /// Appends the low `count` bytes of `bytes`, most significant first. `count` is at most 7.
    #[inline(always)]
    pub fn push_bytes(&mut self, bytes: u64, count: usize) {
        if count < self.free_bytes {
            self.term = (self.term << (8 * count)) | bytes;
            self.free_bytes -= count;
            return;
        }
        // A single byte always fits. The compiler cannot prove that, so the test lets it drop the
        // code for left-over bytes.
        let left_over = if count == 1 {
            0
        } else {
            count - self.free_bytes
        };
        self.push_term((self.term << (8 * (count - left_over))) | (bytes >> (8 * left_over)));
        let lead = 1 << (8 * left_over);
        (self.term, self.free_bytes) = (lead | (bytes & (lead - 1)), TERM_BYTES - left_over);
    }

    /// Passes on the last term, which is never full, and returns the sink.
    #[inline]
    pub fn end(mut self) -> S {
        self.push_term(self.term);
        self.sink
    }

    /// Passes a term on. A term has at most 57 bits, so the mask changes nothing, but it lets the
    /// compiler drop the sink's test for a wide integer.
    #[inline(always)]
    fn push_term(&mut self, term: u64) {
        self.sink.push((term & (u64::MAX >> 7)).into());
    }
}

/// An integer below 256 is packed as a byte. A larger one ends the current term, and follows it
/// unchanged. It can be recognised because it comes after a term that is not full, so different
/// streams stay different.
impl<S: TermSink> TermSink for TermJoiner<S> {
    #[inline(always)]
    fn push(&mut self, bits: u128) {
        if bits <= 0xff {
            self.push_bytes(bits as u64, 1);
        } else {
            self.push_term(self.term);
            self.sink.push(bits);
            (self.term, self.free_bytes) = (1, TERM_BYTES);
        }
    }
}
