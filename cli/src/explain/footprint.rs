//! The static data that the module of `fks generate` puts in a program for a 64-bit target.

use fks_codegen::files::internal::Loaded;
use fks_codegen::internal::{KeyType, KeyView, Summary};

/// A pointer and a length.
const SLICE_BYTES: usize = 16;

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
        let (per_value, value_text) = match loaded.value_type().as_deref() {
            None => (Some(0), 0),
            Some("&'static str") => {
                let texts = (0..count).filter_map(|position| loaded.value(position));
                (Some(SLICE_BYTES), texts.map(str::len).sum())
            }
            Some(name) => (primitive_bytes(name), 0),
        };
        Self {
            index: summary.bytes + free_slots * per_value.unwrap_or(0),
            keys: loaded.keys().iter().map(key_bytes).sum(),
            values: per_value.map(|bytes| count * bytes + value_text),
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

fn primitive_bytes(name: &str) -> Option<usize> {
    match name {
        "u8" | "i8" | "bool" => Some(1),
        "u16" | "i16" => Some(2),
        "u32" | "i32" | "f32" | "char" => Some(4),
        "u64" | "i64" | "f64" | "usize" | "isize" => Some(8),
        "u128" | "i128" => Some(16),
        _ => None,
    }
}
