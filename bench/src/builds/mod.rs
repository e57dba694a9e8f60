//! Measures what tables, lookups and libraries add to build time and to the size of a binary.

pub mod calls;
mod cost;
pub mod dependencies;
pub mod large_table;
pub mod small_tables;
pub mod table_sizes;
