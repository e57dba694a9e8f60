//! Implements the key traits for integers, `char` and `bool`. The hash depends only on the value,
//! not on the type's width, because a macro cannot see which type a literal will have.

#![allow(clippy::cast_sign_loss, reason = "sign extension is the encoding")]

use core::fmt::{self, Write};
use core::hash::Hasher;

use super::integer::Integer;
use super::literal::{write_escaped, write_integer};
use super::shape::{FieldPath, KeyShape};
use super::stream::write_byte_slice;
use super::traits::{FmtConst, IntegerSink, PhfBorrow, PhfHash};
use super::view::KeyView;

/// Implements `PhfHash` and `PhfBorrow` for a scalar type. `$bits` is its width without the sign
/// bit, and `$write` is the hasher's method for it. Any further items go into the `PhfHash`
/// implementation.
macro_rules! scalar_key {
    ($scalar:ty, $bits:expr, $write:ident as $written:ty $(, $slice_item:item)*) => {
        impl PhfHash for $scalar {
            const KEY_SHAPE: KeyShape = KeyShape::Scalar($bits);

            #[inline]
            fn phf_hash<H: Hasher>(&self, state: &mut H) {
                state.$write(*self as $written);
            }

            #[inline(always)]
            fn key_view(&self) -> Option<KeyView<'_>> {
                Some(KeyView::integer(*self as u128))
            }

            $($slice_item)*
        }

        impl PhfBorrow<$scalar> for $scalar {
            #[inline]
            fn borrow(&self) -> &$scalar {
                self
            }
        }
    };
}

scalar_key!(
    u8,
    8,
    write_u8 as u8,
    #[inline]
    fn phf_hash_slice<H: Hasher>(data: &[u8], state: &mut H) {
        write_byte_slice(data, state);
    },
    #[inline(always)]
    fn slice_view(data: &[u8]) -> Option<KeyView<'_>> {
        Some(KeyView::Bytes(data))
    }
);

scalar_key!(u16, 16, write_u16 as u16);
scalar_key!(u32, 32, write_u32 as u32);
scalar_key!(u64, 64, write_u64 as u64);
scalar_key!(u128, 128, write_u128 as u128);
scalar_key!(usize, usize::BITS, write_usize as usize);
scalar_key!(i8, 7, write_i8 as i8);
scalar_key!(i16, 15, write_i16 as i16);
scalar_key!(i32, 31, write_i32 as i32);
scalar_key!(i64, 63, write_i64 as i64);
scalar_key!(i128, 127, write_i128 as i128);
scalar_key!(isize, isize::BITS - 1, write_isize as isize);
scalar_key!(char, 21, write_u32 as u32);
scalar_key!(bool, 1, write_u8 as u8);

macro_rules! integer_literals {
    ($($unsigned:ty, $signed:ty;)*) => {$(
        impl FmtConst for $unsigned {
            fn fmt_const(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                write_integer(f, Integer::unsigned(*self as u128))
            }

            fn for_each_integer(&self, path: FieldPath, sink: IntegerSink<'_>) {
                sink(path, Integer::unsigned(*self as u128));
            }
        }

        impl FmtConst for $signed {
            fn fmt_const(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                write_integer(f, Integer::signed(*self as i128))
            }

            fn for_each_integer(&self, path: FieldPath, sink: IntegerSink<'_>) {
                sink(path, Integer::signed(*self as i128));
            }
        }
    )*};
}

integer_literals!(u8, i8; u16, i16; u32, i32; u64, i64; u128, i128; usize, isize;);

impl FmtConst for char {
    fn fmt_const(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_char('\'')?;
        write_escaped(f, *self, '\'')?;
        f.write_char('\'')
    }
}

impl FmtConst for bool {
    fn fmt_const(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{self}")
    }
}
