//! Keeps keys and values as bytes, so that millions of them need no allocation each.
//!
//! Only a value's type tells how to read it. A number takes seven bits to a byte, and text is its
//! length and then itself. An option or a list has [`MORE`] before each part; an absent option and
//! the end of a list are [`END`].

use std::ops::Range;

use crate::enums::Enum;
use crate::limits::{MAX_KEYS, MAX_TEXT_BYTES, reserve};
use crate::types::{CellType, Scalar};
use crate::value::{Integer, Value};

const END: u8 = 0;
const MORE: u8 = 1;

/// Entries end to end. The last is open until it is closed.
#[derive(Debug, Default)]
pub(crate) struct Pool {
    bytes: Vec<u8>,
    /// These fit 32 bits, because the limit on text is below that.
    ends: Vec<u32>,
    is_out_of_memory: bool,
}

impl Pool {
    pub fn get(&self, position: usize) -> &[u8] {
        &self.bytes[self.range(position)]
    }

    fn range(&self, position: usize) -> Range<usize> {
        let start = position
            .checked_sub(1)
            .map_or(0, |before| self.ends[before]);
        start as usize..self.ends[position] as usize
    }

    pub fn size(&self) -> usize {
        self.bytes.len()
    }

    /// Whether a write was dropped for lack of memory. The entries must not be read after that.
    pub fn is_out_of_memory(&self) -> bool {
        self.is_out_of_memory
    }

    /// Records that there was no memory for something that belongs with the entries.
    pub fn run_out_of_memory(&mut self) {
        self.is_out_of_memory = true;
    }

    /// Adds to the open entry.
    pub fn append(&mut self, bytes: &[u8]) {
        if reserve(&mut self.bytes, bytes.len(), MAX_TEXT_BYTES) {
            self.bytes.extend_from_slice(bytes);
        } else {
            self.is_out_of_memory = true;
        }
    }

    pub fn push(&mut self, entry: &[u8]) {
        self.append(entry);
        self.close();
    }

    /// Adds one list that has the items of all `lists`.
    pub fn push_joined<'a>(&mut self, lists: impl Iterator<Item = &'a [u8]>) {
        for list in lists {
            self.append(&list[..list.len() - 1]);
        }
        self.push(&[END]);
    }

    /// Adds the last `count` entries once more.
    pub fn repeat_last(&mut self, count: usize) {
        if self.is_out_of_memory {
            return;
        }
        for position in self.ends.len() - count..self.ends.len() {
            let range = self.range(position);
            if reserve(&mut self.bytes, range.len(), MAX_TEXT_BYTES) {
                self.bytes.extend_from_within(range);
            } else {
                self.is_out_of_memory = true;
            }
            self.close();
        }
    }

    pub fn close(&mut self) {
        match u32::try_from(self.bytes.len()) {
            Ok(end) if reserve(&mut self.ends, 1, MAX_KEYS) => self.ends.push(end),
            _ => self.is_out_of_memory = true,
        }
    }

    /// Says that an option is present, or that a list has another item.
    pub fn write_more(&mut self) {
        self.append(&[MORE]);
    }

    /// Says that an option is absent, or that a list is at its end.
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

    /// The entry at `position`, which was written as this type.
    pub fn value<'a>(&'a self, position: usize, of: &CellType, enums: &'a [Enum]) -> Value<'a> {
        let bytes = self.get(position);
        Unread { bytes, enums }
            .value(of)
            .expect("a value is read as the type that wrote it")
    }
}

/// The rest of an entry.
struct Unread<'a> {
    bytes: &'a [u8],
    enums: &'a [Enum],
}

impl<'a> Unread<'a> {
    fn value(&mut self, of: &CellType) -> Option<Value<'a>> {
        Some(match of {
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

    fn scalar(&mut self, of: &Scalar) -> Option<Value<'a>> {
        Some(match of {
            Scalar::Str => Value::Str(self.text()?),
            Scalar::Code(_) => Value::Code(self.text()?),
            Scalar::Enum(path) => {
                let of = self.enums.iter().find(|of| of.path == *path)?;
                Value::Variant(&of.path, of.variants.get(self.number::<usize>()?)?)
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
