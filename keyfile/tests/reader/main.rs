//! Tests of the reader. Options and messages are spelled as on the command line.

mod account;
mod advice;
mod aligned;
mod duplicates;
mod errors;
mod filters;
mod gperf;
mod json;
mod run;
mod tables;
