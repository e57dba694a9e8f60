//! The choices that shape a table, and the random draws that follow from its seed.

use std::fmt;
use std::str::FromStr;

use fks_runtime::__generator::draws::DRAW_BYTES;
use fks_runtime::__generator::plan::Request;
use rand::rngs::Xoshiro256PlusPlus;
use rand::{Rng, SeedableRng};

use crate::error::{Cause, Error};

/// A universal family of hash functions, from which both levels of a table are drawn.
///
/// Naming a family also turns direct addressing off, which dense integer keys otherwise get.
///
/// ```
/// use fks_codegen::Family;
///
/// assert_eq!("carter-wegman".parse(), Ok(Family::CarterWegman));
/// assert_eq!(Family::MultiplyShift.to_string(), "multiply-shift");
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Family {
    /// Multiply and add modulo 2⁶⁴, and keep the high bits. The default, and the fastest.
    MultiplyShift,
    /// The textbook's `((a·k + b) mod p) mod m`, with p = 2⁶¹ − 1.
    CarterWegman,
}

impl Family {
    pub(crate) const fn name(self) -> &'static str {
        match self {
            Self::MultiplyShift => "multiply-shift",
            Self::CarterWegman => "carter-wegman",
        }
    }
}

impl fmt::Display for Family {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

impl FromStr for Family {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self, Error> {
        [Self::MultiplyShift, Self::CarterWegman]
            .into_iter()
            .find(|family| family.name() == name)
            .ok_or_else(|| Cause::UnknownFamily(name.to_owned()).into())
    }
}

/// The choices that shape a table.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Options {
    /// The family, if the user named one.
    pub family: Option<Family>,
    /// Where the random draws start.
    pub seed: u64,
    /// Whether ASCII capitals count as small letters.
    pub ignore_ascii_case: bool,
    /// Whether the index is to be as small as can be.
    pub compact: bool,
    /// Whether a small set is to get one collision-free table, as in `phf_match!`.
    pub flat: bool,
}

/// Declares a builder's methods for the options, which it has in the field with this path.
macro_rules! option_setters {
    ($($field:tt).+) => {
        /// Makes lookups of string or byte-string keys ignore ASCII case.
        pub fn ignore_ascii_case(&mut self) -> &mut Self {
            self.$($field).+.ignore_ascii_case = true;
            self
        }

        /// Makes the smallest index, of 2 to 4 bytes a key, at some cost in speed.
        pub fn compact(&mut self) -> &mut Self {
            self.$($field).+.compact = true;
            self
        }

        /// Makes one collision-free table, as `phf_match!` has, which is faster and larger. With more
        /// than 100 keys (50 of a type of your own), or in the family of Carter and Wegman, the
        /// table has the ordinary two levels. It is an error beside [`compact`](Self::compact).
        pub fn flat(&mut self) -> &mut Self {
            self.$($field).+.flat = true;
            self
        }

        /// Chooses the hash family.
        pub fn family(&mut self, family: $crate::Family) -> &mut Self {
            self.$($field).+.family = Some(family);
            self
        }

        /// Chooses where the search's random draws start. The default is 0.
        pub fn seed(&mut self, seed: u64) -> &mut Self {
            self.$($field).+.seed = seed;
            self
        }
    };
}
pub(crate) use option_setters;

impl Options {
    pub(crate) fn request(&self) -> Request {
        match self.family {
            None => Request::Fastest,
            Some(Family::MultiplyShift) => Request::MultiplyShift,
            Some(Family::CarterWegman) => Request::CarterWegman,
        }
    }

    /// Its output is the same on every platform. `rand` may change it in a breaking release, which
    /// would change what is generated; the known-answer tests would show that.
    pub(crate) fn generator(&self) -> impl Rng {
        Xoshiro256PlusPlus::seed_from_u64(self.seed)
    }

    /// All the randomness that one search can use.
    pub(crate) fn draw_bytes(&self) -> Box<[u8; DRAW_BYTES]> {
        let mut bytes = vec![0; DRAW_BYTES];
        self.generator().fill_bytes(&mut bytes);
        bytes.try_into().expect("the length is the array's")
    }
}
