//! What the known answers are computed from.

/// 2⁶⁴ divided by the golden ratio.
pub const GOLDEN: u64 = 0x9e37_79b9_7f4a_7c15;

/// Returns fixed bytes to use as random ones: the multiples of `GOLDEN`, as little-endian words.
pub fn random<const BYTES: usize>() -> [u8; BYTES] {
    std::array::from_fn(|at| (at as u64 / 8 + 1).wrapping_mul(GOLDEN).to_le_bytes()[at % 8])
}

pub fn string(len: usize) -> Vec<u8> {
    let bytes = std::iter::successors(Some(b'A'), |byte| Some(byte.wrapping_add(37)));
    bytes.take(len).collect()
}
