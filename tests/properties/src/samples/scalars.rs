//! Sets of integers, `char`s and `bool`s, each held as its value sign-extended to 128 bits.

use fks_codegen::Family::{CarterWegman, MultiplyShift};
use fks_runtime::__generator::polynomial::PRIME;
use rand::RngExt;

use super::{Sample, colliding, compact, distinct, flat, most_of, options, random};

/// A type of scalar key.
#[derive(Clone, Copy)]
pub struct Scalar {
    pub name: &'static str,
    pub bits: u32,
}

impl Scalar {
    const fn new(name: &'static str, bits: u32) -> Self {
        Self { name, bits }
    }

    pub fn is_signed(self) -> bool {
        self.name.starts_with('i')
    }

    /// The value of this type with these low bits, if there is one.
    #[allow(
        clippy::cast_possible_wrap,
        clippy::cast_sign_loss,
        reason = "it extends the sign"
    )]
    /// Returns the value of this type that has these low bits, or `None` if that is not a valid
    /// `char`.
    pub fn wrap(self, value: u128) -> Option<u128> {
        let spare = 128 - self.bits;
        let value = if self.is_signed() {
            ((value << spare) as i128 >> spare) as u128
        } else {
            value << spare >> spare
        };
        let is_char = || char::from_u32(value.try_into().unwrap()).is_some();
        (self.name != "char" || is_char()).then_some(value)
    }

    fn range(self) -> (u128, u128) {
        let top_bit = 1_u128 << (self.bits - 1);
        match self.name {
            "char" => (0, char::MAX.into()),
            _ if self.is_signed() => (top_bit.wrapping_neg(), top_bit - 1),
            _ => (0, top_bit | (top_bit - 1)),
        }
    }

    fn set(self, values: impl IntoIterator<Item = u128>) -> Vec<u128> {
        let values = values.into_iter().filter_map(|value| self.wrap(value));
        distinct(values, |&value| value)
    }

    /// Returns two thirds of the first `count` values of an arithmetic progression.
    fn series(self, start: u128, step: u128, count: u128) -> Vec<u128> {
        most_of(&self.set((0..count).map(|n| start.wrapping_add(step.wrapping_mul(n)))))
    }

    fn extremes(self) -> Vec<u128> {
        let (min, max) = self.range();
        let edges = [0, 1 << 32, PRIME.into(), 1 << 63, 1 << 64, 1 << 127];
        let around = |edge: u128| [edge.wrapping_sub(1), edge, edge + 1];
        self.set(
            [min, max]
                .into_iter()
                .chain(edges.into_iter().flat_map(around)),
        )
    }

    /// Returns named sets that reach each key encoding and its limits, and that defeat weak hashes.
    pub fn regular(self) -> Vec<(&'static str, Vec<u128>)> {
        let (min, max) = self.range();
        let (random, down) = (&mut random(self.bits.into()), u128::MAX);
        let mut sets = vec![
            ("none", vec![]),
            ("the least", vec![min]),
            ("the greatest", vec![max]),
            ("both ends", vec![max, min]),
            ("extremes", self.extremes()),
            ("dense from the least", self.series(min, 1, 40)),
            ("dense from the greatest", self.series(max, down, 40)),
            ("dense around 0", self.series(20, down, 40)),
            ("dense around 2^32", self.series((1 << 32) - 20, 1, 40)),
            ("dense around 2^64", self.series((1 << 64) - 20, 1, 40)),
            ("dense around 2^127", self.series((1 << 127) - 20, 1, 40)),
            ("sparse from the greatest", self.series(max, down - 6, 40)),
            ("up to 2^32 - 1", self.set([0, 9, u32::MAX.into()])),
            ("up to 2^32", self.set([0, 9, 1 << 32])),
            ("a span of 2^64 - 1", self.set([5, 9, (1 << 64) + 4])),
            ("a span of 2^64", self.set([5, 9, (1 << 64) + 5])),
            ("multiples of the prime", self.series(0, PRIME.into(), 40)),
            ("single bits", self.set((0..128).map(|bit| 1 << bit))),
            ("random", self.set((0..100).map(|_| random.random()))),
            (
                "the most with entry indexes of one byte",
                self.series(min, 3, 382),
            ),
            (
                "the fewest with values by slot",
                self.series(max, down - 2, 384),
            ),
            ("many and dense", self.series(min, 1, 400)),
            ("many and far apart", self.series(min, max / 400, 400)),
        ];
        for shift in [8, 26, 32, 43, 58, 61, 64, 86, 122] {
            if shift < self.bits {
                sets.push(("multiples of a power of 2", self.series(0, 1 << shift, 40)));
            }
        }
        sets
    }

    /// Returns the samples that the build script writes in every form.
    pub fn compiled(self) -> Vec<Sample<u128>> {
        let (min, max) = self.range();
        let with = |family| options(family, false, self.bits.into());
        let sample =
            |name, keys, options| Sample::new(&format!("{name} of {}", self.name), keys, options);
        let spread = |count| self.series(min, max / count, count);
        let mut samples = vec![
            sample("the least", self.series(min, 1, 12), with(None)),
            sample(
                "the greatest",
                self.series(max, u128::MAX, 18),
                with(Some(MultiplyShift)),
            ),
            sample("extremes", self.extremes(), with(None)),
            sample("extremes", self.extremes(), with(Some(CarterWegman))),
        ];
        // To keep the build short, only one type for each key encoding gets the other layouts.
        if matches!(self.name, "u32" | "i64" | "u128") {
            samples.push(sample("dense", self.series(min, 1, 45), with(None)));
            samples.push(sample("spread", spread(45), with(Some(CarterWegman))));
            samples.push(sample(
                "spread",
                spread(45),
                compact(with(Some(CarterWegman))),
            ));
            samples.push(sample("spread", spread(20), flat(with(None))));
            for count in [6, 45, 400] {
                samples.push(sample("spread", spread(count), with(None)));
                samples.push(sample("spread", spread(count), compact(with(None))));
            }
        }
        if self.name == "u128" {
            samples.push(colliding::integers(with(None)));
        }
        samples
    }
}

