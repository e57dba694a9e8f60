//! Runs the search on a list of keys, and checks what it finds.

use fks_runtime::__generator::draws::Draws;
use fks_runtime::__generator::encode::{encode, encoded_len, finds_every_key};
use fks_runtime::__generator::layout::slot_bytes;
use fks_runtime::__generator::plan::Plan;
use fks_runtime::__generator::read::piece;
use fks_runtime::__generator::{Answer, Index, KeyView, Member, Scratch, search};

use crate::error::{Cause, Error};
use crate::keys::{Keys, duplicates_among};
use crate::one_level::{self, Slots};
use crate::options::Options;

/// A finished index over a list of keys.
#[derive(Clone, Debug)]
pub struct Table {
    pub(crate) data: Vec<u8>,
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
        Self::search_with(keys, options, Slots::OnePerKey)
    }

    /// Like [`search`](Self::search), but a small set may get a single table of at most n² slots.
    ///
    /// # Errors
    ///
    /// As for `search`.
    pub fn search_for_match(keys: &Keys, options: &Options) -> Result<Self, Error> {
        Self::search_with(keys, options, Slots::UpToSquare)
    }

    fn search_with(keys: &Keys, options: &Options, slots: Slots) -> Result<Self, Error> {
        keys.check_fit(options)?;
        let ignore_case = keys.ignores_case(options);
        let keys: &[KeyView<'_>] = &keys.iter().collect::<Vec<_>>();
        let duplicates = duplicates_among(keys, ignore_case, options);
        if !duplicates.is_empty() {
            let pairs = duplicates.into_iter().map(|pair| (pair, None));
            return Err(Cause::Duplicates(pairs.collect()).into());
        }

        let n = keys.len();
        let plan = Plan::fit(keys, options.request(), ignore_case);
        let one_level_slots = one_level::slot_count(&plan, n, slots);
        let scratch = &mut Scratch {
            hashes: &mut vec![0; n],
            members: &mut vec![Member::BLANK; n],
            bucket_starts: &mut vec![0; n + 1],
            buckets: &mut vec![0; n],
            slot_of: &mut vec![0; n],
            taken: &mut vec![false; one_level_slots.unwrap_or(0).max(4 * n)],
        };
        let found = one_level_slots
            .and_then(|count| one_level::search(keys, plan, count, options, scratch))
            .or_else(|| search(keys, plan, Draws(&options.draw_bytes()), scratch))
            .ok_or(Cause::SearchExhausted)?;

        let mut data = vec![0; encoded_len(&found)];
        encode(keys, &found, scratch, &mut data);
        if !finds_every_key(&data, keys) {
            return Err(Cause::FailedCheck.into());
        }
        Ok(Self {
            data,
            attempts: found.attempts,
            secondary_draws: found.secondary_draws,
        })
    }

    /// The runtime's view of the table.
    #[must_use]
    pub fn index(&self) -> Index<'_> {
        Index::v1(&self.data)
    }

    /// The position of `query` in `keys`, from which the table was built, by the runtime's lookup.
    #[must_use]
    pub fn find(&self, keys: &Keys, query: KeyView<'_>) -> Option<usize> {
        let index = self.index();
        match index.ask_const(query) {
            Answer::Settled(hit) => Some(hit?.position),
            Answer::Candidate(hit) => query
                .same_as(keys.get(hit.position), index.layout().ignore_case)
                .then_some(hit.position),
        }
    }
}

/// The position of the key in a slot, which must be in range. A free slot repeats the first
/// key's, except in a direct table.
pub(crate) fn position_in(index: &Index<'_>, slot: usize) -> usize {
    let end = (slot + 1) * slot_bytes(index.reading());
    (u32::from_le_bytes(piece(index.layout().slots, end - 4)) >> 8) as usize
}
