//! An index is a table's data together with the one lookup that fits it.
//!
//! It carries that lookup as a function pointer. Where a call is compiled together with the table,
//! the compiler sees through the pointer and inlines the lookup. Elsewhere a lookup is one call.
//!
//! A key's *position* counts in declaration order. Its *place* is where its value is: its slot or
//! its position.

pub mod decoded;
pub mod header;
pub mod listed;
pub mod pooled;
mod query;
