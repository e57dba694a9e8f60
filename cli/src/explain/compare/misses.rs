//! Generates queries that resemble the keys but are not among them.

use fks_codegen::internal::{KeyView, Keys};
use rand::distr::Alphanumeric;
use rand::{Rng, RngExt};

use super::integer_range::IntegerRange;
use crate::explain::table_info::TableInfo;

/// How many misses to generate. This many bring a measured mean within about 2% of the true one.
const MISS_COUNT: usize = 10_000;

/// How many candidates to try. A limit is needed because the keys may include nearly every value of
/// their type, or all of them.
const MAX_TRIES: usize = 10 * MISS_COUNT;

/// A miss copies at most this many bytes of a key, so that long keys do not exhaust memory.
const MAX_COPIED_BYTES: usize = 256;

/// Integer misses reach at least this far below the smallest key and above the largest.
const MIN_MARGIN: u128 = 128;

/// Returns up to [`MISS_COUNT`] absent keys, in random order. The same one may occur twice.
pub fn generate(info: &TableInfo<'_>, rng: &mut impl Rng) -> Keys {
    let range = IntegerRange::new(info);
    let mut misses = Keys::default();
    for _ in 0..MAX_TRIES {
        if let Some(range) = range {
            let is_absent = |&bits: &u128| info.find(KeyView::integer(bits)).is_none();
            if let Some(bits) = nearby_integer(range, rng).filter(is_absent) {
                misses.push_integer(bits);
            }
        } else {
            let text = altered_key(&info.keys, rng);
            if info.find(KeyView::Bytes(&text)).is_none() {
                misses.push_bytes(&text);
            }
        }
        if misses.len() == MISS_COUNT {
            break;
        }
    }
    misses
}

/// Returns a random value in or near the range of the keys, or `None` if it drew an invalid `char`.
/// The range is widened by half at each end, because the keys may leave no gap inside it.
fn nearby_integer(range: IntegerRange, rng: &mut impl Rng) -> Option<u128> {
    let margin = MIN_MARGIN.max((range.largest - range.smallest) / 2);
    let from = range.smallest.saturating_sub(margin);
    let to = range.largest.saturating_add(margin).min(range.type_max);
    range.key_bits(rng.random_range(from..=to))
}

/// Returns a random key in which a letter or digit has replaced one byte, or has been appended.
fn altered_key(keys: &Keys, rng: &mut impl Rng) -> Vec<u8> {
    let original = (!keys.is_empty()).then(|| keys.get(rng.random_range(0..keys.len())));
    let mut text = match original {
        Some(KeyView::Bytes(key)) => key[..key.len().min(MAX_COPIED_BYTES)].to_vec(),
        _ => Vec::new(),
    };
    let (offset, byte) = (rng.random_range(0..=text.len()), rng.sample(Alphanumeric));
    match text.get_mut(offset) {
        Some(replaced) => *replaced = byte,
        None => text.push(byte),
    }
    text
}
