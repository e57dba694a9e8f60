//! Stores keys and values as bytes in one buffer, so that they need no allocation each.
//!
//! The bytes carry no type tags, so a value must be read as the type that wrote it. A number is a
//! varint (LEB128), and text is its length followed by its bytes. An `Option` is [`END`] if it is
//! `None`, and otherwise [`MORE`] and its content. A list has [`MORE`] before each item, and then
//! [`END`].

use std::ops::Range;

use fks_runtime::__generator::Integer;

use crate::enums::Enum;
use crate::limits::{MAX_KEYS, MAX_TEXT_BYTES, reserve};
use crate::types::{CellType, Scalar};
use crate::value::Value;

const END: u8 = 0;
const MORE: u8 = 1;

/// A list of byte strings, called items, that are stored end to end.
///
/// A new item is built with `append` and the `write_` methods, and is finished with `close`.
#[derive(Debug, Default)]
pub(crate) struct Pool {
    bytes: Vec<u8>,
    /// The offset at which each item ends. The limit on text keeps these within 32 bits.
    ends: Vec<u32>,
    is_out_of_memory: bool,
}

impl Pool {
    pub fn get(&self, index: usize) -> &[u8] {
        &self.bytes[self.range(index)]
    }

    fn range(&self, index: usize) -> Range<usize> {
        let start = index.checked_sub(1).map_or(0, |before| self.ends[before]);
        start as usize..self.ends[index] as usize
    }

    pub fn size(&self) -> usize {
        self.bytes.len()
    }

    /// Returns whether a write was dropped for lack of memory. No item may be read after that.
    pub fn is_out_of_memory(&self) -> bool {
        self.is_out_of_memory
    }

    /// Marks the pool as incomplete, because there was no memory for data that belongs with it.
    pub fn run_out_of_memory(&mut self) {
        self.is_out_of_memory = true;
    }

    /// Appends bytes to the item that is being built.
    pub fn append(&mut self, bytes: &[u8]) {
        if reserve(&mut self.bytes, bytes.len(), MAX_TEXT_BYTES) {
            self.bytes.extend_from_slice(bytes);
        } else {
            self.is_out_of_memory = true;
        }
    }

    /// Appends bytes, and finishes the item.
    pub fn push(&mut self, item: &[u8]) {
        self.append(item);
        self.close();
    }

    /// Adds one list that is the concatenation of the encoded `lists`.
    pub fn push_joined<'a>(&mut self, lists: impl Iterator<Item = &'a [u8]>) {
        for list in lists {
            // The last byte of each list is its `END`.
            self.append(&list[..list.len() - 1]);
        }
        self.push(&[END]);
    }

    /// Adds a copy of the last `count` items, for a key that shares the value of the one before.
    pub fn repeat_last(&mut self, count: usize) {
        if self.is_out_of_memory {
            return;
        }
        for index in self.ends.len() - count..self.ends.len() {
            let range = self.range(index);
            if reserve(&mut self.bytes, range.len(), MAX_TEXT_BYTES) {
                self.bytes.extend_from_within(range);
            } else {
                self.is_out_of_memory = true;
            }
            self.close();
        }
    }

    /// Finishes the item that is being built.
    pub fn close(&mut self) {
        match u32::try_from(self.bytes.len()) {
            Ok(end) if reserve(&mut self.ends, 1, MAX_KEYS) => self.ends.push(end),
            _ => self.is_out_of_memory = true,
        }
    }

    /// Writes the marker for `Some`, or for one more item of a list.
    pub fn write_more(&mut self) {
        self.append(&[MORE]);
    }

    /// Writes the marker for `None`, or for the end of a list.
    pub fn write_end(&mut self) {
        self.append(&[END]);
    }

    pub fn write_scalar(&mut self, scalar: &Value<'_>) {
        match *scalar {
            Value::Str(text) | Value::Code(text) => {
                self.write_number(text.len() as u128);
                self.append(text.as_bytes());
            }
            Value::Integer(integer) => {
                self.write_number(integer.is_negative.into());
                self.write_number(integer.magnitude);
            }
            Value::F32(float) => self.write_number(float.to_bits().into()),
            Value::F64(float) => self.write_number(float.to_bits().into()),
            Value::Bool(truth) => self.write_number(truth.into()),
            Value::Char(character) => self.write_number(character.into()),
            Value::Variant(..) | Value::Optional(_) | Value::List(_) | Value::Record(_) => {
                unreachable!("these have methods of their own")
            }
        }
    }

    pub fn write_variant(&mut self, index: usize) {
        self.write_number(index as u128);
    }

    fn write_number(&mut self, mut number: u128) {
        while number >= 0x80 {
            self.append(&[number.to_le_bytes()[0] | 0x80]);
            number >>= 7;
        }
        self.append(&[number.to_le_bytes()[0]]);
    }

    /// Decodes the item at `index`, which must have been written as `cell_type`.
    pub fn value<'a>(&'a self, index: usize, cell_type: &CellType, enums: &'a [Enum]) -> Value<'a> {
        let bytes = self.get(index);
        ValueDecoder { bytes, enums }
            .value(cell_type)
            .expect("a value is read as the type that wrote it")
    }
}

