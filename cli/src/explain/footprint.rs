//! The static data that the module of `fks generate` puts in a program for a 64-bit target.

use fks_codegen::files::internal::Loaded;
use fks_codegen::internal::KeyType;

use super::value_size::{SLICE_BYTES, bytes_behind, primitive_bytes, value_bytes};

/// Sizes in bytes.
#[derive(Clone, Copy)]
pub struct Footprint {
    /// Hash functions, buckets and slots, and the values that fill free slots.
    pub index: usize,
    /// The keys, apart from what the slots hold of them.
    pub keys: usize,
    /// `None` for values of a type whose size only the compiler knows.
    pub values: Option<usize>,
}

impl Footprint {
    pub fn of(loaded: &Loaded) -> Self {
        let (storage, count) = (loaded.storage(), loaded.keys().len());
        let text = || -> usize { loaded.keys().strings().map(<[u8]>::len).sum() };
        let keys = match loaded.key_type() {
            KeyType::Str => storage.pool().map(<[u8]>::len).sum::<usize>() + storage.ends().len(),
            KeyType::Bytes => count * SLICE_BYTES + text(),
            KeyType::Char => count * size_of::<char>(),
            KeyType::Integer(name) => count * integer_bytes(name),
        };
        let free_slots = storage.places().len() - count;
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
            index: storage.data.len() + free_slots * per_value.unwrap_or(0),
            keys,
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
