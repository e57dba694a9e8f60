//! Seeded tests that hold every kind of table against `HashMap`.
//!
//! Most build their tables as they run. Those in `compiled` ask tables that the build script and
//! the macros made, so on another target they test tables from the host.

#![cfg(any(test, doctest))]

mod built;
mod comparisons;
mod compiled;
mod composites;
mod damaged;
mod folding;
mod newer_format;
mod questions;
mod samples;
mod scalars;
mod text;
