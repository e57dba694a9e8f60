//! Runs the search on a list of keys, and checks what it finds.

use std::hint::black_box;
use std::ops::Range;

use fks_runtime::__generator::attempts::{first_attempt, search};
use fks_runtime::__generator::draws::Draws;
use fks_runtime::__generator::encode::{encode, encoded_len, finds_every_key};
use fks_runtime::__generator::layout::Layout;
use fks_runtime::__generator::plan::Plan;
use fks_runtime::__generator::state::{BucketEntry, Placement, Scratch, Solution};
use fks_runtime::__generator::text::TEXT_SLOT_BYTES;
use fks_runtime::__generator::{KeyEncoding, validate_or_panic};

use crate::error::{Cause, Error};
use crate::keys::{Keys, QueryKind, SearchInput};
use crate::options::Options;
use crate::small_tables::{Purpose, Shortcut};
use crate::threads;

/// A finished index over a list of keys. It has neither the keys themselves nor any values.
#[derive(Clone, Debug)]
pub struct Table {
    /// The header and the sections, as the runtime reads them.
    pub(crate) data: Vec<u8>,
    pub(crate) query_kind: QueryKind,
    pub(crate) purpose: Purpose,
    /// Whether the user gave the option `flat`. The table may still have two levels.
    pub(crate) is_flat: bool,
    #[cfg(feature = "_inspect")]
    pub(crate) attempts: usize,
    #[cfg(feature = "_inspect")]
    pub(crate) secondary_draws: usize,
}

impl Table {
    /// Searches for the table of a map or a set.
    ///
    /// # Errors
    ///
    /// If a key is listed twice, the keys are past a limit, or the search runs out of attempts.
    pub fn search(keys: &Keys, options: &Options) -> Result<Self, Error> {
        Self::search_for(Purpose::Collection, keys, options)
    }

    /// Does what [`search`](Self::search) does, for a table of any purpose.
    ///
    /// # Errors
    ///
    /// As for `search`.
    pub fn search_for(purpose: Purpose, keys: &Keys, options: &Options) -> Result<Self, Error> {
        let random = options.draw_bytes();
        let draws = Draws(&random);
        let input = keys.search_input(options, draws)?;
        let (views, n) = (&input.views, input.views.len());
        let mut plan = Plan::new(
            views,
            options.hash_family(),
            input.ignore_case,
            options.compact,
        );
        plan.has_keys_in_slots &= input.fits_slots;
        plan.custom_keys = input.custom_keys;
        let shortcut = Shortcut::choose(&plan, n, options.flat || purpose == Purpose::Match);
        let max_slots = match shortcut {
            Some(Shortcut::OneLevel(slots)) => slots.max(4 * n),
            _ => 4 * n,
        };
        let mut arrays = Arrays::new(n, max_slots);

        // A successful attempt proves that the keys are distinct, and the first attempt usually
        // succeeds. So the separate pass that looks for duplicates can wait until that has failed.
        let mut solution = None;
        if shortcut.is_none() && plan.encoding != KeyEncoding::Direct && n > 0 {
            solution = arrays.search(|scratch| first_attempt(views, plan, draws, scratch));
        }
        if solution.is_none() {
            keys.refuse_duplicates(options, draws)?;
            solution = arrays.search(|scratch| {
                let lucky = shortcut.and_then(|it| it.search(views, plan, options, scratch));
                lucky.or_else(|| search(views, plan, draws, scratch))
            });
        }
        let solution = solution.ok_or(Cause::SearchExhausted)?;

        let mut data = vec![0; encoded_len(n, &solution)];
        encode(
            views,
            &input.entry_indexes,
            &solution,
            arrays.placement(),
            &mut data,
        );
        let is_right = |range| finds_range(&data, &input, &arrays.slot_of, range);
        if threads::both(n, || is_right(0..n / 2), || is_right(n / 2..n)) != (true, true) {
            return Err(Cause::FailedCheck.into());
        }
        Ok(Self {
            data,
            query_kind: input.query_kind,
            purpose,
            is_flat: options.flat,
            #[cfg(feature = "_inspect")]
            attempts: solution.attempts,
            #[cfg(feature = "_inspect")]
            secondary_draws: solution.secondary_draws,
        })
    }

    /// Returns the table's key encoding.
    #[must_use]
    pub fn encoding(&self) -> KeyEncoding {
        validate_or_panic(&self.data).0
    }

    /// Returns the table's header and sections.
    #[must_use]
    pub fn layout(&self) -> Layout<'_> {
        validate_or_panic(&self.data).1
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

    /// Runs `search` on these arrays. The rest of its working space is freed as soon as it returns,
    /// which lowers the peak memory of encoding.
    fn search(
        &mut self,
        search: impl FnOnce(&mut Scratch<'_>) -> Option<Solution>,
    ) -> Option<Solution> {
        let keys = self.buckets.len();
        search(&mut Scratch {
            entries: &mut vec![BucketEntry::BLANK; keys],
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

/// Returns whether the runtime's lookup finds each indexed key in `range`.
fn finds_range(data: &[u8], input: &SearchInput<'_>, slot_of: &[u32], range: Range<usize>) -> bool {
    const BATCH: usize = 256;
    let layout = validate_or_panic(data).1;
    range.clone().step_by(BATCH).all(|start| {
        let batch = start..range.end.min(start + BATCH);
        // The lookups would wait for one cache miss after another. This loop prefetches their slots,
        // with many misses under way at once.
        if slot_of.len() >= threads::MANY_KEYS {
            for &slot in &slot_of[batch.clone()] {
                let slot = slot as usize;
                black_box((
                    layout.entry_index_of_slot(slot),
                    layout.slot::<TEXT_SLOT_BYTES>(slot).copied(),
                ));
            }
        }
        finds_every_key(data, &input.views, &input.entry_indexes, batch)
    })
}
