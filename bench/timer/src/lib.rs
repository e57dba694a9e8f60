//! The part of the benchmark that is linked with the tables. It generates the queries, checks the
//! result of every lookup and times the lookups.
//!
//! Each table comes with a loop that looks up a slice of queries and folds the results into one
//! number, its *digest*. Returning the digest keeps the compiler from removing the lookups.

mod check;
mod mix;
mod near_miss;
mod queries;
mod stream;
mod style;
mod timing;

pub use mix::Mix;
pub use stream::{Answers, tokens};
pub use style::Style;
pub use timing::{Lexer, TimedLoop, Timer};
