//! Reads a packed table whose value type is not known beforehand, and trusts nothing in it.

use std::fmt::Display;
use std::path::Path;

use fks_keyfile::{Error, ErrorKind, FileName, Integer, Stream, Value};
use fks_runtime::__generator::block::{HEADER_BYTES, LENGTHS_AT, MAGIC};
use fks_runtime::__generator::bytes::chunk_at;
use fks_runtime::__generator::{Block, Stored};
use fks_runtime::packed::Error as Refusal;

use crate::keys::{Keys, QueryKind};
use crate::small_tables::Purpose;
use crate::table::Table;

/// Whether a file that starts so is meant as a packed table. The rest of the magic number is there
/// to show damage. Of one that is cut even shorter, only the name can tell.
pub(super) fn is_packed(start: &[u8], path: Option<&Path>) -> bool {
    let is_named_so = path.and_then(Path::extension).is_some_and(|it| it == "fks");
    start.starts_with(&MAGIC[..4]) || (is_named_so && MAGIC.starts_with(start))
}

/// The lengths of the index, the pool, the ends, the values and their text.
fn section_lengths(bytes: &[u8]) -> [usize; 5] {
    let stated = bytes.get(LENGTHS_AT..HEADER_BYTES).unwrap_or_default();
    let length = |at: usize| chunk_at(stated, at).copied().unwrap_or_default();
    std::array::from_fn(|at| u32::from_le_bytes(length(at)) as usize)
}

/// A packed table that matches its checksum.
#[derive(Debug)]
pub struct PackedFile {
    name: FileName,
    bytes: Vec<u8>,
}

impl PackedFile {
    pub(super) fn read(name: &FileName, stream: Stream<'_>) -> Result<Self, Error> {
        let sections = section_lengths(stream.start()).map(|length| length as u64);
        // A byte more shows that something follows the table.
        let enough = HEADER_BYTES as u64 + sections.iter().sum::<u64>() + 1;
        let file = Self {
            name: name.clone(),
            bytes: stream.into_bytes(enough)?,
        };
        match Block::open(&file.bytes).and_then(|block| block.verify()) {
            Ok(()) => Ok(file),
            Err(Refusal::NotPacked) => Err(file.refuse(format_args!(
                "{}, perhaps by a conversion of line endings",
                Refusal::Damaged
            ))),
            Err(Refusal::Newer) => Err(name.error(
                ErrorKind::Syntax,
                format_args!("{}; update fks, or pack its key file again", Refusal::Newer),
            )),
            Err(refusal) => Err(file.refuse(refusal)),
        }
    }

    fn refuse(&self, cause: impl Display) -> Error {
        self.name.error(
            ErrorKind::Syntax,
            format_args!("{cause}; pack its key file again"),
        )
    }

    fn damaged(&self) -> Error {
        self.refuse(Refusal::Damaged)
    }

    fn block(&self) -> Block<'_> {
        Block::open(&self.bytes).expect("it was opened before")
    }

    /// The `V` of the `fks::Packed` that reads it.
    #[must_use]
    pub fn value_type(&self) -> &'static str {
        self.block().kind.name()
    }

    /// The file's size, and how much of that is the keys and the values. The rest is index.
    #[must_use]
    pub fn sizes(&self) -> [usize; 3] {
        let ([_, pool, ends, _, text], block) = (section_lengths(&self.bytes), self.block());
        let values = block.keys.len() * block.kind.width() + text;
        [self.bytes.len(), pool + ends, values]
    }

    /// The position of `key`, by the lookup of `fks::Packed`.
    pub(super) fn find(&self, key: &[u8]) -> Option<usize> {
        let keys = self.block().keys;
        keys.entry_index_of_value(keys.value_index(key)?)
    }

    /// For a map, the value at a position.
    pub(super) fn value(&self, position: usize) -> Result<Option<Value<'_>>, Error> {
        let block = self.block();
        if block.kind == <() as Stored<'_>>::KIND {
            return Ok(None);
        }
        let place = block.keys.layout.value_index_of_entry(position);
        let value = place.and_then(|place| value_at(&block, place));
        value.map(Some).ok_or_else(|| self.damaged())
    }

    /// The keys, and their index as the file has it.
    ///
    /// # Errors
    ///
    /// If they do not fit together, which a checksum cannot show of a file that was written so.
    pub fn unpack(&self) -> Result<(Table, Keys), Error> {
        let (pooled, mut keys) = (self.block().keys, Keys::default());
        // Keys that overlap could take far more memory than the file.
        let mut room = self.bytes.len();
        for position in 0..pooled.len() {
            let key = pooled.key_at(position).filter(|key| key.len() <= room);
            let key = key.ok_or_else(|| self.damaged())?;
            room -= key.len();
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
            Err(self.damaged())
        }
    }
}

fn value_at<'a>(block: &Block<'a>, place: usize) -> Option<Value<'a>> {
    fn read<'a, V: Stored<'a>>(block: &Block<'a>, place: usize) -> Option<V> {
        V::read(block.values, block.text, place)
    }

    let integer = |is_negative, magnitude| {
        Value::Integer(Integer {
            is_negative,
            magnitude,
        })
    };
    let unsigned = |number: u128| integer(false, number);
    let signed = |number: i128| integer(number < 0, number.unsigned_abs());
    Some(match block.kind.name() {
        "&str" => Value::Str(read(block, place)?),
        "bool" => Value::Bool(read(block, place)?),
        "char" => Value::Char(read(block, place)?),
        "f32" => Value::F32(read(block, place)?),
        "f64" => Value::F64(read(block, place)?),
        "u8" => unsigned(read::<u8>(block, place)?.into()),
        "u16" => unsigned(read::<u16>(block, place)?.into()),
        "u32" => unsigned(read::<u32>(block, place)?.into()),
        "u64" | "usize" => unsigned(read::<u64>(block, place)?.into()),
        "u128" => unsigned(read::<u128>(block, place)?),
        "i8" => signed(read::<i8>(block, place)?.into()),
        "i16" => signed(read::<i16>(block, place)?.into()),
        "i32" => signed(read::<i32>(block, place)?.into()),
        "i64" | "isize" => signed(read::<i64>(block, place)?.into()),
        "i128" => signed(read::<i128>(block, place)?),
        _ => return None,
    })
}
