//! The family of Carter and Wegman: `((a·k + b) mod p) mod m`.

use super::polynomial::{PRIME, multiply_add};

/// Sends `key` to `0..m`. With `p` prime, `a` drawn from `1..p` and `b` from `0..p`, two keys
/// below `p` collide with probability at most `1 / m`. An `m` of 0 counts as 1.
#[inline]
pub const fn carter_wegman(a: u64, b: u64, p: u64, m: u64, key: u64) -> u64 {
    let residue = if p == PRIME && (a | b | key) <= PRIME {
        multiply_add(a, key, b)
    } else {
        ((a as u128 * key as u128 + b as u128) % p as u128) as u64
    };
    if m == 0 { 0 } else { residue % m }
}
