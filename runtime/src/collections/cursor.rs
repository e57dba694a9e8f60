//! Iterates over a table by position.

use core::ops::Range;

/// Something that has an item at each position in declaration order.
pub trait ByPosition {
    type Item;

    fn at(&self, position: usize) -> Option<Self::Item>;
}

/// The items of `table` at a range of positions.
#[derive(Clone)]
pub struct Cursor<T> {
    table: T,
    positions: Range<usize>,
}

impl<T> Cursor<T> {
    #[inline]
    pub fn new(table: T, len: usize) -> Self {
        Self {
            table,
            positions: 0..len,
        }
    }
}

impl<T: ByPosition> Cursor<T> {
    /// Only a damaged table lacks an item. Its cursor then ends, and stays ended.
    #[inline]
    fn item(&mut self, position: Option<usize>) -> Option<T::Item> {
        let item = self.table.at(position?);
        if item.is_none() {
            self.positions = 0..0;
        }
        item
    }
}

impl<T: ByPosition> Iterator for Cursor<T> {
    type Item = T::Item;

    #[inline]
    fn next(&mut self) -> Option<T::Item> {
        let position = self.positions.next();
        self.item(position)
    }

    #[inline]
    fn nth(&mut self, n: usize) -> Option<T::Item> {
        let position = self.positions.nth(n);
        self.item(position)
    }

    #[inline]
    fn size_hint(&self) -> (usize, Option<usize>) {
        self.positions.size_hint()
    }
}

impl<T: ByPosition> DoubleEndedIterator for Cursor<T> {
    #[inline]
    fn next_back(&mut self) -> Option<T::Item> {
        let position = self.positions.next_back();
        self.item(position)
    }
}

impl<T: ByPosition> ExactSizeIterator for Cursor<T> {}
