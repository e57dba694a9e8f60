//! One interface to a key file and a packed table, for `fks lookup` and `fks explain`.

use fks_keyfile::{Account, Error, Key, KeyType, Value};
use fks_runtime::__generator::KeyView;

use super::loaded::LoadedKeyFile;
use super::packed_file::PackedFile;

/// A file with its table. An `entry_index` counts the file's entries from 0.
#[derive(Debug)]
pub enum OpenedFile {
    /// A key file, whose table was just built.
    KeyFile(Box<LoadedKeyFile>),
    /// A file that `fks pack` wrote.
    Packed(PackedFile),
}

#[allow(clippy::missing_errors_doc, reason = "each is a message for the user")]
impl OpenedFile {
    /// Returns the type of the keys.
    #[must_use]
    pub fn key_type(&self) -> KeyType {
        match self {
            Self::KeyFile(loaded) => loaded.rows().key_type(),
            Self::Packed(_) => KeyType::Str,
        }
    }

    /// Parses a query by the same rules as the file's keys.
    pub fn parse_key<'a>(&self, text: &'a [u8]) -> Result<KeyView<'a>, Error> {
        let key = match self {
            Self::KeyFile(loaded) => loaded.rows().parse_key(text)?,
            Self::Packed(_) => Key::Bytes(text),
        };
        Ok(match key {
            Key::Bytes(bytes) => KeyView::Bytes(bytes),
            Key::Bits(bits) => KeyView::integer(bits),
        })
    }

    /// Formats a key for a message: a number in decimal, or the start of a text in quotes.
    #[must_use]
    pub fn format_key(&self, key: KeyView<'_>) -> String {
        let key = match key {
            KeyView::Bytes(bytes) => Key::Bytes(bytes),
            integer => Key::Bits(integer.bits()),
        };
        key.format(self.key_type())
    }

    /// Looks `query` up as the runtime would, and returns its entry index.
    #[must_use]
    pub fn find(&self, query: KeyView<'_>) -> Option<usize> {
        match (self, query) {
            (Self::KeyFile(loaded), _) => loaded.table().find(loaded.keys(), query),
            (Self::Packed(file), KeyView::Bytes(key)) => file.find(key),
            (Self::Packed(_), _) => None,
        }
    }

    /// Returns the value of an entry, or `None` if the table is a set.
    pub fn value(&self, entry_index: usize) -> Result<Option<Value<'_>>, Error> {
        match self {
            Self::KeyFile(loaded) => Ok(loaded.rows().value(entry_index)),
            Self::Packed(file) => file.value(entry_index),
        }
    }

    /// Returns the counts of the lines that were used and left out, or `None` for a packed table.
    #[must_use]
    pub fn account(&self) -> Option<&Account> {
        match self {
            Self::KeyFile(loaded) => Some(loaded.rows().account()),
            Self::Packed(_) => None,
        }
    }

    /// Returns the line on which an entry starts, or `None` for a packed table.
    #[must_use]
    pub fn line(&self, entry_index: usize) -> Option<u32> {
        match self {
            Self::KeyFile(loaded) => Some(loaded.rows().line(entry_index)),
            Self::Packed(_) => None,
        }
    }
}
