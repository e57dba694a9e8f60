//! Reads JSON and JSON Lines, one entry at a time. Entries stay raw until a cell of them is asked
//! for, which keeps every digit of a number.

pub(super) mod document;
mod entry;
pub(super) mod lines;
mod meter;
