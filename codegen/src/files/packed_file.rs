//! Reads a packed table for the command, which does not know the value type in advance. The file
//! may be damaged or hostile, so every length and offset in it is checked.

use std::fmt::Display;
use std::path::Path;

use fks_keyfile::{Error, ErrorKind, FileName, Stream, Value};
use fks_runtime::__generator::Block;
use fks_runtime::__generator::block::{HEADER_BYTES, LENGTHS_AT, MAGIC};
use fks_runtime::__generator::bytes::chunk_at;
use fks_runtime::packed::Error as PackedError;

use super::packed_type::PackedType;
use crate::keys::{Keys, QueryKind};
use crate::small_tables::Purpose;
use crate::table::Table;

/// Returns whether a file that begins with `start` is meant to be a packed table.
///
/// Only four bytes of the magic number are compared. The rest is there to detect damage, and a
/// damaged table should be reported as one.
pub(super) fn is_packed(start: &[u8]) -> bool {
    start.starts_with(&MAGIC[..4])
}

/// Returns whether the file may be a packed table that is cut too short for [`is_packed`] to
/// recognise it. The file may even be empty, so its extension must be `.fks` too.
pub(super) fn may_be_truncated(start: &[u8], path: Option<&Path>) -> bool {
    let extension = path.and_then(Path::extension);
    extension.is_some_and(|extension| extension == "fks") && MAGIC.starts_with(start)
}

/// Returns the section lengths in the header: of the index, the key pool, the keys' end offsets,
/// the values, and the text of string values. They are zero if the header is truncated.
fn section_lengths(bytes: &[u8]) -> [usize; 5] {
    let lengths = bytes.get(LENGTHS_AT..HEADER_BYTES).unwrap_or_default();
    let length = |section: usize| chunk_at(lengths, section).copied().unwrap_or_default();
    std::array::from_fn(|section| u32::from_le_bytes(length(section)) as usize)
}

/// A packed table that matches its checksum.
#[derive(Debug)]
pub struct PackedFile {
    name: FileName,
    bytes: Vec<u8>,
}

impl PackedFile {
    /// Reads the table from `stream`, and verifies its checksum.
    pub(super) fn read(name: &FileName, stream: Stream<'_>) -> Result<Self, Error> {
        let sections = section_lengths(stream.start()).map(|length| length as u64);
        // Reading one byte more than the header promises detects data after the table.
        let read_limit = HEADER_BYTES as u64 + sections.iter().sum::<u64>() + 1;
        let file = Self {
            name: name.clone(),
            bytes: stream.into_bytes(read_limit)?,
        };
        match Block::open(&file.bytes).and_then(|block| block.verify()) {
            Ok(()) => Ok(file),
            // The file starts as the magic number does, so the rest of that number is damaged.
            Err(PackedError::NotPacked) => Err(file.repack_error(format_args!(
                "{}, perhaps by a conversion of line endings",
                PackedError::Damaged
            ))),
            Err(PackedError::Newer) => Err(name.error(
                ErrorKind::Syntax,
                format_args!(
                    "{}; update fks, or pack its key file again",
                    PackedError::Newer
                ),
            )),
            Err(error) => Err(file.repack_error(error)),
        }
    }

    /// Returns an error that gives `cause`, and advises packing the key file again.
    fn repack_error(&self, cause: impl Display) -> Error {
        self.name.error(
            ErrorKind::Syntax,
            format_args!("{cause}; pack its key file again"),
        )
    }

    fn damaged_error(&self) -> Error {
        self.repack_error(PackedError::Damaged)
    }

    fn block(&self) -> Block<'_> {
        Block::open(&self.bytes).expect("it was opened before")
    }

    /// Returns the name of the value type, which is the `V` of the `fks::Packed<V>` that reads it.
    #[must_use]
    pub fn value_type(&self) -> &'static str {
        self.block().kind.name()
    }

    /// Returns the sizes in bytes of the whole file, of its keys and of its values. The remainder
    /// of the file counts as its index.
    #[must_use]
    pub fn sizes(&self) -> [usize; 3] {
        let ([_, pool, ends, _, text], block) = (section_lengths(&self.bytes), self.block());
        let values = block.keys.len() * block.kind.width() + text;
        [self.bytes.len(), pool + ends, values]
    }

    /// Returns the entry index of `key`, using the same lookup as `fks::Packed`.
    pub(super) fn find(&self, key: &[u8]) -> Option<usize> {
        let keys = self.block().keys;
        keys.entry_index_of_value(keys.value_index(key)?)
    }

    /// Returns the value of an entry, or `None` if the table is a set.
    pub(super) fn value(&self, entry_index: usize) -> Result<Option<Value<'_>>, Error> {
        let block = self.block();
        let Some(value_type) = PackedType::from_kind(block.kind) else {
            return Ok(None);
        };
        let value_index = block.keys.layout.value_index_of_entry(entry_index);
        let value = value_index.and_then(|value_index| value_type.read(&block, value_index));
        value.map(Some).ok_or_else(|| self.damaged_error())
    }

    /// Returns the table and the keys that the file contains.
    ///
    /// # Errors
    ///
    /// Fails if the table is not a valid index of the keys. The checksum does not rule that out,
    /// because a file can be written wrongly and still have a correct checksum.
    pub fn unpack(&self) -> Result<(Table, Keys), Error> {
        let (pooled, mut keys) = (self.block().keys, Keys::default());
        // In a crafted file the keys can overlap, and copying them could take far more memory than
        // the file does. So their total length is limited to the file's.
        let mut bytes_left = self.bytes.len();
        for entry_index in 0..pooled.len() {
            let key = pooled
                .key_at(entry_index)
                .filter(|key| key.len() <= bytes_left);
            let key = key.ok_or_else(|| self.damaged_error())?;
            bytes_left -= key.len();
            keys.push_bytes(key.as_bytes());
        }
        let table = Table {
            data: self.bytes[HEADER_BYTES..][..section_lengths(&self.bytes)[0]].to_vec(),
            query_kind: QueryKind::Strings,
            purpose: Purpose::Collection,
            is_flat: false,
            attempts: 0,
            secondary_draws: 0,
        };
        if table.is_index_of(&keys) {
            Ok((table, keys))
        } else {
            Err(self.damaged_error())
        }
    }
}
