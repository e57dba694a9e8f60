//! The key encodings, and the dispatch from each to its hash and its lookup.
//!
//! A key encoding is how a table turns a key into words that it can hash, store in a slot and
//! compare. The search picks the fastest one that suits the key set. Each is defined in `lookup/`.

use crate::family::HashFamily;
use crate::key::view::KeyView;
use crate::lookup::header::{FirstLevel, IGNORE_CASE};
use crate::lookup::integer::{
    WIDE_SLOT_BYTES, find_direct, hash_narrow, hash_wide, probe_narrow, probe_wide,
};
use crate::lookup::layout::Layout;
use crate::lookup::probe::Probe;
use crate::lookup::text::{TEXT_SLOT_BYTES, hash_text, probe_text};
use crate::lookup::tiny::{TINY_SLOT_BYTES, hash_tiny, probe_tiny, same_tiny};

/// How a table turns its keys into words.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum KeyEncoding {
    /// Dense integers, which index the slots without being hashed.
    Direct,
    /// Integers whose range is less than 2³².
    Word32,
    /// Integers whose range is less than 2⁶⁴.
    Word64,
    /// Any integers.
    Wide,
    /// Strings of at most 8 bytes.
    Tiny,
    /// Any strings.
    Text,
    /// Any keys, reduced to a polynomial digest that this family hashes.
    Digest(HashFamily),
}

// A family that took the number of another encoding would have its tables read as that encoding's.
const _: () = {
    let mut index = 0;
    while index < HashFamily::ALL.len() {
        let number = KeyEncoding::Digest(HashFamily::ALL[index]).number();
        assert!(
            matches!(
                KeyEncoding::from_number(number),
                Some(KeyEncoding::Digest(_))
            ),
            "a hash family has the number of another key encoding"
        );
        index += 1;
    }
};

impl KeyEncoding {
    /// Returns the number by which a table's header records this encoding. A new one must also be
    /// added to [`from_number`](Self::from_number), where the compiler cannot ask for it.
    #[inline(always)]
    pub const fn number(self) -> u8 {
        match self {
            Self::Direct => 0,
            Self::Word32 => 1,
            Self::Word64 => 2,
            Self::Wide => 3,
            Self::Tiny => 4,
            Self::Text => 5,
            Self::Digest(family) => family as u8,
        }
    }

    /// Returns the encoding with this number, or `None` if this version knows of none.
    #[inline(always)]
    pub const fn from_number(number: u8) -> Option<Self> {
        Some(match number {
            0 => Self::Direct,
            1 => Self::Word32,
            2 => Self::Word64,
            3 => Self::Wide,
            4 => Self::Tiny,
            5 => Self::Text,
            _ => match HashFamily::from_encoding_number(number) {
                Some(family) => Self::Digest(family),
                None => return None,
            },
        })
    }

    /// Returns the family that hashes keys of this encoding.
    #[inline(always)]
    pub const fn family(self) -> HashFamily {
        match self {
            Self::Digest(family) => family,
            Self::Direct | Self::Word32 | Self::Word64 | Self::Wide | Self::Tiny | Self::Text => {
                HashFamily::DEFAULT
            }
        }
    }

    /// Returns the size of a slot that holds its key, or 0 if slots cannot hold such keys.
    pub const fn slot_bytes(self) -> usize {
        match self {
            Self::Word32 => 4,
            Self::Word64 => 8,
            Self::Wide => WIDE_SLOT_BYTES,
            Self::Tiny => TINY_SLOT_BYTES,
            Self::Text => TEXT_SLOT_BYTES,
            Self::Direct | Self::Digest(_) => 0,
        }
    }

    /// Returns a key's hash, from which its bucket and its slot follow. `words` are the table's
    /// random words for strings. A direct table has no use for the result.
    #[inline]
    pub const fn hash(
        self,
        first: &FirstLevel,
        words: &[u8],
        key: KeyView<'_>,
        ignore_case: bool,
    ) -> u64 {
        match self {
            Self::Direct | Self::Word32 | Self::Word64 => hash_narrow(first, key.bits()),
            Self::Wide => hash_wide(first, key.bits()),
            Self::Tiny => hash_tiny(first, words, key.bytes(), ignore_case),
            Self::Text => hash_text(first, words, key.bytes(), ignore_case),
            Self::Digest(family) => family.hash_digest(first, key.digest(first.point, ignore_case)),
        }
    }

