//! The index of a packed table, whose header is decoded once, when it is opened.
//!
//! Generated source gives a lookup its table's header as a constant. Bytes that arrive at run time
//! cannot, so this keeps the decoded header and the sections instead.

use super::pooled::{key_in, locate_in};
use crate::lookup::header::{
    BY_SLOT, BYTE_BUCKETS, IGNORE_CASE, LONG_KEYS_POOLED, ONE_FUNCTION, ONE_LENGTH, ONE_LEVEL,
};
use crate::lookup::layout::Layout;
use crate::lookup::prefix::longest_prefix;
use crate::reading::{Flaw, Reading, check, specialised};

type Find = fn(&Decoded<'_>, &[u8]) -> Option<usize>;

/// Strings and their index.
#[derive(Clone, Copy)]
pub struct Decoded<'a> {
    /// The index.
    pub layout: Layout<'a>,
    pool: &'a [u8],
    ends: &'a [u8],
    find: Find,
}

/// The flags that a lookup tests.
const TESTED_FLAGS: u8 = ONE_LENGTH | ONE_LEVEL | ONE_FUNCTION | BY_SLOT | BYTE_BUCKETS;

/// The lookup of any table with this reading.
#[inline(always)]
fn find<const READING: u8, const CASELESS: bool>(table: &Decoded<'_>, key: &[u8]) -> Option<usize> {
    locate_in::<READING, CASELESS>(&table.layout, (table.pool, table.ends), key)
}

/// The lookup of a table whose flags and size of slot are known, so that it need not test them.
#[inline(always)]
fn find_with_flags<const READING: u8, const CASELESS: bool, const FLAGS: u8>(
    table: &Decoded<'_>,
    key: &[u8],
) -> Option<usize> {
    let mut layout = table.layout;
    layout.header.flags = FLAGS;
    layout.header.slot_bytes =
        const { usual_slot_bytes(Reading::numbered(READING).unwrap(), FLAGS) };
    locate_in::<READING, CASELESS>(&layout, (table.pool, table.ends), key)
}

/// Values are in the order of the slots where those hold the keys.
const fn usual_slot_bytes(reading: Reading, flags: u8) -> usize {
    match flags & BY_SLOT {
        0 => 0,
        _ => reading.slot_bytes(),
    }
}

/// Returns a quicker lookup for the layouts that most packed tables have.
const fn usual_lookup(reading: Reading, layout: &Layout<'_>) -> Option<Find> {
    const VERY_LARGE: u8 = BY_SLOT | BYTE_BUCKETS;
    const COMPACT: u8 = BYTE_BUCKETS;
    let flags = layout.header.flags & TESTED_FLAGS;
    if layout.header.slot_bytes != usual_slot_bytes(reading, flags) {
        return None;
    }
    let caseless = layout.has(IGNORE_CASE);
    match flags {
        BY_SLOT => specialised!(
            reading, caseless, find_with_flags::<READING, CASELESS, BY_SLOT> as Find;
            Tiny false, Text false, Text true
        ),
        VERY_LARGE => specialised!(
            reading, caseless, find_with_flags::<READING, CASELESS, VERY_LARGE> as Find;
            Text false
        ),
        COMPACT => specialised!(
            reading, caseless, find_with_flags::<READING, CASELESS, COMPACT> as Find;
            Text false
        ),
        _ => None,
    }
}

impl<'a> Decoded<'a> {
    /// Checks and decodes the header of `data`. The `pool` may have only the long keys, and then
    /// there are no `ends`.
    #[inline]
    pub const fn open(data: &'a [u8], pool: &'a [u8], ends: &'a [u8]) -> Result<Self, Flaw> {
        let (reading, layout) = match check(data) {
            Ok(table) => table,
            Err(flaw) => return Err(flaw),
        };
        let find = match usual_lookup(reading, &layout) {
            None => specialised!(
                reading, layout.has(IGNORE_CASE), find::<READING, CASELESS> as Find;
                Tiny false, Text false, Digest false, CarterWegman false,
                Tiny true, Text true, Digest true, CarterWegman true
            ),
            usual => usual,
        };
        let has_ends = ends.len() == 4 * layout.header.key_count;
        match find {
            Some(find) if has_ends || layout.has(LONG_KEYS_POOLED) => Ok(Self {
                layout,
                pool,
                ends,
                find,
            }),
            _ => Err(Flaw::Damaged),
        }
    }

    /// Returns the number of keys.
    #[inline]
    pub const fn len(&self) -> usize {
        self.layout.header.key_count
    }

    /// Returns the place of `key`'s value, or `None` if it is no key.
    #[inline(always)]
    pub fn place(&self, key: &[u8]) -> Option<usize> {
        (self.find)(self, key)
    }

    /// Returns the position of the key whose value is at `place`. Users index their own arrays
    /// with it, so not even damage may put it out of range.
    #[inline]
    pub fn position_at(&self, place: usize) -> Option<usize> {
        let position = self.layout.position_at(place);
        position.filter(|&position| position < self.len())
    }

    /// Returns the key at `position`.
    #[inline]
    pub const fn key_at(&self, position: usize) -> Option<&'a str> {
        key_in(Some(&self.layout), (self.pool, self.ends), position)
    }

    /// Returns the place of the longest key that starts `text`.
    #[inline]
    pub fn place_of_prefix(&self, text: &[u8]) -> Option<usize> {
        let (hints, longest) = (self.layout.prefixes(), self.layout.header.longest);
        longest_prefix(hints, longest, text, |prefix| self.place(prefix))
    }
}
