//! The choices that shape a table, and the random draws that follow from its seed.

use std::fmt;
use std::str::FromStr;

use fks_runtime::__generator::HashFamily;
use fks_runtime::__generator::draws::DRAW_BYTES;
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

// The runtime has its own enum, because this one is public API and must parse with this package's
// error type.
impl Family {
    const fn to_runtime(self) -> HashFamily {
        match self {
            Self::MultiplyShift => HashFamily::MultiplyShift,
            Self::CarterWegman => HashFamily::CarterWegman,
        }
    }

    const fn from_runtime(family: HashFamily) -> Self {
        match family {
            HashFamily::MultiplyShift => Self::MultiplyShift,
            HashFamily::CarterWegman => Self::CarterWegman,
        }
    }
}

impl fmt::Display for Family {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.to_runtime().name())
    }
}

impl FromStr for Family {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self, Error> {
        HashFamily::from_name(name)
            .map(Self::from_runtime)
            .ok_or_else(|| Cause::UnknownFamily(name.to_owned()).into())
    }
}

/// The choices that shape a table.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Options {
    /// The family, if the user named one.
    pub family: Option<Family>,
    /// The seed of the random number generator.
    pub seed: u64,
    /// Whether lookups ignore ASCII case.
    pub ignore_ascii_case: bool,
    /// Whether the table should be as small as possible.
    pub compact: bool,
    /// Whether a small set should get one collision-free table, as in `phf_match!`.
    pub flat: bool,
}

/// Declares a builder's method for each option. The argument is the path of the builder's field
/// that holds its [`Options`].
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
    /// Returns the family that the user named, if any.
    pub(crate) fn hash_family(&self) -> Option<HashFamily> {
        self.family.map(Family::to_runtime)
    }

    /// Returns the seeded random number generator.
    ///
    /// Its output is the same on every platform. A breaking release of `rand` may change it, and so
    /// change what fks generates. The known-answer tests would show that.
    pub(crate) fn generator(&self) -> impl Rng {
        Xoshiro256PlusPlus::seed_from_u64(self.seed)
    }

    /// Returns all the random bytes that one search can use.
    pub(crate) fn draw_bytes(&self) -> Box<[u8; DRAW_BYTES]> {
        let mut bytes = vec![0; DRAW_BYTES];
        self.generator().fill_bytes(&mut bytes);
        bytes.try_into().expect("the length is the array's")
    }
}
