//! Makes rustc check that the integers in a table's keys fit the declared key type.
//!
//! The generator often does not know that type, and writes keys without suffixes. A literal that
//! wrapped around would then differ from the integer that was hashed.

use std::collections::BTreeMap;
use std::fmt::{self, Display, Formatter};

use fks_runtime::__generator::{FieldPath, Integer};

/// Every integer type has at least this many bits beside its sign.
const ALWAYS_HELD: u32 = 7;

/// The widest integer in each field of some keys. It displays as calls of `Index::holding`.
#[derive(Clone, Debug, Default)]
pub struct Widths(BTreeMap<FieldPath, Widest>);

#[derive(Clone, Debug)]
struct Widest {
    /// The bits that the integer needs beside its sign.
    bits: u32,
    /// The compile error for a type that has fewer.
    message: String,
}

impl Widths {
    /// Records an integer that a key has in the field at `path`.
    pub fn add(&mut self, path: FieldPath, integer: Integer) {
        // In two's complement, −128 needs no more bits than 127 does.
        let largest = integer.magnitude - u128::from(integer.is_negative);
        let bits = u128::BITS - largest.leading_zeros();
        if bits > self.0.get(&path).map_or(ALWAYS_HELD, |widest| widest.bits) {
            let message = format!("{integer} does not fit the table's key type");
            self.0.insert(path, Widest { bits, message });
        }
    }

    /// For keys that are not tuples, returns the bits that they need and the compile error for a
    /// type that has fewer. Returns `None` if every integer type is wide enough.
    pub(super) fn of_whole_key(&self) -> Option<(u32, &str)> {
        let widest = self.0.get(&FieldPath::WHOLE)?;
        Some((widest.bits, &widest.message))
    }
}

impl Display for Widths {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        for (FieldPath(path), Widest { bits, message }) in &self.0 {
            write!(f, "\n.holding({path:#x}, {bits}, {message:?})")?;
        }
        Ok(())
    }
}
