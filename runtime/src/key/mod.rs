//! The key traits, and their implementations for the built-in key types.
//!
//! The search and the lookup do not know a key's type. They see a string or an integer as a
//! `KeyView`, and any other key as a *stream*: the sequence of integers that its `phf_hash` writes.
//!
//! | Files | Job |
//! |---|---|
//! | `traits`, `constant` | The traits that a key type implements |
//! | `scalars`, `sequences`, `tuples`, `owned`, `caseless`, `case_folding` | Their implementations |
//! | `view`, `shape`, `integer` | Descriptions of a key, a key type and an integer, without generics |
//! | `stream`, `terms`, `calls`, `spelling` | The hashers that `phf_hash` writes to |
//! | `literal` | Writing keys as Rust source |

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
// fks-codegen turns `_generator` on, so that build scripts can use `String` keys. Its manifest
// explains `_one_feature_set`. Users need to know only of `std`.
#[cfg_attr(docsrs, doc(auto_cfg = false), doc(cfg(feature = "std")))]
#[cfg(any(
    feature = "std",
    all(feature = "_generator", not(feature = "_one_feature_set"))
))]
mod owned;
mod scalars;
pub mod shape;
pub mod stream;
pub mod string_buffer;
pub mod terms;
pub mod traits;
pub mod view;
