//! The ways of reading keys, and the piece of `lookup` that serves each.

use crate::key::view::KeyView;
use crate::lookup::header::{
    BYTE_BUCKETS, FirstLevel, IGNORE_CASE, ONE_FUNCTION, ONE_LEVEL, SMALL_VALUES_JOINED,
};
use crate::lookup::layout::{Answer, Layout};
use crate::lookup::{carter_wegman, digest, direct, text, tiny, wide, word};

/// How a table reads its keys. The numbers are part of the format.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Reading {
    /// Dense integers index the slots themselves.
    Direct = 0,
    /// Integers that span less than 2³².
    Word32 = 1,
    /// Integers that span less than 2⁶⁴.
    Word64 = 2,
    /// Any integers.
    Wide = 3,
    /// Strings of at most 8 bytes.
    Tiny = 4,
    /// Any strings.
    Text = 5,
    /// Any keys, by their digest.
    Digest = 6,
    /// Any keys, by their digest and the family of Carter and Wegman.
    CarterWegman = 7,
}

impl Reading {
    /// The reading with this number.
    #[inline(always)]
    pub const fn numbered(number: u8) -> Option<Self> {
        Some(match number {
            0 => Self::Direct,
            1 => Self::Word32,
            2 => Self::Word64,
            3 => Self::Wide,
            4 => Self::Tiny,
            5 => Self::Text,
            6 => Self::Digest,
            7 => Self::CarterWegman,
            _ => return None,
        })
    }

    /// The bytes in a slot that holds its key.
    pub const fn slot_bytes(self) -> usize {
        match self {
            Self::Word32 => 4,
            Self::Word64 => 8,
            Self::Wide => wide::SLOT_BYTES,
            Self::Tiny => tiny::SLOT_BYTES,
            Self::Text => text::SLOT_BYTES,
            Self::Direct | Self::Digest | Self::CarterWegman => 0,
        }
    }

    /// The 64 bits from which both levels go on: the first-level hash or, in the family of Carter
    /// and Wegman, the digest.
    #[inline]
    pub const fn hash(
        self,
        first: &FirstLevel,
        words: &[u8],
        key: KeyView<'_>,
        ignore_case: bool,
    ) -> u64 {
        match (self, key) {
            (Self::Word32 | Self::Word64, _) => word::hash(first, key.bits()),
            (Self::Wide, _) => wide::hash(first, key.bits()),
            (Self::Tiny, KeyView::Bytes(key)) => tiny::hash(first, words, key, ignore_case),
            (Self::Text, KeyView::Bytes(key)) => text::hash(first, words, key, ignore_case),
            (Self::CarterWegman, _) => key.digest(first.point, ignore_case),
            _ => digest::hash(first, key.digest(first.point, ignore_case)),
        }
    }

    /// What a slot holds of its key, and zeros.
    pub const fn slot(
        self,
        first: &FirstLevel,
        key: KeyView<'_>,
        ignore_case: bool,
        pool_start: usize,
    ) -> [u8; 16] {
        match (self, key) {
            (Self::Word32 | Self::Word64, _) => word::slot(first, key.bits()),
            (Self::Wide, _) => wide::slot(key.bits()),
            (Self::Tiny, KeyView::Bytes(key)) => tiny::slot(key, ignore_case),
            (Self::Text, KeyView::Bytes(key)) => text::slot(key, ignore_case, pool_start),
            _ => [0; 16],
        }
    }

    /// Returns whether a query that [`find`](Self::find) has let through is the `stored` key.
    #[inline(always)]
    pub const fn is_same(self, query: KeyView<'_>, stored: KeyView<'_>, ignore_case: bool) -> bool {
        match (self, query, stored) {
            (Self::Tiny, KeyView::Bytes(query), KeyView::Bytes(stored)) => {
                tiny::is_same(query, stored, ignore_case)
            }
            _ => query.same_as(stored, ignore_case),
        }
    }

