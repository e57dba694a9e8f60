//! The timings, and the statistics over them.

use std::collections::HashMap;

use clap::ValueEnum;
use fks_bench_timer::Mix;

use crate::contenders::Contender;
use crate::groups::Group;
use crate::report::geometric_mean;

/// The time of one lookup, in nanoseconds.
#[derive(Clone, Copy)]
pub struct Timing {
    /// The time in the fastest round. The report uses this, because other work on the machine can
    /// only add time.
    pub fastest: f64,
    /// The time in the median round, which shows how noisy the machine was.
    pub median: f64,
}

/// One group's timings on one key set with one mix of queries.
pub struct Case {
    pub group: Group,
    pub set: String,
    pub keys: usize,
    pub mix: Mix,
    /// Each contender's timing, by its `id`.
    pub timings: HashMap<&'static str, Timing>,
}

impl Case {
    /// Returns the contender's fastest time, or `None` if it did not run in this case.
    pub fn time(&self, contender: &Contender) -> Option<f64> {
        Some(self.timings.get(contender.id)?.fastest)
    }

    /// Returns the time of `contender` divided by that of `reference`, if both ran.
    pub fn ratio(&self, contender: &Contender, reference: &Contender) -> Option<f64> {
        Some(self.time(contender)? / self.time(reference)?)
    }
}

pub struct Results {
    pub cases: Vec<Case>,
}

impl Results {
    pub fn cases(&self, group: Group) -> impl Iterator<Item = &Case> {
        self.cases.iter().filter(move |case| case.group == group)
    }

    /// Returns the groups that ran.
    pub fn groups(&self) -> impl Iterator<Item = Group> {
        let all = Group::value_variants().iter().copied();
        all.filter(|&group| self.cases(group).next().is_some())
    }

    /// Returns the contenders that ran in `group`.
    pub fn contenders(&self, group: Group) -> Vec<&'static Contender> {
        let ran = |c: &&Contender| self.cases(group).any(|case| case.time(c).is_some());
        group.contenders().iter().copied().filter(ran).collect()
    }

    /// Returns the geometric mean of the time of `contender` divided by that of `peer`, over the
    /// cases in which both ran.
    pub fn mean_ratio(&self, group: Group, contender: &Contender, peer: &Contender) -> Option<f64> {
        geometric_mean(
            self.cases(group)
                .filter_map(|case| case.ratio(contender, peer)),
        )
    }

    /// Returns the geometric mean of the median time divided by the fastest. It is close to 1 on a
    /// quiet machine.
    pub fn noise(&self) -> Option<f64> {
        let timings = self.cases.iter().flat_map(|case| case.timings.values());
        geometric_mean(timings.map(|timing| timing.median / timing.fastest))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::contenders::{HASHIFY, PHF, STRMAP};

    fn case(times: &[(&Contender, f64)]) -> Case {
        let timing = |&(contender, fastest): &(&Contender, f64)| {
            let median = fastest;
            (contender.id, Timing { fastest, median })
        };
        Case {
            group: Group::Strings,
            set: String::new(),
            keys: 1,
            mix: Mix::Hits,
            timings: times.iter().map(timing).collect(),
        }
    }

    #[test]
    fn a_mean_ratio_covers_only_the_cases_that_both_ran() {
        let cases = vec![
            case(&[(&STRMAP, 2.0), (&HASHIFY, 1.0)]),
            case(&[(&STRMAP, 80.0), (&HASHIFY, 10.0)]),
            case(&[(&STRMAP, 500.0)]),
        ];
        let results = Results { cases };
        let mean = |reference| results.mean_ratio(Group::Strings, &STRMAP, reference);
        assert!((mean(&HASHIFY).unwrap() - 4.0).abs() < 1e-9);
        assert_eq!(mean(&PHF), None);
    }
}