/// A compiled table has to suit every target, so its `usize` keys have 32 bits.
pub const COMPILED: [Scalar; 14] = [
    Scalar::new("u8", 8),
    Scalar::new("i8", 8),
    Scalar::new("u16", 16),
    Scalar::new("i16", 16),
    Scalar::new("u32", 32),
    Scalar::new("i32", 32),
    Scalar::new("u64", 64),
    Scalar::new("i64", 64),
    Scalar::new("u128", 128),
    Scalar::new("i128", 128),
    Scalar::new("usize", 32),
    Scalar::new("isize", 32),
    Scalar::new("char", 21),
    Scalar::new("bool", 1),
];

/// A scalar key type, made from a value that [`Scalar::wrap`] gave.
pub trait FromValue {
    const SCALAR: Scalar;

    fn from_value(value: u128) -> Self;
}

macro_rules! integers_from_values {
    ($($integer:ident)*) => {$(
        impl FromValue for $integer {
            const SCALAR: Scalar = Scalar::new(stringify!($integer), Self::BITS);

            #[allow(clippy::cast_possible_truncation, clippy::cast_possible_wrap)]
            fn from_value(value: u128) -> Self {
                value as Self
            }
        }
    )*};
}

integers_from_values!(u8 i8 u16 i16 u32 i32 u64 i64 u128 i128 usize isize);

impl FromValue for char {
    const SCALAR: Scalar = Scalar::new("char", 21);

    fn from_value(value: u128) -> Self {
        Self::from_u32(u32::from_value(value)).unwrap()
    }
}

impl FromValue for bool {
    const SCALAR: Scalar = Scalar::new("bool", 1);

    fn from_value(value: u128) -> Self {
        value == 1
    }
}
