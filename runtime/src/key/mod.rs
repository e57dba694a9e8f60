//! Key types: the traits that they need, and how each built-in one loses its type.

#[macro_use]
mod sequences;
#[macro_use]
pub mod tuples;

pub mod calls;
#[cfg(feature = "unicase")]
mod case_folding;
#[cfg(any(feature = "unicase", feature = "uncased"))]
mod caseless;
pub mod constant;
pub mod integer;
pub mod literal;
#[cfg(any(
    feature = "std",
    all(feature = "_generator", not(feature = "_one_feature_set"))
))]
mod owned;
mod scalars;
pub mod shape;
pub mod spelling;
pub mod stream;
pub mod terms;
pub mod traits;
pub mod view;
