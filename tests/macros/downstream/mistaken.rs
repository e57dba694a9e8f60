//! Every table here is an error.

use fks::{Set, phf_set};

#[derive(fks::Key)]
pub enum Op {
    Add,
}

pub enum Plain {
    NotDerived,
}

const NAME: &str = "a";
const FIRST: Op = Op::Add;

pub static FEATURES: Set<u8> = phf_set! { UniCase::ascii("a"), UncasedStr::new("a") };
pub static WORDS: Set<&str> = phf_set! { #![ignore_ascii_case] NAME, "b", "a", concat!("B") };
pub static NUMBERS: Set<u8> = phf_set! { 2 + 2, 2 * 2 };
pub static OPS: Set<Op> = phf_set! { FIRST, Op::Add };
pub static PLAIN: Set<Plain> = phf_set! { Plain::NotDerived };
