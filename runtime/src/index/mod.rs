//! An index is a table's data together with the one lookup that fits it.
//!
//! It carries that lookup as a function pointer. In the table's own crate the compiler sees through
//! the pointer and folds the table's constants in. From any other, a lookup is one call.
//!
//! A key's *position* counts in declaration order. Its *place* is where its value is: its slot or
//! its position.

pub mod header;
pub mod listed;
pub mod pooled;
mod query;
