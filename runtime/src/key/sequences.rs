//! Strings, slices and arrays as keys.
//!
//! Each stored type can be borrowed in one way only. That lets a lookup infer its argument's
//! type, and so take a `&String` or the result of `into()`.

use core::fmt::{self, Write};
use core::hash::Hasher;

use super::literal::write_str;
use super::shape::{FieldPath, KeyShape};
use super::traits::{FmtConst, IntegerSink, PhfBorrow, PhfHash};
use super::view::KeyView;

macro_rules! hash_as_slice {
    ($([$($generics:tt)*] $sequence:ty, $anatomy:expr, |$key:ident| $slice:expr;)*) => {$(
        impl<$($generics)*> PhfHash for $sequence {
            const KEY_SHAPE: KeyShape = $anatomy;

            #[inline]
            fn phf_hash<H: Hasher>(&self, state: &mut H) {
                let $key = self;
                PhfHash::phf_hash_slice($slice, state);
            }

            #[inline(always)]
            fn key_view(&self) -> Option<KeyView<'_>> {
                let $key = self;
                PhfHash::slice_view($slice)
            }
        }
    )*};
}

macro_rules! borrow_as {
    ($([$($generics:tt)*] $stored:ty => $query:ty;)*) => {$(
        impl<$($generics)*> PhfBorrow<$query> for $stored {
            #[inline(always)]
            fn borrow(&self) -> &$query {
                self
            }
        }
    )*};
}

hash_as_slice! {
    [] str, KeyShape::Text, |key| key.as_bytes();
    [T: PhfHash] [T], KeyShape::Sequence(&T::KEY_SHAPE), |key| key;
    [T: PhfHash, const N: usize] [T; N], KeyShape::Sequence(&T::KEY_SHAPE), |key| key;
}

borrow_as! {
    [] str => str;
    [] &str => str;
    [] [u8] => [u8];
    [T] &[T] => [T];
    [T, const N: usize] [T; N] => [T];
    [T, const N: usize] &[T; N] => [T; N];
}

impl FmtConst for str {
    fn fmt_const(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write_str(f, self)
    }
}

fn write_array<T: FmtConst>(items: &[T], f: &mut fmt::Formatter<'_>) -> fmt::Result {
    f.write_char('[')?;
    for (at, item) in items.iter().enumerate() {
        if at > 0 {
            f.write_str(", ")?;
        }
        item.fmt_const(f)?;
    }
    f.write_char(']')
}

impl<T: FmtConst> FmtConst for [T] {
    fn fmt_const(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_char('&')?;
        write_array(self, f)
    }

    fn each_integer(&self, part: FieldPath, sink: IntegerSink<'_>) {
        for item in self {
            item.each_integer(part, sink);
        }
    }
}

impl<T: FmtConst, const N: usize> FmtConst for [T; N] {
    fn fmt_const(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write_array(self, f)
    }

    fn fmt_const_reference(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.as_slice().fmt_const(f)
    }

    fn each_integer(&self, part: FieldPath, sink: IntegerSink<'_>) {
        self.as_slice().each_integer(part, sink);
    }
}
