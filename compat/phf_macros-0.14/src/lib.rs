//! The macros of fks under the name of `phf_macros` 0.14.

#![no_std]

pub use fks::{phf_map, phf_ordered_map, phf_ordered_set, phf_set};
