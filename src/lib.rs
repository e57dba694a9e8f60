//! Static maps and sets, built at compile time by perfect hashing.
//!
//! A lookup of a built-in key type hashes it, reads one bucket and one slot, and compares one key.
//! A table needs no start-up work, no heap and no `std`.
//!
//! ```
//! # #[cfg(feature = "macros")] {
//! static PORTS: fks::Map<&str, u16> = fks::phf_map! {
//!     "http" | "www" => 80,
//!     "https" => 443,
//! };
//!
//! assert_eq!(PORTS.get("www"), Some(&80));
//! assert_eq!(PORTS.get("gopher"), None);
//! # }
//! ```
//!
//! A table's keys are fixed when it is made. If you need to insert or remove keys, use a `HashMap`.
//! The [`guide`] has a tutorial and the manual.
//!
//! # Making a table
//!
//! | The keys are | Use |
//! |---|---|
//! | in the source | [`phf!`], [`phf_map!`] or [`phf_set!`] |
//! | the arms of a `match` | [`phf_match!`] |
//! | in a file | `include_map!` or `include_set!`, or the `fks` command of the `fks-cli` package |
//! | computed by a program | the builders of the `fks-codegen` package, in build.rs |
//! | very many, or known only at run time | [`Packed`], from `fks pack` or `fks-codegen` |
//!
//! # Features
//!
//! | Feature | Adds |
//! |---|---|
//! | `macros` (default) | The macros and `#[derive(Key)]` |
//! | `files` | `include_map!` and `include_set!` |
//! | `serde` | `Serialize` for the maps and sets, except `Packed` |
//! | `unicase` | `UniCase` and `Ascii` keys |
//! | `uncased` | `&UncasedStr` keys |
//! | `std` | The key traits for `String`, `Vec`, and `str` in a `Box`, `Rc`, `Arc` or `Cow` |
//!
//! No feature changes a table's layout.

#![no_std]
#![cfg_attr(docsrs, feature(doc_cfg))]
#![cfg_attr(docsrs, doc(auto_cfg(hide(target_pointer_width = "16"))))]

#[cfg(target_pointer_width = "16")]
compile_error!("fks needs a target whose pointers have at least 32 bits");

// This module re-exports the collections. Without `auto_cfg = false`, rustdoc would conclude
// that all their methods need the feature `macros`.
#[cfg(all(feature = "macros", not(target_pointer_width = "16")))]
#[cfg_attr(docsrs, doc(auto_cfg = false))]
#[doc(hidden)]
#[path = "support.rs"]
pub mod __macros;
// The `cfg`s here choose which examples are tested. A reader needs no feature to use the guide.
#[cfg(all(any(doc, doctest), feature = "macros"))]
#[cfg_attr(docsrs, doc(auto_cfg = false))]
pub mod guide;
#[cfg(feature = "macros")]
mod macros;

/// Lets the variants of a fieldless enum be keys.
///
/// ```
/// #[derive(fks::Key)]
/// enum Op {
///     Add,
///     Multiply,
///     Divide,
/// }
///
/// static CYCLES: fks::Map<Op, u8> = fks::phf_map! { Op::Add => 1, Op::Multiply => 3 };
///
/// assert_eq!(CYCLES.get(&Op::Multiply), Some(&3));
/// assert_eq!(CYCLES.get(&Op::Divide), None);
/// ```
///
/// The enum needs no other trait. A variant is hashed by its index in the enum's declaration. So a
/// table from build.rs stops compiling if one of its keys moves to another index, until it is
/// generated again.
///
/// This derive needs the feature `macros`, which is on by default.
///
/// The derive finds this crate under the name that Cargo.toml gives it. If you reach it through
/// another crate, add `#[fks(crate = "path::to::fks")]` to the enum.
#[cfg(feature = "macros")]
pub use fks_macros::Key;
#[cfg(not(target_pointer_width = "16"))]
pub use fks_runtime::*;

/// Runs the README's examples as tests.
#[cfg(all(doctest, feature = "macros"))]
#[doc = include_str!("../README.md")]
struct Readme;
