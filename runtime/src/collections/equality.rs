//! Compares two lists of keys, whatever their orders, given only `PartialEq`.

use crate::index::listed::Index;

type Indexed<'a, K> = (&'a Index<K>, &'a [K]);

/// Whether two lists of distinct keys hold the same ones, and `agree` holds for the two positions
/// of each.
pub fn same_keys<K: PartialEq>(
    left: Indexed<'_, K>,
    right: Indexed<'_, K>,
    agree: impl Fn(usize, usize) -> bool,
) -> bool {
    if left.1.len() != right.1.len() {
        return false;
    }
    if right.0.key_finder(right.1).is_none() && left.0.key_finder(left.1).is_some() {
        return all_found(right.1, left, |there, here| agree(here, there));
    }
    same_slots(left, right, &agree) || all_found(left.1, right, &agree)
}

/// Finds each of `keys` in `other`: by its hash if it has one, and otherwise by a search that
/// starts where the last one ended, which is linear for lists in one order.
fn all_found<K: PartialEq>(
    keys: &[K],
    (index, others): Indexed<'_, K>,
    agree: impl Fn(usize, usize) -> bool,
) -> bool {
    let guess = index.key_finder(others);
    let mut next = 0;
    keys.iter().enumerate().all(|(position, key)| {
        let guessed = guess.as_ref().and_then(|guess| guess(key));
        let mut places = guessed.into_iter().chain(next..others.len()).chain(0..next);
        places
            .find(|&at| others.get(at) == Some(key))
            .is_some_and(|at| {
                next = at + 1;
                agree(position, at)
            })
    })
}

/// The search gives a key the same slot in whatever order the keys are listed. So two tables with
/// one seed can be found equal without a hash, which keys of the user's own type may lack.
fn same_slots<K: PartialEq>(
    (left_index, left): Indexed<'_, K>,
    (right_index, right): Indexed<'_, K>,
    agree: impl Fn(usize, usize) -> bool,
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
            there.is_some_and(|there| left[here] == right[there] && agree(here, there))
        })
    })
}
