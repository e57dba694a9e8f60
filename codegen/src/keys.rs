//! A list of keys of any type, stored without an allocation for each.

use fks_runtime::__generator::draws::Draws;
use fks_runtime::__generator::duplicates::Duplicates;
use fks_runtime::__generator::{KeyView, MAX_KEYS, stream_of};
use fks_runtime::PhfHash;

use crate::error::{Cause, Error};
use crate::options::Options;

/// Keys in declaration order.
#[derive(Clone, Debug, Default)]
pub struct Keys {
    entries: Vec<Entry>,
    bytes: Vec<u8>,
    integers: Vec<u128>,
    is_caseless: bool,
    is_oversized: bool,
}

/// Where a key is kept.
#[derive(Clone, Copy, Debug)]
enum Entry {
    Bytes { start: u32, end: u32 },
    Integer { at: u32 },
    Stream { start: u32, end: u32 },
}

/// The positions of a key's first occurrence and of a later one.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Duplicate {
    /// Where the key first stands.
    pub first: usize,
    /// Where it stands again.
    pub second: usize,
}

impl Keys {
    /// No keys.
    #[must_use]
    pub fn new() -> Self {
        Self::default()
    }

    /// The number of keys.
    #[must_use]
    pub fn len(&self) -> usize {
        self.entries.len()
    }

    /// Whether there are no keys.
    #[must_use]
    pub fn is_empty(&self) -> bool {
        self.entries.is_empty()
    }

    /// Adds a string or a byte string.
    pub fn push_bytes(&mut self, key: &[u8]) {
        let start = self.narrow(self.bytes.len());
        self.bytes.extend_from_slice(key);
        let end = self.narrow(self.bytes.len());
        self.entries.push(Entry::Bytes { start, end });
    }

    /// Adds an integer, `char` or `bool` of any width, sign-extended to 128 bits.
    pub fn push_integer(&mut self, bits: u128) {
        let at = self.narrow(self.integers.len());
        self.integers.push(bits);
        self.entries.push(Entry::Integer { at });
    }

    /// Adds a key of any type.
    pub fn push<K: PhfHash + ?Sized>(&mut self, key: &K) {
        self.is_caseless |= K::IGNORES_ASCII_CASE;
        match key.key_view() {
            Some(KeyView::Bytes(bytes)) => self.push_bytes(bytes),
            Some(integer @ KeyView::Integer { .. }) => {
                self.push_integer(integer.stream_item(0, false));
            }
            _ => {
                let start = self.narrow(self.integers.len());
                stream_of(key, false, |item| self.integers.push(item));
                let end = self.narrow(self.integers.len());
                self.entries.push(Entry::Stream { start, end });
            }
        }
    }

    /// An offset that does not fit is reported when the table is built.
    fn narrow(&mut self, offset: usize) -> u32 {
        u32::try_from(offset).unwrap_or_else(|_| {
            self.is_oversized = true;
            u32::MAX
        })
    }

    /// The key at `position`, which must be in range.
    #[must_use]
    pub fn get(&self, position: usize) -> KeyView<'_> {
        match self.entries[position] {
            Entry::Bytes { start, end } => {
                KeyView::Bytes(&self.bytes[start as usize..end as usize])
            }
            Entry::Integer { at } => {
                KeyView::integer(self.integers[at as usize], size_of::<u128>())
            }
            Entry::Stream { start, end } => {
                KeyView::Stream(&self.integers[start as usize..end as usize])
            }
        }
    }

    /// The keys in order.
    #[must_use]
    pub fn iter(&self) -> impl ExactSizeIterator<Item = KeyView<'_>> + Clone {
        (0..self.len()).map(|position| self.get(position))
    }

    /// Every repeat of a key, in order, each paired with the key's first occurrence.
    #[must_use]
    pub fn duplicates(&self, options: &Options) -> Vec<Duplicate> {
        let views: Vec<_> = self.iter().collect();
        duplicates_among(&views, self.ignores_case(options), options)
    }

    /// Whether the options or the key type ask to ignore case.
    pub(crate) fn ignores_case(&self, options: &Options) -> bool {
        options.ignore_ascii_case || self.is_caseless
    }

    /// Refuses keys that no table with these options can hold, duplicates aside.
    pub(crate) fn check_fit(&self, options: &Options) -> Result<(), Error> {
        let is_text = |entry: &Entry| matches!(entry, Entry::Bytes { .. });
        if self.len() > MAX_KEYS {
            Err(Cause::TooManyKeys(self.len()).into())
        } else if self.is_oversized {
            Err(Cause::TooMuchText.into())
        } else if options.ignore_ascii_case && !self.entries.iter().all(is_text) {
            Err(Cause::CaseOfNonText.into())
        } else {
            Ok(())
        }
    }
}

pub(crate) fn duplicates_among(
    keys: &[KeyView<'_>],
    ignore_case: bool,
    options: &Options,
) -> Vec<Duplicate> {
    let mut seen = vec![0; 2 * keys.len()];
    let mut walk = Duplicates::new(keys, ignore_case, Draws(&options.draw_bytes()), &mut seen);
    std::iter::from_fn(|| walk.next_pair())
        .map(|(first, second)| Duplicate { first, second })
        .collect()
}
