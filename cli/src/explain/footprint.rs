//! The bytes that a table puts in a program.

use fks_codegen::files::internal::{KeyType, Loaded, PackedFile};
use fks_codegen::internal::Keys;

use super::value_size::{SLICE_BYTES, bytes_behind, value_bytes};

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
    /// The static data of the module that `fks generate` writes, on a 64-bit target.
    pub fn of_source(loaded: &Loaded) -> Self {
        let (storage, rows) = (loaded.storage(), loaded.rows());
        let count = rows.len();
        let keys = match rows.key_type() {
            KeyType::Str => storage.pool().map(<[u8]>::len).sum::<usize>() + storage.ends().len(),
            listed => plain_key_bytes(loaded.keys(), listed),
        };
        let free_slots = storage.entry_indexes().len() - count;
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
            index: storage.data().len() + free_slots * per_value.unwrap_or(0),
            keys,
            values: per_value
                .zip(pointed_to)
                .map(|(each, rest)| count * each + rest),
        }
    }

    /// The whole file.
    pub fn of_packed(file: &PackedFile) -> Self {
        let [total, keys, values] = file.sizes();
        Self {
            index: total.saturating_sub(keys + values),
            keys,
            values: Some(values),
        }
    }

    pub fn total(self) -> usize {
        self.index + self.keys + self.values.unwrap_or(0)
    }
}

/// What the keys take where an index holds nothing of them: in an array or, for `str`, end to end
/// with an offset for each.
pub fn plain_key_bytes(keys: &Keys, of: KeyType) -> usize {
    let each = match of {
        KeyType::Str => size_of::<u32>(),
        KeyType::Bytes => SLICE_BYTES,
        KeyType::Char(_) => size_of::<char>(),
        KeyType::Integer(of, _) => of.bits() as usize / 8,
    };
    keys.len() * each + keys.strings().map(<[u8]>::len).sum::<usize>()
}
