//! Where the integers of a key's stream go: into a digest, or through a stage that shortens it.

use crate::lookup::polynomial::{Polynomial, TERM_BYTES};

/// Takes the integers of a stream, sign-extended to 128 bits.
///
/// A hasher owns its sink, so that the compiler can keep the state in registers even where a key's
/// `phf_hash` is not inlined.
pub trait Sink {
    /// Takes the next integer.
    fn push(&mut self, bits: u128);
}

impl Sink for Polynomial {
    #[inline(always)]
    fn push(&mut self, bits: u128) {
        self.push_integer(bits);
    }
}

impl<F: FnMut(u128)> Sink for F {
    #[inline]
    fn push(&mut self, bits: u128) {
        self(bits);
    }
}

/// Joins bytes into terms of up to seven, each behind a leading 1 that shows how many there are.
/// A digest then takes one multiplication for seven bytes.
pub struct Joiner<S> {
    sink: S,
    /// A 1, and after it the bytes that have yet to fill a term.
    term: u64,
    /// How many more bytes fill it, from 1 to 7.
    room: usize,
}

impl<S: Sink> Joiner<S> {
    /// Starts with no bytes.
    #[inline]
    pub fn new(sink: S) -> Self {
        Self {
            sink,
            term: 1,
            room: TERM_BYTES,
        }
    }

    /// Appends the `count` low bytes of `bytes`, which are up to seven, from the highest down.
    #[inline(always)]
    pub fn push_bytes(&mut self, bytes: u64, count: usize) {
        if count < self.room {
            self.term = (self.term << (8 * count)) | bytes;
            self.room -= count;
            return;
        }
        // A single byte leaves nothing over, which the compiler does not see by itself.
        let left_over = if count == 1 { 0 } else { count - self.room };
        self.push_term((self.term << (8 * (count - left_over))) | (bytes >> (8 * left_over)));
        let lead = 1 << (8 * left_over);
        (self.term, self.room) = (lead | (bytes & (lead - 1)), TERM_BYTES - left_over);
    }

    /// Ends the stream with a term that is not full, and returns the sink.
    #[inline]
    pub fn end(mut self) -> S {
        self.push_term(self.term);
        self.sink
    }

    /// A term has at most 57 bits. Saying so spares the sink its test for a wide integer.
    #[inline(always)]
    fn push_term(&mut self, term: u64) {
        self.sink.push((term & (u64::MAX >> 7)).into());
    }
}

/// An integer below 256 is a byte. Any other is passed on after a term that is not full, which is
/// how a reader could tell the two apart. So different streams stay different.
impl<S: Sink> Sink for Joiner<S> {
    #[inline(always)]
    fn push(&mut self, bits: u128) {
        if bits <= 0xff {
            self.push_bytes(bits as u64, 1);
        } else {
            self.push_term(self.term);
            self.sink.push(bits);
            (self.term, self.room) = (1, TERM_BYTES);
        }
    }
}
