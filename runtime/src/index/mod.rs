//! An *index* maps a key to its value index. It is a table's data together with the one lookup
//! function that fits that data, and it knows nothing of values.
//!
//! | File | The keys are | Used by |
//! |---|---|---|
//! | `listed`, `query` | In an array of their own type | `Map`, `Set` |
//! | `pooled` | In a string pool | `StrMap`, `StrSet` |
//! | `packed` | In a string pool that may arrive at run time | `Packed` |
//!
//! An index holds its lookup as a function pointer. Where a call is compiled together with the
//! table, the compiler sees through the pointer and inlines the lookup. Elsewhere it costs one call.

pub mod const_header;
pub mod listed;
pub mod packed;
pub mod pooled;
mod query;
