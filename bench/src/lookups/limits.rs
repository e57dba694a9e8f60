//! The targets for lookup times. A target is skipped if its contenders did not run.

use fks_bench_timer::Mix::{self, Hits, Misses};

use super::results::{Case, Results};
use crate::contenders::{self as c, Contender};
use crate::groups::Group::{
    self, Dictionaries, IgnoringCase, Integers, KeyTypes, Keywords, Matches, OwnKeys, Prefixes,
    Prose, Strings,
};
use crate::report::geometric_mean;
use crate::targets::Bound::AtMost;
use crate::targets::Targets;

/// The first contender's time divided by the second's, in those of a group's cases that are in
/// scope.
#[derive(Clone, Copy)]
struct Ratio(Group, &'static Contender, &'static Contender, Scope);

/// Which of a group's cases a ratio covers.
#[derive(Clone, Copy)]
enum Scope {
    All,
    Only(Mix),
    UpToKeys(usize),
}
use Scope::{All, Only, UpToKeys};

/// Upper limits on the geometric mean of a ratio over its cases.
const MEAN_LIMITS: &[(Ratio, f64)] = &[
    (Ratio(Keywords, &c::PHF_MATCH, &c::HASHIFY, All), 0.9),
    (Ratio(Keywords, &c::MAP_FLAT, &c::HASHIFY, All), 1.0),
    (Ratio(Keywords, &c::MAP, &c::HASHIFY, All), 1.15),
    (Ratio(Keywords, &c::STRMAP, &c::HASHIFY, All), 1.15),
    (Ratio(Prose, &c::MAP, &c::HASHIFY, All), 1.15),
    (Ratio(Prose, &c::STRMAP, &c::HASHIFY, All), 1.15),
    (Ratio(Strings, &c::MAP, &c::PHF, All), 0.33),
    (Ratio(Strings, &c::MAP, &c::FOLDHASH, All), 0.9),
    // These two should be equally fast. The 5% allows for where the linker puts each loop.
    (Ratio(Strings, &c::GET_BYTES, &c::STRMAP, All), 1.05),
    (Ratio(Strings, &c::PACKED_OPENED, &c::STRMAP, All), 1.15),
    (
        Ratio(Dictionaries, &c::PACKED_OPENED, &c::FOLDHASH, All),
        1.0,
    ),
    (
        Ratio(IgnoringCase, &c::STRMAP_CASE, &c::HASHIFY_CASE, All),
        1.0,
    ),
    (Ratio(Integers, &c::MAP, &c::FOLDHASH, All), 0.78),
    (Ratio(Integers, &c::MAP, &c::FOLDHASH, Only(Hits)), 1.25),
    (KEY_TYPE_HITS, 0.33),
    (
        Ratio(Prefixes, &c::LONGEST_PREFIX, &c::PHF_PREFIXES, All),
        0.5,
    ),
    (
        Ratio(Prefixes, &c::LONGEST_PREFIX, &c::PHF_PREFIXES, Only(Hits)),
        0.5,
    ),
];

/// Upper limits on a ratio in each one of its cases.
const WORST_CASE_LIMITS: &[(Ratio, f64)] = &[
    (KEY_TYPE_HITS, 0.6),
    (Ratio(OwnKeys, &c::MAP, &c::PHF, Only(Hits)), 0.8),
    (Ratio(OwnKeys, &c::MAP, &c::PHF, Only(Misses)), 0.8),
    (
        Ratio(Matches, &c::PHF_MATCH, &c::HASHIFY_MATCH, UpToKeys(100)),
        1.1,
    ),
];

/// The compact tables. Each must meet `COMPACT_LIMITS`, and its hits must be no slower than in the
/// baseline.
const COMPACT: [(Group, &Contender); 4] = [
    (Strings, &c::STRMAP_COMPACT),
    (Strings, &c::MAP_COMPACT),
    (Integers, &c::MAP_COMPACT),
    (KeyTypes, &c::MAP_COMPACT),
];
/// For each mix, the upper limit on a compact table's mean time divided by phf's.
const COMPACT_LIMITS: [(Mix, f64); 2] = [(Hits, 0.55), (Misses, 0.45)];

