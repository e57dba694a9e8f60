//! Checks that a table's data is whole, and that this version can read it.

use crate::encoding::KeyEncoding;
use crate::lookup::header::{
    BYTE_BUCKETS, ONE_FUNCTION, ONE_LEVEL, SMALL_VALUES_JOINED, TableHeader,
};
use crate::lookup::layout::Layout;

/// Why some data cannot be read as a table.
#[derive(Clone, Copy)]
pub enum FormatError {
    /// The data is cut short, or its header is impossible.
    Damaged,
    /// The header has a key encoding or a combination of flags that this version does not know.
    Newer,
}

impl FormatError {
    /// Panics with this error. Generated tables are validated in constants, so the user sees a
    /// compile error.
    pub const fn panic(self) -> ! {
        match self {
            Self::Damaged => panic!("damaged fks table"),
            Self::Newer => panic!("this table is damaged, or needs a newer version of fks"),
        }
    }
}

/// Checks the header and the length of `data`, in constant time, and returns its key encoding and
/// its layout. Damage inside the sections goes unnoticed, but cannot make a lookup panic.
pub const fn validate(data: &[u8]) -> Result<(KeyEncoding, Layout<'_>), FormatError> {
    let Some(layout) = Layout::new(data) else {
        return Err(FormatError::Damaged);
    };
    let Some(encoding) = KeyEncoding::from_number(layout.header.shape.encoding) else {
        return Err(FormatError::Newer);
    };
    if !are_flags_known(encoding, &layout) {
        Err(FormatError::Newer)
    } else if are_sizes_possible(&layout.header)
        && Layout::with_header(layout.header, data).is_some()
    {
        Ok((encoding, layout))
    } else {
        Err(FormatError::Damaged)
    }
}

/// Does what `validate` does, but panics on an error. This is for generated code.
pub const fn validate_or_panic(data: &[u8]) -> (KeyEncoding, Layout<'_>) {
    match validate(data) {
        Ok(table) => table,
        Err(error) => error.panic(),
    }
}

/// Returns whether this version knows what a table's flags mean together.
///
/// Every single flag is in use. A later version can extend the format only by giving a meaning to a
/// combination that is rejected here.
const fn are_flags_known(encoding: KeyEncoding, layout: &Layout<'_>) -> bool {
    let has_digests = matches!(encoding, KeyEncoding::Digest(_));
    let has_two_kinds_of_bucket = layout.has(BYTE_BUCKETS) && layout.has(ONE_LEVEL | ONE_FUNCTION);
    !has_two_kinds_of_bucket && (has_digests || !layout.has(SMALL_VALUES_JOINED))
}

/// Returns whether a generator could have written these sizes. With them, no offset overflows a
/// `u32`.
const fn are_sizes_possible(header: &TableHeader) -> bool {
    const MAX_SLOTS: usize = 1 << 25;
    header.key_count() <= header.slot_count()
        && header.slot_count() <= MAX_SLOTS
        && header.slot_bytes() <= 16
        && matches!(header.index_bytes(), 1..=3)
}
