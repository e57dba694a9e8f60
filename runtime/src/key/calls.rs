//! Records the *call pattern* of a custom key: which of its hasher's methods it calls, in order.
//!
//! A lookup of such a key probes first by the values that the query writes, and then by their
//! bytes. The second probe can only succeed if different values can have the same bytes. That is
//! impossible if the query and all the keys make the same calls, and the bytes can be divided among
//! those calls in only one way. A table records such a pattern, and a query that has the same
//! pattern skips the second probe.

use core::cell::Cell;

/// One call to a hasher, encoded as a hexadecimal digit. The numbers are part of the table format.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Call(u8);

impl Call {
    /// Two calls of `finish` in a row, which is how a built-in string or byte slice announces
    /// itself. When it is hashed by bytes, its length comes before its contents.
    const STRING: Self = Self(11);
    /// A call of `write`, with any number of bytes.
    pub(super) const BYTES: Self = Self(12);
    /// A single call of `finish`. It comes from the user's own code, or from a slice of integers
    /// wider than a byte, whose calls do not reveal that width. Either makes a pattern ambiguous.
    pub(super) const FINISH: Self = Self(13);
    const U8: Self = Self::integer(1, false);

    /// Returns the call that writes an integer of 1, 2, 4, 8 or 16 bytes. Its digit is 1 to 5 for
    /// an unsigned integer, and 6 to 10 for a signed one.
    #[inline(always)]
    pub(super) const fn integer(bytes: usize, is_signed: bool) -> Self {
        Self(1 + bytes.ilog2() as u8 + 5 * is_signed as u8)
    }
}

/// The pattern of a key that calls only `write_u8`, any number of times.
const ONLY_SINGLE_BYTES: u64 = 15;

/// The calls that a key has made so far. The fields are cells because `Hasher::finish`, which is
/// recorded too, takes `&self`.
#[derive(Default)]
pub struct CallRecorder {
    /// The last 16 calls, with the latest in the lowest digit.
    digits: Cell<u64>,
    /// Whether any call was to a method other than `write_u8`.
    has_other_than_u8: Cell<bool>,
}

impl CallRecorder {
    /// Appends a call to the pattern.
    #[inline(always)]
    pub(super) fn record(&self, call: Call) {
        let digits = self.digits.get();
        self.digits.set(
            if call == Call::FINISH && Call(digits as u8 & 0xf) == Call::FINISH {
                (digits & !0xf) | u64::from(Call::STRING.0)
            } else {
                (digits << 4) | u64::from(call.0)
            },
        );
        if call != Call::U8 {
            self.has_other_than_u8.set(true);
        }
    }

    /// Returns whether these calls have the pattern that a table has recorded. A table without a
    /// pattern records 0, which no sequence of calls matches.
    #[inline(always)]
    pub fn matches(&self, pattern: u32) -> bool {
        self.pattern() == u64::from(pattern)
    }

    /// Returns the pattern that a table can record if all its keys share it. Returns `None` if
    /// there were more than eight calls, or if their bytes could be divided among them in more than
    /// one way.
    ///
    /// `finish_calls_by_bytes` is how often the same key calls `finish` when it is hashed by bytes.
    pub fn unambiguous_pattern(&self, finish_calls_by_bytes: usize) -> Option<u32> {
        let pattern = u32::try_from(self.pattern()).ok()?;
        let digits = (0..8)
            .rev()
            .map(|digit| (pattern >> (4 * digit)) as u8 & 0xf);
        let mut calls = digits.skip_while(|&digit| digit == 0).map(Call);
        // A bare `write` does not record its length. Its end can be worked out only if everything
        // after it has a fixed size.
        let mut is_open_ended = false;
        let mut strings = 0;
        while let Some(call) = calls.next() {
            match call {
                Call::FINISH => return None,
                Call::STRING | Call::BYTES if is_open_ended => return None,
                Call::STRING if calls.next() != Some(Call::BYTES) => return None,
                Call::STRING => strings += 1,
                Call::BYTES => is_open_ended = true,
                _ => {}
            }
        }
        // Two calls of `finish` in the user's own code look like a string, but no length comes before
        // their bytes. They give themselves away by bytes, where a built-in string makes only one.
        (strings == finish_calls_by_bytes).then_some(pattern)
    }

    #[inline(always)]
    fn pattern(&self) -> u64 {
        if self.has_other_than_u8.get() {
            self.digits.get()
        } else {
            ONLY_SINGLE_BYTES
        }
    }
}
