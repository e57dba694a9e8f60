//! The lookup timings as Markdown.

use super::results::{Case, Results};
use crate::contenders::Contender;
use crate::groups::Group;
use crate::report::{geometric_mean, print_table, thousands};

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
    let yardstick = group.yardstick();
    let row = |labels: [&str; 3], cases: &[&Case]| {
        let cells = contenders.iter().map(|c| cell(cases, c, yardstick));
        labels.map(String::from).into_iter().chain(cells).collect()
    };
    let mut rows: Vec<Vec<String>> = cases
        .iter()
        .map(|&case| row([&case.set, &thousands(case.keys), case.mix.name()], &[case]))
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
        yardstick.label
    );
    let mut header = vec!["Set", "Keys", "Queries"];
    header.extend(contenders.iter().map(|contender| contender.label));
    print_table(&header, 3, &rows);
}

/// A mean time is shown only if it covers every case, or it could not be compared with the others.
fn cell(cases: &[&Case], contender: &Contender, yardstick: &Contender) -> String {
    let times: Option<Vec<f64>> = cases.iter().map(|case| case.time(contender)).collect();
    let time = times.and_then(|times| geometric_mean(times.into_iter()));
    let ratio = geometric_mean(cases.iter().filter_map(|c| c.ratio(contender, yardstick)));
    match (time, ratio.filter(|_| contender.id != yardstick.id)) {
        (Some(time), Some(ratio)) => format!("{time:.1} ({ratio:.2})"),
        (Some(time), None) => format!("{time:.1}"),
        (None, Some(ratio)) => format!("({ratio:.2})"),
        (None, None) => String::new(),
    }
}
