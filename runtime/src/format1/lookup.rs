//! The lookup of format 1.

use super::data::{
    CARTER_WEGMAN, DIGEST, DIRECT, SHORT_KEY_MAX, Sections, TEXT, TINY, WORD32, WORD64, slot_bytes,
};
use crate::key::view::KeyView;
use crate::lookup::bytes::{chunk_at, read_array, subslice};
use crate::lookup::carter_wegman::{carter_wegman, carter_wegman_bucket};
use crate::lookup::long::hash_with_nh;
use crate::lookup::multiply_shift::{hash_halves, hash_word, split_hash};
use crate::lookup::polynomial::PRIME;
use crate::lookup::probe::Probe;
use crate::lookup::string::{both_ends, lowercase_word};
use crate::lookup::tiny::{TINY_MAX, tiny_word};

/// A long key's slot has this byte where a short key's has its length.
const LONG_TAG: u8 = 255;

impl<'a> Sections<'a> {
    /// Follows `key` to its slot. Returns `None` if the table's encoding cannot hash such a key.
    #[inline(always)]
    pub const fn probe(&self, key: KeyView<'_>) -> Option<Probe> {
        let first = &self.first_level();
        Some(match (self.encoding, key) {
            (TINY, KeyView::Bytes(key)) => self.probe_tiny(key),
            (TEXT, KeyView::Bytes(key)) if key.len() <= SHORT_KEY_MAX => self.probe_short(key),
            (TEXT, KeyView::Bytes(key)) => self.probe_long(key),
            // Only an integer's low 64 bits are used, so the caller must always compare the key.
            (DIRECT, KeyView::Integer { low, .. }) => {
                Probe::Candidate(low.wrapping_sub(first.offset) as usize, None)
            }
            (WORD32 | WORD64, KeyView::Integer { low, .. }) => self.probe_word(low),
            (DIGEST | CARTER_WEGMAN, _) => {
                self.probe_word(key.digest(first.point, self.ignore_case))
            }
            _ => return None,
        })
    }

    /// Probes for an integer or a digest.
    #[inline]
    pub const fn probe_word(&self, word: u64) -> Probe {
        let first = &self.first_level();
        let slot = if self.encoding == CARTER_WEGMAN {
            let (bucket, signature) = carter_wegman_bucket(first, word, self.buckets.len() / 8);
            match self.read_bucket(bucket, signature) {
                Some((function, start)) => {
                    let multiplier = u64::from_le_bytes(read_array(function, 0));
                    let offset = u64::from_le_bytes(read_array(function, 8));
                    let slot_count = u64::from_le_bytes(read_array(function, 16));
                    let within = carter_wegman(multiplier, offset, PRIME, slot_count, word);
                    Some(start.wrapping_add(within as usize))
                }
                None => None,
            }
        } else {
            self.locate(hash_word(first, word))
        };
        Probe::unconfirmed(slot)
    }

    /// Returns the entry index of a slot's key. For a free slot of a direct table, that is an index
    /// past the last entry.
    #[inline(always)]
    pub const fn entry_index_of_slot(&self, slot: usize) -> Option<usize> {
        if slot >= self.slot_count {
            return None;
        }
        match subslice(self.slots, (slot + 1) * slot_bytes(self.encoding) - 4, 4) {
            Some(bytes) => Some((u32::from_le_bytes(read_array(bytes, 0)) >> 8) as usize),
            None => None,
        }
    }

    /// Returns a bucket's secondary function and first slot, unless its filter rejects `signature`.
    #[inline(always)]
    const fn read_bucket(&self, bucket: usize, signature: u32) -> Option<(&'a [u8; 24], usize)> {
        let Some(bucket) = chunk_at::<8>(self.buckets, bucket) else {
            return None;
        };
        match chunk_at(self.functions, bucket[0] as usize) {
            Some(function) if signature & u32::from_le_bytes(read_array(bucket, 4)) == 0 => Some((
                function,
                (u32::from_le_bytes(read_array(bucket, 0)) >> 8) as usize,
            )),
            _ => None,
        }
    }

