//! The questions that `fks lookup` and `fks explain` put to either kind of file.

use fks_keyfile::{Account, Error, Key, KeyType, Value};
use fks_runtime::__generator::KeyView;

use super::loaded::Loaded;
use super::packed_file::PackedFile;

/// A file with its table. A `position` counts its entries from 0.
#[derive(Debug)]
pub enum Opened {
    /// A key file, whose table was just built.
    KeyFile(Box<Loaded>),
    /// A file that `fks pack` wrote.
    Packed(PackedFile),
}

#[allow(clippy::missing_errors_doc, reason = "each is a message for the user")]
impl Opened {
    /// The type of the keys.
    #[must_use]
    pub fn key_type(&self) -> KeyType {
        match self {
            Self::KeyFile(loaded) => loaded.rows().key_type(),
            Self::Packed(_) => KeyType::Str,
        }
    }

    /// Reads a query as the file's keys were read.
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

    /// A key for people to read: a number in decimal, or the start of its text in quotes.
    #[must_use]
    pub fn spell_key(&self, key: KeyView<'_>) -> String {
        let key = match key {
            KeyView::Bytes(bytes) => Key::Bytes(bytes),
            integer => Key::Bits(integer.bits()),
        };
        key.spell(self.key_type())
    }

    /// The position of `query`, by the runtime's lookup.
    #[must_use]
    pub fn find(&self, query: KeyView<'_>) -> Option<usize> {
        match (self, query) {
            (Self::KeyFile(loaded), _) => loaded.table().find(loaded.keys(), query),
            (Self::Packed(file), KeyView::Bytes(key)) => file.find(key),
            (Self::Packed(_), _) => None,
        }
    }

    /// For a map, an entry's value.
    pub fn value(&self, position: usize) -> Result<Option<Value<'_>>, Error> {
        match self {
            Self::KeyFile(loaded) => Ok(loaded.rows().value(position)),
            Self::Packed(file) => file.value(position),
        }
    }

    /// For a key file, what became of each of its lines.
    #[must_use]
    pub fn account(&self) -> Option<&Account> {
        match self {
            Self::KeyFile(loaded) => Some(loaded.rows().account()),
            Self::Packed(_) => None,
        }
    }

    /// In a key file, the line on which an entry starts.
    #[must_use]
    pub fn line(&self, position: usize) -> Option<u32> {
        match self {
            Self::KeyFile(loaded) => Some(loaded.rows().line(position)),
            Self::Packed(_) => None,
        }
    }
}
