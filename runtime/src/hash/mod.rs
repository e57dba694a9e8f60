//! The hash families. The generator and the lookup share these definitions, and
//! `docs/how-it-works.md` argues their collision bounds.

pub mod carter_wegman;
pub mod multiply_shift;
pub mod polynomial;
pub mod read;
