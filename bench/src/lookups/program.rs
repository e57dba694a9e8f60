//! Writes, builds and runs the one program that holds every table.
//!
//! Each table is a package of its own, so Cargo rebuilds only those whose library changed.

use std::fmt::Write;
use std::path::Path;
use std::process::Command;

use anyhow::{Context, Result};
use fks_bench_timer::Mix;

use super::results::{Case, Results, Timing};
use crate::cargo::{self, Package, Project, path_dependency};
use crate::contenders::{Contender, Form, Group};
use crate::keysets::KeySet;
use crate::libraries::Library;
use crate::{process, ptrhash, table_package};

const FAMILY: &str = "lookups";

/// The contenders of one group on one key set.
pub struct Heat {
    pub group: Group,
    pub set: KeySet,
    pub contenders: Vec<&'static Contender>,
}

pub fn measure(name: &str, heats: &[Heat], rounds: usize) -> Result<Results> {
    ptrhash::copy_phf()?;
    let project = Project::create(FAMILY, &write_tables(name, heats)?)?;
    project.build()?;
    eprintln!("Checking every answer, then timing {rounds} rounds");
    let output = process::output(Command::new(project.binary()).arg(rounds.to_string()))?;

    let mut cases = Vec::new();
    if rounds == 0 {
        println!("Every answer in `{name}` is right.\n");
        return Ok(Results { cases });
    }
    for heat in heats {
        for mix in Mix::ALL {
            let timings = heat.contenders.iter().map(|contender| {
                let table = package_name(contender, &heat.set);
                let timing = find_timing(&output, &table, mix);
                Ok((contender.id, timing.context("a timing is missing")?))
            });
            cases.push(Case {
                group: heat.group,
                set: heat.set.name.clone(),
                keys: heat.set.keys.len(),
                mix,
                timings: timings.collect::<Result<_>>()?,
            });
        }
    }
    Ok(Results { cases })
}

/// Writes the tables' packages and returns the package that links them.
fn write_tables(name: &str, heats: &[Heat]) -> Result<Package> {
    let dir = Project::dir(FAMILY, name);
    let timer = cargo::bench_dir().join("timer");
    let mut dependencies = vec![path_dependency("fks-bench-timer", &timer, "")];
    // These two share dependencies. With both always present the features of those stay the same
    // under every filter, and so the tables that are already built stay fresh.
    dependencies.extend(Library::Fks.dependency(true));
    dependencies.extend(Library::Hashify.dependency(true));

    let mut main = String::from(
        "use fks_bench_timer::{Heat, Tables};\n\n\
         fn main() -> Result<(), String> {\n    \
         let rounds = std::env::args().nth(1).map_or(1, |rounds| rounds.parse().unwrap());\n    \
         fks_bench_timer::run(HEATS, rounds)\n}\n\n\
         const HEATS: &[Heat] = &[\n",
    );
    for (number, heat) in heats.iter().enumerate() {
        let entries = format!("entries/{number}.tsv");
        cargo::write(&dir.join(&entries), heat.set.entries_file())?;
        let kind = match heat.group {
            Group::Strings | Group::Matches => "Exact",
            Group::IgnoringCase => "Folded",
            Group::Integers => "Integer",
        };
        let entries = format!("include_str!(\"../{entries}\")");
        writeln!(
            main,
            "    Heat {{ entries: {entries}, tables: Tables::{kind}(&["
        )?;
        for contender in &heat.contenders {
            let table = write_table(&dir, contender, &heat.set)?;
            dependencies.push(path_dependency(&table, &dir.join(&table), ""));
            writeln!(main, "        (\"{table}\", {table}::digest),")?;
        }
        main.push_str("    ]) },\n");
    }
    main.push_str("];\n");
    Ok(Package {
        name: name.to_owned(),
        dependencies,
        files: vec![("src/main.rs", main)],
        ..Package::default()
    })
}

/// Returns the package's name, which is also its folder in `dir`.
fn write_table(dir: &Path, contender: &Contender, set: &KeySet) -> Result<String> {
    let mut package = table_package::library(package_name(contender, set), contender, set);
    if let Form::Imported(owner) = contender.form {
        let owner = write_table(dir, owner, set)?;
        let rename = format!(", package = \"{owner}\"");
        let dependency = path_dependency("other", &dir.join(owner), &rename);
        package.dependencies.push(dependency);
    }
    package.write(&dir.join(&package.name))?;
    Ok(package.name)
}

/// An identifier that differs for every contender and file name.
fn package_name(contender: &Contender, set: &KeySet) -> String {
    let set = set.name.chars().map(|c| match c {
        'a'..='z' | '0'..='9' => c.to_string(),
        '-' => "_".to_owned(),
        _ => format!("X{:x}X", u32::from(c)),
    });
    format!(
        "{}_ON_{}",
        contender.id.replace('-', "_"),
        set.collect::<String>()
    )
}

fn find_timing(output: &str, table: &str, mix: Mix) -> Option<Timing> {
    let prefix = format!("{table}\t{}\t", mix.name());
    let line = output.lines().find_map(|line| line.strip_prefix(&prefix))?;
    let (fastest, median) = line.split_once('\t')?;
    Some(Timing {
        fastest: fastest.parse().ok()?,
        median: median.parse().ok()?,
    })
}
