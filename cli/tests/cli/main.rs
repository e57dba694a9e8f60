//! Tests of the real `fks` binary.

mod advice;
mod aligned;
mod commands;
mod compiled;
mod duplicates;
mod encodings;
mod escapes;
mod explain;
mod filters;
mod gperf;
mod json;
mod lenient;
mod limits;
mod lists;
mod output;
mod packed;
mod records;
mod run;
mod tables;
mod types;
