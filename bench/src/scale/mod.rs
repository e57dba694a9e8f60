//! The command line's time and memory on large files, and the way from a file to a binary.

pub mod generate;
pub mod pack;
mod steps;
