//! Short strings with equal 64-bit hashes, worked out from a table's own function.

use fks_codegen::internal::{Options, Table};
use fks_runtime::__generator::layout::Reading;
use fks_runtime::__generator::multiply_shift::{FirstLevel, hash_short};
use fks_runtime::__generator::read::short_pieces;

use super::Sample;
use super::text::{self, Text};

/// The inverse of an odd word modulo 2⁶⁴. Each of Newton's steps doubles the correct bits.
fn inverse(odd: u64) -> u64 {
    let step = |x: u64, _| x.wrapping_mul(2_u64.wrapping_sub(odd.wrapping_mul(x)));
    (0..5).fold(odd, step)
}

/// Another 16 bytes of ASCII with the hash of `key`, which has 16 and no capitals.
pub fn twin(first: &FirstLevel<'_>, key: &[u8]) -> Text {
    let (outer, inner) = short_pieces(key, false);
    let hash = hash_short(first, outer, inner, key.len());
    let with_middle = |number: u32| {
        let middle = format!("{number:08}").into_bytes();
        let inner = short_pieces(&[&[0; 4], &*middle, &[0; 4]].concat(), false).1;
        let rest = hash.wrapping_sub(hash_short(first, 0, inner, key.len()));
        let outer = rest.wrapping_mul(inverse(first.multiplier)).to_le_bytes();
        [&outer[..4], &middle, &outer[4..]].concat()
    };
    let is_plain = |twin: &Text| twin.is_ascii() && !twin.iter().any(u8::is_ascii_uppercase);
    (0..u32::MAX).map(with_middle).find(is_plain).unwrap()
}

/// A few keys that spoil one attempt after another, until the search reads them by digest.
pub fn sample(options: Options) -> Sample<Text> {
    const KEY: &[u8] = b"sixteen bytes...";
    let mut keys = text::of_lengths((0..40).step_by(3), 0);
    keys.push(KEY.to_vec());
    for _ in 0..10 {
        let sample = text::sample("equal hashes", keys.clone(), options);
        let table = Table::search(&sample.key_list(), &options).unwrap();
        if table.index().reading() == Reading::Digest {
            return sample;
        }
        keys.push(twin(&table.index().layout().first, KEY));
    }
    panic!("the search never fell back on the digest");
}
