//! Passes a table's header to its lookup function as a type, so that it is a constant there.
//!
//! The table's sizes, flags and multipliers then fold into the machine code, even where the lookup
//! is called from another crate. Only the header is passed in this way, because every function that
//! named the rest of the data as a constant would get its own copy.

use crate::lookup::header::{HEADER_BYTES, TableHeader, TableShape};
use crate::lookup::layout::Layout;
use crate::lookup::string::same_bytes;

/// The part of a table's header that is known when its lookup is compiled.
pub trait ConstHeader {
    /// The known bytes, which are the first of the header.
    const BYTES: &'static [u8];

    /// Returns the layout of `data`, with the known fields taken from constants.
    fn layout(data: &[u8]) -> Option<Layout<'_>>;
}

/// Nothing is known, so all tables with the same key type and key encoding share a lookup.
impl ConstHeader for () {
    const BYTES: &'static [u8] = &[];

    #[inline(always)]
    fn layout(data: &[u8]) -> Option<Layout<'_>> {
        Layout::new(data)
    }
}

/// Only the [`TableShape`] is known, as a little-endian integer. Small tables of the same shape
/// share a lookup, because one of their own would be larger than their data.
pub struct Shaped<const SHAPE: u32>;

impl<const SHAPE: u32> ConstHeader for Shaped<SHAPE> {
    const BYTES: &'static [u8] = &SHAPE.to_le_bytes();

    #[inline(always)]
    fn layout(data: &[u8]) -> Option<Layout<'_>> {
        let (header, body) = data.split_first_chunk()?;
        let mut header = TableHeader::decode(header);
        header.shape = const { TableShape::decode(SHAPE.to_le_bytes()) };
        Some(Layout::from_parts(header, body))
    }
}

/// The whole header is known, as five little-endian integers, so the table has a lookup of its own.
///
/// `A` to `D` have the header's first 64 bytes, and the low 32 bits of `E` have its last four. The
/// next 32 bits are a lower bound on the length of the keys, which may be 0.
pub struct Header<const A: u128, const B: u128, const C: u128, const D: u128, const E: u128>;

impl<const A: u128, const B: u128, const C: u128, const D: u128, const E: u128> ConstHeader
    for Header<A, B, C, D, E>
{
    const BYTES: &'static [u8] = &header_bytes([A, B, C, D, E]);

    #[inline(always)]
    fn layout(data: &[u8]) -> Option<Layout<'_>> {
        let header = const {
            let mut header = TableHeader::decode(&header_bytes([A, B, C, D, E]));
            header.shortest = (E >> 32) as u32;
            header
        };
        Layout::with_header(header, data)
    }
}

const fn header_bytes(words: [u128; 5]) -> [u8; HEADER_BYTES] {
    let mut header = [0; HEADER_BYTES];
    let mut at = 0;
    while at < HEADER_BYTES {
        header[at] = words[at / 16].to_le_bytes()[at % 16];
        at += 1;
    }
    header
}

/// Panics if `data` starts with another header than `H`. Data that is too short to tell is left for
/// validation to reject.
pub const fn assert_same_header<H: ConstHeader>(data: &[u8]) {
    if let Some((stored, _)) = data.split_at_checked(H::BYTES.len()) {
        assert!(same_bytes(H::BYTES, stored, false), "damaged fks table");
    }
}