    /// Follows `key` to its slot in a table of this encoding. Where the encoding is a constant, only
    /// its own arm is compiled.
    // An unoptimised build removes no arm, so forced inlining would give each table a copy of all.
    #[cfg_attr(debug_assertions, inline)]
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub const fn probe(self, layout: &Layout<'_>, key: KeyView<'_>, ignore_case: bool) -> Probe {
        match (self, key) {
            (Self::Direct, KeyView::Integer { .. }) => match find_direct(layout, key.bits()) {
                Some(slot) => Probe::Found(slot),
                None => Probe::Absent,
            },
            (Self::Word32, KeyView::Integer { .. }) => probe_narrow::<4>(layout, key.bits()),
            (Self::Word64, KeyView::Integer { .. }) => probe_narrow::<8>(layout, key.bits()),
            (Self::Wide, KeyView::Integer { .. }) => probe_wide(layout, key.bits()),
            (Self::Tiny, KeyView::Bytes(key)) => probe_tiny(layout, key, ignore_case),
            (Self::Text, KeyView::Bytes(key)) => probe_text(layout, key, ignore_case),
            (Self::Digest(family), _) => {
                let digest = key.digest(layout.header.first_level.point, ignore_case);
                Probe::unconfirmed(family.locate_digest(layout, digest))
            }
            // A table of integers has no string, and a table of strings has no integer.
            (
                Self::Direct | Self::Word32 | Self::Word64 | Self::Wide | Self::Tiny | Self::Text,
                _,
            ) => Probe::Absent,
        }
    }

    /// Returns whether `query` equals the `stored` key, which [`probe`](Self::probe) has named as
    /// its candidate.
    #[inline(always)]
    pub const fn confirm(self, query: KeyView<'_>, stored: KeyView<'_>, ignore_case: bool) -> bool {
        // The general comparison is right for every encoding. This one has a quicker way.
        if let (Self::Tiny, KeyView::Bytes(query), KeyView::Bytes(stored)) = (self, query, stored) {
            same_tiny(query, stored, ignore_case)
        } else {
            query.same_as(stored, ignore_case)
        }
    }
}

/// Follows `key` to its slot in a table of any encoding.
///
/// This links the code of every encoding, so it is for constants and for the generator. A lookup at
/// run time calls its table's own function instead.
#[inline]
pub const fn probe_any(layout: &Layout<'_>, key: KeyView<'_>) -> Probe {
    match KeyEncoding::from_number(layout.header.shape.encoding) {
        Some(encoding) => encoding.probe(layout, key, layout.has(IGNORE_CASE)),
        None => Probe::Absent,
    }
}

/// Picks the instance of a generic lookup function that fits a table, so that only that instance is
/// linked.
///
/// It evaluates to `Some($instance)`, in which the constant `ENCODING` is the number of `$encoding`.
/// For strings, `CASELESS` is also set to `$ignore_case`. It evaluates to `None` if the encoding is
/// not one for this kind of key.
macro_rules! specialize {
    (strings: $encoding:expr, $ignore_case:expr => $instance:expr) => {
        if $ignore_case {
            const CASELESS: bool = true;
            specialize!(@match $encoding => $instance; Tiny Text; Direct Word32 Word64 Wide)
        } else {
            const CASELESS: bool = false;
            specialize!(@match $encoding => $instance; Tiny Text; Direct Word32 Word64 Wide)
        }
    };
    (integers: $encoding:expr => $instance:expr) => {
        specialize!(@match $encoding => $instance; Direct Word32 Word64 Wide; Tiny Text)
    };
    (digests: $encoding:expr => $instance:expr) => {
        specialize!(@match $encoding => $instance; ; Direct Word32 Word64 Wide Tiny Text)
    };
    (@match $encoding:expr => $instance:expr; $($fitting:ident)*; $($other:ident)*) => {
        match $encoding {
            $(KeyEncoding::$fitting => {
                const ENCODING: u8 = KeyEncoding::$fitting.number();
                Some($instance)
            })*
            KeyEncoding::Digest(family) => $crate::family::with_const_family!(family, {
                const ENCODING: u8 = KeyEncoding::Digest(FAMILY).number();
                Some($instance)
            }),
            $(KeyEncoding::$other)|* => None,
        }
    };
}
pub(crate) use specialize;

#[cfg(test)]
mod tests {
    use super::KeyEncoding;
    use crate::family::HashFamily;

    #[test]
    fn numbers_and_encodings_convert_both_ways() {
        let mut known = 0;
        for number in 0..=u8::MAX {
            if let Some(encoding) = KeyEncoding::from_number(number) {
                assert_eq!(encoding.number(), number);
                known += 1;
            }
        }
        assert_eq!(known, 6 + HashFamily::ALL.len());
    }
}
