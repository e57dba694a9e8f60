//! The static data that the module of `fks generate` puts in a program for a 64-bit target.

use fks_codegen::files::internal::Loaded;
use fks_codegen::internal::{KeyType, KeyView, Summary};

use super::value_size::{SLICE_BYTES, bytes_behind, primitive_bytes, value_bytes};

/// Where a key ends in a pool of strings.
const POOL_OFFSET_BYTES: usize = 4;

/// Sizes in bytes.
#[derive(Clone, Copy)]
pub struct Footprint {
    /// Hash functions, buckets and slots, and the values that fill a `StrMap`'s free slots.
    pub index: usize,
    /// The keys in declaration order.
    pub keys: usize,
    /// `None` for values of a type whose size only the compiler knows.
    pub values: Option<usize>,
}

impl Footprint {
    pub fn of(loaded: &Loaded, summary: &Summary) -> Self {
        let per_key = match loaded.key_type() {
            KeyType::Str => POOL_OFFSET_BYTES,
            KeyType::Bytes => SLICE_BYTES,
            KeyType::Char => size_of::<char>(),
            KeyType::Integer(name) => integer_bytes(name),
        };
        let key_bytes = |key| match key {
            KeyView::Bytes(text) => per_key + text.len(),
            _ => per_key,
        };
        let count = loaded.keys().len();
        let free_slots = match loaded.key_type() {
            KeyType::Str => summary.stored_slots - count,
            _ => 0,
        };
        let rows = loaded.rows();
        let (per_value, pointed_to) = match rows.value_type() {
            None => (Some(0), Some(0)),
            Some(of) => {
                let values = (0..count).filter_map(|position| rows.value(position));
                (
                    value_bytes(of),
                    values.map(|value| bytes_behind(&value, of)).sum(),
                )
            }
        };
        Self {
            index: summary.bytes + free_slots * per_value.unwrap_or(0),
            keys: loaded.keys().iter().map(key_bytes).sum(),
            values: per_value
                .zip(pointed_to)
                .map(|(each, rest)| count * each + rest),
        }
    }

    pub fn total(self) -> usize {
        self.with_index(self.index)
    }

    /// The total for the same keys and values behind another scheme's index.
    pub fn with_index(self, index: usize) -> usize {
        index + self.keys + self.values.unwrap_or(0)
    }
}

/// The size of the primitive integer type of this name.
pub fn integer_bytes(name: &str) -> usize {
    primitive_bytes(name).expect("every integer type is a primitive")
}
