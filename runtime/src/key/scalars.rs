//! Integers, `char` and `bool` as keys. Each is hashed as its value, whatever its width.

#![allow(clippy::cast_sign_loss, reason = "sign extension is the encoding")]

use core::fmt::{self, Write};
use core::hash::Hasher;

use super::literal::{write_escaped, write_integer};
use super::view::KeyView;
use super::{FmtConst, PhfBorrow, PhfHash};

macro_rules! scalar_key {
    ($scalar:ty, $write:ident as $written:ty $(, $slice_item:item)*) => {
        impl PhfHash for $scalar {
            const IS_SCALAR: bool = true;

            #[inline]
            fn phf_hash<H: Hasher>(&self, state: &mut H) {
                state.$write(*self as $written);
            }

            #[inline(always)]
            fn key_view(&self) -> Option<KeyView<'_>> {
                Some(KeyView::integer(*self as u128, size_of::<Self>()))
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
    write_u8 as u8,
    #[inline]
    fn phf_hash_slice<H: Hasher>(data: &[u8], state: &mut H) {
        state.write(data);
    },
    #[inline(always)]
    fn slice_view(data: &[u8]) -> Option<KeyView<'_>> {
        Some(KeyView::Bytes(data))
    }
);

macro_rules! other_scalar_keys {
    ($write:ident as $written:ty: $($scalar:ty)*) => {$(
        scalar_key!($scalar, $write as $written);
    )*};
}

other_scalar_keys!(write_u128 as u128: u16 u32 u64 u128 usize char bool);
other_scalar_keys!(write_i128 as i128: i8 i16 i32 i64 i128 isize);

macro_rules! integer_literals {
    ($($unsigned:ty, $signed:ty;)*) => {$(
        impl FmtConst for $unsigned {
            fn fmt_const(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                write_integer(f, false, *self as u128)
            }
        }

        impl FmtConst for $signed {
            fn fmt_const(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                write_integer(f, *self < 0, self.unsigned_abs() as u128)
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
