//! Lets a table's lookup be compiled with the table's header as a constant.
//!
//! Its sizes, flags and multipliers then fold into the code, even where it is called from another
//! crate. The rest of the data is not named here, since each function that did would get a copy.

use crate::lookup::header::{HEADER_BYTES, Shape, TableHeader};
use crate::lookup::layout::Layout;
use crate::lookup::string::same_bytes;

/// What a lookup knows of its table's header.
pub trait Knowledge {
    /// The first bytes of the header, as far as they are known.
    const BYTES: &'static [u8];

    /// Returns the layout of `data`, in which all that is known is a constant.
    fn layout(data: &[u8]) -> Option<Layout<'_>>;
}

/// Nothing is known, so all tables with one key type and reading share a lookup.
impl Knowledge for () {
    const BYTES: &'static [u8] = &[];

    #[inline(always)]
    fn layout(data: &[u8]) -> Option<Layout<'_>> {
        Layout::new(data)
    }
}

/// The [`Shape`] of a header, as a little-endian integer. Small tables of one shape share a
/// lookup, since their own would outweigh them.
pub struct Shaped<const SHAPE: u32>;

impl<const SHAPE: u32> Knowledge for Shaped<SHAPE> {
    const BYTES: &'static [u8] = &SHAPE.to_le_bytes();

    #[inline(always)]
    fn layout(data: &[u8]) -> Option<Layout<'_>> {
        let (header, body) = data.split_first_chunk()?;
        let mut header = TableHeader::decode(header);
        header.shape = const { Shape::decode(SHAPE.to_le_bytes()) };
        Some(Layout::of(header, body))
    }
}

/// A whole header, as little-endian integers. The four bytes that follow it in `E` are a length
/// that no string in the table is below, and may be 0.
pub struct Header<const A: u128, const B: u128, const C: u128, const D: u128, const E: u128>;

impl<const A: u128, const B: u128, const C: u128, const D: u128, const E: u128> Knowledge
    for Header<A, B, C, D, E>
{
    const BYTES: &'static [u8] = &joined([A, B, C, D, E]);

    #[inline(always)]
    fn layout(data: &[u8]) -> Option<Layout<'_>> {
        let header = const {
            let mut header = TableHeader::decode(&joined([A, B, C, D, E]));
            header.shortest = (E >> 32) as u32;
            header
        };
        Layout::with_header(header, data)
    }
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

/// Refuses generated code whose data has another header.
pub const fn check<H: Knowledge>(data: &[u8]) {
    if let Some((stored, _)) = data.split_at_checked(H::BYTES.len()) {
        assert!(same_bytes(H::BYTES, stored, false), "damaged fks table");
    }
}
