//! The hashers that turn what a key writes into its *stream*, a sequence of integers that is the
//! same on every machine.
//!
//! [`ValueHasher`] keeps the values apart, and is used for every key that is not a string or an
//! integer. [`ByteHasher`] sees only their bytes, as phf's hasher does. A table of custom keys has
//! each key under both, so that it finds every query that phf would.

use core::cell::Cell;
use core::hash::Hasher;

use super::calls::{Call, CallRecorder};
use super::terms::{TermJoiner, TermSink};
use crate::lookup::polynomial::{PRIME, TERM_BYTES, term_at};

/// A hasher that passes on each integer by its value, whatever its type, and the bytes of each
/// `write` as a separate string.
///
/// If `CASELESS` is set, ASCII letters in those strings are converted to lower case.
pub struct ValueHasher<S, const CASELESS: bool = false> {
    /// The destination of the stream.
    pub sink: S,
    /// The calls that the key has made to this hasher.
    pub calls: CallRecorder,
}

impl<S: TermSink, const CASELESS: bool> ValueHasher<S, CASELESS> {
    /// Returns a hasher that writes its stream to `sink`.
    #[inline]
    pub fn new(sink: S) -> Self {
        let calls = CallRecorder::default();
        Self { sink, calls }
    }
}

/// Implements all the `write_u8` to `write_isize` methods of a `Hasher` with one body. `usize` and
/// `isize` are widened to 64 bits first, so that the result does not depend on the target.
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
impl<S: TermSink, const CASELESS: bool> Hasher for ValueHasher<S, CASELESS> {
    /// Returns 0, because the digest comes from the sink. Keys call this only through
    /// [`takes_bytes`], or in the user's own code.
    #[inline]
    fn finish(&self) -> u64 {
        self.calls.record(Call::FINISH);
        0
    }

    #[inline]
    fn write(&mut self, bytes: &[u8]) {
        self.calls.record(Call::BYTES);
        string_terms(bytes, CASELESS, |term| self.sink.push(term.into()));
    }

    write_integers!(|stream, value, is_signed| {
        stream
            .calls
            .record(Call::integer(size_of_val(&value), is_signed));
        stream.sink.push(value as u128);
    });
}

/// A hasher that passes on the bytes that phf would hash, regardless of how the key divides them
/// among calls.
pub struct ByteHasher<S> {
    joiner: TermJoiner<S>,
    finish_calls: Cell<usize>,
}

/// The value that `finish` returns in [`ByteHasher`]. `phf_hash` is generic over its hasher, so this
/// is the only way for a built-in slice to tell which of the two it is writing to.
const TAKES_BYTES: u64 = PRIME - 2;

impl<S: TermSink> ByteHasher<S> {
    /// Returns a hasher that writes its stream to `sink`. The stream starts with a marker, which
    /// separates it from the streams of [`ValueHasher`].
    #[inline]
    pub fn start(mut sink: S) -> Self {
        sink.push(TAKES_BYTES.into());
        Self {
            joiner: TermJoiner::new(sink),
            finish_calls: Cell::new(0),
        }
    }

    /// Returns how often the key has called `finish`. A built-in string does so once.
    pub fn finish_calls(&self) -> usize {
        self.finish_calls.get()
    }

    /// Ends the stream, and returns the sink.
    #[inline]
    pub fn end(self) -> S {
        self.joiner.end()
    }
}

impl<S: TermSink> Hasher for ByteHasher<S> {
    #[inline]
    fn finish(&self) -> u64 {
        self.finish_calls.set(self.finish_calls().wrapping_add(1));
        TAKES_BYTES
    }

    #[inline(always)]
    fn write(&mut self, bytes: &[u8]) {
        let mut at = 0;
        while at < bytes.len() {
            let count = TERM_BYTES.min(bytes.len() - at);
            let in_order = term_at(bytes, at, false).swap_bytes() >> (64 - 8 * count);
            self.joiner.push_bytes(in_order, count);
            at += TERM_BYTES;
        }
    }

    write_integers!(|stream, value, _| stream.write(&value.to_le_bytes()));
}

/// Returns whether `state` is a [`ByteHasher`]. A slice must then write what it does in phf, which is
/// its length and then each item.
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
        // The second call of `finish` tells the `CallRecorder` that the next `write` is a built-in
        // string, which has a length prefix when it is hashed by bytes.
        takes_bytes(state);
    }
    state.write(bytes);
}

/// Writes a string as integers: its length, and then its bytes in terms of seven.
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

/// This bit is set in the length of a slice whose integers are written one by one, so that its
/// stream differs from that of any byte string. No real length is this large.
const UNPACKED: u64 = 1 << 56;

/// Writes a slice of integers, each of which `bits` sign-extends to 128 bits.
///
/// If they all fit in a byte, the slice is written exactly as that byte string is. A macro that
/// sees `[1, 2]` cannot know the element type, so the hash must not depend on it.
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
