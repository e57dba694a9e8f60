//! Implements `==` for `Map` and `Set`, which ignores the order of the entries.
//!
//! As in phf, `==` requires only `PartialEq` of the keys. So these functions cannot hash a key
//! themselves, and they avoid quadratic time by using what the two indexes already know.

use crate::index::listed::Index;

type IndexedKeys<'a, K> = (&'a Index<K>, &'a [K]);

/// Returns whether two tables have the same keys, and `values_equal` is true for each key. It gets
/// the key's entry index in `left` and that in `right`.
pub fn same_keys<K: PartialEq>(
    left: IndexedKeys<'_, K>,
    right: IndexedKeys<'_, K>,
    values_equal: impl Fn(usize, usize) -> bool,
) -> bool {
    if left.1.len() != right.1.len() {
        return false;
    }
    if right.0.key_finder(right.1).is_none() && left.0.key_finder(left.1).is_some() {
        return finds_all(right.1, left, |there, here| values_equal(here, there));
    }
    same_slots(left, right, &values_equal) || finds_all(left.1, right, &values_equal)
}

/// Returns whether the second table has each of `keys`, and `values_equal` is true for each.
///
/// A key is found by its hash if that table's index can hash it. Otherwise it is found by a scan
/// that starts after the previous match, so two lists in the same order take linear time.
fn finds_all<K: PartialEq>(
    keys: &[K],
    (index, others): IndexedKeys<'_, K>,
    values_equal: impl Fn(usize, usize) -> bool,
) -> bool {
    let find_by_hash = index.key_finder(others);
    let mut next = 0;
    keys.iter().enumerate().all(|(entry_index, key)| {
        let by_hash = find_by_hash.as_ref().and_then(|find| find(key));
        let mut candidates = by_hash.into_iter().chain(next..others.len()).chain(0..next);
        candidates
            .find(|&at| others.get(at) == Some(key))
            .is_some_and(|at| {
                next = at + 1;
                values_equal(entry_index, at)
            })
    })
}

/// Returns `true` if the two tables have equal entries slot by slot. `false` proves nothing.
///
/// The slot that a key gets depends on the seed and the set of keys, but not on their order. So
/// this recognises equal tables with the same seed even if their custom key type cannot be hashed
/// here.
fn same_slots<K: PartialEq>(
    (left_index, left): IndexedKeys<'_, K>,
    (right_index, right): IndexedKeys<'_, K>,
    values_equal: impl Fn(usize, usize) -> bool,
) -> bool {
    let (Some(here), Some(there)) = (left_index.layout(), right_index.layout()) else {
        return false;
    };
    (0..here.header.slot_count()).all(|slot| {
        let here = here.entry_index_of_slot(slot).filter(|&at| at < left.len());
        let there = there
            .entry_index_of_slot(slot)
            .filter(|&at| at < right.len());
        here.is_none_or(|here| {
            there.is_some_and(|there| left[here] == right[there] && values_equal(here, there))
        })
    })
}