    /// What the slots say about `key`. Only the one piece remains where the reading is a constant.
    // An unoptimised build folds nothing, and would give every table a copy of all the pieces.
    #[cfg_attr(debug_assertions, inline)]
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub const fn find(self, layout: &Layout<'_>, key: KeyView<'_>, ignore_case: bool) -> Answer {
        match (self, key) {
            (Self::Direct, KeyView::Integer { .. }) => direct::find(layout, key.bits()),
            (Self::Word32, KeyView::Integer { .. }) => word::find::<4>(layout, key.bits()),
            (Self::Word64, KeyView::Integer { .. }) => word::find::<8>(layout, key.bits()),
            (Self::Wide, KeyView::Integer { .. }) => wide::find(layout, key.bits()),
            (Self::Tiny, KeyView::Bytes(key)) => tiny::find(layout, key, ignore_case),
            (Self::Text, KeyView::Bytes(key)) => text::find(layout, key, ignore_case),
            (Self::Digest, _) => digest::find(
                layout,
                key.digest(layout.header.first_level.point, ignore_case),
            ),
            (Self::CarterWegman, _) => carter_wegman::find(
                layout,
                key.digest(layout.header.first_level.point, ignore_case),
            ),
            _ => Answer::Absent,
        }
    }
}

/// What a table's slots say about `key`, whatever its reading. This holds the code of them all, so
/// it serves constants and the generator, and lookups at run time go around it.
#[inline]
pub const fn ask(layout: &Layout<'_>, key: KeyView<'_>) -> Answer {
    match Reading::numbered(layout.header.shape.reading) {
        Some(reading) => reading.find(layout, key, layout.has(IGNORE_CASE)),
        None => Answer::Absent,
    }
}

/// Why data is no table.
#[derive(Clone, Copy)]
pub enum Flaw {
    /// It is cut short, or its header is impossible.
    Damaged,
    /// It has a reading or a combination of flags that this version does not know.
    Newer,
}

impl Flaw {
    /// Refuses generated code. Tables are checked while compiling, so the panic is a compile error.
    pub const fn refuse(self) -> ! {
        match self {
            Self::Damaged => panic!("damaged fks table"),
            Self::Newer => panic!("this table is damaged, or needs a newer version of fks"),
        }
    }
}

/// Checks a table's header, in constant time.
pub const fn check(data: &[u8]) -> Result<(Reading, Layout<'_>), Flaw> {
    let Some(layout) = Layout::new(data) else {
        return Err(Flaw::Damaged);
    };
    let Some(reading) = Reading::numbered(layout.header.shape.reading) else {
        return Err(Flaw::Newer);
    };
    if !are_known(reading, &layout) {
        Err(Flaw::Newer)
    } else if layout.is_whole() {
        Ok((reading, layout))
    } else {
        Err(Flaw::Damaged)
    }
}

/// Returns whether this version knows what a table's flags mean together. Every bit is in use, so a
/// later version can only give a meaning to these combinations.
const fn are_known(reading: Reading, layout: &Layout<'_>) -> bool {
    let has_digests = matches!(reading, Reading::Digest | Reading::CarterWegman);
    let has_two_kinds_of_bucket = layout.has(BYTE_BUCKETS) && layout.has(ONE_LEVEL | ONE_FUNCTION);
    !has_two_kinds_of_bucket && (has_digests || !layout.has(SMALL_VALUES_JOINED))
}

/// The reading and the layout of generated code, which is refused on any flaw.
pub const fn checked(data: &[u8]) -> (Reading, Layout<'_>) {
    match check(data) {
        Ok(table) => table,
        Err(flaw) => flaw.refuse(),
    }
}

/// Evaluates `$instance` with the constants `READING` and `CASELESS` set to `$reading` and
/// `$caseless`, which must be among the listed pairs. So a table names one instance of a generic
/// lookup, and only that one is compiled.
macro_rules! specialised {
    ($reading:expr, $caseless:expr, $instance:expr; $($name:ident $flag:literal),*) => {
        match ($reading, $caseless) {
            $((Reading::$name, $flag) => {
                const READING: u8 = Reading::$name as u8;
                const CASELESS: bool = $flag;
                Some($instance)
            })*
            _ => None,
        }
    };
}
pub(crate) use specialised;
