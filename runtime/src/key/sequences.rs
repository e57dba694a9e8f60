//! Implements the key traits for strings, slices and arrays.
//!
//! Each stored type implements `PhfBorrow` for exactly one query type. That lets rustc infer the
//! type of a lookup's argument, so a caller can pass a `&String` or the result of `into()`.

use core::fmt::{self, Write};
use core::hash::Hasher;

use super::literal::write_str;
use super::shape::{FieldPath, KeyShape};
use super::traits::{FmtConst, IntegerSink, PhfBorrow, PhfHash};
use super::view::KeyView;

/// Implements `PhfHash` for types that hash as the slice that the last expression returns.
macro_rules! hash_as_slice {
    ($(
        $(#[$attribute:meta])*
        [$($generics:tt)*] $sequence:ty, $shape:expr, |$key:ident| $slice:expr;
    )*) => {$(
        $(#[$attribute])*
        impl<$($generics)*> PhfHash for $sequence {
            const KEY_SHAPE: KeyShape = $shape;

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

/// Implements `PhfBorrow` for stored types that coerce to their query type.
macro_rules! borrow_as {
    ($($(#[$attribute:meta])* [$($generics:tt)*] $stored:ty => $query:ty;)*) => {$(
        $(#[$attribute])*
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

    fn for_each_integer(&self, path: FieldPath, sink: IntegerSink<'_>) {
        for item in self {
            item.for_each_integer(path, sink);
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

    fn for_each_integer(&self, path: FieldPath, sink: IntegerSink<'_>) {
        self.as_slice().for_each_integer(path, sink);
    }
}
