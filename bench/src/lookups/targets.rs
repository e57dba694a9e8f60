//! The targets for lookups.

use super::results::Results;
use crate::contenders::Group::{IgnoringCase, Integers, Matches, Strings};
use crate::contenders::{
    Contender, FOLDHASH, Group, HASHIFY, HASHIFY_CASE, HASHIFY_MATCH, MAP, PHF, PHF_MATCH, STRMAP,
    STRMAP_CASE,
};
use crate::report::Bound::{self, AtLeast, AtMost};
use crate::report::Target;

/// Bounds on the geometric mean of one contender's time divided by another's.
const MEANS: [(Group, &Contender, &Contender, Bound); 7] = [
    (Strings, &STRMAP, &HASHIFY, AtMost(0.95)),
    (Strings, &MAP, &PHF, AtMost(0.33)),
    (Strings, &PHF, &MAP, AtLeast(2.5)),
    (Strings, &MAP, &FOLDHASH, AtMost(0.9)),
    (Matches, &PHF_MATCH, &HASHIFY_MATCH, AtMost(1.0)),
    (IgnoringCase, &STRMAP_CASE, &HASHIFY_CASE, AtMost(1.0)),
    (Integers, &MAP, &FOLDHASH, AtMost(0.7)),
];
const WORST_CASE: Bound = AtMost(1.35);

/// Leaves out a target whose contenders did not run.
pub fn judge(results: &Results) -> Vec<Target> {
    let means = MEANS.into_iter().filter_map(|(group, of, to, bound)| {
        let figure = results.mean_ratio(group, of, to)?;
        Some(Target::new(measure(group, of, to), bound, figure))
    });
    let worst = results
        .cases(Strings)
        .filter_map(|case| Some((case, case.ratio(&STRMAP, &HASHIFY)?)))
        .max_by(|a, b| a.1.total_cmp(&b.1))
        .map(|(case, ratio)| {
            let measure = measure(Strings, &STRMAP, &HASHIFY);
            let measure = format!("{measure}, worst case ({}, {})", case.set, case.mix.name());
            Target::new(measure, WORST_CASE, ratio)
        });
    means.chain(worst).collect()
}

fn measure(group: Group, of: &Contender, to: &Contender) -> String {
    format!("{}: {} / {}", group.title(), of.label, to.label)
}
