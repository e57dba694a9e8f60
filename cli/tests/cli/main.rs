//! Tests of the real `fks` binary.

mod commands;
mod compiled;
mod encodings;
mod escapes;
mod explain;
mod lenient;
mod limits;
mod lists;
mod output;
mod packed;
mod recipes;
mod records;
mod reproducible;
mod run;
mod types;
