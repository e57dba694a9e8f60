//! The index maps a key to its position in declaration order. It knows nothing of values.

pub mod layout;
pub mod pool;
pub mod probe;

use crate::hash::polynomial::digest_bytes;
use crate::hash::read::{SHORT_MAX, same_bytes};
use crate::key::stream::digest_of;
use crate::key::tuples::PartEq;
use crate::key::view::KeyView;
use crate::{PhfEq, PhfHash};
use layout::{Layout, Reading, decode};
use pool::pooled_key;
use probe::{
    Hit, digest_candidate, find_direct, find_short, find_text, find_tiny, find_word32, find_word64,
    locate_carter_wegman, locate_word, long_candidate,
};

/// A decoded table, and the choice of lookup for each type of key.
#[derive(Clone, Copy)]
pub struct Index<'a> {
    reading: Reading,
    layout: Layout<'a>,
    /// Reached through the table, so that only programs with such a table link the code.
    other_family: Option<fn(&Layout<'_>, u64) -> Option<usize>>,
}

/// What the slots alone say about a key.
#[derive(Clone, Copy)]
pub enum Answer {
    /// Where the key is, or that it is absent.
    Settled(Option<Hit>),
    /// The key is here or nowhere.
    Candidate(Hit),
}

impl Answer {
    #[inline(always)]
    const fn unconfirmed(hit: Option<Hit>) -> Self {
        match hit {
            Some(hit) => Self::Candidate(hit),
            None => Self::Settled(None),
        }
    }
}

