//! Fits the way of reading keys to the key set, and hashes keys as the lookup will.

use crate::hash::carter_wegman::carter_wegman;
use crate::hash::multiply_shift::{
    FirstLevel, hash_long, hash_short, hash_tiny, hash_word, reduce,
};
use crate::hash::polynomial::PRIME;
use crate::hash::read::{SHORT_MAX, TINY_MAX, short_pieces, tiny_word};
use crate::index::Index;
use crate::index::layout::Reading;
use crate::index::probe::{digest_signature, signature};
use crate::key::view::KeyView;

/// What the user asked for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Request {
    /// Whatever is fastest, which may be no hashing at all.
    Fastest,
    /// The default family.
    MultiplyShift,
    /// The family of Carter and Wegman.
    CarterWegman,
}

/// What is decided about a table before any function is drawn.
#[derive(Clone, Copy)]
pub struct Plan {
    /// How keys are read.
    pub reading: Reading,
    /// Whether ASCII capitals count as small letters.
    pub ignore_case: bool,
    /// The length of the longest byte string.
    pub longest: usize,
    /// The low half of the smallest integer.
    pub smallest: u64,
}

impl Plan {
    /// The fastest reading that tells these keys apart.
    pub const fn fit(keys: &[KeyView<'_>], request: Request, ignore_case: bool) -> Self {
        let (mut strings, mut longest) = (0, 0);
        let (mut integers, mut smallest, mut largest) = (0, i128::MAX, i128::MIN);
        let mut at = 0;
        while at < keys.len() {
            match keys[at] {
                KeyView::Bytes(bytes) => {
                    strings += 1;
                    if bytes.len() > longest {
                        longest = bytes.len();
                    }
                }
                KeyView::Integer { .. } => {
                    integers += 1;
                    let value = keys[at].stream_item(0, false).cast_signed();
                    if value < smallest {
                        smallest = value;
                    }
                    if value > largest {
                        largest = value;
                    }
                }
                KeyView::Stream(_) => {}
            }
            at += 1;
        }

        let n = keys.len();
        let span = largest.abs_diff(smallest);
        let reading = match request {
            Request::CarterWegman => Reading::CarterWegman,
            _ if n == 0 => Reading::Digest,
            _ if strings == n && longest <= TINY_MAX => Reading::Tiny,
            _ if strings == n => Reading::Text,
            _ if integers < n || span > u64::MAX as u128 => Reading::Digest,
            Request::Fastest if span < 2 * n as u128 => Reading::Direct,
            _ if smallest >= 0 && largest <= u32::MAX as i128 => Reading::Word32,
            _ => Reading::Word64,
        };
        Self {
            reading,
            ignore_case,
            longest,
            smallest: smallest.cast_unsigned() as u64,
        }
    }

    /// The plan that a finished table was made with.
    pub const fn of(index: &Index<'_>) -> Self {
        let layout = index.layout();
        Self {
            reading: index.reading(),
            ignore_case: layout.ignore_case,
            longest: layout.longest,
            smallest: layout.first.offset,
        }
    }

    /// The 64 bits from which both levels go on: the first-level hash or, in the family of Carter
    /// and Wegman, the digest.
    #[inline]
    pub const fn hash(&self, first: &FirstLevel<'_>, key: KeyView<'_>) -> u64 {
        let ignore_case = self.ignore_case;
        match (self.reading, key) {
            (Reading::Tiny, KeyView::Bytes(key)) if key.len() <= TINY_MAX => {
                hash_tiny(first, tiny_word(key, ignore_case), key.len())
            }
            (Reading::Text, KeyView::Bytes(key)) if key.len() <= SHORT_MAX => {
                let (outer, inner) = short_pieces(key, ignore_case);
                hash_short(first, outer, inner, key.len())
            }
            (Reading::Text, KeyView::Bytes(key)) => hash_long(first, key, ignore_case),
            (Reading::Word32 | Reading::Word64, KeyView::Integer { low, .. }) => {
                hash_word(first.multiplier, first.offset, low)
            }
            (Reading::CarterWegman, _) => key.digest(first.point, ignore_case),
            _ => hash_word(
                first.multiplier,
                first.offset,
                key.digest(first.point, ignore_case),
            ),
        }
    }

    /// Whether a lookup turns a byte string of this length away without hashing it.
    #[inline]
    pub const fn refuses_length(&self, len: usize) -> bool {
        match self.reading {
            Reading::Tiny => len > TINY_MAX,
            Reading::Text => len > SHORT_MAX && len > self.longest,
            _ => false,
        }
    }

    /// Which of `count` buckets a hash falls in.
    #[inline]
    pub const fn bucket(&self, first: &FirstLevel<'_>, hash: u64, count: usize) -> usize {
        match self.reading {
            Reading::CarterWegman => {
                carter_wegman(first.multiplier, first.offset, PRIME, count as u64, hash) as usize
            }
            _ => reduce(hash, count as u64),
        }
    }

    /// The bits by which a bucket, one of `count`, recognises a hash.
    #[inline]
    pub const fn signature(&self, hash: u64, count: usize) -> u32 {
        match self.reading {
            Reading::CarterWegman => digest_signature(hash),
            _ => signature(hash, count),
        }
    }

    /// A hash's slot within a secondary table.
    #[inline]
    pub const fn within(&self, &[multiplier, offset, slots]: &[u64; 3], hash: u64) -> usize {
        match self.reading {
            Reading::CarterWegman => carter_wegman(multiplier, offset, PRIME, slots, hash) as usize,
            _ => reduce(hash_word(multiplier, offset, hash), slots),
        }
    }
}
