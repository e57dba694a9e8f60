//! Lets a table's lookup be compiled with the table's header as a constant.
//!
//! Its sizes, flags and multipliers then fold into the code, even where it is called from another
//! crate. The rest of the data is not named here, since each function that did would get a copy.

use crate::lookup::layout::{HEADER_BYTES, Layout};
use crate::lookup::string::same_bytes;

/// What a lookup knows of its table's header.
pub trait Knowledge {
    /// The header, or `None` to read it from the data.
    const HEADER: Option<&'static [u8; HEADER_BYTES]>;
}

/// Small tables share one lookup, since their own would outweigh them.
impl Knowledge for () {
    const HEADER: Option<&'static [u8; HEADER_BYTES]> = None;
}

/// A header, as little-endian integers.
pub struct Header<const A: u128, const B: u128, const C: u128, const D: u128, const E: u128>;

impl<const A: u128, const B: u128, const C: u128, const D: u128, const E: u128> Knowledge
    for Header<A, B, C, D, E>
{
    const HEADER: Option<&'static [u8; HEADER_BYTES]> = Some(&joined([A, B, C, D, E]));
}

const fn joined(words: [u128; 5]) -> [u8; HEADER_BYTES] {
    let mut header = [0; HEADER_BYTES];
    let mut at = 0;
    while at < HEADER_BYTES {
        header[at] = words[at / 16].to_le_bytes()[at % 16];
        at += 1;
    }
    header
}

/// The layout of `data`, for a lookup.
#[inline(always)]
pub fn layout<H: Knowledge>(data: &[u8]) -> Option<Layout<'_>> {
    match H::HEADER {
        Some(header) => Layout::under(header, data),
        None => Layout::new(data),
    }
}

/// Refuses generated code whose data has another header.
pub const fn check<H: Knowledge>(data: &[u8]) {
    if let (Some(known), Some(stored)) = (H::HEADER, data.first_chunk::<HEADER_BYTES>()) {
        assert!(same_bytes(known, stored, false), "damaged fks table");
    }
}
