//! Writes tables as Rust source.

pub(crate) mod code;
pub(crate) mod expression;
pub(crate) mod literal;
pub(crate) mod module;
mod standalone;
pub(crate) mod widths;