/// Ratios whose mean must be no higher than in the baseline.
const BASELINE_RATIOS: &[Ratio] = &[
    Ratio(Strings, &c::STRMAP, &c::HASHIFY, Only(Hits)),
    Ratio(Strings, &c::STRMAP, &c::HASHIFY, Only(Misses)),
    Ratio(Strings, &c::STRMAP, &c::HASHIFY, All),
    Ratio(Strings, &c::MAP, &c::HASHIFY, All),
    Ratio(Strings, &c::PACKED, &c::HASHIFY, All),
    Ratio(Matches, &c::PHF_MATCH, &c::HASHIFY_MATCH, All),
    Ratio(IgnoringCase, &c::STRMAP_CASE, &c::HASHIFY_CASE, All),
    Ratio(Integers, &c::MAP, &c::FOLDHASH, All),
    Ratio(KeyTypes, &c::MAP, &c::PHF, All),
    Ratio(Prefixes, &c::LONGEST_PREFIX, &c::PHF_PREFIXES, All),
];

const KEY_TYPE_HITS: Ratio = Ratio(KeyTypes, &c::MAP, &c::PHF, Only(Hits));

impl Ratio {
    /// Returns each case in scope in which both contenders ran, with its ratio.
    fn cases(self, results: &Results) -> impl Iterator<Item = (&Case, f64)> {
        let Self(group, contender, peer, scope) = self;
        let cases = results.cases(group).filter(move |case| match scope {
            All => true,
            Only(mix) => case.mix == mix,
            UpToKeys(keys) => case.keys <= keys,
        });
        cases.filter_map(|case| Some((case, case.ratio(contender, peer)?)))
    }

    /// Returns the text that names this ratio in the table of targets.
    fn description(self) -> String {
        let Self(group, contender, peer, scope) = self;
        let scope = match scope {
            All => String::new(),
            Only(mix) => format!(", {}", mix.name()),
            UpToKeys(keys) => format!(", up to {keys} keys"),
        };
        format!(
            "{}: {} / {}{scope}",
            group.title(),
            contender.label,
            peer.label
        )
    }

    /// Returns the name under which this ratio is saved for `case`.
    fn figure_name(self, case: &Case) -> String {
        let Self(_, contender, peer, _) = self;
        format!(
            "{} / {} on {}, {}",
            contender.id,
            peer.id,
            case.set,
            case.mix.name()
        )
    }
}

/// Checks the results against every target in this file.
pub fn check(results: &Results, targets: &mut Targets) {
    let compact =
        |mix| COMPACT.map(|(group, contender)| Ratio(group, contender, &c::PHF, Only(mix)));
    let compact_means = COMPACT_LIMITS.map(|(mix, limit)| compact(mix).map(|ratio| (ratio, limit)));
    for &(ratio, limit) in MEAN_LIMITS.iter().chain(compact_means.as_flattened()) {
        if let Some(mean) = geometric_mean(ratio.cases(results).map(|(_, figure)| figure)) {
            targets.check(&ratio.description(), AtMost(limit), mean);
        }
    }
    for &(ratio, limit) in WORST_CASE_LIMITS {
        if let Some((case, worst)) = ratio.cases(results).max_by(|a, b| a.1.total_cmp(&b.1)) {
            let (measure, mix) = (ratio.description(), case.mix.name());
            let measure = format!("{measure}, worst case ({}, {mix})", case.set);
            targets.check(&measure, AtMost(limit), worst);
        }
    }
    for &ratio in compact(Hits).iter().chain(BASELINE_RATIOS) {
        let cases = ratio
            .cases(results)
            .map(|(case, figure)| (ratio.figure_name(case), figure));
        targets.check_against_baseline(&ratio.description(), AtMost(1.0), cases.collect());
    }
}
