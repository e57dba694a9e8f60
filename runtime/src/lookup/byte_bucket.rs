//! Buckets of one byte, which compact tables and very large tables have.
//!
//! The byte is a *code* that names one of 256 secondary tables. The code gives the number of slots,
//! a variation of the table's one random multiplier, and the distance from the bucket's *home* to
//! its first slot. The home follows from the bucket's index, so no first slot is stored.

use super::layout::Layout;

/// For buckets of 0, 1, 2, … keys: how many codes they have, and the *reach* of those codes.
///
/// Of c codes with the reach r, code j starts j + ⌊r·j²/c²⌋ slots past the home. So the first codes
/// start close together, which packs the slots tightly, and the last can escape a crowded stretch.
/// With these numbers, an attempt at 16,000,000 random keys usually succeeds.
pub const CODES_BY_SIZE: [(u8, usize); 12] = [
    (1, 0),
    (96, 1500),
    (50, 500),
    (28, 300),
    (21, 200),
    (16, 200),
    (13, 200),
    (11, 200),
    (8, 200),
    (6, 200),
    (4, 200),
    (2, 200),
];

/// For each code, its number of slots and the distance from the home to the first of them.
static SLOTS_AND_DISTANCES: [[u16; 2]; 256] = {
    let mut table = [[0; 2]; 256];
    let (mut code, mut size) = (0, 0);
    while size < CODES_BY_SIZE.len() {
        let (count, reach) = (CODES_BY_SIZE[size].0 as usize, CODES_BY_SIZE[size].1);
        let mut j = 0;
        while j < count {
            let distance = j + reach * j * j / (count * count);
            table[code] = [(size * size) as u16, distance as u16];
            code += 1;
            j += 1;
        }
        size += 1;
    }
    table
};

/// Returns the number of slots in the secondary table that a code names.
#[inline(always)]
pub const fn code_slot_count(code: u8) -> u32 {
    SLOTS_AND_DISTANCES[code as usize][0] as u32
}

/// Returns the first slot of a bucket that has this code.
///
/// The homes leave 17 slots for every 16 buckets. That slack lets each bucket find room nearby.
#[inline(always)]
pub const fn code_start(bucket: usize, code: u8) -> usize {
    let home = bucket + bucket / 16;
    home + SLOTS_AND_DISTANCES[code as usize][1] as usize
}

/// Returns a code's multiplier, given the one that was `drawn` at random for the table.
///
/// Flipping fixed bits of a random number gives a random number. `SPREAD` is even, so an odd
/// multiplier stays odd, and it is below 2⁵³, so a multiplier below 2⁶¹ stays below that. Its low
/// half is near 2³² divided by the golden ratio, which sets the codes' multipliers far apart.
#[inline(always)]
pub const fn code_multiplier(drawn: u64, code: u8) -> u64 {
    const SPREAD: u64 = 0x0013_c6ef_9e37_79ba;
    drawn ^ (code as u64 * SPREAD)
}

/// Returns the highest `index_bytes` bytes of a signature. The key's *tag* is those of their bits
/// that an entry index leaves unused.
///
/// The tag comes from the high bits because the low ones do not depend on the end of a short key.
#[inline(always)]
pub const fn tag_source(signature: u32, index_bytes: usize) -> u32 {
    signature.wrapping_shr(32 - 8 * (index_bytes as u32 & 3))
}

/// Returns whether a slot has the tag of `signature`. Most misses fail this test, and so read no key.
#[inline(always)]
pub const fn tag_matches(layout: &Layout<'_>, slot: usize, signature: u32) -> bool {
    let tag_mask = layout.header.index_mask() & !layout.header.entry_index_mask();
    let expected = tag_source(signature, layout.header.index_bytes());
    match layout.tagged_entry_index(slot) {
        Some(tagged) => (tagged ^ expected) & tag_mask == 0,
        None => false,
    }
}
