//! Turns what a key writes to a [`Hasher`] into a stream of integers that is the same on every
//! machine and for every integer type.

use core::hash::Hasher;

use super::PhfHash;
use crate::hash::polynomial::{TERM_BYTES, digest, polynomial_at, push_integer, term_at};

struct Stream<F> {
    push: F,
    ignore_case: bool,
}

macro_rules! write_by_value {
    ($($method:ident($integer:ty))*) => {$(
        #[inline]
        fn $method(&mut self, value: $integer) {
            (self.push)(value as u128);
        }
    )*};
}

#[allow(clippy::cast_sign_loss, reason = "sign extension is the encoding")]
impl<F: FnMut(u128)> Hasher for Stream<F> {
    /// The stream has no hash of its own to give.
    fn finish(&self) -> u64 {
        0
    }

    #[inline]
    fn write(&mut self, bytes: &[u8]) {
        write_bytes(bytes, self.ignore_case, self);
    }

    write_by_value! {
        write_u8(u8) write_u16(u16) write_u32(u32) write_u64(u64) write_u128(u128)
        write_i8(i8) write_i16(i16) write_i32(i32) write_i64(i64) write_i128(i128)
        write_usize(usize) write_isize(isize)
    }
}

/// Writes a byte string as its length and its terms.
#[inline]
pub fn write_bytes<H: Hasher>(bytes: &[u8], ignore_case: bool, state: &mut H) {
    state.write_usize(bytes.len());
    for at in (0..bytes.len()).step_by(TERM_BYTES) {
        state.write_u64(term_at(bytes, at, ignore_case));
    }
}

/// Writes a slice of integers. If each fits a byte, it is written as that byte string is: a
/// macro that sees `[1, 2]` cannot know the element type.
#[inline]
pub fn write_integers<T, H: Hasher>(items: &[T], bits: impl Fn(&T) -> u128, state: &mut H) {
    // Above any length, so that the two forms start differently.
    const UNPACKED: u64 = 1 << 56;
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

/// Calls `push` with each integer of a key's stream.
#[inline]
pub fn stream_of<K: PhfHash + ?Sized>(key: &K, ignore_case: bool, push: impl FnMut(u128)) {
    key.phf_hash(&mut Stream { push, ignore_case });
}

/// The polynomial digest of a key's stream.
#[inline]
pub fn digest_of<K: PhfHash + ?Sized>(key: &K, point: u64, ignore_case: bool) -> u64 {
    let mut polynomial = polynomial_at(point);
    stream_of(key, ignore_case, |bits| push_integer(&mut polynomial, bits));
    digest(&polynomial)
}
