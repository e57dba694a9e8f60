//! Digests a sequence of integers by evaluating it as a polynomial at a random point, modulo a
//! prime. Two sequences of up to `L` terms get one digest with probability about `L / PRIME`.

use super::bytes::piece;
use super::string::{Short, lowercase_word};

/// The Mersenne prime 2⁶¹ − 1, whose remainders need no division.
pub const PRIME: u64 = (1 << 61) - 1;

/// Bytes in one term: the most that stay below [`PRIME`].
pub const TERM_BYTES: usize = 7;

/// `(a·x + b) mod PRIME`, for arguments of at most `PRIME`.
#[inline]
pub const fn multiply_add(a: u64, x: u64, b: u64) -> u64 {
    reduced(nearly_reduced(a, x, b))
}

/// A number below `PRIME + 8` with the remainder of `a·x + b`, for such an `a`.
#[inline(always)]
const fn nearly_reduced(a: u64, x: u64, b: u64) -> u64 {
    // 2⁶¹ leaves the remainder 1, so the bits above it can be added to those below. The shift
    // makes the product's halves part there.
    let shifted = a as u128 * (x << 3) as u128;
    let sum = (shifted >> 64) as u64 + (shifted as u64 >> 3) + b;
    (sum & PRIME) + (sum >> 61)
}

#[inline(always)]
const fn reduced(nearly: u64) -> u64 {
    if nearly >= PRIME {
        nearly - PRIME
    } else {
        nearly
    }
}

/// Up to [`TERM_BYTES`] bytes from `at`, as a little-endian integer.
#[inline]
pub const fn term_at(bytes: &[u8], at: usize, ignore_case: bool) -> u64 {
    let word = if bytes.len() < 8 {
        Short::of(bytes, false).head() & ((1 << (8 * bytes.len())) - 1)
    } else {
        // Near the end, the word starts early and is shifted into place.
        let last = bytes.len() - 8;
        let start = if at < last { at } else { last };
        (u64::from_le_bytes(piece(bytes, start)) >> (8 * (at - start))) & (u64::MAX >> 8)
    };
    if ignore_case {
        lowercase_word(word)
    } else {
        word
    }
}

/// A digest in progress.
#[derive(Clone, Copy)]
pub struct Polynomial {
    point: u64,
    value: u64,
    terms: u64,
    last_term: u64,
}

impl Polynomial {
    /// No terms, at the low 61 bits of `point`. Starting from the point gives the polynomial a
    /// leading coefficient of 1, so that leading zero terms count.
    #[inline]
    pub const fn at(point: u64) -> Self {
        Self {
            point: point & PRIME,
            value: point & PRIME,
            terms: 0,
            last_term: 0,
        }
    }

    /// Appends a term below [`PRIME`].
    #[inline]
    pub const fn push_term(&mut self, term: u64) {
        self.value = nearly_reduced(self.value, self.point, term);
        self.terms += 1;
        self.last_term = term;
    }

    /// Appends an integer, sign-extended to 128 bits.
    #[inline]
    pub const fn push_integer(&mut self, bits: u128) {
        // Announces three terms of 43 bits, and so cannot stand for itself.
        const WIDE: u64 = PRIME - 1;
        const THIRD: u64 = (1 << 43) - 1;
        if bits < WIDE as u128 {
            return self.push_term(bits as u64);
        }
        self.push_term(WIDE);
        self.push_term(bits as u64 & THIRD);
        self.push_term((bits >> 43) as u64 & THIRD);
        self.push_term((bits >> 86) as u64);
    }

    /// The finished digest, below [`PRIME`]. A lone term is its own digest, so an integer that
    /// fits the prime reaches the table's family unchanged.
    #[inline]
    pub const fn digest(&self) -> u64 {
        if self.terms == 1 {
            self.last_term
        } else {
            reduced(self.value)
        }
    }
}

/// The digest of one integer.
#[inline]
pub const fn digest_integer(point: u64, bits: u128) -> u64 {
    let mut polynomial = Polynomial::at(point);
    polynomial.push_integer(bits);
    polynomial.digest()
}

/// The digest of one byte string: its length, then its bytes.
pub const fn digest_bytes(point: u64, bytes: &[u8], ignore_case: bool) -> u64 {
    let mut polynomial = Polynomial::at(point);
    polynomial.push_term(bytes.len() as u64);
    let mut at = 0;
    while at < bytes.len() {
        polynomial.push_term(term_at(bytes, at, ignore_case));
        at += TERM_BYTES;
    }
    polynomial.digest()
}
