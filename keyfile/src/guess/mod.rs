//! Every guess about a file, and the advice that settles it.
//!
//! The readers follow rules, and ask here where the rules leave something open. A guess that could
//! give a wrong table is never silent: it is a warning or an error, and names the options that read
//! the file rightly. The tests follow that advice.

pub(crate) mod cells;
pub(crate) mod comments;
pub(crate) mod duplicates;
pub(crate) mod encoding;
pub(crate) mod foreign;
pub(crate) mod gperf;
pub(crate) mod header;
pub(crate) mod json;
pub(crate) mod layout;
pub(crate) mod lenient;
pub(crate) mod lints;
pub(crate) mod list;
pub(crate) mod quotes;
pub(crate) mod ragged;
pub(crate) mod spaces;
pub(crate) mod types;
pub(crate) mod unseen;
