//! The index of strings that lie end to end in a pool, as in `StrSet`.

use super::header::{self, Knowledge};
use crate::format1;
use crate::key::view::KeyView;
use crate::lookup::bytes::part;
use crate::lookup::header::{IGNORE_CASE, LONG_KEYS_POOLED};
use crate::lookup::layout::{Answer, Layout};
use crate::lookup::pool::{candidate, settle, span};
use crate::lookup::prefix::longest_prefix;
use crate::lookup::text;
use crate::reading::{Flaw, Reading, ask, checked, specialised};

/// Strings and their index.
#[derive(Clone, Copy)]
pub struct Pooled<'a> {
    data: &'a [u8],
    pool: &'a [u8],
    ends: &'a [u8],
    len: usize,
    find: fn(&Pooled<'_>, &[u8]) -> Option<usize>,
    /// In a table of format 1, gives the position of a slot's key.
    format1: Option<PositionIn>,
}

type PositionIn = fn(&[u8], usize) -> Option<usize>;

#[inline(always)]
fn find<H: Knowledge, const READING: u8, const CASELESS: bool>(
    table: &Pooled<'_>,
    key: &[u8],
) -> Option<usize> {
    let layout = &H::layout(table.data)?;
    locate_in::<READING, CASELESS>(layout, (table.pool, table.ends), key)
}

/// Returns the place of `key` in a table of format 2, given its pool and where each key ends.
#[inline(always)]
pub(super) fn locate_in<const READING: u8, const CASELESS: bool>(
    layout: &Layout<'_>,
    strings: (&[u8], &[u8]),
    key: &[u8],
) -> Option<usize> {
    let reading = const { Reading::numbered(READING).unwrap() };
    let query = KeyView::Bytes(key);
    match reading.find(layout, query, CASELESS) {
        Answer::Absent => None,
        Answer::Found(slot) => layout.place_in(slot),
        Answer::Candidate(slot, start) => {
            let stored = candidate(layout, strings, (slot, start), key.len())?;
            let is_same = reading.is_same(query, KeyView::Bytes(stored), CASELESS);
            is_same.then(|| layout.place_in(slot))?
        }
    }
}

#[inline(always)]
fn find_in_format1(table: &Pooled<'_>, key: &[u8]) -> Option<usize> {
    format1::find_pooled(table.data, (table.pool, table.ends), key)
}

impl<'a> Pooled<'a> {
    /// No keys.
    pub const EMPTY: Self = Self {
        data: &[],
        pool: &[],
        ends: &[],
        len: 0,
        find: |_, _| None,
        format1: None,
    };

    /// Format 1: the index, the keys end to end, and where each key ends.
    #[inline]
    pub const fn v1(data: &'a [u8], pool: &'a [u8], ends: &'a [u8]) -> Self {
        format1::check(data);
        Self {
            data,
            pool,
            ends,
            len: ends.len() / 4,
            find: find_in_format1,
            format1: Some(format1::position_in),
        }
    }

    /// Format 2, whose pool may have only the long keys. It then has no `ends`.
    #[inline]
    pub const fn v2<H: Knowledge>(data: &'a [u8], pool: &'a [u8], ends: &'a [u8]) -> Self {
        let (reading, layout) = checked(data);
        header::check::<H>(data);
        let find = specialised!(
            reading, layout.has(IGNORE_CASE),
            find::<H, READING, CASELESS> as fn(&Pooled<'_>, &[u8]) -> Option<usize>;
            Tiny false, Text false, Digest false, CarterWegman false,
            Tiny true, Text true, Digest true, CarterWegman true
        );
        let len = layout.header.key_count();
        match find {
            Some(find) if layout.has(LONG_KEYS_POOLED) || ends.len() == 4 * len => Self {
                data,
                pool,
                ends,
                len,
                find,
                format1: None,
            },
            _ => Flaw::Damaged.refuse(),
        }
    }

    /// The number of keys.
    #[inline]
    pub const fn len(&self) -> usize {
        self.len
    }

    /// The layout of a table of format 2 that has any data.
    #[inline(always)]
    const fn layout(&self) -> Option<Layout<'a>> {
        match self.format1 {
            None => Layout::new(self.data),
            Some(_) => None,
        }
    }

    /// The place of `key`.
    #[inline(always)]
    pub fn place(&self, key: &[u8]) -> Option<usize> {
        (self.find)(self, key)
    }

    /// [`place`](Self::place) in a constant, where a pointer cannot be called.
    #[inline]
    pub const fn place_const(&self, key: &[u8]) -> Option<usize> {
        let strings = (self.pool, self.ends);
        if self.format1.is_some() {
            return format1::find_pooled(self.data, strings, key);
        }
        let Some(layout) = &self.layout() else {
            return None;
        };
        let answer = ask(layout, KeyView::Bytes(key));
        settle(layout, strings, answer, key, layout.has(IGNORE_CASE))
    }

    /// The place of the key at `position`. Format 1 does not store that, and looks the key up.
    #[inline]
    pub fn place_at(&self, position: usize) -> Option<usize> {
        if let Some(layout) = self.layout() {
            return layout.place_of(position);
        }
        let (start, len) = self.span(position)?;
        self.place(part(self.pool, start, len)?)
    }

    /// [`place_at`](Self::place_at) in a constant, given the key too.
    #[inline]
    pub const fn place_at_const(&self, position: usize, key: &str) -> Option<usize> {
        match self.layout() {
            Some(layout) => layout.place_of(position),
            None if self.format1.is_some() => {
                format1::find_pooled(self.data, (self.pool, self.ends), key.as_bytes())
            }
            None => None,
        }
    }

    /// The position of the key whose value is at `place`.
    pub fn position_at(&self, place: usize) -> Option<usize> {
        match self.format1 {
            Some(position_in) => position_in(self.data, place),
            None => self.layout()?.position_at(place),
        }
    }

    /// Where the key at `position` is in the pool, if the pool has all keys.
    #[inline]
    pub const fn span(&self, position: usize) -> Option<(usize, usize)> {
        span(self.ends, position)
    }

    /// The key at `position`.
    #[inline]
    pub const fn key_at(&self, position: usize) -> Option<&'a str> {
        key_in(self.layout().as_ref(), (self.pool, self.ends), position)
    }

    /// The place of the longest key that starts `text`.
    #[inline]
    pub fn place_of_prefix(&self, text: &[u8]) -> Option<usize> {
        let (hints, longest) = match self.format1 {
            Some(_) => (&[][..], format1::longest(self.data)),
            None => self
                .layout()
                .map(|layout| (layout.prefixes(), layout.header.longest()))?,
        };
        longest_prefix(hints, longest, text, |prefix| self.place(prefix))
    }
}

/// Returns the key at `position`, from the pool or, if that has only the long keys, by its slot.
#[inline]
pub(super) const fn key_in<'a>(
    layout: Option<&Layout<'a>>,
    (pool, ends): (&'a [u8], &[u8]),
    position: usize,
) -> Option<&'a str> {
    let bytes = match (span(ends, position), layout) {
        (Some((start, len)), _) => part(pool, start, len),
        (None, Some(layout)) if layout.has(LONG_KEYS_POOLED) => {
            text::key_at(layout, pool, position)
        }
        _ => None,
    };
    let Some(bytes) = bytes else { return None };
    match core::str::from_utf8(bytes) {
        Ok(text) => Some(text),
        Err(_) => None,
    }
}
