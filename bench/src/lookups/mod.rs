//! Time per lookup.

mod bounds;
mod chart;
mod program;
mod results;
mod tables;

use std::collections::BTreeSet;

use anyhow::{Result, ensure};

use self::program::Heat;
use crate::cargo;
use crate::corpus::Corpus;
use crate::keysets::KeySet;
use crate::options::Options;
use crate::targets::Targets;

pub fn run(sets: &[KeySet], options: &Options, targets: &mut Targets) -> Result<()> {
    let corpus = &Corpus::read()?;
    let results = program::measure(&heats(sets, corpus, options)?, corpus, options.rounds)?;
    if results.cases.is_empty() {
        return Ok(());
    }

    tables::print(&results);
    let default_chart = cargo::work_dir().join("lookups.svg");
    let chart = options.chart.as_ref().unwrap_or(&default_chart);
    cargo::write(chart, chart::draw(&results))?;
    eprintln!("The chart is in {}", chart.display());
    bounds::judge(&results, targets);
    Ok(())
}

fn heats(sets: &[KeySet], corpus: &Corpus, options: &Options) -> Result<Vec<Heat>> {
    let mut heats = Vec::new();
    for group in options.groups() {
        for set in group.sets(sets, corpus)? {
            let mut contenders = options.contenders(group.contenders());
            contenders.retain(|contender| set.keys.len() <= contender.max_keys);
            if !contenders.is_empty() {
                heats.push(Heat {
                    group,
                    set,
                    contenders,
                });
            }
        }
    }
    ensure!(
        !heats.is_empty(),
        "these contenders have no keys in these groups"
    );

    let names: BTreeSet<_> = heats.iter().map(|heat| &heat.set.name).collect();
    for text in &options.sets {
        ensure!(
            names.iter().any(|name| name.contains(text)),
            "no key set's name contains {text:?}; these contenders take {names:?}"
        );
    }
    if !options.sets.is_empty() {
        heats.retain(|heat| options.sets.iter().any(|text| heat.set.name.contains(text)));
    }
    Ok(heats)
}
