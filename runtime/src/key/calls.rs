//! The pattern of calls that a key of the user's own type makes to its hasher.
//!
//! Such a key is found by the values that it writes, or else by their bytes. The second probe is
//! needed only if equal bytes can come from different values. That cannot happen where the query
//! and all keys make the same calls, and the bytes show where each call ends. A table records
//! such a pattern, and a query that follows it stops after the first probe.

use core::cell::Cell;

/// One call to a hasher, as a hexadecimal digit. The numbers are part of the format.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Call(u8);

impl Call {
    /// Two calls of `finish` in a row, by which a built-in string or byte slice starts. Among the
    /// bytes, its length comes next.
    const STRING: Self = Self(11);
    /// Bytes of any length.
    pub(super) const BYTES: Self = Self(12);
    /// One call of `finish`: by a slice of wider integers, whose calls do not show their width, or
    /// by the user's own code.
    pub(super) const FINISH: Self = Self(13);
    const U8: Self = Self::integer(1, false);

    /// An integer of 1, 2, 4, 8 or 16 bytes, which gives 1 to 5, or 6 to 10 if it is signed.
    #[inline(always)]
    pub(super) const fn integer(bytes: usize, is_signed: bool) -> Self {
        Self(1 + bytes.ilog2() as u8 + 5 * is_signed as u8)
    }
}

/// The pattern of any number of `write_u8`, and nothing else.
const ONLY_SINGLE_BYTES: u64 = 15;

/// The calls so far. They are in cells because [`Call::FINISH`] comes through a shared reference.
#[derive(Default)]
pub struct Calls {
    /// The last 16, the latest in the lowest digit.
    digits: Cell<u64>,
    has_more_than_bytes: Cell<bool>,
}

impl Calls {
    #[inline(always)]
    pub(super) fn note(&self, call: Call) {
        let digits = self.digits.get();
        self.digits.set(
            if call == Call::FINISH && Call(digits as u8 & 0xf) == Call::FINISH {
                (digits & !0xf) | u64::from(Call::STRING.0)
            } else {
                (digits << 4) | u64::from(call.0)
            },
        );
        if call != Call::U8 {
            self.has_more_than_bytes.set(true);
        }
    }

    /// Returns whether these calls have the pattern that a table has recorded. No calls have the
    /// pattern 0, which stands for none.
    #[inline(always)]
    pub fn follow(&self, pattern: u32) -> bool {
        self.pattern() == u64::from(pattern)
    }

    /// Returns the pattern for a table to record if all its keys have it. That is `None` for more
    /// than eight calls, and for calls whose bytes could be cut in more than one way.
    pub fn unambiguous_pattern(&self) -> Option<u32> {
        let pattern = u32::try_from(self.pattern()).ok()?;
        let digits = (0..8)
            .rev()
            .map(|place| (pattern >> (4 * place)) as u8 & 0xf);
        let mut calls = digits.skip_while(|&digit| digit == 0).map(Call);
        // Once bytes have come with no length, only what has a fixed size can be found after them.
        let mut is_open_ended = false;
        while let Some(call) = calls.next() {
            match call {
                Call::FINISH => return None,
                Call::STRING | Call::BYTES if is_open_ended => return None,
                Call::STRING if calls.next() != Some(Call::BYTES) => return None,
                Call::BYTES => is_open_ended = true,
                _ => {}
            }
        }
        Some(pattern)
    }

    #[inline(always)]
    fn pattern(&self) -> u64 {
        if self.has_more_than_bytes.get() {
            self.digits.get()
        } else {
            ONLY_SINGLE_BYTES
        }
    }
}
