//! The buckets of a compact table, which take one byte each.
//!
//! The byte is a *code* for one of 256 secondary tables. A code stands for a number of slots, nᵢ²,
//! for a variation of the table's one drawn multiplier, and for how far past the bucket's *home*
//! the secondary table starts. Homes follow from the buckets' numbers, so no start is stored.

use super::layout::Layout;

/// For buckets of 0, 1, 2, … keys: how many codes they have, and their *reach*.
///
/// Of c codes with the reach r, code j starts j + ⌊r·j²/c²⌋ slots past the home. So the first
/// starts lie close together, which packs the slots tightly, and the last can escape a crowded
/// stretch. With these numbers, an attempt at 16,000,000 random keys usually succeeds.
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

/// For each code, the slots of its secondary table and the distance from its home.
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

/// Returns the number of slots in the secondary table of a code.
#[inline(always)]
pub const fn slots(code: u8) -> u32 {
    SLOTS_AND_DISTANCES[code as usize][0] as u32
}

/// Returns where the secondary table of a bucket with this code starts. There are 17 slots for
/// every 16 buckets, and that slack is what lets each bucket find room near its home.
#[inline(always)]
pub const fn start(bucket: usize, code: u8) -> usize {
    let home = bucket + bucket / 16;
    home + SLOTS_AND_DISTANCES[code as usize][1] as usize
}

/// Returns the multiplier of a code, given the one that was `drawn` for the table.
///
/// Flipping fixed bits of a random number gives a random number. `SPREAD` is even, so an odd
/// multiplier stays odd, and it is below 2⁵³, so a multiplier below 2⁶¹ stays below that. Its low
/// half is near 2³² divided by the golden ratio, which sets the codes' multipliers far apart.
#[inline(always)]
pub const fn multiplier(drawn: u64, code: u8) -> u64 {
    const SPREAD: u64 = 0x0013_c6ef_9e37_79ba;
    drawn ^ (code as u64 * SPREAD)
}

/// Returns as many of a signature's highest bytes as a position takes. Those of their bits that the
/// position leaves free are the key's *tag*. Low bits would not depend on the end of a short key.
#[inline(always)]
pub const fn high_bytes(signature: u32, number_bytes: usize) -> u32 {
    signature.wrapping_shr(32 - 8 * (number_bytes as u32 & 3))
}

/// Returns `slot`, unless the tag above its position is not that of `signature`. That stops most
/// misses before a key is read.
#[inline(always)]
pub const fn filter(layout: &Layout<'_>, slot: usize, signature: u32) -> Option<usize> {
    let tag_mask = layout.header.number_mask() & !layout.header.position_mask();
    let expected = high_bytes(signature, layout.header.number_bytes());
    match layout.tagged_position_in(slot) {
        Some(tagged) if (tagged ^ expected) & tag_mask == 0 => Some(slot),
        _ => None,
    }
}