impl<'a> Index<'a> {
    /// The index of no keys.
    pub const EMPTY: Index<'static> = Index::v1(
        &const {
            let mut data = [0; 40];
            data[0] = Reading::Digest as u8;
            data
        },
    );

    /// Decodes format 1. Each format has a function of its own, so that a table from a newer
    /// generator does not compile with this runtime.
    pub const fn v1(data: &'a [u8]) -> Self {
        let (reading, layout) = decode(data);
        Self {
            reading,
            layout,
            other_family: match reading {
                Reading::CarterWegman => Some(locate_carter_wegman),
                _ => None,
            },
        }
    }

    /// How the table reads keys.
    #[inline(always)]
    pub const fn reading(&self) -> Reading {
        self.reading
    }

    /// The decoded data.
    #[inline(always)]
    pub const fn layout(&self) -> &Layout<'a> {
        &self.layout
    }

    /// Asks a table whose reading is fitted to keys like this one, and no other.
    #[inline(always)]
    const fn ask_fitted(&self, key: KeyView<'_>) -> Option<Answer> {
        let layout = &self.layout;
        match key {
            KeyView::Bytes(key) => Some(match self.reading {
                Reading::Text if key.len() <= SHORT_MAX => Answer::Settled(find_short(layout, key)),
                Reading::Text => match long_candidate(layout, key) {
                    Some((hit, _)) => Answer::Candidate(hit),
                    None => Answer::Settled(None),
                },
                Reading::Tiny => Answer::Settled(find_tiny(layout, key)),
                _ => return None,
            }),
            KeyView::Integer { low, is_wide, .. } => {
                let hit = match self.reading {
                    Reading::Word32 => find_word32(layout, low),
                    Reading::Word64 => find_word64(layout, low),
                    Reading::Direct => find_direct(layout, low),
                    _ => return None,
                };
                // The slots have seen only the low half of a 128-bit key.
                Some(if is_wide {
                    Answer::unconfirmed(hit)
                } else {
                    Answer::Settled(hit)
                })
            }
            KeyView::Stream(_) => None,
        }
    }

    /// The only key that can have this digest.
    #[inline]
    fn candidate(&self, digest: u64) -> Option<Hit> {
        let slot = match self.other_family {
            Some(locate) => locate(&self.layout, digest),
            None => locate_word(&self.layout, digest),
        };
        digest_candidate(&self.layout, slot)
    }

    /// Asks any table in a constant, where function pointers cannot be called.
    #[inline]
    pub const fn ask_const(&self, key: KeyView<'_>) -> Answer {
        if let Some(answer) = self.ask_fitted(key) {
            return answer;
        }
        let layout = &self.layout;
        let digest = key.digest(layout.first.point, layout.ignore_case);
        let slot = match self.reading {
            Reading::CarterWegman => locate_carter_wegman(layout, digest),
            _ => locate_word(layout, digest),
        };
        Answer::unconfirmed(digest_candidate(layout, slot))
    }

    /// The position of `query` in `keys`, the keys that this index was built from.
    // Unoptimised code folds nothing, and a copy at each call would only slow the build.
    #[cfg_attr(debug_assertions, inline)]
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn position<K, Q>(&self, keys: &[K], query: &Q) -> Option<usize>
    where
        K: PhfEq<Q>,
        Q: PhfHash + ?Sized,
    {
        self.position_by(keys, query, |key| key.as_query()?.key_view(), K::phf_eq)
    }

    /// Whether `keys` has a key equal to one from another table of the same type.
    pub(crate) fn holds<K: PhfHash + PartEq<K>>(&self, keys: &[K], key: &K) -> bool {
        self.position_by(keys, key, K::key_view, K::part_eq)
            .is_some()
    }

    /// Byte strings are compared here, since the table may ignore their case. Other keys are
    /// compared by `equal`.
    #[inline(always)]
    fn position_by<'k, K, Q: PhfHash + ?Sized>(
        &self,
        keys: &'k [K],
        query: &'k Q,
        view: impl Fn(&'k K) -> Option<KeyView<'k>>,
        equal: impl Fn(&K, &Q) -> bool,
    ) -> Option<usize> {
        let answer = match query.key_view() {
            Some(query) => self.ask_fitted(query),
            None => None,
        };
        let position = match answer {
            Some(Answer::Settled(hit)) => return Some(hit?.position),
            Some(Answer::Candidate(hit)) => hit.position,
            None => self.candidate_by_digest(keys, query, &equal)?,
        };
        let stored = keys.get(position)?;
        let is_match = match (view(stored), query.key_view()) {
            (Some(KeyView::Bytes(stored)), Some(KeyView::Bytes(query))) => same_bytes(
                query,
                stored,
                self.layout.ignore_case || Q::IGNORES_ASCII_CASE,
            ),
            _ => equal(stored, query),
        };
        is_match.then_some(position)
    }

    #[inline(never)]
    fn candidate_by_digest<K, Q: PhfHash + ?Sized>(
        &self,
        keys: &[K],
        query: &Q,
        equal: impl Fn(&K, &Q) -> bool,
    ) -> Option<usize> {
        let layout = &self.layout;
        match self.reading {
            Reading::Digest | Reading::CarterWegman => {
                let digest = digest_of(query, layout.first.point, layout.ignore_case);
                Some(self.candidate(digest)?.position)
            }
            // A user's type stands in for a built-in key, and has no bytes or value to read.
            _ => keys.iter().position(|key| equal(key, query)),
        }
    }

    /// Looks `key` up among keys that lie end to end in `pool`.
    #[cfg_attr(debug_assertions, inline)]
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn find_pooled(&self, pool: &[u8], ends: &[[u8; 4]], key: &[u8]) -> Option<Hit> {
        match self.reading {
            Reading::Text => find_text(&self.layout, pool, key),
            Reading::Tiny => find_tiny(&self.layout, key),
            _ => self.find_pooled_by_digest(pool, ends, key),
        }
    }

    fn find_pooled_by_digest(&self, pool: &[u8], ends: &[[u8; 4]], key: &[u8]) -> Option<Hit> {
        let layout = &self.layout;
        let hit = self.candidate(digest_bytes(layout.first.point, key, layout.ignore_case))?;
        same_bytes(
            key,
            pooled_key(pool, ends, hit.position)?,
            layout.ignore_case,
        )
        .then_some(hit)
    }
}
