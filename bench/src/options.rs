//! The benchmark's command line.

use std::collections::BTreeSet;
use std::ffi::OsString;
use std::num::NonZeroUsize;
use std::path::PathBuf;

use clap::builder::PossibleValuesParser;
use clap::{Parser, ValueEnum};

use crate::contenders::Contender;
use crate::groups::Group;

/// Compares fks with its peers and prints the figures as Markdown.
#[derive(Parser)]
pub struct Options {
    /// What to measure [default: all of it]
    parts: Vec<Part>,
    /// Use this folder's key files: *.txt with one key a line, *.u32.txt for integers
    #[arg(long, value_name = "DIR")]
    pub keys: Option<PathBuf>,
    /// Time lookups only in these groups
    #[arg(long, value_name = "NAME,...", value_delimiter = ',')]
    groups: Vec<Group>,
    /// Time lookups only in the key sets whose names contain one of these
    #[arg(long, value_name = "TEXT,...", value_delimiter = ',')]
    pub sets: Vec<String>,
    /// Measure only these contenders
    #[arg(long, value_name = "NAME,...", value_delimiter = ',')]
    #[arg(value_parser = PossibleValuesParser::new(contender_ids()))]
    contenders: Vec<String>,
    /// How often each lookup is timed; 0 only checks the answers
    #[arg(long, default_value = "21")]
    pub rounds: usize,
    /// How often each build and each run of the command line is timed
    #[arg(long, default_value = "3")]
    pub repeats: NonZeroUsize,
    /// Where to draw the chart of lookups [default: bench/target/work/lookups.svg]
    #[arg(long, value_name = "FILE")]
    pub chart: Option<PathBuf>,
    /// Add the figures that later runs are judged against to this file
    #[arg(long, value_name = "FILE")]
    pub save: Option<PathBuf>,
    /// Also judge the targets that are relative to the figures saved in this file
    #[arg(long, value_name = "FILE")]
    pub baseline: Option<PathBuf>,
    /// Add a file of 10,000,000 keys to `scale` and `pack`
    #[arg(long)]
    pub ten_million: bool,
    /// Runs a command and prints what it used; see `process::measure`
    #[arg(long, hide = true, num_args = 1.., allow_hyphen_values = true)]
    pub usage_of: Vec<OsString>,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum Part {
    /// Time per lookup, beside the peers
    Lookups,
    /// The build time and bytes that a large table adds
    LargeTable,
    /// The bytes that a small table adds
    SmallTables,
    /// The bytes that maps and sets of strings and of integers add
    TableSizes,
    /// The build time and code that a call from another crate adds
    Calls,
    /// The first build of each library
    Dependencies,
    /// `fks generate` on large files, and the build of its output
    Scale,
    /// `fks pack` on large files, and the build of its output
    Pack,
}

impl Options {
    /// Returns the parts of the benchmark to run.
    pub fn parts(&self) -> impl Iterator<Item = Part> {
        chosen_or_all(&self.parts)
    }

    /// Returns the groups whose lookups are to be timed.
    pub fn groups(&self) -> impl Iterator<Item = Group> {
        chosen_or_all(&self.groups)
    }

    /// Returns those of `candidates` that `--contenders` selects, or all of them if it was not
    /// given.
    pub fn contenders<'a>(&self, candidates: &[&'a Contender]) -> Vec<&'a Contender> {
        let ids = &self.contenders;
        let chosen = |c: &&Contender| ids.is_empty() || ids.iter().any(|id| id == c.id);
        candidates.iter().copied().filter(chosen).collect()
    }
}

/// Returns the variants in `chosen`, in declaration order. If it is empty, returns every variant.
fn chosen_or_all<T: ValueEnum + PartialEq>(chosen: &[T]) -> impl Iterator<Item = T> {
    let all = T::value_variants().iter().cloned();
    all.filter(move |one| chosen.is_empty() || chosen.contains(one))
}

fn contender_ids() -> BTreeSet<&'static str> {
    let contenders = Group::value_variants().iter().flat_map(|g| g.contenders());
    contenders.map(|contender| contender.id).collect()
}
