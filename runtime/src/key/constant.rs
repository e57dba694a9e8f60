//! Converts keys to a [`KeyView`] in constants, where trait methods cannot be called.
//!
//! A constant can use a trait's associated types and constants, though. So [`ConstKey`] names a
//! *viewer* type for each key type, and the conversion is an inherent `const fn` of that viewer.

#![allow(clippy::cast_sign_loss, reason = "sign extension is the encoding")]

use core::marker::PhantomData;

use super::traits::PhfHash;
use super::view::KeyView;

/// A key type that a constant can convert to a [`KeyView`].
#[diagnostic::on_unimplemented(
    message = "a key of type `{Self}` must be a literal, or a variant of an enum that derives `fks::Key`",
    label = "not a string, byte string, integer, `char`, `bool` or derived key",
    note = "if the type is another crate's enum, write the keys and queries as integers: `Variant as u32`",
    note = "build.rs can make a table of any type of your own"
)]
pub trait ConstKey: PhfHash {
    /// A type that has the method `const fn view(self, key: &Key) -> KeyView`.
    type Viewer: Copy;
    /// The value on which to call `view`.
    const VIEWER: Self::Viewer;
}

/// The viewer of the built-in key type `K`.
#[derive(Clone, Copy)]
pub struct Viewer<K>(PhantomData<K>);

/// Calls the macro `$callback` once for each built-in key type that constants can look up.
///
/// The arguments are the type's generic parameters, the type as it is stored, the type of a query,
/// and an expression that converts such a query to a [`KeyView`].
macro_rules! with_const_keys {
    ($callback:ident) => {
        $callback!([] &'static str, str, |key| KeyView::Bytes(key.as_bytes()));
        $callback!([] &'static [u8], [u8], |key| KeyView::Bytes(key));
        $callback!([const N: usize] [u8; N], [u8], |key| KeyView::Bytes(key));
        $callback!([const N: usize] &'static [u8; N], [u8; N], |key| KeyView::Bytes(key));
        with_const_keys!($callback: u8 u16 u32 u64 u128 usize i8 i16 i32 i64 i128 isize char bool);
    };
    ($callback:ident: $($scalar:ty)*) => {$(
        $callback!([] $scalar, $scalar, |key| KeyView::integer(*key as u128));
    )*};
}
pub(crate) use with_const_keys;

macro_rules! const_key {
    ([$($generics:tt)*] $stored:ty, $query:ty, |$key:ident| $view:expr) => {
        impl<$($generics)*> ConstKey for $stored {
            type Viewer = Viewer<Self>;
            const VIEWER: Viewer<Self> = Viewer(PhantomData);
        }

        impl<$($generics)*> Viewer<$stored> {
            /// Returns the view of a stored key, or of a query for one.
            #[inline(always)]
            pub const fn view(self, $key: &$query) -> KeyView<'_> {
                $view
            }
        }
    };
}

with_const_keys!(const_key);
