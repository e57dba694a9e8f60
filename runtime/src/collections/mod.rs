//! The collections: thin layers that pair an index with keys and values.

#[macro_use]
mod shared;

mod cursor;
pub mod map;
#[cfg(feature = "serde")]
mod serde;
pub mod set;
pub mod str_map;
pub mod str_set;
