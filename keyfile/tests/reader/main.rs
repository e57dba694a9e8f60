//! Tests of the reader. Options and messages are spelled as on the command line.

mod account;
mod advice;
mod aliases;
mod aligned;
mod duplicates;
mod enums;
mod errors;
mod filters;
mod gperf;
mod json;
mod pitfalls;
mod rest;
mod run;
mod tables;
