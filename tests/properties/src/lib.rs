//! Seeded tests that hold every kind of table against a plain implementation.
//!
//! Most build their tables as they run. Those in `compiled` ask tables that the build script and
//! the macros made, so on another target they test tables from the host.

#![cfg(any(test, doctest))]

mod built;
mod byte_buckets;
mod call_patterns;
mod comparisons;
mod compiled;
mod composites;
mod damaged;
mod edges;
mod equality;
mod exam;
mod folding;
mod format1;
mod generated;
mod guards;
mod newer_format;
mod own_keys;
mod packed;
mod prefixes;
mod questions;
mod refusals;
mod samples;
mod scalars;
mod set_operations;
mod text;
