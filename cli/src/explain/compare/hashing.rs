//! The three textbook ways to send a key to a slot.

use std::fmt;

use clap::ValueEnum;
use fks_codegen::internal::carter_wegman::carter_wegman;
use fks_codegen::internal::polynomial::PRIME;
use fks_codegen::internal::{KeyView, Keys};
use rand::{Rng, RngExt};

/// The fractional parts of the golden ratio and of √2, in units of 2⁻⁶⁴.
const FRACTIONS: [u64; 2] = [0x9e37_79b9_7f4a_7c15, 0x6a09_e667_f3bc_c909];

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum Hashing {
    Division,
    Multiplication,
    Universal,
}

impl fmt::Display for Hashing {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.to_possible_value().ok_or(fmt::Error)?.get_name())
    }
}

/// Double hashing needs two functions.
#[derive(Clone, Copy)]
pub enum Purpose {
    Start = 0,
    Stride = 1,
}

/// The keys, each with the number k that the hash functions take.
pub struct HashedKeys<'a> {
    pub hashing: Hashing,
    /// By position.
    pub numbers: Vec<u64>,
    keys: &'a Keys,
    ignore_case: bool,
    /// Where the polynomial of a string or a wide integer is evaluated.
    point: u64,
    /// a and b, for each purpose.
    coefficients: [[u64; 2]; 2],
}

impl<'a> HashedKeys<'a> {
    pub fn new(
        keys: &'a Keys,
        ignore_case: bool,
        hashing: Hashing,
        generator: &mut impl Rng,
    ) -> Self {
        let mut draw = |least| generator.random_range(least..PRIME);
        let mut hashed = Self {
            hashing,
            numbers: Vec::new(),
            keys,
            ignore_case,
            point: draw(0),
            coefficients: [[draw(1), draw(0)], [draw(1), draw(0)]],
        };
        hashed.numbers = keys.iter().map(|key| hashed.number(key)).collect();
        hashed
    }

    /// An integer is its own number if the method can take it. Anything else is digested.
    pub fn number(&self, key: KeyView<'_>) -> u64 {
        match key {
            KeyView::Integer { low, high, .. }
                if self.hashing != Hashing::Universal
                    && (high == 0 || high == u64::MAX && low >> 63 == 1) =>
            {
                low
            }
            _ => key.digest(self.point, self.ignore_case),
        }
    }

    /// Sends a key's number to `0..range`.
    pub fn hash(&self, purpose: Purpose, number: u64, range: usize) -> usize {
        let range = range as u64;
        let hash: u128 = match self.hashing {
            Hashing::Division => (number % range).into(),
            Hashing::Multiplication => {
                let fraction = number.wrapping_mul(FRACTIONS[purpose as usize]);
                (u128::from(fraction) * u128::from(range)) >> 64
            }
            Hashing::Universal => {
                let [a, b] = self.coefficients[purpose as usize];
                carter_wegman(a, b, PRIME, range, number).into()
            }
        };
        usize::try_from(hash).expect("a hash is below its range")
    }

    /// Whether the key at `position` is `query`, whose number is `number`.
    pub fn is_at(&self, position: usize, query: KeyView<'_>, number: u64) -> bool {
        self.numbers[position] == number && query.same_as(self.keys.get(position), self.ignore_case)
    }
}
