//! Markdown tables, and the targets.

/// Prints a table whose first `labels` columns are text, and the rest numbers.
pub fn print_table(header: &[&str], labels: usize, rows: &[Vec<String>]) {
    println!("| {} |", header.join(" | "));
    let numbers = header.len() - labels;
    println!("|{}{}", "---|".repeat(labels), "--:|".repeat(numbers));
    for row in rows {
        let cells: Vec<_> = row.iter().map(|cell| cell.replace('|', "\\|")).collect();
        println!("| {} |", cells.join(" | "));
    }
    println!();
}

/// Writes an integer with commas between its thousands.
pub fn thousands(number: impl std::fmt::Display) -> String {
    let mut text = number.to_string();
    let digits_start = usize::from(text.starts_with('-'));
    let mut end = text.len();
    while end > digits_start + 3 {
        end -= 3;
        text.insert(end, ',');
    }
    text
}

#[derive(Clone, Copy)]
pub enum Bound {
    AtMost(f64),
    AtLeast(f64),
    Under(f64),
}

/// A figure that the project has set itself, and what was measured.
pub struct Target {
    pub measure: String,
    pub bound: Bound,
    pub figure: f64,
}

impl Target {
    pub fn new(measure: impl Into<String>, bound: Bound, figure: f64) -> Self {
        Self {
            measure: measure.into(),
            bound,
            figure,
        }
    }

    fn row(&self) -> Vec<String> {
        let (bound, met) = match self.bound {
            Bound::AtMost(limit) => (format!("at most {limit}"), self.figure <= limit),
            Bound::AtLeast(limit) => (format!("at least {limit}"), self.figure >= limit),
            Bound::Under(limit) => (format!("under {limit}"), self.figure < limit),
        };
        let decimals = if self.figure < 10.0 { 3 } else { 1 };
        let figure = format!("{:.decimals$}", self.figure);
        let result = if met { "met" } else { "**missed**" };
        vec![self.measure.clone(), bound, figure, result.to_owned()]
    }
}

pub fn print_targets(targets: &[Target]) {
    if !targets.is_empty() {
        println!("### Targets\n");
        let rows: Vec<_> = targets.iter().map(Target::row).collect();
        print_table(&["Measure", "Target", "Figure", "Result"], 2, &rows);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn thousands_are_separated() {
        let texts = [0, 999, -100, 1000, -1_234_567].map(thousands);
        assert_eq!(texts, ["0", "999", "-100", "1,000", "-1,234,567"]);
    }

    #[test]
    fn a_target_is_judged_before_rounding() {
        let met = |bound, figure| Target::new("", bound, figure).row()[3] == "met";
        assert!(met(Bound::AtMost(0.95), 0.95) && !met(Bound::AtMost(0.95), 0.9501));
        assert!(met(Bound::AtLeast(2.5), 2.5) && !met(Bound::AtLeast(2.5), 2.4999));
        assert!(!met(Bound::Under(150.0), 150.0) && !met(Bound::Under(150.0), f64::NAN));
    }
}
