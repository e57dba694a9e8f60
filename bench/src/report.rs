//! Prints Markdown tables, and computes and formats the numbers in them.

/// Prints a table. The first `text_columns` columns are aligned left, and the rest hold numbers and
/// are aligned right.
pub fn print_table(header: &[&str], text_columns: usize, rows: &[Vec<String>]) {
    println!("| {} |", header.join(" | "));
    let numbers = header.len() - text_columns;
    println!("|{}{}", "---|".repeat(text_columns), "--:|".repeat(numbers));
    for row in rows {
        let cells: Vec<_> = row.iter().map(|cell| cell.replace('|', "\\|")).collect();
        println!("| {} |", cells.join(" | "));
    }
    println!();
}

/// Formats an integer with commas between its thousands.
pub fn with_commas(number: impl std::fmt::Display) -> String {
    let mut text = number.to_string();
    let digits_start = usize::from(text.starts_with('-'));
    let mut end = text.len();
    while end > digits_start + 3 {
        end -= 3;
        text.insert(end, ',');
    }
    text
}

/// Returns the geometric mean, or `None` if there are no values.
pub fn geometric_mean(values: impl Iterator<Item = f64>) -> Option<f64> {
    let logs: Vec<f64> = values.map(f64::ln).collect();
    (!logs.is_empty()).then(|| (logs.iter().sum::<f64>() / logs.len() as f64).exp())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn thousands_are_separated() {
        let texts = [0, 999, -100, 1000, -1_234_567].map(with_commas);
        assert_eq!(texts, ["0", "999", "-100", "1,000", "-1,234,567"]);
    }
}
