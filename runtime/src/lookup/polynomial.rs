//! Reduces a sequence of integers to one word, its *digest*.
//!
//! The integers are the *terms* of a polynomial, which is evaluated at a random point modulo a
//! prime. Two different sequences of up to `L` terms get the same digest with probability about
//! `L / PRIME`.

use super::bytes::read_array;
use super::string::{ShortString, lowercase_word};

/// The Mersenne prime 2⁶¹ − 1, whose remainders need no division.
pub const PRIME: u64 = (1 << 61) - 1;

/// How many bytes of a string make one term. Eight bytes could exceed [`PRIME`].
pub const TERM_BYTES: usize = 7;

/// Returns `(a·x + b) mod PRIME`, for arguments of at most `PRIME`.
#[inline]
pub const fn multiply_add(a: u64, x: u64, b: u64) -> u64 {
    reduced(nearly_reduced(a, x, b))
}

/// Returns a number below `PRIME + 8` that is congruent to `a·x + b`. `a` may be as large as such a
/// result, so a chain of these needs to be reduced fully only at its end.
#[inline(always)]
const fn nearly_reduced(a: u64, x: u64, b: u64) -> u64 {
    // 2⁶¹ is congruent to 1, so a product's bits from 61 up can be added to those below. Shifting
    // `x` by 3 moves that boundary to bit 64, between the two halves of the product.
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

/// Returns up to [`TERM_BYTES`] bytes, starting at `at`, as a little-endian integer.
#[inline]
pub const fn term_at(bytes: &[u8], at: usize, ignore_case: bool) -> u64 {
    let word = if bytes.len() < 8 {
        ShortString::read(bytes, false).head() & ((1 << (8 * bytes.len())) - 1)
    } else {
        // Fewer than 8 bytes may remain. The load then starts earlier, and the shift drops the extra.
        let last = bytes.len() - 8;
        let start = if at < last { at } else { last };
        (u64::from_le_bytes(read_array(bytes, start)) >> (8 * (at - start))) & (u64::MAX >> 8)
    };
    if ignore_case {
        lowercase_word(word)
    } else {
        word
    }
}

/// A digest in progress, computed by Horner's rule.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Polynomial {
    point: u64,
    value: u64,
    terms: u64,
    last_term: u64,
}

impl Polynomial {
    /// Starts a polynomial that is evaluated at the low 61 bits of `point`.
    ///
    /// The value starts at the point, which is the same as a leading term of 1. Without that,
    /// sequences that differ only in leading zeros would be the same polynomial.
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
        // An integer that is too large for one term becomes this marker and three terms of 43 bits.
        // The marker's own value must take that form too, or the two would be confused.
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

    /// Returns the digest, which is below [`PRIME`]. A single term is its own digest, so the hash
    /// family sees an integer key unchanged if that fits one term.
    #[inline]
    pub const fn digest(&self) -> u64 {
        if self.terms == 1 {
            self.last_term
        } else {
            reduced(self.value)
        }
    }
}

/// Returns the digest of one integer.
#[inline]
pub const fn digest_integer(point: u64, bits: u128) -> u64 {
    let mut polynomial = Polynomial::at(point);
    polynomial.push_integer(bits);
    polynomial.digest()
}

/// Returns the digest of a byte string. Its terms are its length, and then its bytes in sevens.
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
