//! The options for building a table, and the random numbers that follow from its seed.

use std::fmt;
use std::str::FromStr;

use fks_runtime::__generator::HashFamily;
use fks_runtime::__generator::draws::DRAW_BYTES;
use rand::rngs::Xoshiro256PlusPlus;
use rand::{Rng, SeedableRng};

use crate::error::{Cause, Error};

/// A universal family of hash functions, from which both levels of a table are drawn.
///
/// Dense integer keys are normally used directly as array indexes. Choosing a family, even the
/// default one, makes the table hash them instead.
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
    /// Multiplies and adds modulo 2⁶⁴, and keeps the high bits. This is the default, and the
    /// fastest.
    MultiplyShift,
    /// Computes the textbook function `((a·k + b) mod p) mod m`, with p = 2⁶¹ − 1.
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

/// The options for building a table.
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
    /// Whether a small table should have one level of hashing instead of two, as in `phf_match!`.
    pub flat: bool,
}

/// Declares a builder's method for each option. The argument is the path of the builder's field
/// that holds its [`Options`].
macro_rules! option_setters {
    ($($field:tt).+) => {
        /// Makes lookups ignore ASCII case, and returns the builder.
        ///
        /// The keys must be strings or byte strings, and two that differ only in case become
        /// duplicates. See the [example](crate#ignoring-case).
        pub fn ignore_ascii_case(&mut self) -> &mut Self {
            self.$($field).+.ignore_ascii_case = true;
            self
        }

        /// Makes the table as small as possible, and returns the builder.
        ///
        /// The index then takes 2 to 4 bytes for each key, and lookups are somewhat slower. See the
        /// [example](crate#size-and-speed).
        pub fn compact(&mut self) -> &mut Self {
            self.$($field).+.compact = true;
            self
        }

        /// Makes a small table use one level of hashing instead of two, and returns the builder.
        ///
        /// Such a table is faster and larger; `phf_match!` uses the same kind. The option has no
        /// effect with more than 100 keys (50 of a custom type), or with a
        /// [`Family`](crate::Family) other than the default. Building fails if
        /// [`compact`](Self::compact) is set too. See the [example](crate#size-and-speed).
        pub fn flat(&mut self) -> &mut Self {
            self.$($field).+.flat = true;
            self
        }

        /// Sets the family from which the hash functions are drawn, and returns the builder.
        ///
        /// The default is multiply-shift. See the [example](crate#hash-functions).
        pub fn family(&mut self, family: $crate::Family) -> &mut Self {
            self.$($field).+.family = Some(family);
            self
        }

        /// Sets the seed for the random choice of hash functions, and returns the builder.
        ///
        /// The default is 0. The same entries, options and seed give the same table on every
        /// machine. See the [example](crate#hash-functions).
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