    #[inline(always)]
    const fn locate(&self, hash: u64) -> Option<usize> {
        if self.buckets.is_empty() {
            return Some(split_hash(hash, self.slot_count).0);
        }
        let (bucket, signature) = split_hash(hash, self.buckets.len() / 8);
        let Some((function, start)) = self.read_bucket(bucket, signature) else {
            return None;
        };
        let product = u64::from_le_bytes(read_array(function, 0)).wrapping_mul(hash);
        let hash = product.wrapping_add(u64::from_le_bytes(read_array(function, 8)));
        let slots = u32::from_le_bytes(read_array(function, 16)) as usize;
        Some(start.wrapping_add(split_hash(hash, slots).0))
    }

    #[inline(always)]
    const fn slot<const N: usize>(&self, hash: u64) -> Option<(usize, &'a [u8; N])> {
        let Some(slot) = self.locate(hash) else {
            return None;
        };
        match chunk_at(self.slots, slot) {
            Some(stored) => Some((slot, stored)),
            None => None,
        }
    }

    #[inline(always)]
    const fn probe_tiny(&self, key: &[u8]) -> Probe {
        if key.len() > TINY_MAX {
            return Probe::Absent;
        }
        let word = tiny_word(key, self.ignore_case);
        match self.slot::<12>(hash_word(&self.first_level_for(key.len()), word)) {
            Some((slot, stored))
                if word == u64::from_le_bytes(read_array(stored, 0))
                    && key.len() as u8 == stored[8] =>
            {
                Probe::Found(slot)
            }
            _ => Probe::Absent,
        }
    }

    /// A slot holds its key's hash, inner pieces and length. Those determine the outer pieces too,
    /// so comparing them compares the strings.
    #[inline(always)]
    const fn probe_short(&self, key: &[u8]) -> Probe {
        let (mut outer, mut inner) = pieces(key);
        if self.ignore_case {
            (outer, inner) = (lowercase_word(outer), lowercase_word(inner));
        }
        let first = &self.first_level_for(key.len());
        let halves = hash_halves(first, [inner as u32, (inner >> 32) as u32]);
        let hash = hash_word(first, outer).wrapping_add(halves);
        match self.slot::<20>(hash) {
            Some((slot, stored))
                if hash == u64::from_le_bytes(read_array(stored, 0))
                    && inner == u64::from_le_bytes(read_array(stored, 8))
                    && key.len() as u8 == stored[16] =>
            {
                Probe::Found(slot)
            }
            _ => Probe::Absent,
        }
    }

    #[inline(always)]
    const fn probe_long(&self, key: &[u8]) -> Probe {
        if key.len() > self.longest {
            return Probe::Absent;
        }
        let hash = hash_with_nh(&self.first_level(), self.nh_words(), key, self.ignore_case);
        match self.slot::<20>(hash) {
            Some((slot, stored))
                if key.len() as u32 == u32::from_le_bytes(read_array(stored, 12))
                    && stored[16] == LONG_TAG =>
            {
                Probe::Candidate(
                    slot,
                    Some(u32::from_le_bytes(read_array(stored, 8)) as usize),
                )
            }
            _ => Probe::Absent,
        }
    }
}

/// Reads a key of at most 16 bytes as four pieces of four bytes that may overlap. The first word
/// has the two outer pieces, and the second has the two inner ones.
#[inline(always)]
const fn pieces(key: &[u8]) -> (u64, u64) {
    const fn pair(low: [u8; 4], high: [u8; 4]) -> u64 {
        u32::from_le_bytes(low) as u64 | (u32::from_le_bytes(high) as u64) << 32
    }
    if key.len() >= 4 {
        let (head, tail) = both_ends(key, 8);
        let second = head.len() - 4;
        (
            pair(read_array(head, 0), read_array(tail, second)),
            pair(read_array(head, second), read_array(tail, 0)),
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
