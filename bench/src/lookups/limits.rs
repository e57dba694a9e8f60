//! The targets for lookups. One whose contenders did not run is left out.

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

/// One contender's time divided by another's, in some of a group's cases.
#[derive(Clone, Copy)]
struct Ratio(Group, &'static Contender, &'static Contender, Scope);

#[derive(Clone, Copy)]
enum Scope {
    All,
    Only(Mix),
    UpToKeys(usize),
}
use Scope::{All, Only, UpToKeys};

/// Limits on the geometric mean.
const MEANS: &[(Ratio, f64)] = &[
    (Ratio(Keywords, &c::PHF_MATCH, &c::HASHIFY, All), 0.9),
    (Ratio(Keywords, &c::MAP_FLAT, &c::HASHIFY, All), 1.0),
    (Ratio(Keywords, &c::MAP, &c::HASHIFY, All), 1.15),
    (Ratio(Keywords, &c::STRMAP, &c::HASHIFY, All), 1.15),
    (Ratio(Prose, &c::MAP, &c::HASHIFY, All), 1.15),
    (Ratio(Prose, &c::STRMAP, &c::HASHIFY, All), 1.15),
    (Ratio(Strings, &c::MAP, &c::PHF, All), 0.33),
    (Ratio(Strings, &c::MAP, &c::FOLDHASH, All), 0.9),
    // As fast, within what the place of a loop in the binary changes.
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

/// Limits on every case.
const WORST_CASES: &[(Ratio, f64)] = &[
    (KEY_TYPE_HITS, 0.6),
    (Ratio(OwnKeys, &c::MAP, &c::PHF, Only(Hits)), 0.8),
    (Ratio(OwnKeys, &c::MAP, &c::PHF, Only(Misses)), 0.8),
    (
        Ratio(Matches, &c::PHF_MATCH, &c::HASHIFY_MATCH, UpToKeys(100)),
        1.1,
    ),
];

/// Compact tables, whose mean time is limited to these shares of phf's. Their hits must also be no
/// slower than in the baseline.
const COMPACT: [(Group, &Contender); 4] = [
    (Strings, &c::STRMAP_COMPACT),
    (Strings, &c::MAP_COMPACT),
    (Integers, &c::MAP_COMPACT),
    (KeyTypes, &c::MAP_COMPACT),
];
const COMPACT_SHARES: [(Mix, f64); 2] = [(Hits, 0.55), (Misses, 0.45)];

/// Means that must be no worse than in the baseline.
const NO_WORSE: &[Ratio] = &[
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
    fn cases(self, results: &Results) -> impl Iterator<Item = (&Case, f64)> {
        let Self(group, of, to, scope) = self;
        let cases = results.cases(group).filter(move |case| match scope {
            All => true,
            Only(mix) => case.mix == mix,
            UpToKeys(keys) => case.keys <= keys,
        });
        cases.filter_map(|case| Some((case, case.ratio(of, to)?)))
    }

    fn measure(self) -> String {
        let Self(group, of, to, scope) = self;
        let scope = match scope {
            All => String::new(),
            Only(mix) => format!(", {}", mix.name()),
            UpToKeys(keys) => format!(", up to {keys} keys"),
        };
        format!("{}: {} / {}{scope}", group.title(), of.label, to.label)
    }

    /// The name of a case in the file of figures.
    fn name(self, case: &Case) -> String {
        let Self(_, of, to, _) = self;
        format!("{} / {} on {}, {}", of.id, to.id, case.set, case.mix.name())
    }
}

pub fn judge(results: &Results, targets: &mut Targets) {
    let compact = |mix| COMPACT.map(|(group, of)| Ratio(group, of, &c::PHF, Only(mix)));
    let compact_means = COMPACT_SHARES.map(|(mix, limit)| compact(mix).map(|ratio| (ratio, limit)));
    for &(ratio, limit) in MEANS.iter().chain(compact_means.as_flattened()) {
        if let Some(mean) = geometric_mean(ratio.cases(results).map(|(_, figure)| figure)) {
            targets.judge(&ratio.measure(), AtMost(limit), mean);
        }
    }
    for &(ratio, limit) in WORST_CASES {
        if let Some((case, worst)) = ratio.cases(results).max_by(|a, b| a.1.total_cmp(&b.1)) {
            let (measure, mix) = (ratio.measure(), case.mix.name());
            let measure = format!("{measure}, worst case ({}, {mix})", case.set);
            targets.judge(&measure, AtMost(limit), worst);
        }
    }
    for &ratio in compact(Hits).iter().chain(NO_WORSE) {
        let cases = ratio
            .cases(results)
            .map(|(case, figure)| (ratio.name(case), figure));
        targets.judge_relative(&ratio.measure(), AtMost(1.0), cases.collect());
    }
}
