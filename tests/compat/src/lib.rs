//! Tests of the packages in `compat/`. `.ci/compat` tries them on published crates.

#![cfg(test)]

mod signatures;
mod tables;
