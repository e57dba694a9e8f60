//! Lets a table's lookup be compiled with the table's header as a constant.
//!
//! Its sizes, flags and multipliers then fold into the code, even where it is called from another
//! crate. The rest of the data is not named here, since each function that did would get a copy.

use crate::lookup::header::{HEADER_BYTES, TableHeader};
use crate::lookup::layout::Layout;
use crate::lookup::string::same_bytes;

/// What a lookup knows of its table's header.
pub trait Knowledge {
    /// The header's bytes, or `None` to read them from the data.
    const BYTES: Option<&'static [u8; HEADER_BYTES]>;
    /// The same, decoded.
    const DECODED: Option<TableHeader>;
}

/// Small tables share one lookup, since their own would outweigh them.
impl Knowledge for () {
    const BYTES: Option<&'static [u8; HEADER_BYTES]> = None;
    const DECODED: Option<TableHeader> = None;
}

/// A header, as little-endian integers. The four bytes that follow it in `E` are a length that no
/// string in the table is below, and may be 0.
pub struct Header<const A: u128, const B: u128, const C: u128, const D: u128, const E: u128>;

impl<const A: u128, const B: u128, const C: u128, const D: u128, const E: u128> Knowledge
    for Header<A, B, C, D, E>
{
    const BYTES: Option<&'static [u8; HEADER_BYTES]> = Some(&joined([A, B, C, D, E]));
    const DECODED: Option<TableHeader> = Some(TableHeader {
        shortest: (E >> 32) as u32 as usize,
        ..TableHeader::decode(&joined([A, B, C, D, E]))
    });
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
    match H::DECODED {
        Some(header) => Layout::with_header(header, data),
        None => Layout::new(data),
    }
}

/// Refuses generated code whose data has another header.
pub const fn check<H: Knowledge>(data: &[u8]) {
    if let (Some(known), Some(stored)) = (H::BYTES, data.first_chunk::<HEADER_BYTES>()) {
        assert!(same_bytes(known, stored, false), "damaged fks table");
    }
}
