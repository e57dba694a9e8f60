//! Fits the way of reading keys to the key set.

use crate::key::view::KeyView;
use crate::lookup::header::{IGNORE_CASE, LONG_KEYS_POOLED, ONE_LENGTH, SMALL_VALUES_JOINED};
use crate::lookup::long::{BLOCK, ROUNDS_AT};
use crate::lookup::string::{ROUND, SHORT_MAX};
use crate::lookup::tiny;
use crate::reading::Reading;

/// Above this many keys, the pool does not repeat those that the slots hold. Handing one out then
/// takes a check for UTF-8, which costs less than the pool's cache misses would.
const MOST_KEYS_REPEATED: usize = 4096;

/// Between these numbers of keys, every table has buckets of one byte. From the first on, those of
/// eight bytes would miss the cache. Past the second, the slots could not be numbered in three bytes.
const BEYOND_THE_CACHE: (usize, usize) = (500_000, 15_000_000);

/// Which family the user asked for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Request {
    /// Whatever is fastest, which may be no hashing at all.
    Fastest,
    /// The default family.
    MultiplyShift,
    /// The family of Carter and Wegman.
    CarterWegman,
}

/// What a table records of keys of the user's own type, to make their lookups quicker.
#[derive(Clone, Copy, Default)]
pub struct OwnKeys {
    /// Whether their small values are joined into terms.
    pub are_joined: bool,
    /// The calls that they all make to a hasher, or else 0.
    pub call_pattern: u32,
}

/// What is decided about a table before any function is drawn.
#[derive(Clone, Copy)]
pub struct Plan {
    /// How keys are read.
    pub reading: Reading,
    /// Whether ASCII capitals count as small letters.
    pub ignore_case: bool,
    /// Whether slots hold their keys, where the reading allows that.
    pub has_keys_in_slots: bool,
    /// Whether a bucket is to take one byte.
    pub has_byte_buckets: bool,
    /// The length of the shortest string.
    pub shortest: usize,
    /// The length of the longest string.
    pub longest: usize,
    /// The integer from which keys of one word are measured.
    pub base: u128,
    /// What is known of keys of the user's own type.
    pub own_keys: OwnKeys,
}

impl Plan {
    /// The fastest reading that tells these keys apart.
    #[allow(clippy::cast_sign_loss, reason = "sign extension is the encoding")]
    pub const fn fit(
        keys: &[KeyView<'_>],
        request: Request,
        ignore_case: bool,
        compact: bool,
    ) -> Self {
        let (mut strings, mut shortest, mut longest) = (0, usize::MAX, 0);
        let (mut integers, mut smallest, mut largest) = (0, i128::MAX, i128::MIN);
        let mut at = 0;
        while at < keys.len() {
            match keys[at] {
                KeyView::Bytes(bytes) => {
                    strings += 1;
                    if bytes.len() < shortest {
                        shortest = bytes.len();
                    }
                    if bytes.len() > longest {
                        longest = bytes.len();
                    }
                }
                KeyView::Integer { .. } => {
                    integers += 1;
                    let value = keys[at].signed_bits();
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
            _ if strings == n && longest <= tiny::LONGEST => Reading::Tiny,
            _ if strings == n => Reading::Text,
            _ if integers < n => Reading::Digest,
            Request::Fastest if span < 2 * n as u128 => Reading::Direct,
            _ if span <= u32::MAX as u128 => Reading::Word32,
            _ if span <= u64::MAX as u128 => Reading::Word64,
            _ => Reading::Wide,
        };
        // A base of 0 saves a subtraction.
        let fits_unmoved = smallest >= 0
            && match reading {
                Reading::Word32 => largest <= u32::MAX as i128,
                Reading::Word64 => largest <= u64::MAX as i128,
                _ => false,
            };
        Self {
            reading,
            ignore_case,
            has_keys_in_slots: !compact,
            has_byte_buckets: compact || (n >= BEYOND_THE_CACHE.0 && n <= BEYOND_THE_CACHE.1),
            shortest,
            longest,
            base: if fits_unmoved { 0 } else { smallest as u128 },
            own_keys: OwnKeys {
                are_joined: false,
                call_pattern: 0,
            },
        }
    }

    /// The bytes in a slot.
    pub const fn slot_bytes(&self) -> usize {
        if self.has_keys_in_slots {
            self.reading.slot_bytes()
        } else {
            0
        }
    }

    /// The bytes of random words that strings of these lengths use.
    pub const fn words_bytes(&self) -> usize {
        match self.reading {
            Reading::Text if self.longest > BLOCK => ROUNDS_AT + BLOCK,
            Reading::Text if self.longest > SHORT_MAX => {
                ROUNDS_AT + self.longest.next_multiple_of(ROUND)
            }
            Reading::Text | Reading::Tiny => 8 * (self.longest + 1),
            _ => 0,
        }
    }

    /// The flags that follow from the plan, in a table of `keys` keys.
    pub const fn flags(&self, keys: usize) -> u8 {
        // Without case, a slot does not have its key as it was written.
        let slots_spell_keys =
            matches!(self.reading, Reading::Text) && self.has_keys_in_slots && !self.ignore_case;
        (self.ignore_case as u8 * IGNORE_CASE)
            | ((self.shortest == self.longest) as u8 * ONE_LENGTH)
            | ((slots_spell_keys && keys > MOST_KEYS_REPEATED) as u8 * LONG_KEYS_POOLED)
            | (self.own_keys.are_joined as u8 * SMALL_VALUES_JOINED)
    }
}
