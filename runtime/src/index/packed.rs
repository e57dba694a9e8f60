//! The index of a packed table, whose header is decoded once, when the table is opened.
//!
//! Generated source gives a lookup its table's header as a constant. That is impossible for bytes
//! that arrive at run time, so this index keeps the decoded layout instead.

use super::pooled::{find_in_pool, read_key};
use crate::encoding::{KeyEncoding, specialize};
use crate::lookup::header::{
    BYTE_BUCKETS, IGNORE_CASE, LONG_KEYS_POOLED, ONE_FUNCTION, ONE_LEVEL, TableHeader,
    VALUES_BY_SLOT,
};
use crate::lookup::layout::Layout;
use crate::lookup::pool::Pool;
use crate::lookup::prefix::{ALPHABET_BYTES, find_longest_prefix};
use crate::lookup::string::SHORT_MAX;
use crate::validate::{FormatError, validate};

type Find = fn(&PackedIndex<'_>, &[u8]) -> Option<usize>;

/// The keys of a packed table, with the index that finds them.
#[derive(Clone, Copy)]
pub struct PackedIndex<'a> {
    /// The decoded header and the sections of the index.
    pub layout: Layout<'a>,
    pool: Pool<'a>,
    find: Find,
}

/// Looks a key up in any table of this encoding. It tests the table's flags as it goes.
#[inline(always)]
fn find<const ENCODING: u8, const CASELESS: bool>(
    table: &PackedIndex<'_>,
    key: &[u8],
) -> Option<usize> {
    find_in_pool::<ENCODING, CASELESS>(&table.layout, table.pool.bytes, table.pool.ends, key)
}

/// Looks a key up in a table that has exactly these flags, which are constants here.
#[inline(always)]
fn find_with_flags<const ENCODING: u8, const FLAGS: u8>(
    table: &PackedIndex<'_>,
    key: &[u8],
) -> Option<usize> {
    /// Hashing a long key needs many registers. If it were inlined, a lookup of a short key would
    /// have to save and restore those too.
    #[inline(never)]
    fn find_long<const ENCODING: u8, const FLAGS: u8>(
        table: &PackedIndex<'_>,
        key: &[u8],
    ) -> Option<usize> {
        // The length is tested again so that the compiler drops the code for short keys.
        (key.len() > SHORT_MAX).then(|| find_assuming_flags::<ENCODING, FLAGS>(table, key))?
    }

    if const { ENCODING == KeyEncoding::Text.number() } && key.len() > SHORT_MAX {
        find_long::<ENCODING, FLAGS>(table, key)
    } else {
        find_assuming_flags::<ENCODING, FLAGS>(table, key)
    }
}

#[inline(always)]
fn find_assuming_flags<const ENCODING: u8, const FLAGS: u8>(
    table: &PackedIndex<'_>,
    key: &[u8],
) -> Option<usize> {
    // The table always has these flags. Testing that once tells the compiler the outcome of every
    // later test of a flag.
    if !has_exact_flags::<ENCODING, FLAGS>(&table.layout.header) {
        None
    } else if const { FLAGS & IGNORE_CASE != 0 } {
        find::<ENCODING, true>(table, key)
    } else {
        find::<ENCODING, false>(table, key)
    }
}

/// Returns whether a table has exactly these flags, and the slot size that a map with them has. The
/// slots of a packed map hold its keys if, and only if, its values are in slot order.
#[inline(always)]
const fn has_exact_flags<const ENCODING: u8, const FLAGS: u8>(header: &TableHeader) -> bool {
    let slot_bytes = const {
        match FLAGS & VALUES_BY_SLOT {
            0 => 0,
            _ => KeyEncoding::from_number(ENCODING).unwrap().slot_bytes(),
        }
    };
    header.shape.flags == FLAGS && header.slot_bytes() == slot_bytes
}

/// Returns a lookup that is quicker than [`find`], if the table has one of the common layouts.
const fn lookup_for_common_layout(header: &TableHeader) -> Option<Find> {
    macro_rules! return_if_matching {
        ($($encoding:ident with $flags:expr;)*) => {$({
            const ENCODING: u8 = KeyEncoding::$encoding.number();
            if header.shape.encoding == ENCODING && has_exact_flags::<ENCODING, { $flags }>(header) {
                return Some(find_with_flags::<ENCODING, { $flags }>);
            }
        })*};
    }
    return_if_matching! {
        Tiny with VALUES_BY_SLOT | ONE_LEVEL;
        Tiny with VALUES_BY_SLOT | ONE_FUNCTION;
        Tiny with VALUES_BY_SLOT;
        Text with VALUES_BY_SLOT;
        Text with VALUES_BY_SLOT | IGNORE_CASE;
        Text with VALUES_BY_SLOT | LONG_KEYS_POOLED;
        Text with VALUES_BY_SLOT | LONG_KEYS_POOLED | BYTE_BUCKETS;
        Text with BYTE_BUCKETS;
    }
    None
}

impl<'a> PackedIndex<'a> {
    /// Validates and decodes the header of `data`. The last two arguments are the fields of the
    /// table's [`Pool`].
    #[inline]
    pub const fn open(
        data: &'a [u8],
        bytes: &'a [u8],
        ends: &'a [u8],
    ) -> Result<Self, FormatError> {
        let (encoding, layout) = match validate(data) {
            Ok(table) => table,
            Err(error) => return Err(error),
        };
        let find = match lookup_for_common_layout(&layout.header) {
            None => specialize!(strings: encoding, layout.has(IGNORE_CASE) =>
                find::<ENCODING, CASELESS> as Find),
            common => common,
        };
        let has_ends = ends.len() == 4 * layout.header.key_count();
        match find {
            Some(find) if has_ends || layout.has(LONG_KEYS_POOLED) => Ok(Self {
                layout,
                pool: Pool { bytes, ends },
                find,
            }),
            _ => Err(FormatError::Damaged),
        }
    }

    /// Returns the number of keys.
    #[inline]
    pub const fn len(&self) -> usize {
        self.layout.header.key_count()
    }

    /// Returns the value index of `key`, or `None` if it is not in the table.
    #[inline(always)]
    pub fn value_index(&self, key: &[u8]) -> Option<usize> {
        (self.find)(self, key)
    }

    /// Converts a key's value index to its entry index. Users index their own arrays with the
    /// result, so it is below [`len`](Self::len) even in a damaged table.
    #[inline]
    pub fn entry_index_of_value(&self, value_index: usize) -> Option<usize> {
        let entry_index = self.layout.entry_index_of_value(value_index);
        entry_index.filter(|&entry_index| entry_index < self.len())
    }

    /// Returns the key with this entry index.
    #[inline]
    pub const fn key_at(&self, entry_index: usize) -> Option<&'a str> {
        read_key(Some(&self.layout), self.pool, entry_index)
    }

    /// Returns the value index of the longest key that is a prefix of `text`.
    #[inline]
    pub fn value_index_of_prefix(&self, text: &[u8]) -> Option<usize> {
        let (hints, longest) = (self.layout.prefix_hints(), self.layout.header.longest());
        find_longest_prefix(hints, longest, text, |prefix| self.value_index(prefix))
    }

    /// Returns the most lookups that [`value_index_of_prefix`](Self::value_index_of_prefix) makes.
    pub const fn max_prefix_lookups(&self) -> usize {
        match self.layout.prefix_hints().len().checked_sub(ALPHABET_BYTES) {
            Some(length_bytes) => length_bytes / 4,
            None => self.layout.header.longest().saturating_add(1),
        }
    }
}
