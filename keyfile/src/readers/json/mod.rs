//! Reads JSON and JSON Lines, one entry at a time.
//!
//! An entry stays as source text until one of its cells is needed, so a number keeps every digit.

pub(super) mod document;
mod entry;
pub(super) mod jsonl;
mod read_state;
