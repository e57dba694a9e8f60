//! Turns bytes into text, text into lines, and lines into cells.

pub(crate) mod c_syntax;
pub(crate) mod comments;
pub(crate) mod decode;
pub(crate) mod lines;
pub(crate) mod row;
pub(crate) mod split;
