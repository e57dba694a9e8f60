//! The part of the benchmark that is linked with the tables: it makes the queries, checks every
//! answer and times the lookups.

mod check;
mod queries;
mod timing;

pub use queries::Mix;
pub use timing::run;

/// A contender's name and its loop, which folds the value found for each query into a digest.
pub type Entrant<Loop> = (&'static str, Loop);
/// The loop of a table with string keys.
pub type StrLoop = fn(&[&str]) -> u64;
/// The loop of a table with integer keys.
pub type IntLoop = fn(&[u32]) -> u64;

/// Tables that hold the same entries and get the same queries.
pub struct Heat {
    /// A line for each entry: its value, which is not zero, a tab and its key.
    pub entries: &'static str,
    /// The tables.
    pub tables: Tables,
}

/// The tables of a heat, by how they compare keys.
pub enum Tables {
    /// Strings, compared exactly.
    Exact(&'static [Entrant<StrLoop>]),
    /// Strings, ignoring ASCII case.
    Folded(&'static [Entrant<StrLoop>]),
    /// Integers.
    Integer(&'static [Entrant<IntLoop>]),
}
