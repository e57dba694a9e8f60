//! fks under the name of phf 0.12.

#![no_std]

pub use fks::*;

// phf does not export this trait, whose method would clash with `Borrow`'s after `use phf::*`.
#[allow(hidden_glob_reexports, unused_imports)]
use fks::PhfBorrow;
