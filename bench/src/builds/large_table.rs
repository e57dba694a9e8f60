//! Measures the build time, bytes, relocations and start-up memory that a table of 100,000 words
//! adds to a program.

use anyhow::{Context, Result};

use super::cost::{self, Cost, Program};
use crate::contenders::{self as c, Contender};
use crate::key_set::KeySet;
use crate::key_types::STR;
use crate::options::Options;
use crate::report::{print_table, with_commas};
use crate::table_package;
use crate::targets::Bound::{AtMost, Under};
use crate::targets::Targets;

const WORDS: usize = 100_000;
const FEW_WORDS: usize = 10;
const CONTENDERS: &[&Contender] = &[
    &c::STRMAP,
    &c::STRMAP_COMPACT,
    &c::MAP,
    &c::MAP_COMPACT,
    &c::PACKED,
    &c::PHF,
    &c::HASHIFY,
    &c::FST,
    &c::FOLDHASH,
];
/// The target for each contender's size, divided by the size of phf's table.
const MAX_SIZE_RATIOS: [(&Contender, f64); 3] = [
    (&c::STRMAP, 0.6),
    (&c::STRMAP_COMPACT, 0.38),
    (&c::MAP_COMPACT, 1.08),
];

pub fn run(sets: &[KeySet], options: &Options, targets: &mut Targets) -> Result<()> {
    let strings = sets.iter().filter(|set| set.key_type == STR);
    let largest = strings.max_by_key(|set| set.keys.len());
    let words = largest.context("no key set has strings")?.sample(WORDS);
    let few_words = KeySet {
        name: format!("few-{}", words.name),
        ..words.sample(FEW_WORDS)
    };

    let mut costs = Vec::new();
    for contender in options.contenders(CONTENDERS) {
        eprintln!("Timing the build of a large table: {}", contender.id);
        let programs = [program(contender, &few_words)?, program(contender, &words)?];
        costs.push((contender, cost::difference(&programs, options.repeats)?));
    }
    print(&words, &costs);
    // The targets are set for the full number of words. With fewer, the cost is lost in the noise.
    if words.keys.len() == WORDS {
        check_targets(&words.name, &costs, targets);
    }
    Ok(())
}

/// Writes a program that holds one table of `set`.
fn program(contender: &Contender, set: &KeySet) -> Result<Program> {
    let package = table_package::package_without_source(contender, set);
    Program::new(package, &table_package::source(contender, set), set, 1)
}

fn print(words: &KeySet, costs: &[(&Contender, Cost)]) {
    println!("### Building a large table\n");
    println!(
        "What {} keys of {} with `u32` values add to a release build.\n",
        with_commas(words.keys.len()),
        words.name
    );
    let rows = costs.iter().map(|(contender, cost)| {
        vec![
            contender.label.to_owned(),
            format!("{:.2}", cost.seconds),
            with_commas(cost.bytes),
            cost.relocations.map(with_commas).unwrap_or_default(),
            cost.private_bytes.map(with_commas).unwrap_or_default(),
        ]
    });
    let header = [
        "Table",
        "Seconds",
        "Bytes",
        "Relocations",
        "Bytes written at start-up",
    ];
    print_table(&header, 1, &rows.collect::<Vec<_>>());
}

fn check_targets(set: &str, costs: &[(&Contender, Cost)], targets: &mut Targets) {
    let cost = |contender: &Contender| Some(&costs.iter().find(|(c, _)| c.id == contender.id)?.1);
    let measure = |what, contender: &Contender| {
        format!(
            "{what} that {} words add: {}",
            with_commas(WORDS),
            contender.label
        )
    };
    for (contender, limit) in MAX_SIZE_RATIOS {
        if let Some((fks, phf)) = cost(contender).zip(cost(&c::PHF)) {
            let measure = measure("Bytes", contender) + " / phf";
            targets.check(&measure, AtMost(limit), fks.bytes / phf.bytes);
        }
    }
    for contender in [&c::STRMAP, &c::MAP, &c::PACKED] {
        if let Some(fks) = cost(contender) {
            let cases = vec![(format!("bytes of {} on {set}", contender.id), fks.bytes)];
            targets.check_against_baseline(&measure("Bytes", contender), AtMost(1.0), cases);
        }
    }
    for contender in [&c::STRMAP, &c::MAP] {
        if let Some((fks, phf)) = cost(contender).zip(cost(&c::PHF)) {
            let name = format!("time to build {} / phf on {set}", contender.id);
            let measure = measure("Build time", contender) + " / phf";
            targets.check_against_baseline(
                &measure,
                AtMost(1.0),
                vec![(name, fks.seconds / phf.seconds)],
            );
        }
    }
    if let Some(relocations) = cost(&c::STRMAP).and_then(|cost| cost.relocations) {
        let measure = measure("Relocations", &c::STRMAP) + ", per key";
        targets.check(&measure, Under(0.001), relocations / WORDS as f64);
    }
}
