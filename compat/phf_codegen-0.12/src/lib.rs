//! The builders of fks, with the signatures of `phf_codegen` 0.12.

// Version 0.13 changed none of them.
pub use fks_compat_builders::v0_13::*;
