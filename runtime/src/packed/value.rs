//! The types of a packed table's values.

use crate::lookup::bytes::{chunk_at, subslice};
use crate::lookup::pool::span_at;
use crate::lookup::string::same_bytes;

/// The number by which a block records the type of its values. It is an index into `KINDS`, so the
/// order of that array is part of the format.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct ValueKind(pub u8);

/// The name of each value type, and the number of bytes that one value takes. For a string, those
/// bytes are the offset at which its text ends.
const KINDS: [(&str, usize); 18] = [
    ("()", 0),
    ("&str", 4),
    ("bool", 1),
    ("char", 4),
    ("f32", 4),
    ("f64", 8),
    ("u8", 1),
    ("u16", 2),
    ("u32", 4),
    ("u64", 8),
    ("u128", 16),
    ("usize", 8),
    ("i8", 1),
    ("i16", 2),
    ("i32", 4),
    ("i64", 8),
    ("i128", 16),
    ("isize", 8),
];

impl ValueKind {
    /// Returns the kind for the Rust type with this name, or `None` if a block cannot hold that
    /// type.
    pub const fn named(name: &str) -> Option<Self> {
        let mut number = 0;
        while number < KINDS.len() {
            if same_bytes(KINDS[number].0.as_bytes(), name.as_bytes(), false) {
                return Some(Self(number as u8));
            }
            number += 1;
        }
        None
    }

    /// Returns whether this release knows the kind. `name` and `width` panic if it does not.
    pub const fn is_known(self) -> bool {
        (self.0 as usize) < KINDS.len()
    }

    /// Returns the name of the Rust type.
    pub const fn name(self) -> &'static str {
        KINDS[self.0 as usize].0
    }

    /// Returns the number of bytes that one value takes in the section of values.
    pub const fn width(self) -> usize {
        KINDS[self.0 as usize].1
    }
}

/// A type that the values of a [`Packed`](super::Packed) can have: `&str`, a number type, `char`,
/// `bool`, or `()` for a set.
///
/// This trait is sealed, so other types cannot implement it. See
/// [`Packed::try_new`](super::Packed::try_new) for an example.
#[diagnostic::on_unimplemented(
    message = "a packed table cannot hold a `{Self}`",
    note = "its values are `&str`, a number type, `char`, `bool` or `()`"
)]
pub trait Value<'a>: Stored<'a> {}

impl<'a, V: Stored<'a>> Value<'a> for V {}

/// Decodes a value from a block. Users cannot name this trait, which seals [`Value`].
pub trait Stored<'a>: Copy {
    /// The number by which a block records this type.
    const KIND: ValueKind;

    /// Returns the value at `value_index`, or `None` if the block is damaged. `values` and `text`
    /// are the block's sections of those names.
    fn read(values: &'a [u8], text: &'a [u8], value_index: usize) -> Option<Self>;
}

macro_rules! stored {
    ($($value:ty, |$bytes:ident| $read:expr;)*) => {$(
        impl Stored<'_> for $value {
            const KIND: ValueKind = ValueKind::named(stringify!($value)).unwrap();

            #[inline]
            fn read(values: &[u8], _: &[u8], value_index: usize) -> Option<Self> {
                let $bytes = *chunk_at(values, value_index)?;
                $read
            }
        }
    )*};
    ($($number:ty)*) => {
        stored!($($number, |bytes| Some(Self::from_le_bytes(bytes));)*);
    };
}

stored!(u8 u16 u32 u64 u128 i8 i16 i32 i64 i128 f32 f64);

stored! {
    bool, |bytes| Some(bytes != [0]);
    char, |bytes| Self::from_u32(u32::from_le_bytes(bytes));
    usize, |bytes| u64::from_le_bytes(bytes).try_into().ok();
    isize, |bytes| i64::from_le_bytes(bytes).try_into().ok();
}

impl Stored<'_> for () {
    const KIND: ValueKind = ValueKind::named("()").unwrap();

    #[inline]
    fn read(_: &[u8], _: &[u8], _: usize) -> Option<()> {
        Some(())
    }
}

impl<'a: 'text, 'text> Stored<'a> for &'text str {
    const KIND: ValueKind = ValueKind::named("&str").unwrap();

    #[inline]
    fn read(ends: &'a [u8], text: &'a [u8], value_index: usize) -> Option<Self> {
        let (start, len) = span_at(ends, value_index)?;
        core::str::from_utf8(subslice(text, start, len)?).ok()
    }
}
