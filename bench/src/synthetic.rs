//! Seeded generators of distinct keys.

use std::collections::HashSet;

use fastrand::Rng;

const SEED: u64 = 2;

const ONSETS: [&str; 30] = [
    "", "b", "bl", "br", "c", "ch", "cr", "d", "f", "fl", "g", "gr", "h", "j", "k", "l", "m", "n",
    "p", "pl", "pr", "qu", "r", "s", "sh", "st", "t", "tr", "v", "w",
];
const VOWELS: [&str; 12] = ["a", "a", "e", "e", "i", "i", "o", "o", "u", "y", "ea", "ou"];
const CODAS: [&str; 12] = ["", "", "", "", "", "l", "m", "n", "r", "s", "t", "ck"];
const ENDINGS: [&str; 10] = ["", "", "", "", "", "s", "ed", "er", "ing", "ness"];
const EXTENSIONS: [&str; 6] = ["c", "html", "json", "png", "rs", "txt"];

/// Pronounceable words of letters only, nine or ten bytes on average.
pub fn words(count: usize) -> Vec<String> {
    distinct(count, word)
}

/// File paths with long shared prefixes, most of them over 16 bytes.
pub fn paths(count: usize) -> Vec<String> {
    let mut folders = vec![String::new()];
    distinct(count, |rng| {
        let mut folder = folders[rng.usize(..folders.len())].clone();
        if folder.matches('/').count() < 4 && rng.u8(..8) == 0 {
            folder = format!("{folder}/{}", word(rng));
            folders.push(folder.clone());
        }
        format!("{folder}/{}.{}", word(rng), pick(rng, &EXTENSIONS))
    })
}

/// Integers from the whole range of `u32`, in decimal.
pub fn integers(count: usize) -> Vec<String> {
    distinct(count, |rng| rng.u32(..).to_string())
}

fn distinct(count: usize, mut draw: impl FnMut(&mut Rng) -> String) -> Vec<String> {
    let mut rng = Rng::with_seed(SEED);
    let mut seen = HashSet::with_capacity(count);
    std::iter::repeat_with(|| draw(&mut rng))
        .filter(|key| seen.insert(key.clone()))
        .take(count)
        .collect()
}

fn word(rng: &mut Rng) -> String {
    let mut word = String::new();
    for _ in 0..rng.u8(1..=3) {
        word.extend([&ONSETS[..], &VOWELS, &CODAS].map(|parts| pick(rng, parts)));
    }
    word + pick(rng, &ENDINGS)
}

fn pick(rng: &mut Rng, parts: &[&'static str]) -> &'static str {
    parts[rng.usize(..parts.len())]
}
