//! The error for bytes that cannot be read as a packed table.

use core::fmt;

/// The reason why bytes cannot be read as a [`Packed`](super::Packed).
///
/// ```
/// use fks::{Packed, packed::Error};
///
/// assert_eq!(Packed::<u32>::try_new(b"word,count\n").unwrap_err(), Error::NotPacked);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Error {
    /// The bytes do not start with the magic number of a packed table.
    NotPacked,
    /// The bytes end before the table does.
    Truncated,
    /// The table was written by a newer version of fks, in a form that this one cannot read.
    Newer,
    /// The table has values of another type.
    ValueType {
        /// The type that was asked for.
        expected: &'static str,
        /// The type that the table has.
        found: &'static str,
    },
    /// A `usize` or an `isize` in the table needs more bits than this target gives it.
    TooWide,
    /// The table's parts do not fit together, or other bytes follow it.
    Damaged,
    /// The bytes do not match their checksum.
    Checksum,
}

impl Error {
    /// Returns the message in pieces. `Packed::new` joins them itself, because a `const fn` cannot
    /// use `format_args!`.
    pub(super) const fn message(self) -> [&'static str; 5] {
        let whole = match self {
            Self::NotPacked => "these bytes are not a packed table; `fks pack` makes one",
            Self::Truncated => "the packed table is truncated",
            Self::Newer => "the packed table needs a newer version of fks",
            Self::TooWide => "the packed table has a value that needs a 64-bit target",
            Self::Damaged => "the packed table is damaged",
            Self::Checksum => "the packed table is damaged: its checksum does not match",
            Self::ValueType { expected, found } => {
                let start = "the packed table has the value type `";
                return [start, found, "`, not `", expected, "`"];
            }
        };
        [whole, "", "", "", ""]
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let pieces = self.message();
        pieces.iter().try_for_each(|piece| f.write_str(piece))
    }
}

impl core::error::Error for Error {}
