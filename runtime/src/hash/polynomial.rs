//! Digests a sequence of integers by evaluating it as a polynomial at a random point, modulo a
//! prime. Two sequences of up to `L` terms get one digest with probability about `L / PRIME`.

use super::read::{lowercase_word, piece};

/// The Mersenne prime 2⁶¹ − 1, whose remainders need no division.
pub const PRIME: u64 = (1 << 61) - 1;

/// Bytes in one term: the most that stay below [`PRIME`].
pub const TERM_BYTES: usize = 7;

/// `(a·x + b) mod PRIME`, for arguments of at most `PRIME`.
#[inline]
pub const fn multiply_add(a: u64, x: u64, b: u64) -> u64 {
    let exact = a as u128 * x as u128 + b as u128;
    // 2⁶¹ leaves the remainder 1, so the bits above it can be added to those below.
    let once = (exact as u64 & PRIME) + (exact >> 61) as u64;
    let twice = (once & PRIME) + (once >> 61);
    if twice >= PRIME { twice - PRIME } else { twice }
}

/// A digest in progress.
#[derive(Clone, Copy)]
pub struct Polynomial {
    point: u64,
    value: u64,
    terms: u64,
    last_term: u64,
}

/// The digest of no terms. Starting from the point gives the polynomial a leading coefficient
/// of 1, so that leading zero terms count.
#[inline]
pub const fn polynomial_at(point: u64) -> Polynomial {
    Polynomial {
        point,
        value: point,
        terms: 0,
        last_term: 0,
    }
}

/// Appends a term below [`PRIME`].
#[inline]
pub const fn push_term(polynomial: &mut Polynomial, term: u64) {
    polynomial.value = multiply_add(polynomial.value, polynomial.point, term);
    polynomial.terms += 1;
    polynomial.last_term = term;
}

/// Appends an integer, sign-extended to 128 bits.
#[inline]
pub const fn push_integer(polynomial: &mut Polynomial, bits: u128) {
    // Announces three terms of 43 bits, and so cannot stand for itself.
    const WIDE: u64 = PRIME - 1;
    const THIRD: u64 = (1 << 43) - 1;
    if bits < WIDE as u128 {
        return push_term(polynomial, bits as u64);
    }
    push_term(polynomial, WIDE);
    push_term(polynomial, bits as u64 & THIRD);
    push_term(polynomial, (bits >> 43) as u64 & THIRD);
    push_term(polynomial, (bits >> 86) as u64);
}

/// Up to [`TERM_BYTES`] bytes from `at`, as a little-endian integer.
#[inline]
pub const fn term_at(bytes: &[u8], at: usize, ignore_case: bool) -> u64 {
    let mut term = 0;
    if bytes.len() - at > TERM_BYTES {
        term = u64::from_le_bytes(piece(bytes, at)) & (u64::MAX >> 8);
    } else {
        let mut end = bytes.len();
        while end > at {
            end -= 1;
            term = term << 8 | bytes[end] as u64;
        }
    }
    // standalone: ignore-case
    if ignore_case {
        return lowercase_word(term);
    }
    term
}

/// Appends a byte string: its length, then its bytes.
#[inline]
pub const fn push_bytes(polynomial: &mut Polynomial, bytes: &[u8], ignore_case: bool) {
    push_term(polynomial, bytes.len() as u64);
    let mut at = 0;
    while at < bytes.len() {
        push_term(polynomial, term_at(bytes, at, ignore_case));
        at += TERM_BYTES;
    }
}

/// The finished digest, at most [`PRIME`]. A lone term is its own digest, so an integer that
/// fits the prime reaches the table's family unchanged.
#[inline]
pub const fn digest(polynomial: &Polynomial) -> u64 {
    if polynomial.terms == 1 {
        polynomial.last_term
    } else {
        polynomial.value
    }
}

/// The digest of one integer.
pub const fn digest_integer(point: u64, bits: u128) -> u64 {
    let mut polynomial = polynomial_at(point);
    push_integer(&mut polynomial, bits);
    digest(&polynomial)
}

/// The digest of one byte string.
pub const fn digest_bytes(point: u64, bytes: &[u8], ignore_case: bool) -> u64 {
    let mut polynomial = polynomial_at(point);
    push_bytes(&mut polynomial, bytes, ignore_case);
    digest(&polynomial)
}
