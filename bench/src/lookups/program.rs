//! Writes, builds and runs the one program that holds every table.
//!
//! Each table is a package of its own, so Cargo rebuilds only those whose library changed.

use std::fmt::Write;
use std::path::Path;
use std::process::Command;

use anyhow::{Context, Result};
use fks_bench_timer::{Answers, Mix};

use super::results::{Case, Results, Timing};
use crate::cargo::{self, Package, Project, path_dependency};
use crate::contenders::{Contender, NO_LOOKUP};
use crate::corpus::Corpus;
use crate::groups::Group;
use crate::key_set::KeySet;
use crate::key_types::KeyType;
use crate::libraries::{Library, from_registry};
use crate::{process, ptrhash, table_package};

const NAME: &str = "lookups";
const MAIN: &str = include_str!("../../templates/timer_main.rs");

/// The contenders of one group on one key set. They are timed on the same queries.
pub struct Matchup {
    pub group: Group,
    pub set: KeySet,
    pub contenders: Vec<&'static Contender>,
}

/// Builds and runs the timed program, and parses its output. If `rounds` is 0, the program only
/// checks every lookup, and the results are empty.
pub fn measure(matchups: &[Matchup], corpus: &Corpus, rounds: usize) -> Result<Results> {
    ptrhash::copy_phf()?;
    let project = Project::create(NAME, &write_tables(matchups, corpus)?)?;
    project.build()?;
    eprintln!("Checking every answer, then timing {rounds} rounds");
    let output = process::output(Command::new(project.binary()).arg(rounds.to_string()))?;

    let mut cases = Vec::new();
    if rounds == 0 {
        println!("Every answer is right.\n");
        return Ok(Results { cases });
    }
    for matchup in matchups {
        for &mix in matchup.group.mixes() {
            let timings = matchup.contenders.iter().map(|contender| {
                let table = table_package::name(contender, &matchup.set);
                let timing = find_timing(&output, &table, mix);
                Ok((contender.id, timing.context("a timing is missing")?))
            });
            cases.push(Case {
                group: matchup.group,
                set: matchup.set.name.clone(),
                keys: matchup.set.keys.len(),
                mix,
                timings: timings.collect::<Result<_>>()?,
            });
        }
    }
    Ok(Results { cases })
}

/// Writes the tables' packages and returns the package that links them.
fn write_tables(matchups: &[Matchup], corpus: &Corpus) -> Result<Package> {
    let dir = Project::dir(NAME, NAME);
    let mut package = base_package();
    let mut statements = String::new();
    for (number, matchup) in matchups.iter().enumerate() {
        for contender in &matchup.contenders {
            let table = table_package::name(contender, &matchup.set);
            let dependency = table_package::write_library(&dir, &table, contender, &matchup.set)?;
            package.dependencies.push(dependency);
        }
        let entries = write_input(&dir, &format!("{number}.tsv"), &matchup.set.entries_file())?;
        statements += &match matchup.group.text(corpus) {
            Some(text) => {
                let text = write_input(&dir, &format!("{number}.txt"), text)?;
                add_text_statement(matchup, &entries, &text)?
            }
            None => add_random_statement(matchup, &entries)?,
        };
    }
    package
        .files
        .push(("src/main.rs", MAIN.replace("$HEATS", &statements)));
    Ok(package)
}

/// Writes an input file into the program's package. Returns the expression that includes its text.
fn write_input(dir: &Path, name: &str, contents: &str) -> Result<String> {
    cargo::write_if_changed(&dir.join("inputs").join(name), contents)?;
    Ok(format!("include_str!(\"../inputs/{name}\")"))
}

/// Returns the statement that adds a matchup to the timer, with queries generated from its keys.
fn add_random_statement(matchup: &Matchup, entries: &str) -> Result<String> {
    let KeyType {
        query,
        style,
        parse,
        ..
    } = matchup.set.key_type;
    let mut statement =
        format!("    timer.add_random::<{query}>({entries}, Style::{style:?}, |key| {parse}, &[\n");
    for contender in &matchup.contenders {
        let table = table_package::name(contender, &matchup.set);
        writeln!(statement, "        (\"{table}\", {table}::digest),")?;
    }
    Ok(statement + "    ])?;\n")
}

/// Returns the statement that adds a matchup to the timer, with the words of `text` as queries.
fn add_text_statement(matchup: &Matchup, entries: &str, text: &str) -> Result<String> {
    let mut statement = format!("    timer.add_text({entries}, {text}, &[\n");
    for contender in &matchup.contenders {
        let table = table_package::name(contender, &matchup.set);
        let answers = if contender.id == NO_LOOKUP.id {
            Answers::Length
        } else {
            Answers::Value
        };
        writeln!(
            statement,
            "        Lexer {{ name: \"{table}\", split: {table}::digest, \
             scanning: {table}::scan, answers: Answers::{answers:?} }},"
        )?;
    }
    Ok(statement + "    ])?;\n")
}

/// Returns the timed program's package, before any table is added.
///
/// It enables every feature that any table may need. Cargo unifies features across a build, so
/// otherwise a run with other filters would change them and rebuild every table.
fn base_package() -> Package {
    let timer = path_dependency("fks-bench-timer", &cargo::bench_dir().join("timer"), "");
    let dependencies = [
        Some(timer),
        Library::Fks.dependency(&["macros", "uncased", "unicase"]),
        Library::Phf.dependency(&["uncased", "unicase"]),
        Library::Hashify.dependency(&[]),
        Some(from_registry("uncased", &[])),
        Some(from_registry("phf_shared", &[])),
    ];
    let dependencies: Vec<_> = dependencies.into_iter().flatten().collect();
    let generators = [Library::Fks, Library::Phf]
        .into_iter()
        .filter_map(Library::generator);
    Package {
        name: NAME.to_owned(),
        build_dependencies: dependencies.iter().cloned().chain(generators).collect(),
        dependencies,
        files: Vec::new(),
    }
}

/// Finds the line for one table and mix in the timed program's output, and parses it.
fn find_timing(output: &str, table: &str, mix: Mix) -> Option<Timing> {
    let prefix = format!("{table}\t{}\t", mix.name());
    let line = output.lines().find_map(|line| line.strip_prefix(&prefix))?;
    let (fastest, median) = line.split_once('\t')?;
    Some(Timing {
        fastest: fastest.parse().ok()?,
        median: median.parse().ok()?,
    })
}
