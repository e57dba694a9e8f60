//! Cuts a table's data into its sections. `docs/format.md` describes every byte.

use super::bytes::{part, piece, record};
use super::header::{BY_SLOT, HEADER_BYTES, TableHeader, all_ones};

/// The bytes after the last number, so that one load of four bytes reads a number of any width.
pub const NUMBER_PADDING: usize = 3;

/// What the slots say about a query.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Answer {
    /// It is no key.
    Absent,
    /// It is the key in this slot.
    Found(usize),
    /// It is the key of this slot, or no key. The slot may say where that key starts in the pool.
    Candidate(usize, Option<usize>),
}

/// Where each section starts, in the bytes after the header.
#[derive(Clone, Copy)]
struct Starts {
    functions: usize,
    words: usize,
    slots: usize,
    positions: usize,
    order: usize,
    prefixes: usize,
}

impl Starts {
    /// The sums wrap around only for a damaged header on a 32-bit target. The sections are then
    /// wrong, but every read of them is still checked.
    #[inline(always)]
    const fn of(header: &TableHeader) -> Self {
        let ordered_keys = if header.has(BY_SLOT) {
            header.key_count
        } else {
            0
        };
        let functions = header.key_count.wrapping_mul(header.bucket_bytes());
        let words = functions.wrapping_add(3 * header.function_bytes);
        let slots = words.wrapping_add(header.word_bytes);
        let positions = slots.wrapping_add(header.slot_count.wrapping_mul(header.slot_bytes));
        let order = positions.wrapping_add(header.slot_count.wrapping_mul(header.number_bytes));
        let padding = order.wrapping_add(ordered_keys.wrapping_mul(header.number_bytes));
        Self {
            functions,
            words,
            slots,
            positions,
            order,
            prefixes: padding.wrapping_add(NUMBER_PADDING),
        }
    }
}

/// A table's header and its sections.
///
/// The first three sections run on to the end of the data. A sound table never leads past their
/// real ends, and the longer slices let the compiler drop most checks of their bounds.
#[derive(Clone, Copy)]
pub struct Layout<'a> {
    /// The header.
    pub header: TableHeader,
    buckets: &'a [u8],
    functions: &'a [u8],
    words: &'a [u8],
    slots: &'a [u8],
    /// With the three bytes that follow, like `order`.
    positions: &'a [u8],
    order: &'a [u8],
    prefixes: &'a [u8],
}

impl<'a> Layout<'a> {
    /// Returns the layout of `data`, or `None` if that lacks a whole header. A section that is not
    /// all there is taken as empty.
    #[inline(always)]
    pub const fn new(data: &'a [u8]) -> Option<Self> {
        match data.split_first_chunk() {
            Some((header, body)) => Some(Self::cut(TableHeader::decode(header), body)),
            None => None,
        }
    }

    /// Returns the layout of data whose `header` is a constant, without its hints for prefixes. One
    /// test of the length then stands for those of every section.
    #[inline(always)]
    pub const fn with_header(header: TableHeader, data: &'a [u8]) -> Option<Self> {
        match part(data, HEADER_BYTES, Starts::of(&header).prefixes) {
            Some(body) => Some(Self::cut(header, body)),
            None => None,
        }
    }

    #[inline(always)]
    const fn cut(header: TableHeader, body: &'a [u8]) -> Self {
        let starts = Starts::of(&header);
        let positions_end = starts.order.wrapping_add(NUMBER_PADDING);
        Self {
            header,
            buckets: body,
            functions: between(body, starts.functions, body.len()),
            words: between(body, starts.words, body.len()),
            slots: between(body, starts.slots, starts.positions),
            positions: between(body, starts.positions, positions_end),
            order: between(body, starts.order, starts.prefixes),
            prefixes: between(body, starts.prefixes, body.len()),
        }
    }

