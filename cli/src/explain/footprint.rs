//! Computes how many bytes a table adds to a program.

use fks_codegen::files::internal::{KeyType, LoadedKeyFile, PackedFile};
use fks_codegen::internal::Keys;

use super::value_size::{SLICE_BYTES, pointee_bytes, value_bytes};

/// A table's size in bytes, in three parts.
#[derive(Clone, Copy)]
pub struct Footprint {
    /// The hash functions, buckets and slots. If a map stores a value for every slot, the filler
    /// values of its free slots count here too.
    pub index: usize,
    /// The keys that are stored outside the slots. A copy of a key in its slot counts as index.
    pub keys: usize,
    /// The values, or `None` if only rustc knows the size of their type.
    pub values: Option<usize>,
}

impl Footprint {
    /// Returns the size of the static data that `fks generate` would write, on a 64-bit target.
    pub fn from_key_file(loaded: &LoadedKeyFile) -> Self {
        let (storage, rows) = (loaded.storage(), loaded.rows());
        let count = rows.len();
        let keys = match rows.key_type() {
            KeyType::Str => storage.pool().map(<[u8]>::len).sum::<usize>() + storage.ends().len(),
            key_type @ (KeyType::Bytes | KeyType::Char(_) | KeyType::Integer(..)) => {
                plain_key_bytes(loaded.keys(), key_type)
            }
        };
        let free_slots = storage.entry_indexes().len() - count;
        let (value_size, pointees) = match rows.value_type() {
            None => (Some(0), Some(0)),
            Some(value_type) => {
                let values = (0..count).filter_map(|entry_index| rows.value(entry_index));
                (
                    value_bytes(value_type),
                    values.map(|value| pointee_bytes(&value, value_type)).sum(),
                )
            }
        };
        Self {
            index: storage.data().len() + free_slots * value_size.unwrap_or(0),
            keys,
            values: value_size
                .zip(pointees)
                .map(|(size, pointees)| count * size + pointees),
        }
    }

    /// Divides the size of a packed file among the three parts. Its header counts as index.
    pub fn from_packed(file: &PackedFile) -> Self {
        let [total, keys, values] = file.sizes();
        Self {
            index: total.saturating_sub(keys + values),
            keys,
            values: Some(values),
        }
    }

    /// Returns the sum of the parts whose size is known.
    pub fn total(self) -> usize {
        self.index + self.keys + self.values.unwrap_or(0)
    }
}

/// Returns the size of the keys when all are stored outside the index.
///
/// Keys of type `str` are counted as one pool of text with a `u32` offset for each. Keys of any
/// other type are counted as an array.
pub fn plain_key_bytes(keys: &Keys, key_type: KeyType) -> usize {
    let bytes_per_key = match key_type {
        KeyType::Str => size_of::<u32>(),
        KeyType::Bytes => SLICE_BYTES,
        KeyType::Char(_) => size_of::<char>(),
        KeyType::Integer(integer_type, _) => integer_type.bits() as usize / 8,
    };
    keys.len() * bytes_per_key + keys.strings().map(<[u8]>::len).sum::<usize>()
}
