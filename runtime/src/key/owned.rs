//! Implements the key traits for the standard library's owned strings and for `Vec`, so that they
//! can be keys in build.rs, and queries.
//!
//! The attribute on each `impl` never removes it. It makes rustdoc show the feature `std` on the
//! pages of `fks`, which it does only for a `cfg` on the `impl` itself. A plain `cfg` would not do,
//! because this module is also compiled for build scripts without that feature.

extern crate std;

use core::fmt;
use core::hash::Hasher;
use std::{borrow::Cow, boxed::Box, rc::Rc, string::String, sync::Arc, vec::Vec};

use super::literal::write_str;
use super::shape::{FieldPath, KeyShape};
use super::traits::{FmtConst, IntegerSink, PhfBorrow, PhfHash};
use super::tuples::FieldEq;
use super::view::KeyView;

macro_rules! owned_strings {
    ($($string:ty),*) => {$(
        hash_as_slice! {
            #[cfg_attr(feature = "std", cfg(feature = "std"))]
            [] $string, KeyShape::Text, |key| key.as_bytes();
        }

        borrow_as! {
            #[cfg_attr(feature = "std", cfg(feature = "std"))]
            [] $string => str;
        }

        #[cfg_attr(feature = "std", cfg(feature = "std"))]
        impl FmtConst for $string {
            fn fmt_const(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                write_str(f, self)
            }
        }
    )*};
}

owned_strings!(String, Box<str>, Rc<str>, Arc<str>, Cow<'_, str>);

hash_as_slice! {
    #[cfg_attr(feature = "std", cfg(feature = "std"))]
    [T: PhfHash] Vec<T>, KeyShape::Sequence(&T::KEY_SHAPE), |key| key;
}

borrow_as! {
    #[cfg_attr(feature = "std", cfg(feature = "std"))]
    [T] Vec<T> => [T];
}

#[cfg_attr(feature = "std", cfg(feature = "std"))]
impl<T: FmtConst> FmtConst for Vec<T> {
    fn fmt_const(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.as_slice().fmt_const(f)
    }

    fn for_each_integer(&self, path: FieldPath, sink: IntegerSink<'_>) {
        self.as_slice().for_each_integer(path, sink);
    }
}

fields_by_partial_eq! {
    [] &str, String;
    [] &str, &String;
    [] &str, Cow<'_, str>;
    [T: PartialEq] &[T], Vec<T>;
    [T: PartialEq] &[T], &Vec<T>;
    #[cfg(feature = "unicase")]
    [] unicase::UniCase<&str>, unicase::UniCase<String>;
    #[cfg(feature = "unicase")]
    [] unicase::UniCase<&str>, unicase::UniCase<&String>;
    #[cfg(feature = "unicase")]
    [] unicase::UniCase<&str>, unicase::UniCase<Cow<'_, str>>;
    #[cfg(feature = "unicase")]
    [] unicase::Ascii<&str>, unicase::Ascii<String>;
}
