//! Runs the search on a list of keys, and checks what it finds.

use fks_runtime::__generator::draws::Draws;
use fks_runtime::__generator::encode::{encode, encoded_len, finds_every_key};
use fks_runtime::__generator::header::IGNORE_CASE;
use fks_runtime::__generator::layout::{Answer, Layout};
use fks_runtime::__generator::plan::Plan;
use fks_runtime::__generator::state::{Member, Scratch};
use fks_runtime::__generator::steps::search;
use fks_runtime::__generator::{KeyView, Reading, ask, checked};

use crate::error::{Cause, Error};
use crate::keys::{Keys, Query};
use crate::options::Options;
use crate::shortcuts::{Purpose, Shortcut};

/// A finished index over a list of keys.
#[derive(Clone, Debug)]
pub struct Table {
    pub(crate) data: Vec<u8>,
    pub(crate) query: Query,
    pub(crate) purpose: Purpose,
    /// Whether the user asked for speed before size.
    pub(crate) is_flat: bool,
    pub(crate) attempts: usize,
    pub(crate) secondary_draws: usize,
}

impl Table {
    /// Finds a two-level table, or a direct one for dense integers.
    ///
    /// # Errors
    ///
    /// If a key is listed twice, the keys are past a limit, or the search runs out of attempts.
    pub fn search(keys: &Keys, options: &Options) -> Result<Self, Error> {
        Self::search_for(Purpose::Collection, keys, options)
    }

    /// [`search`](Self::search) for any purpose.
    ///
    /// # Errors
    ///
    /// As for `search`.
    pub fn search_for(purpose: Purpose, keys: &Keys, options: &Options) -> Result<Self, Error> {
        let random = options.draw_bytes();
        let draws = Draws(&random);
        let indexed = keys.indexed(options, draws)?;
        let (keys, n) = (&indexed.views, indexed.views.len());
        let mut plan = Plan::fit(
            keys,
            options.request(),
            indexed.ignore_case,
            options.compact,
        );
        plan.has_keys_in_slots &= indexed.fits_slots;
        plan.own_keys = indexed.own_keys;
        let shortcut = Shortcut::fit(&plan, n, options.flat || purpose == Purpose::Match);
        let most_slots = match shortcut {
            Some(Shortcut::OneLevel(slots)) => slots.max(4 * n),
            _ => 4 * n,
        };
        let scratch = &mut Scratch {
            hashes: &mut vec![0; n],
            members: &mut vec![Member::BLANK; n],
            bucket_starts: &mut vec![0; n + 1],
            buckets: &mut vec![0; n],
            slot_of: &mut vec![0; n],
            taken: &mut vec![false; most_slots],
        };
        let found = shortcut
            .and_then(|shortcut| shortcut.search(keys, plan, options, scratch))
            .or_else(|| search(keys, plan, draws, scratch))
            .ok_or(Cause::SearchExhausted)?;

        let mut data = vec![0; encoded_len(n, &found)];
        encode(keys, &indexed.owners, &found, scratch, &mut data);
        if !finds_every_key(&data, keys, &indexed.owners) {
            return Err(Cause::FailedCheck.into());
        }
        Ok(Self {
            data,
            query: indexed.query,
            purpose,
            is_flat: options.flat,
            attempts: found.attempts,
            secondary_draws: found.secondary_draws,
        })
    }

    /// How the table reads its keys.
    #[must_use]
    pub fn reading(&self) -> Reading {
        checked(&self.data).0
    }

    /// The runtime's view of the data.
    #[must_use]
    pub fn layout(&self) -> Layout<'_> {
        checked(&self.data).1
    }

    /// The position of the key in a stored slot, unless the slot is free.
    #[must_use]
    pub fn occupant(&self, slot: usize) -> Option<usize> {
        let layout = self.layout();
        let position = layout.position_in(slot);
        position.filter(|&position| position < layout.header.key_count())
    }

    /// The position of `query` in `keys`, from which the table was built, by the runtime's lookup.
    #[must_use]
    pub fn find(&self, keys: &Keys, query: KeyView<'_>) -> Option<usize> {
        let layout = &self.layout();
        match ask(layout, query) {
            Answer::Absent => None,
            Answer::Found(slot) => self.occupant(slot),
            Answer::Candidate(slot, _) => (self.occupant(slot))
                .filter(|&position| query.same_as(keys.get(position), layout.has(IGNORE_CASE))),
        }
    }
}
