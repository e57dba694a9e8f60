//! [`Packed`], its values, its errors and its iterator.

#[doc(hidden)]
pub mod block;
mod error;
mod table;
pub(crate) mod value;

pub use error::Error;
pub use table::{Entries, Packed};
pub use value::Value;
