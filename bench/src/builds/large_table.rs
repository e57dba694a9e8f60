//! What a table of 100,000 words adds.

use anyhow::{Context, Result};

use super::cost::{self, Cost, Probe};
use crate::contenders::{self as c, Contender};
use crate::key_types::STR;
use crate::keysets::KeySet;
use crate::options::Options;
use crate::report::{print_table, thousands};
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
/// Limits on the bytes, as a share of phf's.
const SHARES_OF_PHF: [(&Contender, f64); 3] = [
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
        let probes = [probe(contender, &few_words)?, probe(contender, &words)?];
        costs.push((contender, cost::added(&probes, options.repeats)?));
    }
    print(&words, &costs);
    // A smaller list adds too little to tell from noise, and the targets are not set for one.
    if words.keys.len() == WORDS {
        judge(&words.name, &costs, targets);
    }
    Ok(())
}

fn probe(contender: &Contender, set: &KeySet) -> Result<Probe> {
    let package = table_package::without_source(contender, set);
    Probe::new(package, &table_package::source(contender, set), set, 1)
}

fn print(words: &KeySet, costs: &[(&Contender, Cost)]) {
    println!("### Building a large table\n");
    println!(
        "What {} keys of {} with `u32` values add to a release build.\n",
        thousands(words.keys.len()),
        words.name
    );
    let rows = costs.iter().map(|(contender, cost)| {
        vec![
            contender.label.to_owned(),
            format!("{:.2}", cost.seconds),
            thousands(cost.bytes),
            cost.relocations.map(thousands).unwrap_or_default(),
            cost.private_bytes.map(thousands).unwrap_or_default(),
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

fn judge(set: &str, costs: &[(&Contender, Cost)], targets: &mut Targets) {
    let cost = |of: &Contender| Some(&costs.iter().find(|(c, _)| c.id == of.id)?.1);
    let measure =
        |what, of: &Contender| format!("{what} that {} words add: {}", thousands(WORDS), of.label);
    for (contender, limit) in SHARES_OF_PHF {
        if let Some((own, phf)) = cost(contender).zip(cost(&c::PHF)) {
            let measure = measure("Bytes", contender) + " / phf";
            targets.judge(&measure, AtMost(limit), own.bytes / phf.bytes);
        }
    }
    for contender in [&c::STRMAP, &c::MAP, &c::PACKED] {
        if let Some(own) = cost(contender) {
            let cases = vec![(format!("bytes of {} on {set}", contender.id), own.bytes)];
            targets.judge_relative(&measure("Bytes", contender), AtMost(1.0), cases);
        }
    }
    for contender in [&c::STRMAP, &c::MAP] {
        if let Some((own, phf)) = cost(contender).zip(cost(&c::PHF)) {
            let name = format!("time to build {} / phf on {set}", contender.id);
            let measure = measure("Build time", contender) + " / phf";
            targets.judge_relative(
                &measure,
                AtMost(1.0),
                vec![(name, own.seconds / phf.seconds)],
            );
        }
    }
    if let Some(relocations) = cost(&c::STRMAP).and_then(|cost| cost.relocations) {
        let measure = measure("Relocations", &c::STRMAP) + ", per key";
        targets.judge(&measure, Under(0.001), relocations / WORDS as f64);
    }
}
