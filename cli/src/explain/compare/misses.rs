//! Makes up queries that resemble the keys but are none of them.

use fks_codegen::internal::{KeyView, Keys};
use rand::distr::Alphanumeric;
use rand::{Rng, RngExt};

use super::integers::Integers;
use crate::explain::subject::Subject;

/// Enough to bring a mean within about 2% of its limit.
const MISSES: usize = 10_000;

/// The keys may be nearly all values of their type, or all of them.
const MOST_TRIES: usize = 10 * MISSES;

/// How much of a long key a miss starts from, which bounds the memory.
const LONGEST_MODEL: usize = 256;

/// How far at least the misses reach past the smallest and the largest integer.
const LEAST_MARGIN: u128 = 128;

/// Up to [`MISSES`] absent keys, in random order. They may repeat.
pub fn draw(subject: &Subject<'_>, generator: &mut impl Rng) -> Keys {
    let integers = Integers::of(subject);
    let mut misses = Keys::default();
    for _ in 0..MOST_TRIES {
        if let Some(integers) = integers {
            let is_absent = |&bits: &u128| subject.find(KeyView::integer(bits)).is_none();
            if let Some(bits) = nearby_integer(integers, generator).filter(is_absent) {
                misses.push_integer(bits);
            }
        } else {
            let text = altered_key(&subject.keys, generator);
            if subject.find(KeyView::Bytes(&text)).is_none() {
                misses.push_bytes(&text);
            }
        }
        if misses.len() == MISSES {
            break;
        }
    }
    misses
}

/// A value from the keys' range, widened by half at each end since the keys may fill it.
fn nearby_integer(integers: Integers, generator: &mut impl Rng) -> Option<u128> {
    let margin = LEAST_MARGIN.max((integers.largest - integers.smallest) / 2);
    let from = integers.smallest.saturating_sub(margin);
    let to = integers.largest.saturating_add(margin).min(integers.last);
    integers.value(generator.random_range(from..=to))
}

/// A key with one byte replaced by a letter or digit, or with one added at its end.
fn altered_key(keys: &Keys, generator: &mut impl Rng) -> Vec<u8> {
    let model = (!keys.is_empty()).then(|| keys.get(generator.random_range(0..keys.len())));
    let mut text = match model {
        Some(KeyView::Bytes(key)) => key[..key.len().min(LONGEST_MODEL)].to_vec(),
        _ => Vec::new(),
    };
    let (at, byte) = (
        generator.random_range(0..=text.len()),
        generator.sample(Alphanumeric),
    );
    match text.get_mut(at) {
        Some(replaced) => *replaced = byte,
        None => text.push(byte),
    }
    text
}
