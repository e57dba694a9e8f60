//! The standard library's strings and `Vec` as keys and as queries.

extern crate std;

use core::fmt;
use core::hash::Hasher;
use std::{borrow::Cow, boxed::Box, rc::Rc, string::String, sync::Arc, vec::Vec};

use super::literal::write_str;
use super::shape::{FieldPath, KeyShape};
use super::traits::{FmtConst, IntegerSink, PhfBorrow, PhfHash};
use super::tuples::PartEq;
use super::view::KeyView;

macro_rules! owned_strings {
    ($($string:ty),*) => {$(
        hash_as_slice!([] $string, KeyShape::Text, |key| key.as_bytes(););
        borrow_as!([] $string => str;);

        impl FmtConst for $string {
            fn fmt_const(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                write_str(f, self)
            }
        }
    )*};
}

owned_strings!(String, Box<str>, Rc<str>, Arc<str>, Cow<'_, str>);

hash_as_slice!([T: PhfHash] Vec<T>, KeyShape::Sequence(&T::KEY_SHAPE), |key| key;);
borrow_as!([T] Vec<T> => [T];);

impl<T: FmtConst> FmtConst for Vec<T> {
    fn fmt_const(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.as_slice().fmt_const(f)
    }

    fn each_integer(&self, part: FieldPath, sink: IntegerSink<'_>) {
        self.as_slice().each_integer(part, sink);
    }
}

parts_by_partial_eq! {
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