    /// Returns whether the header is possible and the sections are all there.
    pub const fn is_whole(&self) -> bool {
        const MOST: usize = 1 << 25;
        let header = &self.header;
        header.key_count <= header.slot_count
            && header.slot_count <= MOST
            && header.slot_bytes <= 16
            && ::core::matches!(header.number_bytes, 1..=3)
            && Starts::of(header).prefixes <= self.buckets.len()
    }

    /// Returns whether any of these flags is set.
    #[inline(always)]
    pub const fn has(&self, flags: u8) -> bool {
        self.header.has(flags)
    }

    /// Returns a bucket of `N` bytes, in a table that has two levels.
    #[inline(always)]
    pub const fn bucket<const N: usize>(&self, number: usize) -> Option<&'a [u8; N]> {
        record(self.buckets, number)
    }

    /// Returns a secondary function's multiplier, offset and number of slots, in `N` bytes each.
    /// Each has an array of its own, which a processor indexes in one step.
    #[inline(always)]
    pub const fn function<const N: usize>(&self, number: u8) -> Option<[[u8; N]; 3]> {
        let step = self.header.function_bytes;
        match part(self.functions, N * number as usize, 2 * step + N) {
            Some(bytes) => Some([piece(bytes, 0), piece(bytes, step), piece(bytes, 2 * step)]),
            None => None,
        }
    }

    /// Returns a slot of `N` bytes.
    #[inline(always)]
    pub const fn slot<const N: usize>(&self, number: usize) -> Option<&'a [u8; N]> {
        record(self.slots, number)
    }

    /// Returns the random words for strings, and whatever follows them.
    #[inline(always)]
    pub const fn words(&self) -> &'a [u8] {
        self.words
    }

    /// Returns what the table knows of its keys' prefixes, which may be nothing.
    #[inline]
    pub const fn prefixes(&self) -> &'a [u8] {
        self.prefixes
    }

    /// Returns four bytes that start with one of the `numbers`.
    #[inline(always)]
    const fn number(&self, numbers: &[u8], at: usize) -> Option<u32> {
        match part(numbers, at.wrapping_mul(self.header.number_bytes), 4) {
            Some(bytes) => Some(u32::from_le_bytes(piece(bytes, 0))),
            None => None,
        }
    }

    /// Returns a slot's position together with the bits above it.
    #[inline(always)]
    pub const fn tagged_position_in(&self, slot: usize) -> Option<u32> {
        self.number(self.positions, slot)
    }

    /// Returns the position in declaration order of a slot's key. That of a free slot is past the
    /// last key.
    #[inline(always)]
    pub const fn position_in(&self, slot: usize) -> Option<usize> {
        match self.tagged_position_in(slot) {
            Some(tagged) => Some((tagged & self.header.position_mask) as usize),
            None => None,
        }
    }

    /// The number of places for values.
    #[inline]
    pub const fn place_count(&self) -> usize {
        if self.has(BY_SLOT) {
            self.header.slot_count
        } else {
            self.header.key_count
        }
    }

    /// The place of a slot's value.
    #[inline(always)]
    pub const fn place_in(&self, slot: usize) -> Option<usize> {
        if self.has(BY_SLOT) {
            Some(slot)
        } else {
            self.position_in(slot)
        }
    }

    /// The position of the key whose value is at `place`.
    #[inline]
    pub const fn position_at(&self, place: usize) -> Option<usize> {
        if self.has(BY_SLOT) {
            self.position_in(place)
        } else {
            Some(place)
        }
    }

    /// The place of the value of the key at `position`.
    #[inline]
    pub const fn place_of(&self, position: usize) -> Option<usize> {
        if !self.has(BY_SLOT) {
            return Some(position);
        }
        match self.number(self.order, position) {
            Some(slot) if position < self.header.key_count => {
                Some((slot & all_ones(self.header.number_bytes)) as usize)
            }
            _ => None,
        }
    }
}

/// Returns `bytes[start..end]`, or nothing if that is out of range.
#[inline(always)]
const fn between(bytes: &[u8], start: usize, end: usize) -> &[u8] {
    if start <= end && end <= bytes.len() {
        bytes.split_at(end).0.split_at(start).1
    } else {
        &[]
    }
}
