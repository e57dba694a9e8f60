//! Time per lookup.

mod chart;
mod program;
mod results;
mod tables;
mod targets;

use anyhow::{Result, ensure};

use self::program::Heat;
use crate::contenders::{CONTENDERS, Group};
use crate::keysets::KeySet;
use crate::report::Target;
use crate::{Options, cargo};

const GROUPS: [Group; 4] = [
    Group::Strings,
    Group::Matches,
    Group::IgnoringCase,
    Group::Integers,
];

pub fn run(sets: &[KeySet], options: &Options) -> Result<Vec<Target>> {
    let chosen = |set: &&KeySet| {
        options.sets.is_empty() || options.sets.iter().any(|text| set.name.contains(text))
    };
    let heats: Vec<_> = (sets.iter().filter(chosen))
        .flat_map(|set| GROUPS.map(|group| heat(set, group, &options.contenders)))
        .filter(|heat| !heat.contenders.is_empty())
        .collect();
    ensure!(
        !heats.is_empty(),
        "these contenders take none of these sets"
    );
    let results = program::measure("lookups", &heats, options.rounds)?;

    if results.cases.is_empty() {
        return Ok(Vec::new());
    }

    tables::print(&results, &GROUPS);
    let default_chart = cargo::work_dir().join("lookups.svg");
    let chart = options.chart.as_ref().unwrap_or(&default_chart);
    cargo::write(chart, chart::draw(&results, &GROUPS))?;
    eprintln!("The chart is in {}", chart.display());
    Ok(targets::judge(&results))
}

/// The contenders of `group` that take `set`: those with these `ids`, or all if there are none.
fn heat(set: &KeySet, group: Group, ids: &[String]) -> Heat {
    let contenders = CONTENDERS.iter().copied().filter(|contender| {
        contender.groups.contains(&group)
            && group.key_type() == set.key_type
            && set.keys.len() <= contender.max_keys
            && (ids.is_empty() || ids.iter().any(|id| id == contender.id))
    });
    Heat {
        group,
        set: match group {
            Group::IgnoringCase => set.without_case_collisions(),
            _ => set.clone(),
        },
        contenders: contenders.collect(),
    }
}
