//! Decides what kind of table suits a key set, before any hash function is drawn.

use crate::encoding::KeyEncoding;
use crate::family::HashFamily;
use crate::key::view::KeyView;
use crate::lookup::header::{IGNORE_CASE, LONG_KEYS_POOLED, ONE_LENGTH, SMALL_VALUES_JOINED};
use crate::lookup::long::{BLOCK, NH_WORDS_AT};
use crate::lookup::string::{ROUND, SHORT_MAX};
use crate::lookup::tiny::TINY_MAX;

/// Up to this many keys, the pool has every key, even those that their slots hold.
///
/// A larger table saves that space. Returning a key from its slot then takes a check for UTF-8, but
/// that costs less than the cache miss of reading the pool would.
const MAX_KEYS_ALL_POOLED: usize = 4096;

/// From this many keys on, buckets of eight bytes would miss the cache, so even a table that is not
/// compact gets buckets of one byte.
const MIN_KEYS_FOR_BYTE_BUCKETS: usize = 500_000;

/// One-byte buckets need some spare slots. Above this many keys, a slot index would then not fit in
/// the three bytes that a table with its values in slot order has for it.
const MAX_KEYS_FOR_BYTE_BUCKETS: usize = 15_000_000;

/// What a table records about keys of a custom type, to make their lookups quicker.
#[derive(Clone, Copy, Default)]
pub struct CustomKeys {
    /// Whether integers below 256 are joined, seven to a polynomial term.
    pub are_joined: bool,
    /// The pattern of calls that every key makes to its hasher, or 0 if there is none.
    pub call_pattern: u32,
}

/// All that is decided about a table before any hash function is drawn.
#[derive(Clone, Copy)]
pub struct Plan {
    /// How keys become words.
    pub encoding: KeyEncoding,
    /// Whether lookups ignore ASCII case.
    pub ignore_case: bool,
    /// Whether slots hold their keys, if the encoding allows that.
    pub has_keys_in_slots: bool,
    /// Whether the search first tries buckets of one byte.
    pub has_byte_buckets: bool,
    /// The length of the shortest string.
    pub shortest: usize,
    /// The length of the longest string.
    pub longest: usize,
    /// The integer that is subtracted from each integer key so that the result fits one word.
    pub base: u128,
    /// What is known about keys of a custom type.
    pub custom_keys: CustomKeys,
}

/// How many keys are strings and how many are integers, with the extremes of each.
struct KeyRanges {
    strings: usize,
    shortest: usize,
    longest: usize,
    integers: usize,
    smallest: i128,
    largest: i128,
}

impl KeyRanges {
    const fn measure(keys: &[KeyView<'_>]) -> Self {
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
        Self {
            strings,
            shortest,
            longest,
            integers,
            smallest,
            largest,
        }
    }

    /// Returns the fastest encoding that can tell these `n` keys apart.
    const fn encoding(&self, n: usize, family: Option<HashFamily>) -> KeyEncoding {
        let span = self.largest.abs_diff(self.smallest);
        match family {
            Some(family) if !family.is_default() => KeyEncoding::Digest(family),
            _ if n == 0 => KeyEncoding::Digest(HashFamily::DEFAULT),
            _ if self.strings == n && self.longest <= TINY_MAX => KeyEncoding::Tiny,
            _ if self.strings == n => KeyEncoding::Text,
            _ if self.integers < n => KeyEncoding::Digest(HashFamily::DEFAULT),
            // A user who names a family has asked for hashing.
            None if span < 2 * n as u128 => KeyEncoding::Direct,
            _ if span <= u32::MAX as u128 => KeyEncoding::Word32,
            _ if span <= u64::MAX as u128 => KeyEncoding::Word64,
            _ => KeyEncoding::Wide,
        }
    }

    /// Returns the smallest key or, if the keys fit their slots as they are, 0. That saves every
    /// lookup a subtraction.
    #[allow(clippy::cast_sign_loss, reason = "sign extension is the encoding")]
    const fn base(&self, encoding: KeyEncoding) -> u128 {
        let slot_max = match encoding {
            KeyEncoding::Word32 => u32::MAX as i128,
            KeyEncoding::Word64 => u64::MAX as i128,
            _ => return self.smallest as u128,
        };
        if self.smallest >= 0 && self.largest <= slot_max {
            0
        } else {
            self.smallest as u128
        }
    }
}

impl Plan {
    /// Returns the plan for `keys` with the user's options. `family` is `None` if they named none.
    pub const fn new(
        keys: &[KeyView<'_>],
        family: Option<HashFamily>,
        ignore_case: bool,
        compact: bool,
    ) -> Self {
        let (ranges, n) = (KeyRanges::measure(keys), keys.len());
        let encoding = ranges.encoding(n, family);
        let outgrows_cache = n >= MIN_KEYS_FOR_BYTE_BUCKETS && n <= MAX_KEYS_FOR_BYTE_BUCKETS;
        Self {
            encoding,
            ignore_case,
            has_keys_in_slots: !compact,
            has_byte_buckets: compact || outgrows_cache,
            shortest: ranges.shortest,
            longest: ranges.longest,
            base: ranges.base(encoding),
            custom_keys: CustomKeys {
                are_joined: false,
                call_pattern: 0,
            },
        }
    }

    /// Returns the size of a slot, which is 0 if the slots do not hold their keys.
    pub const fn slot_bytes(&self) -> usize {
        if self.has_keys_in_slots {
            self.encoding.slot_bytes()
        } else {
            0
        }
    }

    /// Returns the size of the random words that the table must store to hash its strings.
    pub const fn word_bytes(&self) -> usize {
        match self.encoding {
            KeyEncoding::Text if self.longest > BLOCK => NH_WORDS_AT + BLOCK,
            KeyEncoding::Text if self.longest > SHORT_MAX => {
                NH_WORDS_AT + self.longest.next_multiple_of(ROUND)
            }
            KeyEncoding::Text | KeyEncoding::Tiny => 8 * (self.longest + 1),
            KeyEncoding::Direct
            | KeyEncoding::Word32
            | KeyEncoding::Word64
            | KeyEncoding::Wide
            | KeyEncoding::Digest(_) => 0,
        }
    }

    /// Returns the header flags that follow from the plan, in a table of `key_count` keys.
    pub const fn flags(&self, key_count: usize) -> u8 {
        // If case is ignored, a slot has its key in lower case, which is not as the user wrote it.
        let slots_have_exact_keys = matches!(self.encoding, KeyEncoding::Text)
            && self.has_keys_in_slots
            && !self.ignore_case;
        let pools_only_long_keys = slots_have_exact_keys && key_count > MAX_KEYS_ALL_POOLED;
        (self.ignore_case as u8 * IGNORE_CASE)
            | ((self.shortest == self.longest) as u8 * ONE_LENGTH)
            | (pools_only_long_keys as u8 * LONG_KEYS_POOLED)
            | (self.custom_keys.are_joined as u8 * SMALL_VALUES_JOINED)
    }
}
