//! Times every table in interleaved rounds.

use std::fmt::Debug;
use std::hint::black_box;
use std::rc::Rc;
use std::time::Instant;

use crate::check::check;
use crate::queries::{self, Mix, Queries};
use crate::{Entrant, Heat, Tables};

/// One table with one mix of queries.
struct Trial {
    name: &'static str,
    mix: Mix,
    /// Returns nanoseconds per lookup.
    time: Box<dyn Fn() -> f64>,
    timings: Vec<f64>,
}

/// Checks and times the tables. Prints a tab-separated line for each table and mix: their names,
/// then the nanoseconds per lookup in the fastest and in the median round. With no rounds it
/// only checks.
///
/// # Errors
///
/// When a table gives a wrong answer, or an entry is malformed.
pub fn run(heats: &[Heat], rounds: usize) -> Result<(), String> {
    let mut groups = Vec::new();
    for heat in heats {
        let strings = parse(heat.entries, Some)?;
        for mix in Mix::ALL {
            groups.push(match heat.tables {
                Tables::Exact(all) => trials(all, mix, queries::strings(&strings, mix, false)),
                Tables::Folded(all) => trials(all, mix, queries::strings(&strings, mix, true)),
                Tables::Integer(all) => {
                    let integers = parse(heat.entries, |key| key.parse().ok())?;
                    trials(all, mix, queries::integers(&integers, mix))
                }
            }?);
        }
    }

    if rounds == 0 {
        return Ok(());
    }

    // A round visits every trial, so a busy spell on the machine spoils one timing of many trials
    // rather than every timing of one. The order turns so that no table is always first.
    for _ in 0..rounds {
        for group in &mut groups {
            group.rotate_left(1);
            for trial in group {
                trial.timings.push((trial.time)());
            }
        }
    }

    for mut trial in groups.into_iter().flatten() {
        trial.timings.sort_by(f64::total_cmp);
        let (fastest, median) = (trial.timings[0], trial.timings[rounds / 2]);
        println!("{}\t{}\t{fastest}\t{median}", trial.name, trial.mix.name());
    }
    Ok(())
}

fn parse<K>(
    entries: &'static str,
    parse_key: impl Fn(&'static str) -> Option<K>,
) -> Result<Vec<(K, u32)>, String> {
    let parse_line = |line: &'static str| {
        let (value, key) = line.split_once('\t')?;
        Some((parse_key(key)?, value.parse().ok()?))
    };
    entries
        .split_terminator('\n')
        .map(|line| parse_line(line).ok_or_else(|| format!("malformed entry {line:?}")))
        .collect()
}

fn trials<K: Debug + 'static>(
    entrants: &[Entrant<impl Fn(&[K]) -> u64 + Copy + 'static>],
    mix: Mix,
    queries: Queries<K>,
) -> Result<Vec<Trial>, String> {
    let queries = Rc::new(queries);
    let trial = |&(name, digest): &Entrant<_>| {
        check(&queries, digest).map_err(|error| format!("{name} answers wrongly: {error}"))?;
        let queries = Rc::clone(&queries);
        Ok(Trial {
            name,
            mix,
            time: Box::new(move || time(&queries.keys, digest)),
            timings: Vec::new(),
        })
    };
    entrants.iter().map(trial).collect()
}

fn time<K>(queries: &[K], digest: impl Fn(&[K]) -> u64) -> f64 {
    // The first pass warms the caches.
    black_box(digest(black_box(queries)));
    let start = Instant::now();
    black_box(digest(black_box(queries)));
    start.elapsed().as_secs_f64() * 1e9 / queries.len() as f64
}
