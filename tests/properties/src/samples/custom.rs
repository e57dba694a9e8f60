//! A custom key type.

use std::fmt;
use std::hash::Hasher;

use fks::{FmtConst, PhfEq, PhfHash};

use super::text::of_lengths;
use super::{Sample, variants};

/// Bytes that are given to the hasher `STEP` at a time. A `STEP` of 1, 2 or 8 gives them as
/// integers.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Chunked<const STEP: usize>(pub &'static [u8]);

/// Bytes that are given to the hasher in one call.
pub type Unchunked = Chunked<{ usize::MAX }>;

impl<const STEP: usize> PhfHash for Chunked<STEP> {
    fn phf_hash<H: Hasher>(&self, state: &mut H) {
        for chunk in self.0.chunks(STEP) {
            match (STEP, chunk) {
                (1, &[byte]) => state.write_u8(byte),
                (2, &[low, high]) => state.write_i16(i16::from_le_bytes([low, high])),
                (8, [_, _, _, _, _, _, _, _]) => {
                    state.write_u64(u64::from_le_bytes(chunk.try_into().unwrap()));
                }
                _ => state.write(chunk),
            }
        }
    }
}

impl<const KEY: usize, const QUERY: usize> PhfEq<Chunked<QUERY>> for Chunked<KEY> {
    fn phf_eq(&self, query: &Chunked<QUERY>) -> bool {
        self.0 == query.0
    }
}

impl<const STEP: usize> FmtConst for Chunked<STEP> {
    fn fmt_const(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Chunked(&{:?})", self.0)
    }
}

/// Returns the samples that the build script writes: a small and a larger one with each option.
pub fn compiled() -> Vec<Sample<Unchunked>> {
    let sample = |count, options| {
        let keys = of_lengths(0..count, 0)
            .into_iter()
            .map(|key| Chunked(key.leak()));
        Sample::new("custom", keys.collect(), options)
    };
    let both = |options| [sample(4, options), sample(70, options)];
    variants(false, 0).into_iter().flat_map(both).collect()
}
