//! The targets for lookups. One whose contenders did not run is left out.

use fks_bench_timer::Mix::{self, Hits, Misses};

use super::results::{Case, Results};
use crate::contenders::{self as c, Contender};
use crate::groups::Group::{self, IgnoringCase, Integers, KeyTypes, Matches, Prefixes, Strings};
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
    (Ratio(Strings, &c::STRMAP, &c::HASHIFY, All), 0.8),
    (Ratio(Strings, &c::STRMAP, &c::HASHIFY, Only(Hits)), 1.0),
    (Ratio(Strings, &c::STRMAP_IMPORTED, &c::STRMAP, All), 1.2),
    (Ratio(Strings, &c::MAP, &c::PHF, All), 0.33),
    (Ratio(Strings, &c::MAP, &c::FOLDHASH, All), 0.9),
    (Ratio(Strings, &c::STRMAP_COMPACT, &c::PHF, All), 0.5),
    (Ratio(Strings, &c::MAP_COMPACT, &c::PHF, All), 0.5),
    // As fast, within what the place of a loop in the binary changes.
    (Ratio(Strings, &c::GET_BYTES, &c::STRMAP, All), 1.05),
    (Ratio(Strings, &c::PACKED, &c::STRMAP, All), 1.3),
    (
        Ratio(IgnoringCase, &c::STRMAP_CASE, &c::HASHIFY_CASE, All),
        1.0,
    ),
    (Ratio(Integers, &c::MAP, &c::FOLDHASH, All), 0.78),
    (Ratio(Integers, &c::MAP, &c::FOLDHASH, Only(Hits)), 1.25),
    (Ratio(KeyTypes, &c::MAP_IMPORTED, &c::MAP, All), 1.2),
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
    (
        Ratio(Matches, &c::PHF_MATCH, &c::HASHIFY_MATCH, UpToKeys(100)),
        1.1,
    ),
];

/// Limits on the geometric mean, as a share of the baseline's.
const RELATIVE_MEANS: &[(Ratio, f64)] = &[
    (Ratio(Strings, &c::STRMAP, &c::HASHIFY, All), 0.88),
    (Ratio(Strings, &c::STRMAP, &c::HASHIFY, Only(Hits)), 0.85),
    (Ratio(Strings, &c::STRMAP, &c::HASHIFY, Only(Misses)), 1.0),
];

const KEY_TYPE_HITS: Ratio = Ratio(KeyTypes, &c::MAP_IMPORTED, &c::PHF_IMPORTED, Only(Hits));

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
    for &(ratio, limit) in RELATIVE_MEANS {
        let cases = ratio
            .cases(results)
            .map(|(case, figure)| (ratio.name(case), figure));
        targets.judge_relative(&ratio.measure(), AtMost(limit), cases.collect());
    }
    for &(ratio, limit) in MEANS {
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
}
