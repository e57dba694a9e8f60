//! Finds the sections of a table's data, and reads from them. `docs/format.md` describes every byte.
//!
//! A key has three numbers. Its *slot* is where hashing leads. Its *entry index* counts in
//! declaration order. Its *value index* is where a map keeps its value, and equals one of the other
//! two, depending on the flag [`VALUES_BY_SLOT`].

use super::bytes::{chunk_at, read_array, subslice};
use super::header::{HEADER_BYTES, TableHeader, VALUES_BY_SLOT};

/// The padding after the last stored index. It lets a load of four bytes read an index of any size.
pub const INDEX_PADDING: usize = 3;

/// The offset of each section from the end of the header. The buckets are at offset 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Offsets {
    functions: u32,
    words: u32,
    slots: u32,
    /// The entry index of each slot.
    entry_indexes: u32,
    /// The slot of each entry, in a table with the flag [`VALUES_BY_SLOT`].
    slot_indexes: u32,
    prefix_hints: u32,
}

impl Offsets {
    /// Adds up the sizes of the sections. The sums can wrap around only for a header that
    /// validation rejects.
    #[inline(always)]
    const fn from_header(header: &TableHeader) -> Self {
        let (keys, slot_count) = (header.key_count(), header.slot_count());
        let slot_index_count = if header.has_flag(VALUES_BY_SLOT) {
            keys
        } else {
            0
        };
        let functions = end_of_array(0, keys, header.bucket_bytes());
        let words = end_of_array(functions, 3, header.function_array_bytes());
        let slots = end_of_array(words, 1, header.random_word_bytes());
        let entry_indexes = end_of_array(slots, slot_count, header.slot_bytes());
        let slot_indexes = end_of_array(entry_indexes, slot_count, header.index_bytes());
        let padding = end_of_array(slot_indexes, slot_index_count, header.index_bytes());
        Self {
            functions,
            words,
            slots,
            entry_indexes,
            slot_indexes,
            prefix_hints: end_of_array(padding, 1, INDEX_PADDING),
        }
    }
}

/// Returns where `count` items of `size` bytes end, if they begin at `start`.
#[inline(always)]
const fn end_of_array(start: u32, count: usize, size: usize) -> u32 {
    start.wrapping_add((count as u32).wrapping_mul(size as u32))
}

/// Returns `body[start..]`, or an empty slice if the body ends before `start`.
#[inline(always)]
const fn rest_from(body: &[u8], start: u32) -> &[u8] {
    match body.split_at_checked(start as usize) {
        Some((_, rest)) => rest,
        None => &[],
    }
}

/// A table's header, and the sections that follow it.
///
/// Every read is checked against the end of the data and returns `None` past it, so damaged data
/// cannot cause a panic.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Layout<'a> {
    /// The decoded header.
    pub header: TableHeader,
    /// Where each section starts in the body.
    pub offsets: Offsets,
    /// All that follows the header.
    body: &'a [u8],
    /// The body, starting from the random words that string hashes use.
    words: &'a [u8],
}

impl<'a> Layout<'a> {
    /// Returns the layout of `data`, or `None` if that is too short for a header.
    #[inline(always)]
    pub const fn new(data: &'a [u8]) -> Option<Self> {
        match data.split_first_chunk() {
            Some((header, body)) => Some(Self::from_parts(TableHeader::decode(header), body)),
            None => None,
        }
    }

    /// Returns the layout of the `body` that follows `header`.
    #[inline(always)]
    pub const fn from_parts(header: TableHeader, body: &'a [u8]) -> Self {
        let offsets = Offsets::from_header(&header);
        Self {
            header,
            offsets,
            body,
            words: rest_from(body, offsets.words),
        }
    }

    /// Returns the layout of `data` without its prefix hints, or `None` if a section is cut short.
    ///
    /// If `header` is a constant, the body then has a constant length, so this one check replaces
    /// those of all later reads.
    #[inline(always)]
    pub const fn with_header(header: TableHeader, data: &'a [u8]) -> Option<Self> {
        let body_len = Offsets::from_header(&header).prefix_hints as usize;
        match subslice(data, HEADER_BYTES, body_len) {
            Some(body) => Some(Self::from_parts(header, body)),
            None => None,
        }
    }

    /// Returns whether any of these flags is set.
    #[inline(always)]
    pub const fn has(&self, flags: u8) -> bool {
        self.header.has_flag(flags)
    }

