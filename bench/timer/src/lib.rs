//! The part of the benchmark that is linked with the tables: it makes the queries, checks every
//! answer and times the lookups.

mod check;
mod edits;
mod queries;
mod timing;

pub use queries::{Mix, Style};
pub use timing::{Entrant, Timer};
