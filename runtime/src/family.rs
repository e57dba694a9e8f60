//! The hash families. The search and the lookup reach a family only through the matches here.
//!
//! Every family can hash any key by its polynomial digest, and that is all that a new one must
//! provide. The default family also has faster key encodings for integers and strings, which call
//! it directly.

use crate::lookup::carter_wegman::{
    CARTER_WEGMAN_FIELD_BYTES, carter_wegman, carter_wegman_bucket, locate_by_carter_wegman,
};
use crate::lookup::header::FirstLevel;
use crate::lookup::layout::Layout;
use crate::lookup::multiply_shift::{
    MULTIPLY_SHIFT_FIELD_BYTES, hash_signature, hash_word, locate_by_multiply_shift, split_hash,
};
use crate::lookup::polynomial::PRIME;
use crate::lookup::string::same_bytes;

/// Declares [`HashFamily`] and its lists from one table, so that they cannot disagree.
macro_rules! hash_families {
    ($($(#[$doc:meta])* $variant:ident = $number:literal, $name:literal;)*) => {
        /// A universal family of hash functions, from which both levels of a table are drawn.
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum HashFamily {
            $($(#[$doc])* $variant = $number,)*
        }

        impl HashFamily {
            /// Every family.
            pub const ALL: &[Self] = &[$(Self::$variant),*];

            /// The names by which users choose the families, in the same order.
            pub const NAMES: &[&str] = &[$($name),*];

            /// Returns the name by which users choose this family.
            pub const fn name(self) -> &'static str {
                match self {
                    $(Self::$variant => $name,)*
                }
            }

            /// Returns the family whose digests have this key encoding's number, if there is one.
            #[inline(always)]
            pub const fn from_encoding_number(number: u8) -> Option<Self> {
                match number {
                    $($number => Some(Self::$variant),)*
                    _ => None,
                }
            }
        }
    };
}

// A row's number is that of the key encoding by which a table records the family. It is part of the
// format, and must differ from those in `KeyEncoding::number`.
hash_families! {
    /// Multiplies and adds modulo 2⁶⁴, and keeps the high bits.
    MultiplyShift = 6, "multiply-shift";
    /// Computes `((a·k + b) mod p) mod m`, with p = 2⁶¹ − 1.
    CarterWegman = 7, "carter-wegman";
}

impl HashFamily {
    /// The family of a table whose user names none.
    pub const DEFAULT: Self = Self::MultiplyShift;

    /// Returns whether this is the default family.
    #[inline(always)]
    pub const fn is_default(self) -> bool {
        self as u8 == Self::DEFAULT as u8
    }

    /// Returns the family with this name, or `None` if there is none.
    pub const fn from_name(name: &str) -> Option<Self> {
        let mut index = 0;
        while index < Self::ALL.len() {
            if same_bytes(Self::NAMES[index].as_bytes(), name.as_bytes(), false) {
                return Some(Self::ALL[index]);
            }
            index += 1;
        }
        None
    }

    /// Turns two random words into the multiplier and the offset of a function of this family, for
    /// either level.
    pub const fn draw(self, [multiplier, offset]: [u64; 2]) -> [u64; 2] {
        match self {
            Self::MultiplyShift => [multiplier | 1, offset],
            Self::CarterWegman => [1 + multiplier % (PRIME - 1), offset % PRIME],
        }
    }

    /// Returns the size of each field of a stored secondary function, which must be 4 or 8.
    pub const fn function_field_bytes(self) -> usize {
        match self {
            Self::MultiplyShift => MULTIPLY_SHIFT_FIELD_BYTES,
            Self::CarterWegman => CARTER_WEGMAN_FIELD_BYTES,
        }
    }

    /// Returns the only slot that can hold a key with this digest, or `None` if no key has it.
    ///
    /// This is the whole lookup. The search needs its steps one at a time, and they are the four
    /// methods below, so those must agree with this one.
    #[inline(always)]
    pub const fn locate_digest(self, layout: &Layout<'_>, digest: u64) -> Option<usize> {
        match self {
            Self::MultiplyShift => locate_by_multiply_shift(layout, digest),
            Self::CarterWegman => locate_by_carter_wegman(layout, digest),
        }
    }

    /// Step 1: returns a key's *hash*, which is the one word that the search keeps of the key. It
    /// can be the digest itself. A family hashes that here only if both later steps use the result.
    #[inline(always)]
    pub const fn hash_digest(self, first: &FirstLevel, digest: u64) -> u64 {
        match self {
            Self::MultiplyShift => hash_word(first, digest),
            Self::CarterWegman => digest,
        }
    }

    /// Step 2: returns a hash's bucket among `count` buckets, and its 32-bit signature.
    #[inline(always)]
    pub const fn bucket_and_signature(
        self,
        first: &FirstLevel,
        hash: u64,
        count: usize,
    ) -> (usize, u32) {
        match self {
            Self::MultiplyShift => split_hash(hash, count),
            Self::CarterWegman => carter_wegman_bucket(first, hash, count),
        }
    }

    /// Step 3: returns the input of the secondary function, in a table of `count` buckets. No
    /// function can separate two keys that have the same bucket and the same input.
    #[inline(always)]
    pub const fn secondary_input(self, hash: u64, count: usize) -> u64 {
        match self {
            Self::MultiplyShift => split_hash(hash, count).1 as u64,
            Self::CarterWegman => hash,
        }
    }

    /// Step 4: evaluates a secondary function, which maps `input` to `0..slot_count`.
    #[inline(always)]
    pub const fn secondary_slot(
        self,
        multiplier: u64,
        offset: u64,
        slot_count: u64,
        input: u64,
    ) -> usize {
        match self {
            Self::MultiplyShift => hash_signature(
                multiplier as u32,
                offset as u32,
                slot_count as u32,
                input as u32,
            ),
            Self::CarterWegman => {
                carter_wegman(multiplier, offset, PRIME, slot_count, input) as usize
            }
        }
    }
}

/// Evaluates `$body` with the constant `FAMILY` set to the value of `$family`, so that the body can
/// name an instance of a generic function.
macro_rules! with_const_family {
    ($family:expr, $body:expr) => {{
        use $crate::family::HashFamily;
        match $family {
            HashFamily::MultiplyShift => {
                const FAMILY: HashFamily = HashFamily::MultiplyShift;
                $body
            }
            HashFamily::CarterWegman => {
                const FAMILY: HashFamily = HashFamily::CarterWegman;
                $body
            }
        }
    }};
}
pub(crate) use with_const_family;
