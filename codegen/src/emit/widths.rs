//! Has rustc check that the integers in a table's keys fit the key type.
//!
//! Keys are written without suffixes, and one that wrapped around would not be the one that was
//! hashed.

use std::collections::BTreeMap;
use std::fmt::{self, Display, Formatter};

use fks_runtime::__generator::Part;

/// The narrowest integer type has this many bits beside its sign.
const ALWAYS_HELD: u32 = 7;

/// The widest integer in each part of some keys. It displays as calls on their index.
#[derive(Clone, Debug, Default)]
pub struct Widths(BTreeMap<Part, Widest>);

#[derive(Clone, Debug)]
struct Widest {
    bits: u32,
    refusal: String,
}

impl Widths {
    /// Takes note of an integer.
    pub fn note(&mut self, part: Part, is_negative: bool, magnitude: u128) {
        let bits = u128::BITS - (magnitude - u128::from(is_negative)).leading_zeros();
        if bits > self.0.get(&part).map_or(ALWAYS_HELD, |widest| widest.bits) {
            let sign = if is_negative { "-" } else { "" };
            let refusal = format!("{sign}{magnitude} does not fit the table's key type");
            self.0.insert(part, Widest { bits, refusal });
        }
    }

    /// The bits that keys which are not tuples need, and what to say if their type has fewer.
    pub(super) fn of_whole(&self) -> Option<(u32, &str)> {
        let widest = self.0.get(&Part::WHOLE)?;
        Some((widest.bits, &widest.refusal))
    }
}

impl Display for Widths {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        for (Part(part), Widest { bits, refusal }) in &self.0 {
            write!(f, "\n.holding({part:#x}, {bits}, {refusal:?})")?;
        }
        Ok(())
    }
}
