//! Prints the lookup timings as Markdown, with a table for each group.

use super::results::{Case, Results};
use crate::contenders::Contender;
use crate::groups::Group;
use crate::report::{geometric_mean, print_table, with_commas};

pub fn print(results: &Results) {
    for group in results.groups() {
        let cases: Vec<_> = results.cases(group).collect();
        print_group(group, &cases, &results.contenders(group));
    }
    if let Some(noise) = results.noise() {
        let percent = (noise - 1.0) * 100.0;
        println!("The median round was on average {percent:.1}% slower than the fastest.\n");
    }
}

fn print_group(group: Group, cases: &[&Case], contenders: &[&Contender]) {
    let reference = group.reference();
    let row = |labels: [&str; 3], cases: &[&Case]| {
        let cells = contenders.iter().map(|c| cell(cases, c, reference));
        labels.map(String::from).into_iter().chain(cells).collect()
    };
    let mut rows: Vec<Vec<String>> = cases
        .iter()
        .map(|&case| {
            row(
                [&case.set, &with_commas(case.keys), case.mix.name()],
                &[case],
            )
        })
        .collect();
    if cases.len() > group.mixes().len() {
        for &mix in group.mixes() {
            let cases: Vec<_> = cases.iter().copied().filter(|c| c.mix == mix).collect();
            rows.push(row(["Geometric mean", "", mix.name()], &cases));
        }
    }
    rows.push(row(["**Geometric mean**", "", "all"], cases));

    println!("### {}\n", group.title());
    println!(
        "Nanoseconds per lookup and, in brackets, the ratio to {}. Lower is better.\n",
        reference.label
    );
    let mut header = vec!["Set", "Keys", "Queries"];
    header.extend(contenders.iter().map(|contender| contender.label));
    print_table(&header, 3, &rows);
}

/// Formats a contender's mean time over `cases`, and its ratio to `reference`.
///
/// The time is left out if the contender skipped any of the cases, since it could not then be
/// compared with the other times in its row.
fn cell(cases: &[&Case], contender: &Contender, reference: &Contender) -> String {
    let times: Option<Vec<f64>> = cases.iter().map(|case| case.time(contender)).collect();
    let time = times.and_then(|times| geometric_mean(times.into_iter()));
    let ratio = geometric_mean(cases.iter().filter_map(|c| c.ratio(contender, reference)));
    match (time, ratio.filter(|_| contender.id != reference.id)) {
        (Some(time), Some(ratio)) => format!("{time:.1} ({ratio:.2})"),
        (Some(time), None) => format!("{time:.1}"),
        (None, Some(ratio)) => format!("({ratio:.2})"),
        (None, None) => String::new(),
    }
}
