//! Uses every macro and builder in surroundings that break careless generated code.

#![no_std]
#![no_implicit_prelude]
#![forbid(warnings, unused, unused_parens, deprecated, dead_code, unsafe_code)]
#![forbid(missing_docs, rust_2018_idioms, unused_qualifications)]
#![forbid(clippy::allow_attributes_without_reason)]
#![deny(clippy::pedantic)]

/// Imports items with the names that generated code might use, to hide their usual meanings.
macro_rules! shadowed {
    () => {
        #[allow(clippy::wildcard_imports, reason = "it is meant to be in the way")]
        use ::shadows::*;
        const _: Shadowed = Shadowed;
    };
}

type Number = ::core::primitive::i64;
type Word = &'static ::core::primitive::str;

/// The tables that are expressions.
pub mod expressions {
    shadowed!();
    use crate::{Number, Word};

    const NAMED: Word = "constant";

    /// A key.
    #[derive(::LIBRARY::Key)]
    KEY_ATTRIBUTE
    pub enum Op {
        /// In the table.
        Plus,
        /// Not in the table.
        #[deprecated]
        Minus,
    }

    /// A key that nothing may name.
    #[derive(::LIBRARY::Key)]
    KEY_ATTRIBUTE
    #[deprecated]
    pub enum Retired {
        /// Its variant.
        Once,
    }

    /// From literals.
    pub static LITERALS: ::LIBRARY::Map<Word, Number> =
        ::LIBRARY::phf_map! { "one" | "a key of more than sixteen bytes" => 1 + 1 };
    /// From constants.
    pub static CONSTANTS: ::LIBRARY::Map<Word, (Number, Number)> =
        ::LIBRARY::phf! { #![ignore_ascii_case] NAMED => (1, 2), "b" => (2, 3) };
    /// From entries under `cfg`.
    pub static CONDITIONAL: ::LIBRARY::Set<Number> =
        ::LIBRARY::phf_set! { #[cfg(any())] 1, #[cfg(not(any()))] 1, -5_000_000_000 };
    /// From tuples under `cfg`.
    pub static TUPLES: ::LIBRARY::Map<(Word, Number), Number> =
        ::LIBRARY::phf_ordered_map! { #![compact] #[cfg(any())] ("a", 1) => -1, ("b", 2) => -2 };
    /// From variants.
    pub static OPS: ::LIBRARY::Set<Op> = ::LIBRARY::phf_ordered_set! { Op::Plus };
    /// From nothing.
    pub static NOTHING: ::LIBRARY::Set<Word> = ::LIBRARY::phf! {};
    /// From a builder.
    pub static BUILT: ::LIBRARY::Map<Number, Number> = ::core::include!("map.rs");
    /// From a builder, pooled.
    pub static POOLED: ::LIBRARY::StrMap<Number> = ::core::include!("pooled.rs");
    /// From a builder, of tuples.
    pub static PAIRS: ::LIBRARY::Set<(Word, Number)> = ::core::include!("pairs.rs");
    /// From a file.
    pub static READ: ::LIBRARY::Map<Number, ::core::primitive::f32> =
        ::LIBRARY::include_map!("keys.csv", key_type = "i64", value_type = "f32");
    /// From a file's keys.
    pub static LISTED: ::LIBRARY::StrSet = ::LIBRARY::include_set!("keys.csv");

    /// Matches with and without constants, `cfg` and a binding.
    #[must_use]
    pub fn score(spoken: Word) -> Number {
        ::LIBRARY::phf_match!(spoken, { "one" | "1" => 1, "two" => 2, _ => 0 })
            + ::LIBRARY::phf_match!(spoken, { #[cfg(any())] "one" => 1, NAMED => 2, _ => 0 })
            + ::LIBRARY::phf_match!(spoken, { "one" => 1, unheard => LITERALS[unheard] })
            + ::LIBRARY::phf_match!(spoken, { _ => 0 })
    }

    // Clippy evaluates these, so the tables must answer as well as compile.
    const _: () = {
        ::core::assert!(LITERALS.get_const("one").is_some() && CONSTANTS.get_const("CONSTANT").is_some());
        ::core::assert!(CONDITIONAL.contains_const(&1) && !CONDITIONAL.contains_const(&2));
        ::core::assert!(BUILT.get_const(&5_000_000_000).is_some() && POOLED.get_const("*/").is_some());
        ::core::assert!(READ.get_const(&300).is_some() && LISTED.contains_const("300"));
    };
}

/// If anything has linked the standard library, its panic handler clashes with this one.
#[panic_handler]
fn halt(_: &::core::panic::PanicInfo<'_>) -> ! {
    loop {
        ::core::hint::spin_loop();
    }
}
