//! Writes a table and its values as the one block of bytes that `fks::Packed` reads.

use std::hint::black_box;

use fks_runtime::__generator::block::{self, CHECKSUM_AT, KIND_AT, MAGIC, NEEDS_64_BITS, VERSION};
use fks_runtime::__generator::{KeyView, ValueKind};

use crate::error::{Cause, Error};
use crate::keys::Keys;
use crate::storage::{KeyStorage, Storage, four_bytes};
use crate::table::Table;
use crate::threads;

/// The values of a packed table, in declaration order.
#[derive(Clone, Debug)]
pub struct PackedValues {
    kind: ValueKind,
    /// The values end to end: the text of strings, or other values in little-endian order.
    bytes: Vec<u8>,
    /// The offset in `bytes` at which each string ends. This is empty for other types.
    ends: Vec<u32>,
    /// The flags for the block's header.
    flags: u8,
}

impl PackedValues {
    pub(crate) fn new(kind: ValueKind) -> Self {
        Self {
            kind,
            bytes: Vec::new(),
            ends: Vec::new(),
            flags: 0,
        }
    }

    /// Adds a string value.
    pub(crate) fn push_text(&mut self, text: &str) {
        self.bytes.extend_from_slice(text.as_bytes());
        // `pack` rejects more than 4 GiB of text before it reads any offset, so a saturated offset
        // is never used.
        self.ends
            .push(u32::try_from(self.bytes.len()).unwrap_or(u32::MAX));
    }

    /// Adds a value that is not a string, given as its bits, sign-extended to 128.
    pub(crate) fn push_bits(&mut self, bits: u128) {
        let is_wide = match self.kind.name() {
            "usize" => u32::try_from(bits).is_err(),
            "isize" => i32::try_from(KeyView::integer(bits).signed_bits()).is_err(),
            _ => false,
        };
        if is_wide {
            self.flags |= NEEDS_64_BITS;
        }
        (self.bytes).extend_from_slice(&bits.to_le_bytes()[..self.kind.width()]);
    }

    /// Returns the string value of an entry.
    fn text(&self, entry_index: usize) -> &[u8] {
        let start = entry_index
            .checked_sub(1)
            .map_or(0, |before| self.ends[before]);
        &self.bytes[start as usize..self.ends[entry_index] as usize]
    }

    /// Fills the block's sections `values` and `text`, which must be zeroed and of the right
    /// length.
    ///
    /// `entry_indexes` yields the entry for each value index, or `None` for an empty slot. An empty
    /// slot gets a value of zero, or an empty string.
    fn write(
        &self,
        entry_indexes: impl Iterator<Item = Option<usize>>,
        values: &mut [u8],
        text: &mut [u8],
    ) {
        const BATCH: usize = 256;
        let width = self.kind.width();
        // A set's values have a width of 0, which `chunks_exact_mut` does not accept. `values` is
        // then empty, so there are no chunks of any width.
        let mut cells = entry_indexes.zip(values.chunks_exact_mut(width.max(1)));
        if !self.is_text() {
            for (entry_index, value) in cells {
                if let Some(entry_index) = entry_index {
                    value.copy_from_slice(&self.bytes[width * entry_index..][..width]);
                }
            }
            return;
        }
        let (mut end, mut batch) = (0, Vec::new());
        loop {
            // The strings are read in random order, so most reads miss the cache. Touching a whole
            // batch before copying any of it lets the processor wait for those misses in parallel.
            let found = cells.by_ref().take(BATCH);
            batch.extend(found.map(|(at, value)| (at.map_or(&[][..], |at| self.text(at)), value)));
            if batch.is_empty() {
                return;
            }
            for (string, _) in &batch {
                black_box(string.first().copied());
            }
            for (string, value) in batch.drain(..) {
                text[end..][..string.len()].copy_from_slice(string);
                end += string.len();
                value.copy_from_slice(&four_bytes(end));
            }
        }
    }

    fn is_text(&self) -> bool {
        self.kind.name() == "&str"
    }
}

/// Returns the block for `table`, which must have been built from the strings in `keys`.
pub(crate) fn pack(table: &Table, keys: &Keys, values: &PackedValues) -> Result<Vec<u8>, Error> {
    let text_bytes = if values.is_text() {
        values.bytes.len()
    } else {
        0
    };
    if u32::try_from(text_bytes).is_err() {
        return Err(Cause::TooMuchValueText.into());
    }
    let storage = Storage::new(table, keys, KeyStorage::Pooled, values.kind.width() > 0);
    let value_bytes = values.kind.width() * storage.entry_indexes().len();

    let write_values = || {
        let mut both = vec![0; value_bytes + text_bytes];
        let (fixed, text) = both.split_at_mut(value_bytes);
        values.write(storage.entry_indexes(), fixed, text);
        both
    };
    let write_keys = || {
        let mut bytes = vec![0; block::HEADER_BYTES];
        storage.append_data(&mut bytes);
        let index_end = bytes.len();
        storage.pool().for_each(|key| bytes.extend_from_slice(key));
        let (pool_bytes, ends) = (bytes.len() - index_end, storage.ends());
        bytes.extend_from_slice(&ends);
        (
            bytes,
            [index_end - block::HEADER_BYTES, pool_bytes, ends.len()],
        )
    };
    let (value_sections, (mut bytes, key_lengths)) =
        threads::both(keys.len(), write_values, write_keys);
    bytes.extend(value_sections);

    let mut header = [&MAGIC[..], &VERSION.to_le_bytes()].concat();
    header.resize(KIND_AT, 0);
    header.extend([values.kind.0, values.flags]);
    header.extend(
        key_lengths
            .into_iter()
            .chain([value_bytes, text_bytes])
            .flat_map(four_bytes),
    );
    bytes[..block::HEADER_BYTES].copy_from_slice(&header);
    let checksum = block::checksum(&bytes);
    bytes[CHECKSUM_AT..KIND_AT].copy_from_slice(&checksum.to_le_bytes());
    Ok(bytes)
}
