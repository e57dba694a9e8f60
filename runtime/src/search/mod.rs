//! The search of Fredman, Komlós and Szemerédi.
//!
//! It is a `const fn` over borrowed scratch space, with its random draws passed in, so that the
//! generator and the compiler's constant evaluator run the same code.

mod byte_buckets;
pub mod constant;
pub mod draws;
pub mod duplicates;
pub mod encode;
pub mod plan;
mod secondary;
pub mod state;
pub mod steps;
