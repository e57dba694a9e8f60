//! The layout of a packed table's bytes, its *block*, whatever the type of its values.
//! `docs/format.md` specifies it.

use super::error::Error;
use super::value::ValueKind;
use crate::index::packed::PackedIndex;
use crate::lookup::bytes::read_array;
use crate::lookup::polynomial::digest_bytes;
use crate::validate::FormatError;

/// The first bytes of every block. Like PNG's signature, they are not valid text, and a conversion
/// of line endings changes them, so a file that was handled as text is rejected.
pub const MAGIC: [u8; 8] = *b"\x89FKS\r\n\x1a\n";

/// The version of the format that this release writes.
pub const VERSION: u16 = 2;

/// The flag that is set if a `usize` or `isize` value needs more than 32 bits.
pub const NEEDS_64_BITS: u8 = 1;

/// The offset of the checksum, which covers all the bytes after it.
pub const CHECKSUM_AT: usize = 10;

/// The offset of the byte that gives the [`ValueKind`]. The next byte has the flags.
pub const KIND_AT: usize = 18;

/// The offset of the sections' lengths, four bytes each. The sections are the index, the pool of
/// keys, the keys' end offsets, the values, and the text of string values.
pub const LENGTHS_AT: usize = 20;

/// The length of the header, which the first section follows.
pub const HEADER_BYTES: usize = LENGTHS_AT + 4 * SECTIONS;

const SECTIONS: usize = 5;

/// Returns the checksum that `block` should have. The block must be at least a whole header.
pub const fn checksum(block: &[u8]) -> u64 {
    // The checksum is a polynomial digest, evaluated at the first 61 bits of the fraction of π. Any
    // point without a regular pattern would do.
    const POINT: u64 = 0x243f_6a88_85a3_08d3 >> 3;
    digest_bytes(POINT, block.split_at(KIND_AT).1, false)
}

/// A block that has been split into its sections.
#[derive(Clone, Copy)]
pub struct Block<'a> {
    /// The whole block.
    pub bytes: &'a [u8],
    /// The type of the values.
    pub kind: ValueKind,
    /// The keys and their index.
    pub keys: PackedIndex<'a>,
    /// The values, at a fixed width and by value index. For a string, this has the offset at which
    /// it ends in `text`.
    pub values: &'a [u8],
    /// The string values, end to end.
    pub text: &'a [u8],
}

impl<'a> Block<'a> {
    /// Splits `bytes` into sections and checks that their headers agree. This takes constant time.
    #[inline]
    pub const fn open(bytes: &'a [u8]) -> Result<Self, Error> {
        let (header, [index, pool, ends, values, text]) = match split_sections(bytes) {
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
            || !is_large_enough(pool, keys.max_prefix_lookups())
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

    /// Returns an error if the block does not match its checksum.
    pub const fn verify(&self) -> Result<(), Error> {
        if checksum(self.bytes) == u64::from_le_bytes(read_array(self.bytes, CHECKSUM_AT)) {
            Ok(())
        } else {
            Err(Error::Checksum)
        }
    }
}

/// Returns whether `pool` is large enough for keys of as many different `lengths` as the header
/// claims.
///
/// `longest_prefix` makes one lookup for each length. Without this check, a forged header could
/// make it take far longer than it does in any real table of the same size. `SPARE` allows for
/// short keys, which need not be in the pool.
const fn is_large_enough(pool: &[u8], lengths: usize) -> bool {
    const SPARE: usize = 1 << 12;
    lengths.saturating_mul(lengths.saturating_sub(1)) / 2 <= pool.len() + SPARE
}

type HeaderAndSections<'a> = (&'a [u8; HEADER_BYTES], [&'a [u8]; SECTIONS]);

/// Checks the magic number and the version, and returns the header and the sections.
#[inline]
const fn split_sections(bytes: &[u8]) -> Result<HeaderAndSections<'_>, Error> {
    let mut at = 0;
    while at < MAGIC.len() && at < bytes.len() {
        if bytes[at] != MAGIC[at] {
            return Err(Error::NotPacked);
        }
        at += 1;
    }
    // A later version may have a different header, so the version is checked before the header's
    // length is.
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
