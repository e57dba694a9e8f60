//! Iterates over a pooled table by position.

use core::ops::Range;

/// The items of `table` at a range of positions.
pub struct Cursor<'a, T, Item> {
    table: &'a T,
    positions: Range<usize>,
    item_at: fn(&'a T, usize) -> Option<Item>,
}

impl<'a, T, Item> Cursor<'a, T, Item> {
    #[inline]
    pub fn new(table: &'a T, len: usize, item_at: fn(&'a T, usize) -> Option<Item>) -> Self {
        Self {
            table,
            positions: 0..len,
            item_at,
        }
    }
}

impl<T, Item> Clone for Cursor<'_, T, Item> {
    fn clone(&self) -> Self {
        Self {
            positions: self.positions.clone(),
            ..*self
        }
    }
}

impl<T, Item> Iterator for Cursor<'_, T, Item> {
    type Item = Item;

    #[inline]
    fn next(&mut self) -> Option<Item> {
        (self.item_at)(self.table, self.positions.next()?)
    }

    #[inline]
    fn nth(&mut self, n: usize) -> Option<Item> {
        (self.item_at)(self.table, self.positions.nth(n)?)
    }

    #[inline]
    fn size_hint(&self) -> (usize, Option<usize>) {
        self.positions.size_hint()
    }
}

impl<T, Item> DoubleEndedIterator for Cursor<'_, T, Item> {
    #[inline]
    fn next_back(&mut self) -> Option<Item> {
        (self.item_at)(self.table, self.positions.next_back()?)
    }
}
