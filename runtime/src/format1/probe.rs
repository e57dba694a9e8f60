//! The lookup of format 1.

use super::data::{
    CARTER_WEGMAN, DIGEST, DIRECT, HELD_MAX, Sections, TEXT, TINY, WORD32, WORD64, slot_bytes,
};
use crate::key::view::KeyView;
use crate::lookup::bytes::{part, piece, record};
use crate::lookup::layout::Answer;
use crate::lookup::levels::{hash_halves, hash_word, split};
use crate::lookup::string::{both_ends, lowercase_word};
use crate::lookup::{carter_wegman, long, tiny};

/// Stands for the length in the slot of a key too long to be held there.
const LONG_TAG: u8 = 255;

impl<'a> Sections<'a> {
    /// What the slots say about `key`, unless the table cannot read such a key.
    #[inline(always)]
    pub const fn ask(&self, key: KeyView<'_>) -> Option<Answer> {
        let first = &self.first_level();
        Some(match (self.reading, key) {
            (TINY, KeyView::Bytes(key)) => self.find_tiny(key),
            (TEXT, KeyView::Bytes(key)) if key.len() <= HELD_MAX => self.find_short(key),
            (TEXT, KeyView::Bytes(key)) => self.find_long(key),
            // The slots have only an integer's low half, so they never settle the matter.
            (DIRECT, KeyView::Integer { low, .. }) => {
                Answer::Candidate(low.wrapping_sub(first.offset) as usize, None)
            }
            (WORD32 | WORD64, KeyView::Integer { low, .. }) => self.find_word(low),
            (DIGEST | CARTER_WEGMAN, _) => {
                self.find_word(key.digest(first.point, self.ignore_case))
            }
            _ => return None,
        })
    }

    /// The only key that can be this integer, or have this digest.
    #[inline]
    pub const fn find_word(&self, word: u64) -> Answer {
        let first = &self.first_level();
        let slot = if self.reading == CARTER_WEGMAN {
            let (bucket, signature) = carter_wegman::split(first, word, self.buckets.len() / 8);
            match self.enter(bucket, signature) {
                Some((function, start)) => {
                    let function = [piece(function, 0), piece(function, 8), piece(function, 16)];
                    Some(start.wrapping_add(carter_wegman::within(function, word)))
                }
                None => None,
            }
        } else {
            self.locate(hash_word(first, word))
        };
        match slot {
            Some(slot) => Answer::Candidate(slot, None),
            None => Answer::Absent,
        }
    }

    /// The position of a slot's key. A free slot of a direct table has one past every key's.
    #[inline(always)]
    pub const fn position_in(&self, slot: usize) -> Option<usize> {
        if slot >= self.slot_count {
            return None;
        }
        match part(self.slots, (slot + 1) * slot_bytes(self.reading) - 4, 4) {
            Some(bytes) => Some((u32::from_le_bytes(piece(bytes, 0)) >> 8) as usize),
            None => None,
        }
    }

    /// A bucket's function and where its table starts, unless its filter stops `signature`.
    #[inline(always)]
    const fn enter(&self, bucket: usize, signature: u32) -> Option<(&'a [u8; 24], usize)> {
        let Some(bucket) = record::<8>(self.buckets, bucket) else {
            return None;
        };
        match record(self.functions, bucket[0] as usize) {
            Some(function) if signature & u32::from_le_bytes(piece(bucket, 4)) == 0 => Some((
                function,
                (u32::from_le_bytes(piece(bucket, 0)) >> 8) as usize,
            )),
            _ => None,
        }
    }

    #[inline(always)]
    const fn locate(&self, hash: u64) -> Option<usize> {
        if self.buckets.is_empty() {
            return Some(split(hash, self.slot_count).0);
        }
        let (bucket, signature) = split(hash, self.buckets.len() / 8);
        let Some((function, start)) = self.enter(bucket, signature) else {
            return None;
        };
        let product = u64::from_le_bytes(piece(function, 0)).wrapping_mul(hash);
        let hash = product.wrapping_add(u64::from_le_bytes(piece(function, 8)));
        let slots = u32::from_le_bytes(piece(function, 16)) as usize;
        Some(start.wrapping_add(split(hash, slots).0))
    }

    #[inline(always)]
    const fn slot<const N: usize>(&self, hash: u64) -> Option<(usize, &'a [u8; N])> {
        let Some(number) = self.locate(hash) else {
            return None;
        };
        match record(self.slots, number) {
            Some(slot) => Some((number, slot)),
            None => None,
        }
    }

    #[inline(always)]
    const fn find_tiny(&self, key: &[u8]) -> Answer {
        if key.len() > tiny::LONGEST {
            return Answer::Absent;
        }
        let word = tiny::word(key, self.ignore_case);
        match self.slot::<12>(hash_word(&self.first_level_for(key.len()), word)) {
            Some((number, slot))
                if word == u64::from_le_bytes(piece(slot, 0)) && key.len() as u8 == slot[8] =>
            {
                Answer::Found(number)
            }
            _ => Answer::Absent,
        }
    }

    /// With the length and the inner pieces, the hash determines the outer ones.
    #[inline(always)]
    const fn find_short(&self, key: &[u8]) -> Answer {
        let (mut outer, mut inner) = pieces(key);
        if self.ignore_case {
            (outer, inner) = (lowercase_word(outer), lowercase_word(inner));
        }
        let first = &self.first_level_for(key.len());
        let halves = hash_halves(first, [inner as u32, (inner >> 32) as u32]);
        let hash = hash_word(first, outer).wrapping_add(halves);
        match self.slot::<20>(hash) {
            Some((number, slot))
                if hash == u64::from_le_bytes(piece(slot, 0))
                    && inner == u64::from_le_bytes(piece(slot, 8))
                    && key.len() as u8 == slot[16] =>
            {
                Answer::Found(number)
            }
            _ => Answer::Absent,
        }
    }

    #[inline(always)]
    const fn find_long(&self, key: &[u8]) -> Answer {
        if key.len() > self.longest {
            return Answer::Absent;
        }
        let hash = long::hash_rounds(&self.first_level(), self.rounds(), key, self.ignore_case);
        match self.slot::<20>(hash) {
            Some((number, slot))
                if key.len() as u32 == u32::from_le_bytes(piece(slot, 12))
                    && slot[16] == LONG_TAG =>
            {
                Answer::Candidate(number, Some(u32::from_le_bytes(piece(slot, 8)) as usize))
            }
            _ => Answer::Absent,
        }
    }
}

/// A key of at most 16 bytes as its two outer pieces and its two inner ones.
#[inline(always)]
const fn pieces(key: &[u8]) -> (u64, u64) {
    const fn pair(low: [u8; 4], high: [u8; 4]) -> u64 {
        u32::from_le_bytes(low) as u64 | (u32::from_le_bytes(high) as u64) << 32
    }
    if key.len() >= 4 {
        let (head, tail) = both_ends(key, 8);
        let second = head.len() - 4;
        (
            pair(piece(head, 0), piece(tail, second)),
            pair(piece(head, second), piece(tail, 0)),
        )
    } else if let [.., last] = key {
        (
            key[0] as u64,
            key[key.len() / 2] as u64 | (*last as u64) << 32,
        )
    } else {
        (0, 0)
    }
}
