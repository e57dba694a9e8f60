//! Tests of the real `fks` binary.

mod commands;
mod compiled;
mod duplicates;
mod encodings;
mod explain;
mod json;
mod limits;
mod lists;
mod output;
mod run;
mod tables;
mod types;
