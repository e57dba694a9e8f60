// Even this does not let a key wrap around.
#![allow(overflowing_literals)]

use fks::{Set, phf_set};

static BYTES: Set<u8> = phf_set! { 1, 300 };
static PAIRS: Set<(i8, &str)> = phf_set! { (-129, "a") };
static CONDITIONAL: Set<u8> = phf_set! { #[cfg(true)] 256 };

fn main() {}
