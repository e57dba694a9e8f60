//! Turns a key into a near miss, by making one small random edit.

use fastrand::Rng;

/// Replaces, inserts or deletes one character, or swaps two neighbours. A new character comes from
/// `donor`, so that misses use the same alphabet as the keys. Neither string may be empty.
pub fn string(rng: &mut Rng, key: &str, donor: &str) -> String {
    let mut chars: Vec<char> = key.chars().collect();
    let donor: Vec<char> = donor.chars().collect();
    let new_char = donor[rng.usize(..donor.len())];
    let len = chars.len();
    let index = rng.usize(..len);
    match rng.u8(..4) {
        0 => chars[index] = new_char,
        1 => chars.insert(rng.usize(..=len), new_char),
        2 => _ = chars.remove(index),
        _ => chars.swap(index, (index + 1).min(len - 1)),
    }
    chars.into_iter().collect()
}

/// Edits one of the two tab-separated strings in `key`.
pub fn pair(rng: &mut Rng, key: &str, donor: &str) -> String {
    let mut parts: Vec<_> = key.split('\t').map(String::from).collect();
    let donors: Vec<_> = donor.split('\t').collect();
    let index = rng.usize(..parts.len());
    parts[index] = string(rng, &parts[index], donors[index]);
    parts.join("\t")
}

/// Adds or subtracts up to 16, or flips one bit. The result fits in `bits` bits.
///
/// The flipped bit is at most one place above the key's highest bit. A higher one would let a mere
/// range check reject most misses, and without that one place a dense set would have hardly any.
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
