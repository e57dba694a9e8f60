//! Times every table in interleaved rounds.

use std::fmt::Debug;
use std::hint::black_box;
use std::rc::Rc;
use std::time::Instant;

use crate::check::check;
use crate::queries::{self, Mix, Queries, Style};
use crate::stream::{self, Answers, tokens};

/// A contender's name and its loop, which folds the value found for each query into a digest.
pub type Entrant<K> = (&'static str, fn(&[K]) -> u64);

/// A contender that is given a real text.
pub struct Lexer {
    /// Its name.
    pub name: &'static str,
    /// Its loop over words.
    pub split: fn(&[&'static str]) -> u64,
    /// Its loop over lines, which finds the words.
    pub scanning: fn(&[&'static str]) -> u64,
    /// What it answers for a word.
    pub answers: Answers,
}

/// One table with one mix of queries.
struct Trial {
    name: &'static str,
    mix: Mix,
    /// Returns nanoseconds per lookup.
    time: Box<dyn Fn() -> f64>,
    timings: Vec<f64>,
}

impl Trial {
    /// Checks the answers to `queries`, which take `lookups` lookups in all.
    fn new<K: Debug + 'static>(
        (name, digest): Entrant<K>,
        mix: Mix,
        queries: Rc<Queries<K>>,
        lookups: usize,
    ) -> Result<Self, String> {
        check(&queries, digest).map_err(|error| format!("{name} answers wrongly: {error}"))?;
        Ok(Self {
            name,
            mix,
            time: Box::new(move || nanoseconds(&queries.keys, digest) / lookups as f64),
            timings: Vec::new(),
        })
    }
}

/// The tables to be timed.
#[derive(Default)]
pub struct Timer {
    /// The trials of a group share their queries.
    groups: Vec<Vec<Trial>>,
}

impl Timer {
    /// Checks and adds tables that hold the same `entries`. Each line of those is a value other
    /// than zero, a tab and a key. `parse` makes a query of a key's text.
    ///
    /// # Errors
    ///
    /// When a table gives a wrong answer, or an entry is malformed.
    pub fn enter<K: Debug + 'static>(
        &mut self,
        entries: &str,
        style: Style,
        parse: fn(&'static str) -> K,
        entrants: &[Entrant<K>],
    ) -> Result<(), String> {
        let entries = parse_entries(entries)?;
        for mix in Mix::DRAWN {
            let queries = Rc::new(queries::draw(&entries, style, mix, parse));
            let trial = |&entrant| Trial::new(entrant, mix, queries.clone(), queries.keys.len());
            let group = entrants.iter().map(trial).collect::<Result<_, _>>()?;
            self.groups.push(group);
        }
        Ok(())
    }

    /// Does the same for tables that are asked for each word of `text`.
    ///
    /// # Errors
    ///
    /// When a table gives a wrong answer, or an entry is malformed.
    pub fn enter_stream(
        &mut self,
        entries: &str,
        text: &'static str,
        lexers: &[Lexer],
    ) -> Result<(), String> {
        let reference = &parse_entries(entries)?.into_iter().collect();
        let lookups = tokens(text).count();
        let (mut split, mut scanning) = (Vec::new(), Vec::new());
        for lexer in lexers {
            let words = Rc::new(stream::queries(tokens(text), reference, lexer.answers));
            let lines = Rc::new(stream::queries(text.lines(), reference, lexer.answers));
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

    /// Prints a tab-separated line for each table and mix: their names, then the nanoseconds per
    /// lookup in the fastest and in the median round. With no rounds it prints nothing.
    pub fn run(mut self, rounds: usize) {
        if rounds == 0 {
            return;
        }

        // A round visits every trial, so a busy spell on the machine spoils one timing of many
        // trials rather than every timing of one. The order turns so that no table is always first.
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

fn nanoseconds<K>(queries: &[K], digest: fn(&[K]) -> u64) -> f64 {
    // The first pass warms the caches.
    black_box(digest(black_box(queries)));
    let start = Instant::now();
    black_box(digest(black_box(queries)));
    start.elapsed().as_secs_f64() * 1e9
}
