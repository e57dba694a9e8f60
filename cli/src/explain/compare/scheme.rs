//! The schemes that are compared, and the number of probes that theory predicts for each.

/// A kind of hash table.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Scheme {
    Fks,
    Direct,
    Chaining,
    LinearProbing,
    QuadraticProbing,
    DoubleHashing,
}

/// The mean number of probes in a lookup, according to theory.
#[derive(Clone, Copy)]
pub struct ExpectedProbes {
    pub hit: f64,
    pub miss: f64,
}

impl Scheme {
    /// Returns the scheme's name in the report.
    pub fn name(self) -> &'static str {
        match self {
            Self::Fks => "fks",
            Self::Direct => "direct",
            Self::Chaining => "chaining",
            Self::LinearProbing => "linear-probing",
            Self::QuadraticProbing => "quadratic-probing",
            Self::DoubleHashing => "double-hashing",
        }
    }

    /// Returns the textbook means for a large table with a random hash function. For `Fks` and
    /// `Direct` the figure for a miss is an upper bound, because a miss may end with no probe.
    pub fn expected(self, load: f64) -> ExpectedProbes {
        // With α for the load, these two are 1/(1 − α) and −ln(1 − α).
        let uniform_miss = 1.0 / (1.0 - load);
        let log = -(-load).ln_1p();
        let (hit, miss) = match self {
            Self::Fks | Self::Direct => (1.0, 1.0),
            Self::Chaining => (1.0 + load / 2.0, load),
            Self::LinearProbing => (
                1.0f64.midpoint(uniform_miss),
                1.0f64.midpoint(uniform_miss.powi(2)),
            ),
            // This formula allows for secondary clustering: keys that start at the same slot share
            // their whole probe sequence.
            Self::QuadraticProbing => (1.0 + log - load / 2.0, uniform_miss - load + log),
            // The general formula would divide zero by zero in an empty table.
            Self::DoubleHashing if load == 0.0 => (1.0, 1.0),
            Self::DoubleHashing => (log / load, uniform_miss),
        };
        ExpectedProbes { hit, miss }
    }
}