/// Decodes one item of a pool. Its methods return `None` if the bytes do not fit the type.
struct ValueDecoder<'a> {
    /// The bytes that are not decoded yet.
    bytes: &'a [u8],
    enums: &'a [Enum],
}

impl<'a> ValueDecoder<'a> {
    fn value(&mut self, cell_type: &CellType) -> Option<Value<'a>> {
        Some(match cell_type {
            CellType::Scalar(scalar) => self.scalar(scalar)?,
            CellType::Optional(inner) => Value::Optional(match self.number()? {
                MORE => Some(Box::new(self.value(inner)?)),
                _ => None,
            }),
            CellType::List(item) => {
                let mut items = Vec::new();
                while self.number::<u8>()? == MORE {
                    items.push(self.value(item)?);
                }
                Value::List(items)
            }
        })
    }

    fn scalar(&mut self, scalar: &Scalar) -> Option<Value<'a>> {
        Some(match scalar {
            Scalar::Str => Value::Str(self.text()?),
            Scalar::Code(_) => Value::Code(self.text()?),
            Scalar::Enum(path) => {
                let enum_type = self
                    .enums
                    .iter()
                    .find(|enum_type| enum_type.path == *path)?;
                Value::Variant(
                    &enum_type.path,
                    enum_type.variants.get(self.number::<usize>()?)?,
                )
            }
            Scalar::Integer(..) => Value::Integer(Integer {
                is_negative: self.number::<u8>()? == 1,
                magnitude: self.number()?,
            }),
            Scalar::F32 => Value::F32(f32::from_bits(self.number()?)),
            Scalar::F64 => Value::F64(f64::from_bits(self.number()?)),
            Scalar::Bool => Value::Bool(self.number::<u8>()? == 1),
            Scalar::Char(_) => Value::Char(char::from_u32(self.number()?)?),
        })
    }

    /// Removes the next `length` bytes and returns them.
    fn take(&mut self, length: usize) -> Option<&'a [u8]> {
        let (taken, rest) = self.bytes.split_at_checked(length)?;
        self.bytes = rest;
        Some(taken)
    }

    fn text(&mut self) -> Option<&'a str> {
        let length: usize = self.number()?;
        std::str::from_utf8(self.take(length)?).ok()
    }

    fn number<N: TryFrom<u128>>(&mut self) -> Option<N> {
        let (mut number, mut shift) = (0, 0);
        loop {
            let byte = self.take(1)?[0];
            number |= u128::from(byte & 0x7f) << shift;
            if byte < 0x80 {
                return number.try_into().ok();
            }
            shift += 7;
        }
    }
}
