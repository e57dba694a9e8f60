//! Generates tables as Rust source.

#[cfg(feature = "files")]
pub mod files;
