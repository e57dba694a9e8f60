//! The bytes of a packed table, whatever its value type. `docs/format.md` describes them.

use super::error::Error;
use super::value::ValueKind;
use crate::index::packed::PackedIndex;
use crate::lookup::bytes::read_array;
use crate::lookup::polynomial::digest_bytes;
use crate::validate::FormatError;

/// As in PNG: it is not text, and does not survive a conversion of line endings.
pub const MAGIC: [u8; 8] = *b"\x89FKS\r\n\x1a\n";

/// The format that this version writes.
pub const VERSION: u16 = 2;

/// The flag for a `usize` or an `isize` that needs more than 32 bits.
pub const NEEDS_64_BITS: u8 = 1;

/// Where the checksum is. It covers all that follows it.
pub const CHECKSUM_AT: usize = 10;

/// Where the type of the values is, and after it the flags.
pub const KIND_AT: usize = 18;

/// Where the lengths of the sections are: index, pool, ends, values and text.
pub const LENGTHS_AT: usize = 20;

/// The bytes before the first section.
pub const HEADER_BYTES: usize = LENGTHS_AT + 4 * SECTIONS;

const SECTIONS: usize = 5;

/// The checksum of a block that has a whole header.
pub const fn checksum(block: &[u8]) -> u64 {
    // The first 61 bits of the fraction of π. Any point with no structure would do.
    const POINT: u64 = 0x243f_6a88_85a3_08d3 >> 3;
    digest_bytes(POINT, block.split_at(KIND_AT).1, false)
}

/// A block, cut into its sections.
#[derive(Clone, Copy)]
pub struct Block<'a> {
    /// All of it.
    pub bytes: &'a [u8],
    /// The type of the values.
    pub kind: ValueKind,
    /// The keys and their index.
    pub keys: PackedIndex<'a>,
    /// A value at each place or, for strings, where it ends in `text`.
    pub values: &'a [u8],
    /// The string values, end to end.
    pub text: &'a [u8],
}

impl<'a> Block<'a> {
    /// Reads the headers, in constant time.
    #[inline]
    pub const fn open(bytes: &'a [u8]) -> Result<Self, Error> {
        let (header, [index, pool, ends, values, text]) = match sections(bytes) {
            Ok(sections) => sections,
            Err(error) => return Err(error),
        };
        let keys = match PackedIndex::open(index, pool, ends) {
            Ok(keys) => keys,
            Err(FormatError::Newer) => return Err(Error::Newer),
            Err(FormatError::Damaged) => return Err(Error::Damaged),
        };
        let (kind, flags) = (ValueKind(header[KIND_AT]), header[KIND_AT + 1]);
        if flags & NEEDS_64_BITS != 0 && usize::BITS < 64 {
            return Err(Error::TooWide);
        }
        let layout = &keys.layout;
        if values.len() != kind.width() * layout.value_count()
            || !can_hold(pool, keys.max_prefix_lookups())
        {
            return Err(Error::Damaged);
        }
        Ok(Self {
            bytes,
            kind,
            keys,
            values,
            text,
        })
    }

    /// Compares the bytes with their checksum.
    pub const fn verify(&self) -> Result<(), Error> {
        if checksum(self.bytes) == u64::from_le_bytes(read_array(self.bytes, CHECKSUM_AT)) {
            Ok(())
        } else {
            Err(Error::Checksum)
        }
    }
}

/// Whether the pool has room for keys of so many different `lengths`, short ones aside. No forged
/// header can then make a search for prefixes take far longer than a real table of its size does.
const fn can_hold(pool: &[u8], lengths: usize) -> bool {
    const SPARE: usize = 1 << 12;
    lengths.saturating_mul(lengths.saturating_sub(1)) / 2 <= pool.len() + SPARE
}

type HeaderAndSections<'a> = (&'a [u8; HEADER_BYTES], [&'a [u8]; SECTIONS]);

#[inline]
const fn sections(bytes: &[u8]) -> Result<HeaderAndSections<'_>, Error> {
    let mut at = 0;
    while at < MAGIC.len() && at < bytes.len() {
        if bytes[at] != MAGIC[at] {
            return Err(Error::NotPacked);
        }
        at += 1;
    }
    // A later version may have another header, so only this much is read of it.
    if bytes.len() >= CHECKSUM_AT && u16::from_le_bytes(read_array(bytes, 8)) > VERSION {
        return Err(Error::Newer);
    }
    let Some((header, mut rest)) = bytes.split_first_chunk::<HEADER_BYTES>() else {
        return Err(Error::Truncated);
    };
    if !ValueKind(header[KIND_AT]).is_known() || header[KIND_AT + 1] & !NEEDS_64_BITS != 0 {
        return Err(Error::Newer);
    }
    let mut sections: [&[u8]; SECTIONS] = [&[]; SECTIONS];
    at = 0;
    while at < SECTIONS {
        let len = u32::from_le_bytes(read_array(header, LENGTHS_AT + 4 * at));
        match rest.split_at_checked(len as usize) {
            Some(split) => (sections[at], rest) = split,
            None => return Err(Error::Truncated),
        }
        at += 1;
    }
    if rest.is_empty() && u16::from_le_bytes(read_array(header, 8)) == VERSION {
        Ok((header, sections))
    } else {
        Err(Error::Damaged)
    }
}
