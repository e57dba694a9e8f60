//! Generates keys that resemble real ones.
//!
//! Each public function returns `count` distinct keys, which are the same in every run. Integer
//! keys are returned as decimal text.

use std::collections::HashSet;
use std::ops::Range;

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
/// Ranges of code points: Latin, Greek and Cyrillic, symbols, ideographs, and emoji.
const BLOCKS: [Range<u32>; 5] = [
    0x21..0x250,
    0x370..0x500,
    0x2000..0x2c00,
    0x4e00..0xa000,
    0x1_f300..0x1_f700,
];

/// Returns pronounceable words of letters only, nine or ten bytes on average.
pub fn words(count: usize) -> Vec<String> {
    distinct(count, word)
}

/// Returns file paths with long shared prefixes, most of them over 16 bytes.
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

/// Returns names like those of HTTP fields: one capitalised word, or two joined by a hyphen.
pub fn names(count: usize) -> Vec<String> {
    distinct(count, |rng| {
        let words: Vec<_> = (0..rng.u8(1..=2))
            .map(|_| capitalised(&word(rng)))
            .collect();
        words.join("-")
    })
}

/// Returns capitalised words in Cyrillic, in Greek, or in Latin letters with an accent.
pub fn foreign_words(count: usize) -> Vec<String> {
    distinct(count, |rng| {
        let word = word(rng);
        let transliterate = |alphabet: &str| {
            let letter = |byte| alphabet.chars().cycle().nth(usize::from(byte - b'a'));
            word.bytes().filter_map(letter).collect()
        };
        capitalised(&match rng.u8(..3) {
            0 => transliterate("абцдефгхийклмнопярстувшжыз"),
            1 => transliterate("αβψδεφγηιξκλμνοπθρστυω"),
            _ => word.replacen(
                ['a', 'e', 'i', 'o', 'u', 'y'],
                pick(rng, &["å", "é", "ö", "ü"]),
                1,
            ),
        })
    })
}

/// Returns pairs of a namespace and a word, separated by a tab. There are 40 namespaces.
pub fn qualified_words(count: usize) -> Vec<String> {
    let namespaces = words(40);
    distinct(count, |rng| {
        format!(
            "{}\t{}",
            namespaces[rng.usize(..namespaces.len())],
            word(rng)
        )
    })
}

/// Returns names like those of HTML's entities. Most are short and end in a semicolon. Some also
/// occur capitalised, and a few also occur without the semicolon.
pub fn entities(count: usize) -> Vec<String> {
    let mut pending_variants = Vec::new();
    distinct(count, |rng| {
        pending_variants.pop().unwrap_or_else(|| {
            let mut name = word(rng);
            match rng.u8(..20) {
                0..3 => name = capitalised(&name) + &capitalised(&word(rng)),
                _ => name.truncate(rng.usize(3..=7)),
            }
            match rng.u8(..20) {
                0 => pending_variants.push(name.clone()),
                1..6 => pending_variants.push(capitalised(&name) + ";"),
                _ => {}
            }
            name + ";"
        })
    })
}

/// Returns integers from the whole range of `u32`.
pub fn integers(count: usize) -> Vec<String> {
    distinct(count, |rng| rng.u32(..))
}

/// Returns integers from the whole range of `u16`.
pub fn ports(count: usize) -> Vec<String> {
    distinct(count, |rng| rng.u16(..))
}

/// Returns pairs of a word and a number below 1,000, separated by a tab.
pub fn numbered_words(count: usize) -> Vec<String> {
    distinct(count, |rng| format!("{}\t{}", word(rng), rng.u16(..1000)))
}

/// Returns 64-bit device IDs, with one of 60 vendors in the upper half and a small product number
/// in the lower.
pub fn devices(count: usize) -> Vec<String> {
    distinct(count, |rng| {
        u64::from(pick_fixed_number(rng, 60) >> 16) << 32 | rng.u64(..0x400)
    })
}

/// Returns the IPv4 addresses of hosts in 30 networks.
pub fn ipv4_addresses(count: usize) -> Vec<String> {
    distinct(count, |rng| {
        pick_fixed_number(rng, 30) << 12 | rng.u32(..1 << 12)
    })
}

/// Returns IPv6 addresses with low host numbers, in the subnets of 30 networks.
pub fn ipv6_addresses(count: usize) -> Vec<String> {
    distinct(count, |rng| {
        0x2001 << 112
            | u128::from(pick_fixed_number(rng, 30)) << 80
            | rng.u128(..64) << 64
            | rng.u128(1..256)
    })
}

/// Returns random UUIDs, with the fixed bits of version 4.
pub fn uuids(count: usize) -> Vec<String> {
    distinct(count, |rng| {
        rng.u128(..) & !(0xf << 76 | 0x3 << 62) | 0x4 << 76 | 0x2 << 62
    })
}

/// Returns code points scattered over several blocks.
pub fn characters(count: usize) -> Vec<String> {
    distinct(count, |rng| {
        let block = BLOCKS[rng.usize(..BLOCKS.len())].clone();
        rng.u32(block)
    })
}

/// Returns identifiers made of a time in milliseconds, a machine and a counter.
pub fn timed_ids(count: usize) -> Vec<String> {
    distinct(count, |rng| {
        rng.u64(1 << 38..1 << 39) << 22 | rng.u64(..32) << 12 | rng.u64(..4)
    })
}

/// Calls `draw` until it has given `count` different keys.
fn distinct<K: ToString>(count: usize, mut draw: impl FnMut(&mut Rng) -> K) -> Vec<String> {
    let mut rng = Rng::with_seed(SEED);
    let mut seen = HashSet::with_capacity(count);
    std::iter::repeat_with(|| draw(&mut rng).to_string())
        .filter(|key| seen.insert(key.clone()))
        .take(count)
        .collect()
}

/// Picks one of `count` random numbers that are the same in every call.
fn pick_fixed_number(rng: &mut Rng, count: u64) -> u32 {
    Rng::with_seed(rng.u64(..count)).u32(..)
}

fn capitalised(word: &str) -> String {
    let first = word.chars().take(1).flat_map(char::to_uppercase);
    first.chain(word.chars().skip(1)).collect()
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
