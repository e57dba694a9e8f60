//! The macros, and the collections they make.

#![cfg(feature = "macros")]

mod caseless;
mod cfg;
mod collections;
mod constants;
mod downstream;
#[cfg(feature = "files")]
mod files;
mod keys;
mod matching;
mod options;
mod syntax;
