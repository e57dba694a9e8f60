//! The hash family of Carter and Wegman, `((a·k + b) mod p) mod m`. At both levels, k is the key's
//! polynomial digest.

use super::bucket::{check_tag, secondary_table};
use super::header::FirstLevel;
use super::layout::Layout;
use super::polynomial::{PRIME, multiply_add};

/// The size of each field of a stored secondary function.
pub const CARTER_WEGMAN_FIELD_BYTES: usize = 8;

/// Maps `key` to `0..m`. An `m` of 0 counts as 1.
///
/// With `p` prime, `a` drawn from `1..p` and `b` from `0..p`, two keys below `p` collide with
/// probability at most `1 / m`.
#[inline]
pub const fn carter_wegman(a: u64, b: u64, p: u64, m: u64, key: u64) -> u64 {
    let residue = if p == PRIME && (a | b | key) <= PRIME {
        multiply_add(a, key, b)
    } else {
        ((a as u128 * key as u128 + b as u128) % p as u128) as u64
    };
    if m == 0 { 0 } else { residue % m }
}

/// Returns a digest's bucket among `count` buckets, and its signature for filters and tags.
#[inline]
pub const fn carter_wegman_bucket(first: &FirstLevel, digest: u64, count: usize) -> (usize, u32) {
    let bucket = carter_wegman(first.multiplier, first.offset, PRIME, count as u64, digest);
    // The factor is 2⁶⁴ divided by the golden ratio, which spreads neighbouring integers widely.
    let signature = digest.wrapping_mul(0x9e37_79b9_7f4a_7c15) >> 32;
    (bucket as usize, signature as u32)
}

/// Returns the only slot that can hold a key with this digest, or `None` if no key has it.
#[inline]
pub const fn locate_by_carter_wegman(layout: &Layout<'_>, digest: u64) -> Option<usize> {
    let header = &layout.header;
    let (bucket, signature) = carter_wegman_bucket(&header.first_level, digest, header.key_count());
    let Some(table) = secondary_table::<CARTER_WEGMAN_FIELD_BYTES>(layout, bucket, signature)
    else {
        return None;
    };
    let within = carter_wegman(
        table.multiplier,
        table.offset,
        PRIME,
        table.slot_count,
        digest,
    );
    check_tag(layout, table.start.wrapping_add(within as usize), signature)
}
