//! A key type of the user's own.

use std::fmt;
use std::hash::Hasher;

use fks::{FmtConst, PhfEq, PhfHash};

use super::text::of_lengths;
use super::{Sample, variants};

/// Bytes that are written `STEP` at a time, as integers where `STEP` is the width of one.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Cut<const STEP: usize>(pub &'static [u8]);

/// Writes all its bytes in one call.
pub type Uncut = Cut<{ usize::MAX }>;

impl<const STEP: usize> PhfHash for Cut<STEP> {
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

impl<const KEY: usize, const QUERY: usize> PhfEq<Cut<QUERY>> for Cut<KEY> {
    fn phf_eq(&self, query: &Cut<QUERY>) -> bool {
        self.0 == query.0
    }
}

impl<const STEP: usize> FmtConst for Cut<STEP> {
    fn fmt_const(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Cut(&{:?})", self.0)
    }
}

/// The samples that are compiled: a small one and a larger one, with each option.
pub fn compiled() -> Vec<Sample<Uncut>> {
    let sample = |count, options| {
        let keys = of_lengths(0..count, 0)
            .into_iter()
            .map(|key| Cut(key.leak()));
        Sample::new("own", keys.collect(), options)
    };
    let both = |options| [sample(4, options), sample(70, options)];
    variants(false, 0).into_iter().flat_map(both).collect()
}
