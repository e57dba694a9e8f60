//! Turns what a key writes to a [`Hasher`] into a stream of integers that is the same on every
//! machine. There are two ways, and a table of the user's own keys is indexed by both.

use core::hash::Hasher;

use crate::lookup::polynomial::{PRIME, TERM_BYTES, term_at};

/// Takes each integer by its value, whatever its type, and each `write` as a string of its own.
pub struct ByValue<F> {
    /// Takes the integers of the stream.
    pub push: F,
    /// Whether ASCII capitals count as small letters.
    pub ignore_case: bool,
}

/// Implements each of a hasher's methods for integers as `$body`.
macro_rules! write_integers {
    (|$hasher:ident, $value:ident| $body:expr) => {
        write_integers! { |$hasher, $value| $body;
            write_u8(u8 as u8) write_u16(u16 as u16) write_u32(u32 as u32) write_u64(u64 as u64)
            write_i8(i8 as i8) write_i16(i16 as i16) write_i32(i32 as i32) write_i64(i64 as i64)
            write_u128(u128 as u128) write_i128(i128 as i128)
            write_usize(usize as u64) write_isize(isize as i64)
        }
    };
    (|$hasher:ident, $value:ident| $body:expr; $($method:ident($integer:ty as $portable:ty))*) => {$(
        #[inline]
        fn $method(&mut self, value: $integer) {
            let ($hasher, $value) = (self, value as $portable);
            $body
        }
    )*};
}
pub(super) use write_integers;

#[allow(clippy::cast_sign_loss, reason = "sign extension is the encoding")]
impl<F: FnMut(u128)> Hasher for ByValue<F> {
    /// The stream has no hash of its own to give.
    #[inline]
    fn finish(&self) -> u64 {
        0
    }

    #[inline]
    fn write(&mut self, bytes: &[u8]) {
        write_string(bytes, self.ignore_case, self);
    }

    write_integers!(|stream, value| (stream.push)(value as u128));
}

/// Takes the bytes that phf would hash, however they are cut into calls.
pub struct ByBytes<F> {
    push: F,
    /// A 1, and after it the bytes that have yet to fill a term.
    term: u64,
}

/// What `finish` gives in [`ByBytes`], by which slices know to write themselves as phf has them.
const TAKES_BYTES: u64 = PRIME - 2;

impl<F: FnMut(u128)> ByBytes<F> {
    /// Starts a stream, with an item that keeps it apart from those of [`ByValue`].
    #[inline]
    pub fn start(mut push: F) -> Self {
        push(TAKES_BYTES.into());
        Self { push, term: 1 }
    }

    /// Ends the stream, with a term that is not full.
    #[inline]
    pub fn end(mut self) {
        (self.push)(self.term.into());
    }
}

impl<F: FnMut(u128)> Hasher for ByBytes<F> {
    #[inline]
    fn finish(&self) -> u64 {
        TAKES_BYTES
    }

    #[inline]
    fn write(&mut self, bytes: &[u8]) {
        for &byte in bytes {
            self.term = self.term << 8 | u64::from(byte);
            if self.term >> (8 * TERM_BYTES) != 0 {
                (self.push)(self.term.into());
                self.term = 1;
            }
        }
    }

    write_integers!(|stream, value| stream.write(&value.to_le_bytes()));
}

/// Whether `state` wants a slice as its length and then each item.
#[inline]
pub fn takes_bytes<H: Hasher>(state: &H) -> bool {
    state.finish() == TAKES_BYTES
}

/// Writes a string as its length and its terms.
#[inline]
pub fn write_string<H: Hasher>(bytes: &[u8], ignore_case: bool, state: &mut H) {
    state.write_usize(bytes.len());
    let mut at = 0;
    while at < bytes.len() {
        state.write_u64(term_at(bytes, at, ignore_case));
        at += TERM_BYTES;
    }
}

/// Marks the length of a slice of integers that are written one by one. It is above any length.
const UNPACKED: u64 = 1 << 56;

/// Writes a slice of integers. If each fits a byte, it is written as that byte string is: a
/// macro that sees `[1, 2]` cannot know the element type.
#[inline]
pub fn write_scalars<T, H: Hasher>(items: &[T], bits: impl Fn(&T) -> u128, state: &mut H) {
    if items.iter().all(|item| bits(item) <= 0xff) {
        state.write_usize(items.len());
        for chunk in items.chunks(TERM_BYTES) {
            let bytes = chunk.iter().rev();
            state.write_u64(bytes.fold(0, |term, item| term << 8 | bits(item) as u64));
        }
    } else {
        state.write_u64(UNPACKED | items.len() as u64);
        for item in items {
            state.write_u128(bits(item));
        }
    }
}
