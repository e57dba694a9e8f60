//! Cuts a table's data into its sections. `docs/format.md` describes every byte.

use super::bytes::{part, piece, record};
use super::header::{BY_SLOT, HEADER_BYTES, TableHeader};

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

/// Where each section starts, in the bytes after the header. The buckets come first.
#[derive(Clone, Copy)]
struct Starts {
    functions: u32,
    words: u32,
    slots: u32,
    positions: u32,
    order: u32,
    prefixes: u32,
}

impl Starts {
    /// The sums wrap around only for a header that [`Layout::is_whole`] refuses.
    #[inline(always)]
    const fn of(header: &TableHeader) -> Self {
        let (keys, slot_count) = (header.key_count(), header.slot_count());
        let ordered_keys = if header.has(BY_SLOT) { keys } else { 0 };
        let functions = after(0, keys, header.bucket_bytes());
        let words = after(functions, 3, header.function_bytes());
        let slots = after(words, 1, header.word_bytes());
        let positions = after(slots, slot_count, header.slot_bytes());
        let order = after(positions, slot_count, header.number_bytes());
        let padding = after(order, ordered_keys, header.number_bytes());
        Self {
            functions,
            words,
            slots,
            positions,
            order,
            prefixes: after(padding, 1, NUMBER_PADDING),
        }
    }
}

/// Returns where `count` items of `size` bytes end, if they begin at `start`.
#[inline(always)]
const fn after(start: u32, count: usize, size: usize) -> u32 {
    start.wrapping_add((count as u32).wrapping_mul(size as u32))
}

/// Returns `body[start..]`, or nothing if the body ends before that.
#[inline(always)]
const fn rest_from(body: &[u8], start: u32) -> &[u8] {
    match body.split_at_checked(start as usize) {
        Some((_, rest)) => rest,
        None => &[],
    }
}

/// A table's header, and the sections that follow it. Every read is checked against the end of the
/// data, so no damage can cause a panic.
#[derive(Clone, Copy)]
pub struct Layout<'a> {
    /// The header.
    pub header: TableHeader,
    starts: Starts,
    body: &'a [u8],
    /// The body from the random words for strings on.
    words: &'a [u8],
}

impl<'a> Layout<'a> {
    /// Returns the layout of `data`, or `None` if that is too short for a header.
    #[inline(always)]
    pub const fn new(data: &'a [u8]) -> Option<Self> {
        match data.split_first_chunk() {
            Some((header, body)) => Some(Self::of(TableHeader::decode(header), body)),
            None => None,
        }
    }

    /// Returns the layout of the `body` that follows `header`.
    #[inline(always)]
    pub const fn of(header: TableHeader, body: &'a [u8]) -> Self {
        let starts = Starts::of(&header);
        Self {
            header,
            starts,
            body,
            words: rest_from(body, starts.words),
        }
    }

    /// Returns the layout of `data` whose `header` is a constant, without its hints for prefixes.
    /// One test of the length then stands for those of every section.
    #[inline(always)]
    pub const fn with_header(header: TableHeader, data: &'a [u8]) -> Option<Self> {
        match part(data, HEADER_BYTES, Starts::of(&header).prefixes as usize) {
            Some(body) => Some(Self::of(header, body)),
            None => None,
        }
    }

    /// Returns whether the header is possible and the sections are all there.
    pub const fn is_whole(&self) -> bool {
        const MOST: usize = 1 << 25;
        let header = &self.header;
        header.key_count() <= header.slot_count()
            && header.slot_count() <= MOST
            && header.slot_bytes() <= 16
            && ::core::matches!(header.number_bytes(), 1..=3)
            && self.starts.prefixes as usize <= self.body.len()
    }

    /// Returns whether any of these flags is set.
    #[inline(always)]
    pub const fn has(&self, flags: u8) -> bool {
        self.header.has(flags)
    }

    /// Returns a bucket of `N` bytes, in a table that has two levels.
    #[inline(always)]
    pub const fn bucket<const N: usize>(&self, number: usize) -> Option<&'a [u8; N]> {
        record(self.body, number as u32 as usize)
    }

    /// Returns a secondary function's multiplier, offset and number of slots, in `N` bytes each.
    /// Each has an array of its own, which a processor indexes in one step.
    #[inline(always)]
    pub const fn function<const N: usize>(&self, number: u8) -> Option<[[u8; N]; 3]> {
        let start = after(self.starts.functions, number as usize, N) as usize;
        let step = self.header.function_bytes();
        match part(self.body, start, 2 * step + N) {
            Some(bytes) => Some([piece(bytes, 0), piece(bytes, step), piece(bytes, 2 * step)]),
            None => None,
        }
    }

    /// Returns a slot of `N` bytes.
    #[inline(always)]
    pub const fn slot<const N: usize>(&self, number: usize) -> Option<&'a [u8; N]> {
        self.item(self.starts.slots, self.header.slot_count(), N, number)
    }

    /// Returns the random words for strings, and whatever follows them.
    #[inline(always)]
    pub const fn words(&self) -> &'a [u8] {
        self.words
    }

    /// Returns what the table knows of its keys' prefixes, which may be nothing.
    #[inline]
    pub const fn prefixes(&self) -> &'a [u8] {
        rest_from(self.body, self.starts.prefixes)
    }

    /// Returns `N` bytes from one of the `count` items of `size` bytes that begin at `start`.
    #[inline(always)]
    const fn item<const N: usize>(
        &self,
        start: u32,
        count: usize,
        size: usize,
        number: usize,
    ) -> Option<&'a [u8; N]> {
        if number >= count {
            return None;
        }
        let at = (start as usize).wrapping_add(number.wrapping_mul(size));
        match part(self.body, at, N) {
            Some(bytes) => bytes.first_chunk(),
            None => None,
        }
    }

    /// Returns one of the `count` numbers that begin at `start`.
    #[inline(always)]
    const fn number(&self, start: u32, count: usize, at: usize) -> Option<u32> {
        match self.item(start, count, self.header.number_bytes(), at) {
            Some(bytes) => Some(u32::from_le_bytes(*bytes) & self.header.number_mask()),
            None => None,
        }
    }

    /// Returns a slot's position together with any bits of a signature above it.
    #[inline(always)]
    pub const fn tagged_position_in(&self, slot: usize) -> Option<u32> {
        self.number(self.starts.positions, self.header.slot_count(), slot)
    }

    /// Returns the position in declaration order of a slot's key. That of a free slot is past the
    /// last key.
    #[inline(always)]
    pub const fn position_in(&self, slot: usize) -> Option<usize> {
        match self.tagged_position_in(slot) {
            Some(tagged) => Some((tagged & self.header.position_mask()) as usize),
            None => None,
        }
    }

    /// The number of places for values.
    #[inline]
    pub const fn place_count(&self) -> usize {
        if self.has(BY_SLOT) {
            self.header.slot_count()
        } else {
            self.header.key_count()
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
        match self.number(self.starts.order, self.header.key_count(), position) {
            Some(slot) => Some(slot as usize),
            None => None,
        }
    }
}
