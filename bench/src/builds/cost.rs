//! The difference between a program with little of something and the same program with much of it.

use std::fmt::Write;
use std::fs;
use std::num::NonZeroUsize;
use std::process::Command;

use anyhow::{Context, Result, ensure};
use object::{Object, ObjectSection, ObjectSegment, SectionKind};

use crate::cargo::{Package, Project};
use crate::keysets::KeySet;
use crate::process;

const MAIN: &str = include_str!("../../templates/lookup_main.rs");
pub const FAMILY: &str = "builds";

/// A program that looks up its argument, and one answer that it must give.
pub struct Probe {
    project: Project,
    key: String,
    answer: u64,
}

impl Probe {
    /// `source` has a function `digest`, which gives `times` the value of the last key of `set`.
    pub fn new(mut package: Package, source: &str, set: &KeySet, times: usize) -> Result<Self> {
        package
            .files
            .push(("src/main.rs", format!("{source}\n{MAIN}")));
        let (key, value) = set.entries().last().context("the set is empty")?;
        Ok(Self {
            project: Project::create(FAMILY, &package)?,
            key: key.to_owned(),
            answer: u64::from(value) * u64::try_from(times)?,
        })
    }

    /// Expects another answer than a value, as a set gives.
    pub fn answering(self, answer: u64) -> Self {
        Self { answer, ..self }
    }

    /// Checks and measures the built program.
    fn inspect(&self, seconds: f64) -> Result<Cost> {
        let Self {
            project,
            key,
            answer,
        } = self;
        let path = project.binary();
        let output = process::output(Command::new(&path).arg(key))?;
        let mut words = output.split_whitespace();
        let found = words.next().unwrap_or_default();
        ensure!(
            found == answer.to_string(),
            "{}: {key:?} gave {found}, not {answer}",
            path.display()
        );
        let kilobytes = words.next().map(str::parse::<f64>).transpose()?;

        let binary = fs::read(path)?;
        let file = object::File::parse(&*binary)?;
        let code = file.sections().filter(|s| s.kind() == SectionKind::Text);
        Ok(Cost {
            seconds,
            bytes: file.segments().map(|s| s.file_range().1 as f64).sum(),
            code_bytes: code.map(|section| section.size() as f64).sum(),
            relocations: file.dynamic_relocations().map(|all| all.count() as f64),
            private_bytes: kilobytes.map(|kilobytes| kilobytes * 1024.0),
        })
    }
}

pub struct Cost {
    pub seconds: f64,
    /// What is loaded from the executable, so neither symbols nor padding between segments.
    pub bytes: f64,
    pub code_bytes: f64,
    /// Counted only in ELF files.
    pub relocations: Option<f64>,
    /// Memory that the process has written to. Counted only on Linux.
    pub private_bytes: Option<f64>,
}

/// What the second program costs more than the first, with which it shares its dependencies.
pub fn added(probes: &[Probe; 2], repeats: NonZeroUsize) -> Result<Cost> {
    probes[0].project.build()?;
    let usages = process::fastest(probes, repeats, |probe| probe.project.rebuild())?;
    let less = probes[0].inspect(usages[0].seconds)?;
    let more = probes[1].inspect(usages[1].seconds)?;
    let if_known = |more: Option<f64>, less: Option<f64>| Some(more? - less?);
    Ok(Cost {
        seconds: more.seconds - less.seconds,
        bytes: more.bytes - less.bytes,
        code_bytes: more.code_bytes - less.code_bytes,
        relocations: if_known(more.relocations, less.relocations),
        private_bytes: if_known(more.private_bytes, less.private_bytes),
    })
}

/// The same where only the bytes matter, so that no build need be repeated and timed.
pub fn added_bytes(probes: &[Probe; 2]) -> Result<f64> {
    let bytes = |probe: &Probe| {
        probe.project.build()?;
        anyhow::Ok(probe.inspect(0.0)?.bytes)
    };
    Ok(bytes(&probes[1])? - bytes(&probes[0])?)
}

/// A function `digest` that adds up `count` numbered terms, each a `u32` that depends on `key`.
pub fn sum(count: usize, term: impl Fn(usize) -> String) -> Result<String> {
    let mut source = String::from("fn digest(keys: &[&str]) -> u32 {\n");
    source.push_str("    let (key, mut sum) = (keys[0], 0);\n");
    for number in 0..count {
        writeln!(source, "    sum += {};", term(number))?;
    }
    Ok(source + "    sum\n}\n")
}

/// A term that evaluates `lookup` in a function of its own, as calls all over a program are.
pub fn in_own_function(lookup: &str) -> String {
    format!("{{ #[inline(never)] fn call(key: &str) -> u32 {{ {lookup} }} call(key) }}")
}
