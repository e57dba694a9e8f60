//! Seeded tests that compare every kind of table with a plain implementation, such as `HashMap`.
//!
//! A test takes a set of keys from `samples`, makes a table of it with `built`, and checks the
//! table with `queries` or `text_checker`. Most tests do so as they run. Those in `compiled` check
//! tables that the build script and the macros made, so on another target they test tables from the
//! host.

#![cfg(any(test, doctest))]

mod built;
mod byte_buckets;
mod call_patterns;
mod comparisons;
mod compiled;
mod composites;
mod custom_keys;
mod damaged;
mod equality;
mod folding;
mod format1;
mod generated;
mod newer_format;
mod packed;
mod panics;
mod prefixes;
mod queries;
mod samples;
mod scalars;
mod search_checks;
mod set_operations;
mod text;
mod text_checker;
