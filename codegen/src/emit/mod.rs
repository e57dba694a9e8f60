//! Writes tables as Rust source.

pub(crate) mod expression;
pub(crate) mod literal;
pub(crate) mod module;
mod runtime_source;
mod standalone;
