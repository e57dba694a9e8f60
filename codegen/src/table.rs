//! Runs the search on a list of keys, and checks what it finds.

use std::hint::black_box;
use std::ops::Range;

use fks_runtime::__generator::draws::Draws;
use fks_runtime::__generator::encode::{encode, encoded_len, finds_every_key};
use fks_runtime::__generator::header::IGNORE_CASE;
use fks_runtime::__generator::layout::{Answer, Layout};
use fks_runtime::__generator::plan::Plan;
use fks_runtime::__generator::state::{Found, Member, Placement, Scratch};
use fks_runtime::__generator::steps::{first_attempt, search};
use fks_runtime::__generator::text::SLOT_BYTES;
use fks_runtime::__generator::{KeyView, Reading, ask, checked};

use crate::error::{Cause, Error};
use crate::keys::{Indexed, Keys, Query};
use crate::options::Options;
use crate::shortcuts::{Purpose, Shortcut};
use crate::threads;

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
        let (views, n) = (&indexed.views, indexed.views.len());
        let mut plan = Plan::fit(
            views,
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
        let mut arrays = Arrays::new(n, most_slots);

        // An attempt that succeeds shows that the keys are distinct, and the first mostly does. So
        // duplicates are looked for only where there may be some.
        let mut found = None;
        if shortcut.is_none() && plan.reading != Reading::Direct && n > 0 {
            found = arrays.search(|scratch| first_attempt(views, plan, draws, scratch));
        }
        if found.is_none() {
            keys.refuse_duplicates(options, draws)?;
            found = arrays.search(|scratch| {
                let lucky = shortcut.and_then(|it| it.search(views, plan, options, scratch));
                lucky.or_else(|| search(views, plan, draws, scratch))
            });
        }
        let found = found.ok_or(Cause::SearchExhausted)?;

        let mut data = vec![0; encoded_len(n, &found)];
        encode(
            views,
            &indexed.owners,
            &found,
            arrays.placement(),
            &mut data,
        );
        let is_right = |range| finds_range(&data, &indexed, &arrays.slot_of, range);
        if threads::both(n, || is_right(0..n / 2), || is_right(n / 2..n)) != (true, true) {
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

/// The arrays in which a search leaves its result.
struct Arrays {
    buckets: Vec<u64>,
    slot_of: Vec<u32>,
    taken: Vec<bool>,
}

impl Arrays {
    fn new(keys: usize, slots: usize) -> Self {
        Self {
            buckets: vec![0; keys],
            slot_of: vec![0; keys],
            taken: vec![false; slots],
        }
    }

    /// Lends them to `search`, with further space that is freed as soon as it is done.
    fn search(&mut self, search: impl FnOnce(&mut Scratch<'_>) -> Option<Found>) -> Option<Found> {
        let keys = self.buckets.len();
        search(&mut Scratch {
            members: &mut vec![Member::BLANK; keys],
            bucket_starts: &mut vec![0; keys + 1],
            buckets: &mut self.buckets,
            slot_of: &mut self.slot_of,
            taken: &mut self.taken,
        })
    }

    fn placement(&self) -> Placement<'_> {
        Placement {
            buckets: &self.buckets,
            slot_of: &self.slot_of,
            taken: &self.taken,
        }
    }
}

/// Returns whether the runtime's lookup finds each key in a `range` of those that were `indexed`.
fn finds_range(data: &[u8], indexed: &Indexed<'_>, slot_of: &[u32], range: Range<usize>) -> bool {
    const BATCH: usize = 256;
    let layout = checked(data).1;
    range.clone().step_by(BATCH).all(|start| {
        let batch = start..range.end.min(start + BATCH);
        // Lookups would wait for one cache miss after another. This loop has many under way at
        // once, and leaves the slots in the cache.
        if slot_of.len() >= threads::MANY_KEYS {
            for &slot in &slot_of[batch.clone()] {
                let slot = slot as usize;
                black_box((
                    layout.position_in(slot),
                    layout.slot::<SLOT_BYTES>(slot).copied(),
                ));
            }
        }
        finds_every_key(data, &indexed.views, &indexed.owners, batch)
    })
}
