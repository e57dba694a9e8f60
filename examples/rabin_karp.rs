//! Finds every occurrence of a fixed set of patterns in a text, by the method of Rabin and Karp.
//!
//! For each length that a pattern has, a window of that length slides over the text. The window's
//! hash is a rolling hash, which can be updated in constant time as the window moves by one byte.
//! One lookup in a static table then says whether any pattern has that hash. So the work grows with
//! the number of different lengths, and not with the number of patterns.
//!
//! ```text
//! cargo run --example rabin_karp           # searches a sample
//! cargo run --example rabin_karp -- FILE
//! ```

use std::io::{self, ErrorKind, Write};
use std::process::ExitCode;

/// A window's hash is its bytes as a number in this base, modulo [`MODULUS`].
const BASE: u64 = 256;

/// The prime 2²⁴ − 3. Any prime below 2⁵⁵ works. This one is small so that the sample can show a
/// false alarm, which is a window that has a pattern's hash but other bytes: "teap" and "seas".
const MODULUS: u64 = 16_777_213;

const SAMPLE: &str = "she sells seashells, bananas and a teapot by the seashore";

/// Builds a map from each pattern's hash to the pattern. The keys are calls of a `const fn`, which
/// rustc evaluates.
///
/// If two patterns have the same hash, the map has a duplicate key and does not compile. Choose
/// another [`MODULUS`] if that happens.
macro_rules! by_hash {
    ($($pattern:literal),* $(,)?) => {
        fks::phf_map! { $(hash($pattern.as_bytes()) => $pattern),* }
    };
}

static PATTERNS: fks::Map<u64, &str> =
    by_hash!["he", "she", "sea", "ana", "seas", "ells", "shells"];

/// Returns the hash of a window after `byte` is added to its end.
const fn append(hash: u64, byte: u8) -> u64 {
    (hash * BASE + byte as u64) % MODULUS
}

const fn hash(mut bytes: &[u8]) -> u64 {
    let mut hash = 0;
    while let [first, rest @ ..] = bytes {
        hash = append(hash, *first);
        bytes = rest;
    }
    hash
}

/// Returns the hash of each window of `len` bytes, from left to right. `len` must be at least 1.
fn rolling_hashes(text: &[u8], len: usize) -> impl Iterator<Item = u64> {
    // A window's first byte is multiplied by BASE^(len - 1) in its hash. Subtracting that product
    // leaves the hash of the bytes that the next window starts with.
    let first_weight = (1..len).fold(1, |weight, _| weight * BASE % MODULUS);
    let mut overlap_hash = hash(&text[..text.len().min(len - 1)]);
    text.windows(len).map(move |window| {
        let window_hash = append(overlap_hash, window[len - 1]);
        let first_term = u64::from(window[0]) * first_weight % MODULUS;
        overlap_hash = (window_hash + MODULUS - first_term) % MODULUS;
        window_hash
    })
}

