//! Measures the `fks` command on large key files, and the build of a program from its output.

pub mod generate;
pub mod pack;
mod steps;
