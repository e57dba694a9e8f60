//! Counts what became of damaged tables.
//!
//! A test that only waits for a panic would also pass if every table were refused, or if no damage
//! reached a lookup. The counts show that neither happened.

use std::iter::Sum;
use std::ops::AddAssign;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[must_use = "a test must check what became of its tables"]
pub struct Tally {
    /// The number of tables that were refused.
    pub refused: usize,
    /// The number of tables that opened and were queried.
    pub opened: usize,
    /// The number of lookups of a table's own key that gave the right answer.
    pub keys_found: usize,
    /// The number of lookups of a table's own key that missed or gave a wrong answer.
    pub keys_lost: usize,
}

impl Tally {
    /// The tally of one table that was refused.
    pub const REFUSED: Self = Self {
        refused: 1,
        opened: 0,
        keys_found: 0,
        keys_lost: 0,
    };

    /// Returns the tally of one table that opened, given whether each lookup found its key.
    pub fn opened(lookups: impl IntoIterator<Item = bool>) -> Self {
        let mut tally = Self {
            opened: 1,
            ..Self::default()
        };
        for is_found in lookups {
            tally.keys_found += usize::from(is_found);
            tally.keys_lost += usize::from(!is_found);
        }
        tally
    }

    /// Checks that this is the tally of one table, which opened and lost no key.
    #[track_caller]
    pub fn assert_intact(self) {
        assert_eq!(
            (self.refused, self.opened, self.keys_lost),
            (0, 1, 0),
            "{self:?}"
        );
    }

    /// Checks that no count is below its minimum. Most tests ask for about half of what they get,
    /// so that a change to the generator need not change them.
    #[track_caller]
    pub fn assert_at_least(self, minimum: Self) {
        let is_enough = self.refused >= minimum.refused
            && self.opened >= minimum.opened
            && self.keys_found >= minimum.keys_found
            && self.keys_lost >= minimum.keys_lost;
        assert!(is_enough, "{self:?} falls short of {minimum:?}");
    }
}

impl AddAssign for Tally {
    fn add_assign(&mut self, other: Self) {
        self.refused += other.refused;
        self.opened += other.opened;
        self.keys_found += other.keys_found;
        self.keys_lost += other.keys_lost;
    }
}

impl Sum for Tally {
    fn sum<I: Iterator<Item = Self>>(tallies: I) -> Self {
        let mut total = Self::default();
        tallies.for_each(|tally| total += tally);
        total
    }
}
