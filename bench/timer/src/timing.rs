//! Times every table in interleaved rounds.

use std::fmt::Debug;
use std::hint::black_box;
use std::rc::Rc;
use std::time::Instant;

use crate::check::check;
use crate::mix::Mix;
use crate::queries::{self, Queries};
use crate::stream::{self, Answers, tokens};
use crate::style::Style;

/// A table's name, and its loop that looks up each query and returns the digest.
pub type TimedLoop<K> = (&'static str, fn(&[K]) -> u64);

/// A table that is queried with the words of a real text, and its two timed loops.
pub struct Lexer {
    /// The table's name in the output.
    pub name: &'static str,
    /// The loop that takes words, and looks each one up.
    pub split: fn(&[&'static str]) -> u64,
    /// The loop that takes lines, finds the words in them and looks each one up.
    pub scanning: fn(&[&'static str]) -> u64,
    /// What the lookup returns for a word.
    pub answers: Answers,
}

/// One table with one mix of queries.
struct Trial {
    name: &'static str,
    mix: Mix,
    /// Times one pass over the queries, and returns the nanoseconds per lookup.
    time: Box<dyn Fn() -> f64>,
    /// The result of `time` in each round so far.
    timings: Vec<f64>,
}

impl Trial {
    /// Checks the loop's result for every query, and returns a trial that is ready to time.
    /// `lookups` is the number of lookups in one pass, which exceeds the number of queries if those
    /// are lines.
    fn new<K: Debug + 'static>(
        (name, digest): TimedLoop<K>,
        mix: Mix,
        queries: Rc<Queries<K>>,
        lookups: usize,
    ) -> Result<Self, String> {
        check(&queries, digest).map_err(|error| format!("{name} answers wrongly: {error}"))?;
        Ok(Self {
            name,
            mix,
            time: Box::new(move || time_one_pass(&queries.keys, digest) / lookups as f64),
            timings: Vec::new(),
        })
    }
}

/// The tables to be timed.
#[derive(Default)]
pub struct Timer {
    /// The trials in each inner list are compared with each other, and run on the same queries.
    groups: Vec<Vec<Trial>>,
}

impl Timer {
    /// Checks tables that all hold `entries`, and adds them to be timed on random queries.
    ///
    /// Each line of `entries` has a nonzero value, a tab and a key. `parse` converts a key's text
    /// to the query type.
    ///
    /// # Errors
    ///
    /// Fails if a table gives a wrong result, or if an entry is malformed.
    pub fn add_random<K: Debug + 'static>(
        &mut self,
        entries: &str,
        style: Style,
        parse: fn(&'static str) -> K,
        loops: &[TimedLoop<K>],
    ) -> Result<(), String> {
        let entries = parse_entries(entries)?;
        for mix in Mix::RANDOM {
            let queries = Rc::new(queries::generate(&entries, style, mix, parse));
            let trial =
                |&timed_loop| Trial::new(timed_loop, mix, queries.clone(), queries.keys.len());
            let group = loops.iter().map(trial).collect::<Result<_, _>>()?;
            self.groups.push(group);
        }
        Ok(())
    }

    /// Checks tables that all hold `entries`, and adds them to be timed on the words of `text`.
    ///
    /// # Errors
    ///
    /// Fails if a table gives a wrong result, or if an entry is malformed.
    pub fn add_text(
        &mut self,
        entries: &str,
        text: &'static str,
        lexers: &[Lexer],
    ) -> Result<(), String> {
        let model = &parse_entries(entries)?.into_iter().collect();
        let lookups = tokens(text).count();
        let (mut split, mut scanning) = (Vec::new(), Vec::new());
        for lexer in lexers {
            let words = Rc::new(stream::queries(tokens(text), model, lexer.answers));
            let lines = Rc::new(stream::queries(text.lines(), model, lexer.answers));
            split.push(Trial::new(
                (lexer.name, lexer.split),
                Mix::Split,
                words,
                lookups,
            )?);
            scanning.push(Trial::new(
                (lexer.name, lexer.scanning),
                Mix::Scanning,
                lines,
                lookups,
            )?);
        }
        self.groups.extend([split, scanning]);
        Ok(())
    }

    /// Times every trial `rounds` times, and prints a line for each. Its tab-separated fields are
    /// the table, the mix, and the nanoseconds per lookup in the fastest and in the median round.
    /// It prints nothing if `rounds` is 0.
    pub fn run(mut self, rounds: usize) {
        if rounds == 0 {
            return;
        }

        // Each round visits every trial. A busy period on the machine then spoils one timing of
        // many trials, and not every timing of one. The order rotates, so that no table is always
        // first.
        for _ in 0..rounds {
            for group in &mut self.groups {
                group.rotate_left(1);
                for trial in group {
                    trial.timings.push((trial.time)());
                }
            }
        }

        for mut trial in self.groups.into_iter().flatten() {
            trial.timings.sort_by(f64::total_cmp);
            let (fastest, median) = (trial.timings[0], trial.timings[rounds / 2]);
            println!("{}\t{}\t{fastest}\t{median}", trial.name, trial.mix.name());
        }
    }
}

fn parse_entries(text: &str) -> Result<Vec<(&str, u32)>, String> {
    fn entry(line: &str) -> Option<(&str, u32)> {
        let (value, key) = line.split_once('\t')?;
        Some((key, value.parse().ok()?))
    }
    text.split_terminator('\n')
        .map(|line| entry(line).ok_or_else(|| format!("malformed entry {line:?}")))
        .collect()
}

/// Returns the nanoseconds that `digest` takes on all of `queries`.
fn time_one_pass<K>(queries: &[K], digest: fn(&[K]) -> u64) -> f64 {
    // This untimed pass warms the caches.
    black_box(digest(black_box(queries)));
    let start = Instant::now();
    black_box(digest(black_box(queries)));
    start.elapsed().as_secs_f64() * 1e9
}
