//! The three textbook methods of hashing a key to a slot.
//!
//! Each method takes an integer, which textbooks call k. Here that integer is the key's *code*.

use std::fmt;

use clap::ValueEnum;
use fks_codegen::internal::carter_wegman::carter_wegman;
use fks_codegen::internal::polynomial::PRIME;
use fks_codegen::internal::{KeyView, Keys};
use rand::{Rng, RngExt};

/// The multiplication method's constant A for each [`HashRole`], in units of 2⁻⁶⁴. They are the
/// fractional parts of the golden ratio and of √2.
const MULTIPLIERS: [u64; 2] = [0x9e37_79b9_7f4a_7c15, 0x6a09_e667_f3bc_c909];

/// The argument of `--hash`.
#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum HashMethod {
    Division,
    Multiplication,
    Universal,
}

impl fmt::Display for HashMethod {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.to_possible_value().ok_or(fmt::Error)?.get_name())
    }
}

/// Which of a table's two hash functions to evaluate.
#[derive(Clone, Copy)]
pub enum HashRole {
    /// The function that picks a key's list, or the first slot to probe.
    Start = 0,
    /// The function that picks the distance between probes in double hashing.
    Stride = 1,
}

/// The keys, their codes and the hash functions, which all the classic tables share.
pub struct HashedKeys<'a> {
    pub method: HashMethod,
    /// The code of each key, by entry index.
    pub codes: Vec<u64>,
    keys: &'a Keys,
    ignore_case: bool,
    /// The random point at which a key's polynomial is evaluated, to give its digest.
    point: u64,
    /// The universal method's a and b for each [`HashRole`].
    coefficients: [[u64; 2]; 2],
}

impl<'a> HashedKeys<'a> {
    /// Draws the hash functions from `rng`, and computes the code of every key.
    pub fn new(keys: &'a Keys, ignore_case: bool, method: HashMethod, rng: &mut impl Rng) -> Self {
        let mut draw = |min| rng.random_range(min..PRIME);
        let mut hashed = Self {
            method,
            codes: Vec::new(),
            keys,
            ignore_case,
            point: draw(0),
            coefficients: [[draw(1), draw(0)], [draw(1), draw(0)]],
        };
        hashed.codes = keys.iter().map(|key| hashed.code(key)).collect();
        hashed
    }

    /// Returns the code of `key`.
    ///
    /// For division and multiplication, an integer that fits in a `u64` or an `i64` is its own
    /// code. Every other key is reduced to its digest, which is below `PRIME` as the universal
    /// method needs.
    pub fn code(&self, key: KeyView<'_>) -> u64 {
        match key {
            KeyView::Integer { low, high, .. }
                if self.method != HashMethod::Universal
                    && (high == 0 || high == u64::MAX && low >> 63 == 1) =>
            {
                low
            }
            _ => key.digest(self.point, self.ignore_case),
        }
    }

    /// Hashes a key's code to a number in `0..range`.
    pub fn hash(&self, role: HashRole, code: u64, range: usize) -> usize {
        let range = range as u64;
        let hash: u128 = match self.method {
            HashMethod::Division => (code % range).into(),
            HashMethod::Multiplication => {
                let fraction = code.wrapping_mul(MULTIPLIERS[role as usize]);
                (u128::from(fraction) * u128::from(range)) >> 64
            }
            HashMethod::Universal => {
                let [a, b] = self.coefficients[role as usize];
                carter_wegman(a, b, PRIME, range, code).into()
            }
        };
        usize::try_from(hash).expect("a hash is below its range")
    }

    /// Returns whether the key at `entry_index` equals `query`. `code` is the query's code, which
    /// tells most keys apart without comparing them.
    pub fn key_equals(&self, entry_index: usize, query: KeyView<'_>, code: u64) -> bool {
        self.codes[entry_index] == code
            && query.same_as(self.keys.get(entry_index), self.ignore_case)
    }
}
