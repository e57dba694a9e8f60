//! Seeded queries, with the answers that a `BTreeMap` gives to them.

use std::collections::BTreeMap;

use fastrand::Rng;

/// Too many for a branch predictor to learn.
const MIN_QUERIES: usize = 100_000;
const SEED: u64 = 1;

/// How many of the queries are keys.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Mix {
    /// Every query is a key.
    Hits,
    /// Half are keys and half are near misses.
    Half,
    /// Every query is a small edit of a key, and no key itself.
    Misses,
}

impl Mix {
    /// Every mix, in the order of the report.
    pub const ALL: [Self; 3] = [Self::Hits, Self::Half, Self::Misses];

    /// The mix's name in the report.
    #[must_use]
    pub fn name(self) -> &'static str {
        match self {
            Self::Hits => "hits",
            Self::Half => "half",
            Self::Misses => "misses",
        }
    }
}

/// Queries in the order they are asked, and the value of each: zero for a miss.
pub struct Queries<K> {
    pub keys: Vec<K>,
    pub answers: Vec<u32>,
}

/// String queries. Their text is laid out in query order, as a parser's input is, and is never
/// the table's own copy of a key.
pub fn strings(entries: &[(&str, u32)], mix: Mix, ignore_case: bool) -> Queries<&'static str> {
    let fold = |key: &str| {
        if ignore_case {
            key.to_ascii_lowercase()
        } else {
            key.to_owned()
        }
    };
    let reference: BTreeMap<_, _> = entries.iter().map(|&(k, v)| (fold(k), v)).collect();
    let Queries { keys, answers } = draw(entries.len(), mix, |rng, hit| {
        let key = pick(rng, entries);
        let mut query = if hit {
            key.to_owned()
        } else {
            let donor = pick(rng, entries);
            edit_string(rng, key, donor)
        };
        if ignore_case {
            query = vary_case(rng, query);
        }
        let answer = reference.get(&fold(&query)).copied();
        (query, answer)
    });

    let mut text: &'static str = keys.concat().leak();
    let keys = keys.iter().map(|key| {
        let query;
        (query, text) = text.split_at(key.len());
        query
    });
    Queries {
        keys: keys.collect(),
        answers,
    }
}

pub fn integers(entries: &[(u32, u32)], mix: Mix) -> Queries<u32> {
    let reference: BTreeMap<_, _> = entries.iter().copied().collect();
    draw(entries.len(), mix, |rng, hit| {
        let key = pick(rng, entries);
        let query = if hit { key } else { edit_integer(rng, key) };
        (query, reference.get(&query).copied())
    })
}

/// Asks `propose` for hits and misses in random order, and asks again when an edit lands on a key.
fn draw<K>(
    key_count: usize,
    mix: Mix,
    mut propose: impl FnMut(&mut Rng, bool) -> (K, Option<u32>),
) -> Queries<K> {
    let mut rng = Rng::with_seed(SEED);
    let mut hits: Vec<bool> = (0..key_count.max(MIN_QUERIES))
        .map(|i| mix == Mix::Hits || (mix == Mix::Half && i % 2 == 0))
        .collect();
    rng.shuffle(&mut hits);
    let queries = hits.into_iter().map(|hit| {
        loop {
            let (query, answer) = propose(&mut rng, hit);
            if answer.is_some() == hit {
                break (query, answer.unwrap_or(0));
            }
        }
    });
    let (keys, answers) = queries.unzip();
    Queries { keys, answers }
}

fn pick<K: Copy>(rng: &mut Rng, entries: &[(K, u32)]) -> K {
    entries[rng.usize(..entries.len())].0
}

/// Replaces, inserts, deletes or moves one character. A new one comes from `donor`, so that a miss
/// is written in the set's own alphabet. Neither string is empty.
fn edit_string(rng: &mut Rng, key: &str, donor: &str) -> String {
    let mut chars: Vec<char> = key.chars().collect();
    let donor: Vec<char> = donor.chars().collect();
    let new = donor[rng.usize(..donor.len())];
    let len = chars.len();
    let at = rng.usize(..len);
    match rng.u8(..4) {
        0 => chars[at] = new,
        1 => chars.insert(rng.usize(..=len), new),
        2 => _ = chars.remove(at),
        _ => chars.swap(at, (at + 1).min(len - 1)),
    }
    chars.into_iter().collect()
}

/// Steps a little way, or flips one bit. The bit is at most one place above the key's highest, so
/// that a range check alone rejects few misses and a dense set still has some.
fn edit_integer(rng: &mut Rng, key: u32) -> u32 {
    if rng.bool() {
        key.wrapping_add_signed(rng.i32(-16..=16))
    } else {
        let width = u32::BITS - key.leading_zeros();
        key ^ (1 << rng.u32(..=width.min(u32::BITS - 1)))
    }
}

fn vary_case(rng: &mut Rng, query: String) -> String {
    match rng.u8(..4) {
        0 => query,
        1 => query.to_ascii_lowercase(),
        2 => query.to_ascii_uppercase(),
        _ => query
            .chars()
            .map(|c| [c.to_ascii_lowercase(), c.to_ascii_uppercase()][rng.usize(..2)])
            .collect(),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const ENTRIES: [(&str, u32); 4] = [("a", 1), ("ab", 2), ("Ba", 3), ("né", 4)];

    #[test]
    fn each_mix_has_its_share_of_hits_and_the_right_answers() {
        for (mix, hits) in Mix::ALL.into_iter().zip([100_000, 50_000, 0]) {
            let queries = strings(&ENTRIES, mix, false);
            assert_eq!(queries.answers.iter().filter(|&&v| v != 0).count(), hits);
            for (query, answer) in queries.keys.iter().zip(queries.answers) {
                let entry = ENTRIES.iter().find(|(key, _)| key == query);
                assert_eq!(entry.map_or(0, |entry| entry.1), answer);
            }
        }
    }

    #[test]
    fn ignoring_case_varies_hits_and_keeps_misses_absent() {
        let queries = strings(&ENTRIES, Mix::Half, true);
        for spelling in ["ab", "aB", "Ab", "AB"] {
            assert!(queries.keys.contains(&spelling));
        }
        for (query, answer) in queries.keys.iter().zip(queries.answers) {
            let entry = ENTRIES.iter().find(|e| e.0.eq_ignore_ascii_case(query));
            assert_eq!(entry.map_or(0, |entry| entry.1), answer);
        }
    }

    #[test]
    fn dense_integers_have_near_misses() {
        let entries: Vec<_> = (0..256).map(|key| (key, key + 1)).collect();
        let queries = integers(&entries, Mix::Misses);
        assert!(queries.keys.iter().all(|&key| key >= 256));
    }
}
