//! Turns what a key writes to a [`Hasher`] into a stream of integers that is the same on every
//! machine. There are two ways, and a table of the user's own keys is indexed by both.

use core::hash::Hasher;

use super::calls::{Call, Calls};
use super::terms::{Joiner, Sink};
use crate::lookup::polynomial::{PRIME, TERM_BYTES, term_at};

/// Takes each integer by its value, whatever its type, and each `write` as a string of its own.
/// If it is `CASELESS`, ASCII capitals in those count as small letters.
pub struct ByValue<S, const CASELESS: bool = false> {
    /// Takes the integers of the stream.
    pub sink: S,
    /// The calls that made them.
    pub calls: Calls,
}

impl<S: Sink, const CASELESS: bool> ByValue<S, CASELESS> {
    /// Starts a stream.
    #[inline]
    pub fn new(sink: S) -> Self {
        let calls = Calls::default();
        Self { sink, calls }
    }
}

/// Implements each of a hasher's methods for integers as `$body`.
macro_rules! write_integers {
    (|$hasher:ident, $value:ident, $is_signed:pat_param| $body:expr) => {
        write_integers! { |$hasher, $value, $is_signed| $body;
            write_u8(u8 as u8) write_u16(u16 as u16) write_u32(u32 as u32) write_u64(u64 as u64)
            write_i8(i8 as i8) write_i16(i16 as i16) write_i32(i32 as i32) write_i64(i64 as i64)
            write_u128(u128 as u128) write_i128(i128 as i128)
            write_usize(usize as u64) write_isize(isize as i64)
        }
    };
    (|$hasher:ident, $value:ident, $is_signed:pat_param| $body:expr; $($method:ident($integer:ty as $portable:ty))*) => {$(
        #[inline(always)]
        fn $method(&mut self, value: $integer) {
            let ($hasher, $value, $is_signed) = (self, value as $portable, <$integer>::MIN != 0);
            $body
        }
    )*};
}
pub(super) use write_integers;

#[allow(clippy::cast_sign_loss, reason = "sign extension is the encoding")]
impl<S: Sink, const CASELESS: bool> Hasher for ByValue<S, CASELESS> {
    /// The stream has no hash of its own to give. Slices call this to ask for [`TAKES_BYTES`].
    #[inline]
    fn finish(&self) -> u64 {
        self.calls.note(Call::FINISH);
        0
    }

    #[inline]
    fn write(&mut self, bytes: &[u8]) {
        self.calls.note(Call::BYTES);
        string_terms(bytes, CASELESS, |term| self.sink.push(term.into()));
    }

    write_integers!(|stream, value, is_signed| {
        stream
            .calls
            .note(Call::integer(size_of_val(&value), is_signed));
        stream.sink.push(value as u128);
    });
}

/// Takes the bytes that phf would hash, however they are cut into calls.
pub struct ByBytes<S>(Joiner<S>);

/// What `finish` gives in [`ByBytes`], by which slices know to write themselves as phf has them.
const TAKES_BYTES: u64 = PRIME - 2;

impl<S: Sink> ByBytes<S> {
    /// Starts a stream, with an item that keeps it apart from those of [`ByValue`].
    #[inline]
    pub fn start(mut sink: S) -> Self {
        sink.push(TAKES_BYTES.into());
        Self(Joiner::new(sink))
    }

    /// Ends the stream, and returns the sink.
    #[inline]
    pub fn end(self) -> S {
        self.0.end()
    }
}

impl<S: Sink> Hasher for ByBytes<S> {
    #[inline]
    fn finish(&self) -> u64 {
        TAKES_BYTES
    }

    #[inline(always)]
    fn write(&mut self, bytes: &[u8]) {
        let mut at = 0;
        while at < bytes.len() {
            let count = TERM_BYTES.min(bytes.len() - at);
            let in_order = term_at(bytes, at, false).swap_bytes() >> (64 - 8 * count);
            self.0.push_bytes(in_order, count);
            at += TERM_BYTES;
        }
    }

    write_integers!(|stream, value, _| stream.write(&value.to_le_bytes()));
}

/// Whether `state` wants a slice as its length and then each item.
#[inline]
pub fn takes_bytes<H: Hasher>(state: &H) -> bool {
    state.finish() == TAKES_BYTES
}

/// Writes a built-in string or byte slice.
#[inline]
pub fn write_byte_slice<H: Hasher>(bytes: &[u8], state: &mut H) {
    if takes_bytes(state) {
        state.write_usize(bytes.len());
    } else {
        // Asking twice tells [`Calls`] that this is no bare `write` of the user's.
        takes_bytes(state);
    }
    state.write(bytes);
}

/// Writes a string as its length and its terms.
#[inline]
pub fn write_string<H: Hasher>(bytes: &[u8], ignore_case: bool, state: &mut H) {
    string_terms(bytes, ignore_case, |term| state.write_u64(term));
}

#[inline(always)]
fn string_terms(bytes: &[u8], ignore_case: bool, mut push: impl FnMut(u64)) {
    push(bytes.len() as u64);
    let mut at = 0;
    while at < bytes.len() {
        push(term_at(bytes, at, ignore_case));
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
