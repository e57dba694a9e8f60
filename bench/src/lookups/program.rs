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
use crate::key_types::KeyType;
use crate::keysets::KeySet;
use crate::libraries::{Library, from_registry};
use crate::{process, ptrhash, table_package};

const NAME: &str = "lookups";
const MAIN: &str = include_str!("../../templates/timer_main.rs");

/// The contenders of one group on one key set.
pub struct Heat {
    pub group: Group,
    pub set: KeySet,
    pub contenders: Vec<&'static Contender>,
}

pub fn measure(heats: &[Heat], corpus: &Corpus, rounds: usize) -> Result<Results> {
    ptrhash::copy_phf()?;
    let project = Project::create(NAME, &write_tables(heats, corpus)?)?;
    project.build()?;
    eprintln!("Checking every answer, then timing {rounds} rounds");
    let output = process::output(Command::new(project.binary()).arg(rounds.to_string()))?;

    let mut cases = Vec::new();
    if rounds == 0 {
        println!("Every answer is right.\n");
        return Ok(Results { cases });
    }
    for heat in heats {
        for &mix in heat.group.mixes() {
            let timings = heat.contenders.iter().map(|contender| {
                let table = table_package::name(contender, &heat.set);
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
fn write_tables(heats: &[Heat], corpus: &Corpus) -> Result<Package> {
    let dir = Project::dir(NAME, NAME);
    let mut package = with_every_feature();
    let mut calls = String::new();
    for (number, heat) in heats.iter().enumerate() {
        for contender in &heat.contenders {
            let table = table_package::name(contender, &heat.set);
            let dependency = table_package::write_library(&dir, &table, contender, &heat.set)?;
            package.dependencies.push(dependency);
        }
        let entries = included(&dir, &format!("{number}.tsv"), &heat.set.entries_file())?;
        calls += &match heat.group.text(corpus) {
            Some(text) => {
                let text = included(&dir, &format!("{number}.txt"), text)?;
                stream_call(heat, &entries, &text)?
            }
            None => drawn_call(heat, &entries)?,
        };
    }
    package
        .files
        .push(("src/main.rs", MAIN.replace("$HEATS", &calls)));
    Ok(package)
}

/// Writes a file of the program, and returns the expression that gives its text.
fn included(dir: &Path, name: &str, contents: &str) -> Result<String> {
    cargo::write(&dir.join("inputs").join(name), contents)?;
    Ok(format!("include_str!(\"../inputs/{name}\")"))
}

/// The statement that enters a heat whose queries are drawn from its keys.
fn drawn_call(heat: &Heat, entries: &str) -> Result<String> {
    let KeyType {
        query,
        style,
        parse,
        ..
    } = heat.set.key_type;
    let mut call =
        format!("    timer.enter::<{query}>({entries}, Style::{style:?}, |key| {parse}, &[\n");
    for contender in &heat.contenders {
        let table = table_package::name(contender, &heat.set);
        writeln!(call, "        (\"{table}\", {table}::digest),")?;
    }
    Ok(call + "    ])?;\n")
}

/// The statement that enters a heat whose queries are the words of `text`.
fn stream_call(heat: &Heat, entries: &str, text: &str) -> Result<String> {
    let mut call = format!("    timer.enter_stream({entries}, {text}, &[\n");
    for contender in &heat.contenders {
        let table = table_package::name(contender, &heat.set);
        let answers = if contender.id == NO_LOOKUP.id {
            Answers::Length
        } else {
            Answers::Value
        };
        writeln!(
            call,
            "        Lexer {{ name: \"{table}\", split: {table}::digest, \
             scanning: {table}::scan, answers: Answers::{answers:?} }},"
        )?;
    }
    Ok(call + "    ])?;\n")
}

/// The program's own dependencies. They turn on every feature that some table may, so the features
/// are the same under every filter and the tables that are already built stay fresh.
fn with_every_feature() -> Package {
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

fn find_timing(output: &str, table: &str, mix: Mix) -> Option<Timing> {
    let prefix = format!("{table}\t{}\t", mix.name());
    let line = output.lines().find_map(|line| line.strip_prefix(&prefix))?;
    let (fastest, median) = line.split_once('\t')?;
    Some(Timing {
        fastest: fastest.parse().ok()?,
        median: median.parse().ok()?,
    })
}
