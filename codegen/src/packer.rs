//! Writes a table and its values as the one block of bytes that `fks::Packed` reads.

use fks_runtime::__generator::block::{self, CHECKSUM_AT, KIND_AT, MAGIC, NEEDS_64_BITS, VERSION};
use fks_runtime::__generator::{KeyView, Kind};

use crate::error::{Cause, Error};
use crate::keys::Keys;
use crate::storage::{Keeping, Storage};
use crate::table::Table;

/// The values of a packed table, in declaration order.
#[derive(Clone, Debug)]
pub struct PackedValues {
    kind: Kind,
    bytes: Vec<u8>,
    /// Where each string ends in `bytes`.
    ends: Vec<usize>,
    flags: u8,
}

impl PackedValues {
    pub(crate) fn new(kind: Kind) -> Self {
        Self {
            kind,
            bytes: Vec::new(),
            ends: Vec::new(),
            flags: 0,
        }
    }

    pub(crate) fn push_text(&mut self, text: &str) {
        self.bytes.extend_from_slice(text.as_bytes());
        self.ends.push(self.bytes.len());
    }

    /// Adds any other value by its bits, sign-extended.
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

    /// The sections of the values and of their text, with a zero or no text in each free slot.
    fn sections(&self, storage: &Storage<'_>) -> Result<[Vec<u8>; 2], Error> {
        let (width, is_text) = (self.kind.width(), self.kind.name() == "&str");
        let mut values = Vec::with_capacity(width * storage.places().len());
        let mut text = Vec::new();
        for position in storage.places() {
            match position {
                Some(at) if is_text => {
                    let start = at.checked_sub(1).map_or(0, |before| self.ends[before]);
                    text.extend_from_slice(&self.bytes[start..self.ends[at]]);
                }
                Some(at) => values.extend_from_slice(&self.bytes[width * at..][..width]),
                None if is_text => {}
                None => values.resize(values.len() + width, 0),
            }
            if is_text {
                values.extend_from_slice(&length(&text)?);
            }
        }
        Ok([values, text])
    }
}

/// The block for a `table` of string `keys`.
pub(crate) fn pack(table: &Table, keys: &Keys, values: &PackedValues) -> Result<Vec<u8>, Error> {
    let storage = Storage::new(table, keys, Keeping::Pooled, values.kind.width() > 0);
    let mut pool = Vec::new();
    storage.pool().for_each(|key| pool.extend_from_slice(key));
    let [places, text] = &values.sections(&storage)?;
    let sections = [&storage.data, &pool, &storage.ends(), places, text];

    let size = sections.iter().map(|section| section.len()).sum::<usize>();
    let mut bytes = Vec::with_capacity(block::HEADER_BYTES + size);
    bytes.extend(MAGIC);
    bytes.extend(VERSION.to_le_bytes());
    bytes.resize(KIND_AT, 0);
    bytes.extend([values.kind.0, values.flags]);
    for section in sections {
        bytes.extend(length(section)?);
    }
    for section in sections {
        bytes.extend_from_slice(section);
    }
    let checksum = block::checksum(&bytes);
    bytes[CHECKSUM_AT..KIND_AT].copy_from_slice(&checksum.to_le_bytes());
    Ok(bytes)
}

fn length(section: &[u8]) -> Result<[u8; 4], Error> {
    let len = u32::try_from(section.len()).map_err(|_| Cause::TooMuchValueText)?;
    Ok(len.to_le_bytes())
}
