//! Uses every macro and builder in surroundings that break careless generated code.

#![no_std]
#![no_implicit_prelude]
#![forbid(unsafe_code)]
#![deny(warnings, missing_docs, rust_2018_idioms, unused_qualifications, clippy::pedantic)]

/// Takes the names that generated code might expect to mean something else.
#[allow(dead_code, non_camel_case_types, unused_macros)]
#[macro_use]
mod shadows {
    pub struct Option;
    pub struct Some;
    pub struct None;
    pub struct Result;
    pub struct u8;
    pub struct u16;
    pub struct u32;
    pub struct u64;
    pub struct u128;
    pub struct usize;
    pub struct str;
    pub struct bool;
    pub mod core {}
    pub mod fks {}
    macro_rules! concat { () => {}; }
    macro_rules! panic { () => {}; }
}

#[allow(unused_imports, clippy::wildcard_imports)]
use self::shadows::*;
use crate::tables::{Map, Set, StrMap};

/// The library, under whatever name this package has for it.
use ::LIBRARY as tables;

type Text = &'static ::core::primitive::str;
type Number = ::core::primitive::i64;

const NAME: Text = "constant";

/// A key.
#[derive(tables::Key)]
KEY_ATTRIBUTE
pub enum Op {
    /// In the table.
    Add,
    /// Not in the table.
    Subtract,
}

/// From literals.
pub static LITERALS: Map<Text, Number> = tables::phf_map! { "one" | "a key of more than sixteen bytes" => 1 };
/// From constants.
pub static CONSTANTS: Map<Text, Number> = tables::phf! { #![ignore_ascii_case] NAME => 1, "b" => 2 };
/// From entries under `cfg`.
pub static CONDITIONAL: Set<Number> = tables::phf_set! { #[cfg(any())] 1, #[cfg(not(any()))] 1, -5_000_000_000 };
/// From tuples under `cfg`.
pub static PAIRS: Set<(Text, Number)> = tables::phf_set! { #[cfg(any())] ("a", 1), ("b", 2) };
/// From variants.
pub static OPS: Set<Op> = tables::phf_ordered_set! { Op::Add };
/// From nothing.
pub static EMPTY: Set<Text> = tables::phf! {};
/// From a builder.
pub static BUILT: Map<Number, Text> = ::core::include!("map.rs");
/// From a builder, pooled.
pub static POOLED: StrMap<Number> = ::core::include!("pooled.rs");

/// Matches with and without constants and `cfg`.
#[must_use]
pub fn score(word: Text) -> Number {
    let plain = tables::phf_match!(word, { "one" | "1" => 1, "two" => 2, _ => 0 });
    plain + tables::phf_match!(word, { #[cfg(any())] "one" => 1, NAME => 2, _ => 0 })
}

// Clippy evaluates these, so the tables must answer as well as compile.
const _: () = {
    ::core::assert!(LITERALS.get_const("one").is_some() && CONSTANTS.get_const("CONSTANT").is_some());
    ::core::assert!(CONDITIONAL.contains_const(&1) && !CONDITIONAL.contains_const(&2));
    ::core::assert!(BUILT.get_const(&5_000_000_000).is_some() && POOLED.get_const("*/").is_some());
};

/// Clashes with the standard library's handler if anything has linked that.
#[panic_handler]
fn halt(_: &::core::panic::PanicInfo<'_>) -> ! {
    loop {
        ::core::hint::spin_loop();
    }
}
