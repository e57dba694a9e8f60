//! The part of the benchmark that is linked with the tables: it makes the queries, checks every
//! answer and times the lookups.

mod check;
mod edits;
mod queries;
mod stream;
mod timing;

pub use queries::{Mix, Style};
pub use stream::{Answers, tokens};
pub use timing::{Entrant, Lexer, Timer};
