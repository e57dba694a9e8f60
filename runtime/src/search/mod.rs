//! The search of Fredman, Komlós and Szemerédi, which finds collision-free hash functions for a set
//! of keys.
//!
//! | Step | Where |
//! |---|---|
//! | Choose the key encoding and the kind of bucket | `plan` |
//! | Draw a first-level function, and group the keys by bucket | `draws`, `attempts` |
//! | Give each bucket a secondary function and free slots | `secondary`, or `byte_buckets` |
//! | Write the table's data, and check it with the real lookup | `encode`, `slots` |
//!
//! The search is a `const fn`, so that the generator and rustc's constant evaluator run the same
//! code. That is why it borrows its working space, takes its randomness as bytes, and is written
//! with `while` loops. `constant` is the entry point for rustc.

pub mod attempts;
mod byte_buckets;
pub mod constant;
pub mod draws;
pub mod duplicates;
pub mod encode;
pub mod plan;
mod secondary;
pub mod slots;
pub mod state;
