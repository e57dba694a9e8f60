//! An integer whose type is not known, as in a macro's literal or a key file's cell.

use core::fmt;

/// A value of any integer type, from `i128::MIN` to `u128::MAX`. It displays in decimal.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Integer {
    /// Whether the value is below zero.
    pub is_negative: bool,
    /// The distance from zero.
    pub magnitude: u128,
}

impl Integer {
    /// Returns the integer with this unsigned value.
    pub const fn unsigned(value: u128) -> Self {
        Self {
            is_negative: false,
            magnitude: value,
        }
    }

    /// Returns the integer with this signed value.
    pub const fn signed(value: i128) -> Self {
        Self {
            is_negative: value < 0,
            magnitude: value.unsigned_abs(),
        }
    }

    /// Returns the value in two's complement, sign-extended to 128 bits, which is the form in which
    /// keys are hashed.
    pub const fn bits(self) -> u128 {
        if self.is_negative {
            self.magnitude.wrapping_neg()
        } else {
            self.magnitude
        }
    }
}

impl fmt::Display for Integer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let sign = if self.is_negative { "-" } else { "" };
        write!(f, "{sign}{}", self.magnitude)
    }
}
