//! The argument of `--load`, and the table sizes that follow from it.

use std::str::FromStr;

/// The most slots that `--load` may ask for. It is enough for the largest table that fks supports,
/// at a load of one half. Chaining grows by doubling, so it may reach twice this, or 256 MiB.
const MAX_SLOTS: usize = 1 << 25;

/// The greatest number of keys per slot that a classic table may have. It is above 0 and below 1.
#[derive(Clone, Copy)]
pub struct LoadFactor(f64);

impl FromStr for LoadFactor {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        match text.parse() {
            Ok(load) if load >= 1.0 => {
                Err("open addressing needs a free slot, so the load must be below 1")
            }
            Ok(load) if load > 0.0 => Ok(Self(load)),
            _ => Err("expected a number above 0 and below 1, such as 0.75"),
        }
    }
}

impl LoadFactor {
    /// Returns whether a table of `slots` slots can hold `keys` keys without exceeding this load.
    pub fn allows(self, keys: usize, slots: usize) -> bool {
        keys as f64 <= self.0 * slots as f64
    }

    /// Returns the fewest slots that hold `keys` keys at this load and leave at least one slot
    /// free. If that is too many, the error suggests a load that would work.
    pub fn slots_for(self, keys: usize) -> Result<usize, String> {
        if !self.allows(keys, MAX_SLOTS) {
            let min_load = round_up(keys as f64 / MAX_SLOTS as f64);
            return Err(format!(
                "--load {:?} needs more than the limit of {MAX_SLOTS} slots for these keys; use {min_load} or more",
                self.0
            ));
        }
        #[allow(
            clippy::cast_possible_truncation,
            clippy::cast_sign_loss,
            reason = "the check above keeps the quotient within `MAX_SLOTS`"
        )]
        let slots = (keys as f64 / self.0).ceil() as usize;
        Ok(slots.max(keys + 1))
    }
}

/// Rounds a number between 0 and 1 up to two significant digits.
fn round_up(number: f64) -> f64 {
    let mut scale = 100.0;
    while number * scale < 10.0 {
        scale *= 10.0;
    }
    (number * scale).ceil() / scale
}