/// The results of a search. Each is a byte offset and a pattern, in the order of the text.
#[derive(Default)]
struct Findings {
    matches: Vec<(usize, &'static str)>,
    /// Windows that have a pattern's hash but other bytes.
    false_alarms: Vec<(usize, &'static str)>,
}

fn search(text: &[u8]) -> Findings {
    let mut lengths: Vec<_> = PATTERNS.values().map(|pattern| pattern.len()).collect();
    lengths.sort_unstable();
    lengths.dedup();

    let mut findings = Findings::default();
    for len in lengths {
        for (start, hash) in rolling_hashes(text, len).enumerate() {
            match PATTERNS.get(&hash) {
                Some(pattern) if pattern.as_bytes() == &text[start..start + len] => {
                    findings.matches.push((start, pattern));
                }
                Some(pattern) => findings.false_alarms.push((start, pattern)),
                None => {}
            }
        }
    }
    findings.matches.sort_unstable();
    findings.false_alarms.sort_unstable();
    findings
}

fn print(findings: &Findings) -> io::Result<()> {
    let mut out = io::stdout().lock();
    for (start, pattern) in &findings.matches {
        writeln!(out, "{start:>6}  {pattern}")?;
    }
    for (start, pattern) in &findings.false_alarms {
        writeln!(out, "{start:>6}  false alarm: only the hash of {pattern:?}")?;
    }
    Ok(())
}

fn run() -> Result<(), String> {
    let printed = match &std::env::args_os().skip(1).collect::<Vec<_>>()[..] {
        [] => writeln!(io::stdout(), "Searching {SAMPLE:?}")
            .and_then(|()| print(&search(SAMPLE.as_bytes()))),
        [path] => {
            let path = std::path::Path::new(path);
            let text =
                std::fs::read(path).map_err(|error| format!("{}: {error}", path.display()))?;
            print(&search(&text))
        }
        _ => return Err("expected one file, or none for the sample".to_owned()),
    };
    match printed {
        Err(error) if error.kind() != ErrorKind::BrokenPipe => Err(error.to_string()),
        _ => Ok(()),
    }
}

fn main() -> ExitCode {
    if let Err(message) = run() {
        eprintln!("error: {message}");
        return ExitCode::from(2);
    }
    ExitCode::SUCCESS
}

#[cfg(test)]
mod tests {
    use rand::rngs::Xoshiro256PlusPlus;
    use rand::{RngExt, SeedableRng};

    use super::{PATTERNS, SAMPLE, hash, rolling_hashes, search};

    fn naive_search(text: &[u8]) -> Vec<(usize, &'static str)> {
        let mut matches: Vec<_> = (0..text.len())
            .flat_map(|start| PATTERNS.values().map(move |&pattern| (start, pattern)))
            .filter(|&(start, pattern)| text[start..].starts_with(pattern.as_bytes()))
            .collect();
        matches.sort_unstable();
        matches
    }

    #[test]
    fn rolling_gives_the_hash_of_each_window() {
        let text: Vec<u8> = (0..=255).rev().chain([0, 0, 255, 255]).collect();
        for len in [1, 2, 3, 4, 9, text.len(), text.len() + 1, text.len() + 5] {
            assert!(
                rolling_hashes(&text, len).eq(text.windows(len).map(hash)),
                "{len}"
            );
        }
    }

    #[test]
    fn overlapping_and_nested_occurrences_are_all_found() {
        assert_eq!(
            search(b"bananana").matches,
            [(1, "ana"), (3, "ana"), (5, "ana")]
        );
        assert_eq!(
            search(b"seashells").matches,
            [
                (0, "sea"),
                (0, "seas"),
                (3, "she"),
                (3, "shells"),
                (4, "he"),
                (5, "ells")
            ]
        );
    }

    #[test]
    fn a_false_alarm_is_no_match() {
        let findings = search(b"teapot");
        assert_eq!(findings.false_alarms, [(0, "seas")]);
        assert_eq!(findings.matches, []);

        // A leading zero adds nothing, so this window has the hash of a shorter pattern.
        let findings = search(b"\0he");
        assert_eq!(findings.false_alarms, [(0, "he")]);
        assert_eq!(findings.matches, [(1, "he")]);
    }

    #[test]
    fn every_prefix_of_the_sample_agrees_with_a_naive_search() {
        for end in 0..=SAMPLE.len() {
            let text = &SAMPLE.as_bytes()[..end];
            assert_eq!(search(text).matches, naive_search(text));
        }
    }

    #[test]
    fn random_text_agrees_with_a_naive_search() {
        let pieces: [&[u8]; 10] = [
            b"s", b"he", b"ea", b"a", b"na", b"ll", b"t", b"p", b"\0", b"\xff",
        ];
        let mut generator = Xoshiro256PlusPlus::seed_from_u64(1);
        let text: Vec<u8> = (0..50_000)
            .flat_map(|_| pieces[generator.random_range(0..pieces.len())])
            .copied()
            .collect();
        let findings = search(&text);
        assert_eq!(findings.matches, naive_search(&text));
        assert!(findings.matches.len() > 1000 && findings.false_alarms.len() > 100);
    }
}
