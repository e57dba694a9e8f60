//! Keys of any type, by their polynomial digest and the family of Carter and Wegman,
//! `((a·k + b) mod p) mod m`, at both levels.

use super::byte_bucket;
use super::header::{BYTE_BUCKETS, FirstLevel};
use super::layout::{Answer, Layout};
use super::levels::enter;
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

/// Sends a digest to one of `count` buckets. Also gives the bits by which a bucket recognises it.
#[inline]
pub const fn split(first: &FirstLevel, digest: u64, count: usize) -> (usize, u32) {
    let bucket = carter_wegman(first.multiplier, first.offset, PRIME, count as u64, digest);
    // 2⁶⁴ divided by the golden ratio, which spreads neighbouring integers widely.
    let signature = digest.wrapping_mul(0x9e37_79b9_7f4a_7c15) >> 32;
    (bucket as usize, signature as u32)
}

/// A digest's slot in the secondary table with this function.
#[inline]
pub const fn within([multiplier, offset, slots]: [[u8; 8]; 3], digest: u64) -> usize {
    let multiplier = u64::from_le_bytes(multiplier);
    let (offset, slots) = (u64::from_le_bytes(offset), u64::from_le_bytes(slots));
    carter_wegman(multiplier, offset, PRIME, slots, digest) as usize
}

/// The only key that can have this digest.
#[inline]
pub const fn find(layout: &Layout<'_>, digest: u64) -> Answer {
    let (bucket, signature) = split(
        &layout.header.first_level,
        digest,
        layout.header.key_count(),
    );
    if layout.has(BYTE_BUCKETS) {
        return match locate_by_code(layout, bucket, signature, digest) {
            Some(slot) => Answer::Candidate(slot, None),
            None => Answer::Absent,
        };
    }
    let Some((function, start)) = enter(layout, bucket, signature) else {
        return Answer::Absent;
    };
    match layout.function(function) {
        Some(function) => Answer::Candidate(start.wrapping_add(within(function, digest)), None),
        None => Answer::Absent,
    }
}

/// The second level of a table whose buckets take one byte.
#[inline]
const fn locate_by_code(
    layout: &Layout<'_>,
    bucket: usize,
    signature: u32,
    digest: u64,
) -> Option<usize> {
    let (Some(&[code]), Some([drawn, offset, _])) = (layout.bucket(bucket), layout.function(0))
    else {
        return None;
    };
    let multiplier = byte_bucket::multiplier(u64::from_le_bytes(drawn), code);
    let (offset, slots) = (u64::from_le_bytes(offset), byte_bucket::slots(code) as u64);
    let within = carter_wegman(multiplier, offset, PRIME, slots, digest) as usize;
    byte_bucket::filter(layout, byte_bucket::start(bucket, code) + within, signature)
}
