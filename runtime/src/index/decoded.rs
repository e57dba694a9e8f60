//! The index of a packed table, whose header is decoded once, when it is opened.
//!
//! Generated source gives a lookup its table's header as a constant. Bytes that arrive at run time
//! cannot, so this keeps the decoded header and the sections instead.

use super::pooled::{key_in, locate_in};
use crate::lookup::header::{
    BY_SLOT, BYTE_BUCKETS, IGNORE_CASE, LONG_KEYS_POOLED, ONE_FUNCTION, ONE_LEVEL, TableHeader,
};
use crate::lookup::layout::Layout;
use crate::lookup::prefix::longest_prefix;
use crate::lookup::string::SHORT_MAX;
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

/// The lookup of any table with this reading.
#[inline(always)]
fn find<const READING: u8, const CASELESS: bool>(table: &Decoded<'_>, key: &[u8]) -> Option<usize> {
    locate_in::<READING, CASELESS>(&table.layout, (table.pool, table.ends), key)
}

/// The lookup of a table that has just these flags.
#[inline(always)]
fn find_with_flags<const READING: u8, const FLAGS: u8>(
    table: &Decoded<'_>,
    key: &[u8],
) -> Option<usize> {
    /// Long keys need many registers, which short ones would otherwise have to save too.
    #[inline(never)]
    fn find_long<const READING: u8, const FLAGS: u8>(
        table: &Decoded<'_>,
        key: &[u8],
    ) -> Option<usize> {
        (key.len() > SHORT_MAX).then(|| find_inlined::<READING, FLAGS>(table, key))?
    }

    if READING == Reading::Text as u8 && key.len() > SHORT_MAX {
        find_long::<READING, FLAGS>(table, key)
    } else {
        find_inlined::<READING, FLAGS>(table, key)
    }
}

#[inline(always)]
fn find_inlined<const READING: u8, const FLAGS: u8>(
    table: &Decoded<'_>,
    key: &[u8],
) -> Option<usize> {
    // This always holds, and tells the compiler the outcome of every later test of a flag.
    if !has_flags::<READING, FLAGS>(&table.layout.header) {
        None
    } else if const { FLAGS & IGNORE_CASE != 0 } {
        find::<READING, true>(table, key)
    } else {
        find::<READING, false>(table, key)
    }
}

/// Returns whether a table has just these flags, and keys in its slots exactly if its values are in
/// their order, as those of a map are.
#[inline(always)]
const fn has_flags<const READING: u8, const FLAGS: u8>(header: &TableHeader) -> bool {
    let slot_bytes = const {
        match FLAGS & BY_SLOT {
            0 => 0,
            _ => Reading::numbered(READING).unwrap().slot_bytes(),
        }
    };
    header.shape.flags == FLAGS && header.slot_bytes() == slot_bytes
}

/// Returns a quicker lookup than [`find`] if the table has one of the usual layouts.
const fn usual_lookup(header: &TableHeader) -> Option<Find> {
    macro_rules! first_of {
        ($($reading:ident with $flags:expr;)*) => {$(
            if header.shape.reading == Reading::$reading as u8
                && has_flags::<{ Reading::$reading as u8 }, { $flags }>(header)
            {
                return Some(find_with_flags::<{ Reading::$reading as u8 }, { $flags }>);
            }
        )*};
    }
    first_of! {
        Tiny with BY_SLOT | ONE_LEVEL;
        Tiny with BY_SLOT | ONE_FUNCTION;
        Tiny with BY_SLOT;
        Text with BY_SLOT;
        Text with BY_SLOT | IGNORE_CASE;
        Text with BY_SLOT | LONG_KEYS_POOLED;
        Text with BY_SLOT | LONG_KEYS_POOLED | BYTE_BUCKETS;
        Text with BYTE_BUCKETS;
    }
    None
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
        let find = match usual_lookup(&layout.header) {
            None => specialised!(
                reading, layout.has(IGNORE_CASE), find::<READING, CASELESS> as Find;
                Tiny false, Text false, Digest false, CarterWegman false,
                Tiny true, Text true, Digest true, CarterWegman true
            ),
            usual => usual,
        };
        let has_ends = ends.len() == 4 * layout.header.key_count();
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
        self.layout.header.key_count()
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
        let (hints, longest) = (self.layout.prefixes(), self.layout.header.longest());
        longest_prefix(hints, longest, text, |prefix| self.place(prefix))
    }
}
