//! The builders of fks, with the signatures of `phf_codegen` 0.13.

pub use fks_compat_builders::v0_13::*;
