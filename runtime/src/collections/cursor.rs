//! The iterator behind every collection whose entries are not simply a slice.

use core::ops::Range;

/// A table, or a view of one, that can produce an item for each entry index.
pub trait ByEntryIndex {
    type Item;

    /// Returns the item for an entry, or `None` if the index is out of bounds or the table is
    /// damaged.
    fn at(&self, entry_index: usize) -> Option<Self::Item>;
}

/// An iterator over the items of a table, in declaration order.
#[derive(Clone)]
pub struct Cursor<T> {
    table: T,
    entry_indexes: Range<usize>,
}

impl<T> Cursor<T> {
    #[inline]
    pub fn new(table: T, len: usize) -> Self {
        Self {
            table,
            entry_indexes: 0..len,
        }
    }
}

impl<T: ByEntryIndex> Cursor<T> {
    /// Returns the item for `entry_index`. If a damaged table lacks it, the cursor discards its
    /// remaining range, because `FusedIterator` promises that no item follows a `None`.
    #[inline]
    fn item(&mut self, entry_index: Option<usize>) -> Option<T::Item> {
        let item = self.table.at(entry_index?);
        if item.is_none() {
            self.entry_indexes = 0..0;
        }
        item
    }
}

impl<T: ByEntryIndex> Iterator for Cursor<T> {
    type Item = T::Item;

    #[inline]
    fn next(&mut self) -> Option<T::Item> {
        let entry_index = self.entry_indexes.next();
        self.item(entry_index)
    }

    #[inline]
    fn nth(&mut self, n: usize) -> Option<T::Item> {
        let entry_index = self.entry_indexes.nth(n);
        self.item(entry_index)
    }

    #[inline]
    fn size_hint(&self) -> (usize, Option<usize>) {
        self.entry_indexes.size_hint()
    }
}

impl<T: ByEntryIndex> DoubleEndedIterator for Cursor<T> {
    #[inline]
    fn next_back(&mut self) -> Option<T::Item> {
        let entry_index = self.entry_indexes.next_back();
        self.item(entry_index)
    }
}

impl<T: ByEntryIndex> ExactSizeIterator for Cursor<T> {}
