//! Turns bytes into text, text into lines, and lines into cells.

pub(crate) mod cells;
pub(crate) mod comments;
pub(crate) mod decode;
pub(crate) mod lines;
pub(crate) mod split;
