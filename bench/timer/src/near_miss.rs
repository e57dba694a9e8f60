//! Small random changes, which turn a key into a near miss.

use fastrand::Rng;

/// Replaces, inserts, deletes or moves one character. A new one comes from `donor`, so that a miss
/// is written in the set's own alphabet. Neither string is empty.
pub fn string(rng: &mut Rng, key: &str, donor: &str) -> String {
    let mut chars: Vec<char> = key.chars().collect();
    let donor: Vec<char> = donor.chars().collect();
    let new = donor[rng.usize(..donor.len())];
    let len = chars.len();
    let at = rng.usize(..len);
    match rng.u8(..4) {
        0 => chars[at] = new,
        1 => chars.insert(rng.usize(..=len), new),
        2 => _ = chars.remove(at),
        _ => chars.swap(at, (at + 1).min(len - 1)),
    }
    chars.into_iter().collect()
}

/// Edits one of two strings that a tab parts.
pub fn pair(rng: &mut Rng, key: &str, donor: &str) -> String {
    let mut parts: Vec<_> = key.split('\t').map(String::from).collect();
    let donors: Vec<_> = donor.split('\t').collect();
    let at = rng.usize(..parts.len());
    parts[at] = string(rng, &parts[at], donors[at]);
    parts.join("\t")
}

/// Steps a little way, or flips one bit. The bit is at most one place above the key's highest, so
/// that a range check alone rejects few misses and a dense set still has some.
pub fn integer(rng: &mut Rng, key: &str, bits: u32) -> String {
    let key: u128 = key.parse().expect("integer keys are in decimal");
    let edited = if rng.bool() {
        key.wrapping_add_signed(rng.i128(-16..=16))
    } else {
        let width = u128::BITS - key.leading_zeros();
        key ^ (1 << rng.u32(..=width.min(bits - 1)))
    };
    (edited & (u128::MAX >> (u128::BITS - bits))).to_string()
}