    /// Returns a bucket of `N` bytes, in a table that has two levels.
    #[inline(always)]
    pub const fn bucket<const N: usize>(&self, index: usize) -> Option<&'a [u8; N]> {
        chunk_at(self.body, index as u32 as usize)
    }

    /// Returns a secondary function's multiplier, offset and number of slots, in `N` bytes each.
    ///
    /// The three are in separate arrays, because a processor can index an array of 4 or 8 bytes an
    /// item without a multiplication.
    #[inline(always)]
    pub const fn function<const N: usize>(&self, index: u8) -> Option<[[u8; N]; 3]> {
        let start = end_of_array(self.offsets.functions, index as usize, N) as usize;
        let stride = self.header.function_array_bytes();
        match subslice(self.body, start, 2 * stride + N) {
            Some(bytes) => Some([
                read_array(bytes, 0),
                read_array(bytes, stride),
                read_array(bytes, 2 * stride),
            ]),
            None => None,
        }
    }

    /// Returns the `N` bytes that a slot holds of its key.
    #[inline(always)]
    pub const fn slot<const N: usize>(&self, slot: usize) -> Option<&'a [u8; N]> {
        self.array_item(self.offsets.slots, self.header.slot_count(), N, slot)
    }

    /// Returns the random words that string hashes use, together with whatever follows them.
    #[inline(always)]
    pub const fn random_words(&self) -> &'a [u8] {
        self.words
    }

    /// Returns the hints that speed up `longest_prefix`. They are empty if the table has none.
    #[inline]
    pub const fn prefix_hints(&self) -> &'a [u8] {
        rest_from(self.body, self.offsets.prefix_hints)
    }

    /// Returns `N` bytes from item `index` of an array that begins at `start`, and has `count`
    /// items of `size` bytes.
    #[inline(always)]
    const fn array_item<const N: usize>(
        &self,
        start: u32,
        count: usize,
        size: usize,
        index: usize,
    ) -> Option<&'a [u8; N]> {
        if index >= count {
            return None;
        }
        let at = (start as usize).wrapping_add(index.wrapping_mul(size));
        match subslice(self.body, at, N) {
            Some(bytes) => bytes.first_chunk(),
            None => None,
        }
    }

    /// Returns item `at` of the array of `count` stored indexes that begins at `start`.
    #[inline(always)]
    const fn stored_index(&self, start: u32, count: usize, at: usize) -> Option<u32> {
        match self.array_item(start, count, self.header.index_bytes(), at) {
            Some(bytes) => Some(u32::from_le_bytes(*bytes) & self.header.index_mask()),
            None => None,
        }
    }

    /// Returns a slot's entry index as it is stored, with any tag still in its high bits.
    #[inline(always)]
    pub const fn tagged_entry_index(&self, slot: usize) -> Option<u32> {
        self.stored_index(self.offsets.entry_indexes, self.header.slot_count(), slot)
    }

    /// Returns the entry index of the key in a slot. For a free slot that is an index past the last
    /// entry.
    #[inline(always)]
    pub const fn entry_index_of_slot(&self, slot: usize) -> Option<usize> {
        match self.tagged_entry_index(slot) {
            Some(tagged) => Some((tagged & self.header.entry_index_mask()) as usize),
            None => None,
        }
    }

    /// Returns the length of a map's array of values.
    #[inline]
    pub const fn value_count(&self) -> usize {
        if self.has(VALUES_BY_SLOT) {
            self.header.slot_count()
        } else {
            self.header.key_count()
        }
    }

    /// Returns the value index of the key in a slot.
    #[inline(always)]
    pub const fn value_index_of_slot(&self, slot: usize) -> Option<usize> {
        if self.has(VALUES_BY_SLOT) {
            Some(slot)
        } else {
            self.entry_index_of_slot(slot)
        }
    }

    /// Converts a key's value index to its entry index.
    #[inline]
    pub const fn entry_index_of_value(&self, value_index: usize) -> Option<usize> {
        if self.has(VALUES_BY_SLOT) {
            self.entry_index_of_slot(value_index)
        } else {
            Some(value_index)
        }
    }

    /// Converts a key's entry index to its value index.
    #[inline]
    pub const fn value_index_of_entry(&self, entry_index: usize) -> Option<usize> {
        if !self.has(VALUES_BY_SLOT) {
            return Some(entry_index);
        }
        let (start, count) = (self.offsets.slot_indexes, self.header.key_count());
        match self.stored_index(start, count, entry_index) {
            Some(slot) => Some(slot as usize),
            None => None,
        }
    }
}
