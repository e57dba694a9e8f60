//! The index of strings that lie end to end in a pool, as those of `StrMap` and `StrSet` do.

use super::const_header::{ConstHeader, assert_same_header};
use crate::encoding::{KeyEncoding, probe_any, specialize};
use crate::format1;
use crate::key::view::KeyView;
use crate::lookup::bytes::subslice;
use crate::lookup::header::{IGNORE_CASE, LONG_KEYS_POOLED};
use crate::lookup::layout::Layout;
use crate::lookup::pool::{Pool, candidate_key, confirm_in_pool, span_at};
use crate::lookup::prefix::find_longest_prefix;
use crate::lookup::probe::Probe;
use crate::lookup::text::key_from_slot;
use crate::validate::{FormatError, validate_or_panic};

/// Pooled strings, with the index that finds them.
#[derive(Clone, Copy)]
pub struct PooledIndex<'a> {
    data: &'a [u8],
    pool: Pool<'a>,
    len: usize,
    find: Find,
    /// This is set in a table of format 1, and returns the entry index of a slot. As a pointer, it
    /// links that format's code only into programs that have such a table.
    format1: Option<EntryIndexOfSlot>,
}

type Find = fn(&PooledIndex<'_>, &[u8]) -> Option<usize>;

type EntryIndexOfSlot = fn(&[u8], usize) -> Option<usize>;

#[inline(always)]
fn find<H: ConstHeader, const ENCODING: u8, const CASELESS: bool>(
    table: &PooledIndex<'_>,
    key: &[u8],
) -> Option<usize> {
    let layout = &H::layout(table.data)?;
    find_in_pool::<ENCODING, CASELESS>(layout, table.pool.bytes, table.pool.ends, key)
}

/// Returns the value index of `key`. This is the whole lookup of a pooled table: it probes the slots
/// and, if the slot does not hold its key, compares the query with the key in the pool.
///
/// The fields of the [`Pool`] are separate arguments, which keeps them in registers. Passed as one
/// struct, they cost a packed table's lookup of a long key about 25 instructions more.
#[inline(always)]
pub(super) fn find_in_pool<const ENCODING: u8, const CASELESS: bool>(
    layout: &Layout<'_>,
    bytes: &[u8],
    ends: &[u8],
    key: &[u8],
) -> Option<usize> {
    let encoding = const { KeyEncoding::from_number(ENCODING).unwrap() };
    let query = KeyView::Bytes(key);
    match encoding.probe(layout, query, CASELESS) {
        Probe::Absent => None,
        Probe::Found(slot) => layout.value_index_of_slot(slot),
        Probe::Candidate(slot, offset) => {
            let stored = candidate_key(layout, Pool { bytes, ends }, slot, offset, key.len())?;
            let is_same = encoding.confirm(query, KeyView::Bytes(stored), CASELESS);
            is_same.then(|| layout.value_index_of_slot(slot))?
        }
    }
}

#[inline(always)]
fn find_in_format1(table: &PooledIndex<'_>, key: &[u8]) -> Option<usize> {
    format1::find_pooled(table.data, table.pool, key)
}

impl<'a> PooledIndex<'a> {
    /// The index of an empty table.
    pub const EMPTY: Self = Self {
        data: &[],
        pool: Pool {
            bytes: &[],
            ends: &[],
        },
        len: 0,
        find: |_, _| None,
        format1: None,
    };

    /// Opens a table of format 1. The last two arguments are the fields of its [`Pool`].
    #[inline]
    pub const fn v1(data: &'a [u8], bytes: &'a [u8], ends: &'a [u8]) -> Self {
        format1::validate_or_panic(data);
        Self {
            data,
            pool: Pool { bytes, ends },
            len: ends.len() / 4,
            find: find_in_format1,
            format1: Some(format1::entry_index_of_slot),
        }
    }

    /// Opens a table of format 2. The last two arguments are the fields of its [`Pool`].
    #[inline]
    pub const fn v2<H: ConstHeader>(data: &'a [u8], bytes: &'a [u8], ends: &'a [u8]) -> Self {
        let (encoding, layout) = validate_or_panic(data);
        assert_same_header::<H>(data);
        let find = specialize!(strings: encoding, layout.has(IGNORE_CASE) =>
            find::<H, ENCODING, CASELESS> as Find);
        let len = layout.header.key_count();
        match find {
            Some(find) if layout.has(LONG_KEYS_POOLED) || ends.len() == 4 * len => Self {
                data,
                pool: Pool { bytes, ends },
                len,
                find,
                format1: None,
            },
            _ => FormatError::Damaged.panic(),
        }
    }

    /// Returns the number of keys.
    #[inline]
    pub const fn len(&self) -> usize {
        self.len
    }

    /// Returns the table's layout, or `None` if it has format 1 or is [`EMPTY`](Self::EMPTY).
    #[inline(always)]
    const fn layout(&self) -> Option<Layout<'a>> {
        match self.format1 {
            None => Layout::new(self.data),
            Some(_) => None,
        }
    }

    /// Returns the value index of `key`, or `None` if it is not in the table.
    #[inline(always)]
    pub fn value_index(&self, key: &[u8]) -> Option<usize> {
        (self.find)(self, key)
    }

    /// Does the same in a constant, where a function pointer cannot be called.
    #[inline]
    pub const fn value_index_const(&self, key: &[u8]) -> Option<usize> {
        if self.format1.is_some() {
            return format1::find_pooled(self.data, self.pool, key);
        }
        let Some(layout) = &self.layout() else {
            return None;
        };
        let probe = probe_any(layout, KeyView::Bytes(key));
        match confirm_in_pool(layout, self.pool, probe, key, layout.has(IGNORE_CASE)) {
            Some(slot) => layout.value_index_of_slot(slot),
            None => None,
        }
    }

    /// Converts a key's entry index to its value index. Format 1 does not store that, so there the
    /// key is looked up.
    #[inline]
    pub fn value_index_of_entry(&self, entry_index: usize) -> Option<usize> {
        if let Some(layout) = self.layout() {
            return layout.value_index_of_entry(entry_index);
        }
        let (start, len) = self.span(entry_index)?;
        self.value_index(subslice(self.pool.bytes, start, len)?)
    }

    /// Does the same in a constant. `key` is the key with that entry index.
    #[inline]
    pub const fn value_index_of_entry_const(&self, entry_index: usize, key: &str) -> Option<usize> {
        match self.layout() {
            Some(layout) => layout.value_index_of_entry(entry_index),
            None if self.format1.is_some() => {
                format1::find_pooled(self.data, self.pool, key.as_bytes())
            }
            None => None,
        }
    }

    /// Converts a key's value index to its entry index.
    pub fn entry_index_of_value(&self, value_index: usize) -> Option<usize> {
        match self.format1 {
            Some(entry_index_of_slot) => entry_index_of_slot(self.data, value_index),
            None => self.layout()?.entry_index_of_value(value_index),
        }
    }

    /// Returns a key's offset in the pool and its length, or `None` if the pool has only long keys.
    #[inline]
    pub const fn span(&self, entry_index: usize) -> Option<(usize, usize)> {
        span_at(self.pool.ends, entry_index)
    }

    /// Returns the key with this entry index.
    #[inline]
    pub const fn key_at(&self, entry_index: usize) -> Option<&'a str> {
        read_key(self.layout().as_ref(), self.pool, entry_index)
    }

    /// Returns the value index of the longest key that is a prefix of `text`.
    #[inline]
    pub fn value_index_of_prefix(&self, text: &[u8]) -> Option<usize> {
        let (hints, longest) = match self.format1 {
            Some(_) => (&[][..], format1::longest(self.data)),
            None => self
                .layout()
                .map(|layout| (layout.prefix_hints(), layout.header.longest()))?,
        };
        find_longest_prefix(hints, longest, text, |prefix| self.value_index(prefix))
    }
}

/// Returns the key with this entry index. It comes from the pool or, if that has only the long keys,
/// by way of its slot. A table of format 1 has no `layout`, and always pools every key.
#[inline]
pub(super) const fn read_key<'a>(
    layout: Option<&Layout<'a>>,
    pool: Pool<'a>,
    entry_index: usize,
) -> Option<&'a str> {
    let bytes = match (span_at(pool.ends, entry_index), layout) {
        (Some((start, len)), _) => subslice(pool.bytes, start, len),
        (None, Some(layout)) if layout.has(LONG_KEYS_POOLED) => {
            key_from_slot(layout, pool.bytes, entry_index)
        }
        _ => None,
    };
    let Some(bytes) = bytes else { return None };
    match core::str::from_utf8(bytes) {
        Ok(text) => Some(text),
        Err(_) => None,
    }
}
