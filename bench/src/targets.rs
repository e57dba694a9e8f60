//! Checks figures against the targets that the project has set itself, and reports which are met.

use crate::figures::Figures;
use crate::report::{geometric_mean, print_table};

/// The limit that a figure must stay within.
#[derive(Clone, Copy)]
pub enum Bound {
    AtMost(f64),
    Under(f64),
}

/// Collects the outcome of each target during a run, for the table at the end of the report.
pub struct Targets {
    rows: Vec<Vec<String>>,
    baseline: Option<Figures>,
    /// The figures that `--save` writes, for use as a later run's baseline.
    pub measured: Figures,
}

impl Targets {
    pub fn new(baseline: Option<Figures>) -> Self {
        Self {
            rows: Vec::new(),
            baseline,
            measured: Figures::default(),
        }
    }

    /// Records whether `figure` is within `bound`. `measure` describes the figure in the report.
    pub fn check(&mut self, measure: &str, bound: Bound, figure: f64) {
        let (bound, met) = match bound {
            Bound::AtMost(limit) => (format!("at most {limit}"), figure <= limit),
            Bound::Under(limit) => (format!("under {limit}"), figure < limit),
        };
        let decimals = if figure < 10.0 { 3 } else { 1 };
        let figure = format!("{figure:.decimals$}");
        let result = if met { "met" } else { "**missed**" };
        self.rows
            .push(vec![measure.to_owned(), bound, figure, result.to_owned()]);
    }

    /// Divides each figure in `cases` by the baseline's figure of the same name, and checks the
    /// geometric mean of those ratios. A run on fewer key sets is therefore compared only with the
    /// same sets in the baseline.
    ///
    /// The figures are also kept for `--save`, whether or not there is a baseline.
    pub fn check_against_baseline(
        &mut self,
        measure: &str,
        bound: Bound,
        cases: Vec<(String, f64)>,
    ) {
        if let Some(baseline) = &self.baseline {
            let ratios = cases
                .iter()
                .map(|(name, now)| Ok(now / baseline.0.get(name).ok_or(name)?));
            match ratios.collect::<Result<Vec<_>, &String>>() {
                Ok(ratios) => {
                    if let Some(mean) = geometric_mean(ratios.into_iter()) {
                        self.check(&format!("{measure}, relative to the baseline"), bound, mean);
                    }
                }
                Err(name) => eprintln!("Not judged, since the baseline lacks it: {name}"),
            }
        }
        self.measured.0.extend(cases);
    }

    /// Checks that `figure` is no greater than the baseline's figure for `measure`.
    pub fn check_no_regression(&mut self, measure: &str, figure: f64) {
        let cases = vec![(measure.to_owned(), figure)];
        self.check_against_baseline(measure, Bound::AtMost(1.0), cases);
    }

    pub fn print(&self) {
        if !self.rows.is_empty() {
            println!("### Targets\n");
            print_table(&["Measure", "Target", "Figure", "Result"], 2, &self.rows);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_target_is_judged_before_rounding() {
        let met = |bound, figure| {
            let mut targets = Targets::new(None);
            targets.check("", bound, figure);
            targets.rows[0][3] == "met"
        };
        assert!(met(Bound::AtMost(0.95), 0.95) && !met(Bound::AtMost(0.95), 0.9501));
        assert!(!met(Bound::Under(150.0), 150.0) && !met(Bound::Under(150.0), f64::NAN));
    }

    #[test]
    fn a_relative_target_needs_each_of_its_cases_in_the_baseline() {
        let judged = |baseline: Option<Figures>, names: &[&str]| {
            let mut targets = Targets::new(baseline);
            let cases = names.iter().map(|&name| (name.to_owned(), 1.0));
            targets.check_against_baseline("", Bound::AtMost(1.0), cases.collect());
            assert_eq!(targets.measured.0.len(), names.len());
            targets.rows.pop().map(|row| row[2].clone())
        };
        let saved = || Some(Figures([("a".into(), 2.0), ("b".into(), 8.0)].into()));
        assert_eq!(judged(saved(), &["a", "b"]).unwrap(), "0.250");
        assert_eq!(judged(saved(), &["a"]).unwrap(), "0.500");
        assert_eq!(judged(saved(), &["a", "c"]), None);
        assert_eq!(judged(None, &["a"]), None);
    }
}
