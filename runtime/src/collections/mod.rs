//! The collections: thin layers that pair an index with keys and values.

#[macro_use]
mod shared;

pub mod cursor;
mod equality;
pub mod map;
#[cfg(feature = "serde")]
mod serde;
pub mod set;
pub mod str_map;
pub mod str_set;
