//! The schemes, and the probes that theory expects of each.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Scheme {
    Fks,
    Direct,
    Chaining,
    LinearProbing,
    QuadraticProbing,
    DoubleHashing,
}

/// Mean probes per lookup.
#[derive(Clone, Copy)]
pub struct Expected {
    pub hit: f64,
    pub miss: f64,
}

impl Scheme {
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

    /// The textbook means for a large table and a random hash function. A miss in `Fks` or `Direct`
    /// may end before its probe, so there the figure is an upper bound.
    pub fn expected(self, load: f64) -> Expected {
        let uniform_miss = 1.0 / (1.0 - load);
        let log = -(-load).ln_1p();
        let (hit, miss) = match self {
            Self::Fks | Self::Direct => (1.0, 1.0),
            Self::Chaining => (1.0 + load / 2.0, load),
            Self::LinearProbing => (
                1.0f64.midpoint(uniform_miss),
                1.0f64.midpoint(uniform_miss.powi(2)),
            ),
            // Keys that start at one slot share their whole sequence: secondary clustering.
            Self::QuadraticProbing => (1.0 + log - load / 2.0, uniform_miss - load + log),
            Self::DoubleHashing if load == 0.0 => (1.0, 1.0),
            Self::DoubleHashing => (log / load, uniform_miss),
        };
        Expected { hit, miss }
    }
}
