//! The heuristics that guess at a file's meaning, and the advice in warnings and errors.
//!
//! The readers follow fixed rules, and call this module where the rules leave something open. A
//! guess that could give a wrong table is never silent. It is a warning or an error that names the
//! options for reading the file correctly, and the tests follow that advice.
//!
//! Data that is left out needs no guess, because the summary of `account` counts it. Add a guess
//! only where the table could be wrong although every line is accounted for.
//!
//! | Job | Modules |
//! |---|---|
//! | Decide how the file is read | `encoding`, `layout`, `gperf_sections`, `lenient` |
//! | Warn that it has another format | `foreign`, `word_list`, `json` |
//! | Warn that its rows are misread | `header`, `comments`, `quotes`, `spaces` |
//! | Warn that its cells are misread | `cells`, `gperf_rows`, `unmatched` |
//! | Choose the warnings that are lints | `lints` |
//! | Word the advice in an error | `type_advice`, `ragged_advice`, `duplicate_advice` |

pub(crate) mod cells;
pub(crate) mod comments;
pub(crate) mod duplicate_advice;
pub(crate) mod encoding;
pub(crate) mod foreign;
pub(crate) mod gperf_rows;
pub(crate) mod gperf_sections;
pub(crate) mod header;
pub(crate) mod json;
pub(crate) mod layout;
pub(crate) mod lenient;
pub(crate) mod lints;
pub(crate) mod quotes;
pub(crate) mod ragged_advice;
pub(crate) mod spaces;
pub(crate) mod type_advice;
pub(crate) mod unmatched;
pub(crate) mod word_list;
