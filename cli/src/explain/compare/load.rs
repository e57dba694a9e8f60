//! The load factor that the user asks of the classic tables.

use std::str::FromStr;

/// Enough for the most keys that a table can have at a load of one half. Chaining may double past
/// it, to 256 MiB.
const MOST_SLOTS: usize = 1 << 25;

/// Keys per slot: above 0 and below 1.
#[derive(Clone, Copy)]
pub struct Load(f64);

impl FromStr for Load {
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

impl Load {
    /// Whether `slots` slots take `keys` keys without going past this load.
    pub fn allows(self, keys: usize, slots: usize) -> bool {
        keys as f64 <= self.0 * slots as f64
    }

    /// The fewest slots that keep to this load. At least one of them stays free.
    pub fn slots_for(self, keys: usize) -> Result<usize, String> {
        if !self.allows(keys, MOST_SLOTS) {
            let enough = round_up(keys as f64 / MOST_SLOTS as f64);
            return Err(format!(
                "--load {:?} needs more than the limit of {MOST_SLOTS} slots for these keys; use {enough} or more",
                self.0
            ));
        }
        #[allow(
            clippy::cast_possible_truncation,
            clippy::cast_sign_loss,
            reason = "checked above"
        )]
        let slots = (keys as f64 / self.0).ceil() as usize;
        Ok(slots.max(keys + 1))
    }
}

/// To two significant digits, for a number between 0 and 1.
fn round_up(number: f64) -> f64 {
    let mut scale = 100.0;
    while number * scale < 10.0 {
        scale *= 10.0;
    }
    (number * scale).ceil() / scale
}
