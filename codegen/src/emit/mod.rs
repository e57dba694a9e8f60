//! Writes tables as Rust source.
//!
//! Every front end writes a table as an `expression`. Only a key file also gives a whole `module`,
//! which may be `standalone`.

pub(crate) mod code;
pub(crate) mod expression;
pub(crate) mod literal;
#[cfg(feature = "files")]
pub(crate) mod module;
#[cfg(feature = "files")]
mod standalone;
pub(crate) mod widths;
