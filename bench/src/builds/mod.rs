//! What tables, calls and libraries add to a build and to the binary.

pub mod calls;
mod cost;
pub mod dependencies;
pub mod large_table;
pub mod small_tables;
pub mod table_sizes;
