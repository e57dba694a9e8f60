//! Measures the time of a lookup, and reports it in tables and in a chart.

mod chart;
mod limits;
mod markdown;
mod program;
mod results;

use std::collections::BTreeSet;

use anyhow::{Result, ensure};

use self::program::Matchup;
use crate::cargo;
use crate::corpus::Corpus;
use crate::key_set::KeySet;
use crate::options::Options;
use crate::targets::Targets;

pub fn run(sets: &[KeySet], options: &Options, targets: &mut Targets) -> Result<()> {
    let corpus = &Corpus::read()?;
    let results = program::measure(&matchups(sets, corpus, options)?, corpus, options.rounds)?;
    if results.cases.is_empty() {
        return Ok(());
    }

    markdown::print(&results);
    let default_chart = cargo::work_dir().join("lookups.svg");
    let chart = options.chart.as_ref().unwrap_or(&default_chart);
    cargo::write_if_changed(chart, chart::draw(&results))?;
    eprintln!("The chart is in {}", chart.display());
    limits::check(&results, targets);
    Ok(())
}

/// Returns each pair of a group and a key set that the options select. Fails if they select
/// nothing, since that is probably a typing mistake.
fn matchups(sets: &[KeySet], corpus: &Corpus, options: &Options) -> Result<Vec<Matchup>> {
    let mut matchups = Vec::new();
    for group in options.groups() {
        for set in group.sets(sets, corpus)? {
            let mut contenders = options.contenders(group.contenders());
            contenders.retain(|contender| set.keys.len() <= contender.max_keys);
            if !contenders.is_empty() {
                matchups.push(Matchup {
                    group,
                    set,
                    contenders,
                });
            }
        }
    }
    ensure!(
        !matchups.is_empty(),
        "these contenders have no keys in these groups"
    );

    let names: BTreeSet<_> = matchups.iter().map(|matchup| &matchup.set.name).collect();
    for text in &options.sets {
        ensure!(
            names.iter().any(|name| name.contains(text)),
            "no key set's name contains {text:?}; these contenders take {names:?}"
        );
    }
    if !options.sets.is_empty() {
        matchups.retain(|matchup| {
            options
                .sets
                .iter()
                .any(|text| matchup.set.name.contains(text))
        });
    }
    Ok(matchups)
}
