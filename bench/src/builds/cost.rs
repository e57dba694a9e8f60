//! Measures the cost of something by building two programs, one with little of it and one with
//! much. Subtracting the two removes what every Rust program costs.

use std::fmt::Write;
use std::fs;
use std::num::NonZeroUsize;
use std::process::Command;

use anyhow::{Context, Result, ensure};
use object::{Object, ObjectSection, ObjectSegment, SectionKind};

use crate::cargo::{Package, Project};
use crate::key_set::KeySet;
use crate::process;

const MAIN_TEMPLATE: &str = include_str!("../../templates/lookup_main.rs");
/// The suite of the programs that are built here. See [`Project::create`].
pub const SUITE: &str = "builds";

/// A program that looks up its command-line argument and prints the result. It is run once with
/// `key`, to check that the table which was measured really works.
pub struct Program {
    project: Project,
    key: String,
    expected_output: u64,
}

impl Program {
    /// Writes the program's package.
    ///
    /// `source` must define a function `digest`. The check passes it the last key of `set`, and
    /// expects that key's value multiplied by `lookups`.
    pub fn new(mut package: Package, source: &str, set: &KeySet, lookups: usize) -> Result<Self> {
        package
            .files
            .push(("src/main.rs", format!("{source}\n{MAIN_TEMPLATE}")));
        let (key, value) = set.entries().last().context("the set is empty")?;
        Ok(Self {
            project: Project::create(SUITE, &package)?,
            key: key.to_owned(),
            expected_output: u64::from(value) * u64::try_from(lookups)?,
        })
    }

    /// Replaces the output that the check expects. A set needs this, because it has no values.
    pub fn with_expected_output(self, expected_output: u64) -> Self {
        Self {
            expected_output,
            ..self
        }
    }

    /// Runs the built program, checks its output and measures its executable. `seconds` is the time
    /// that its build took.
    fn check_and_measure(&self, seconds: f64) -> Result<Cost> {
        let Self {
            project,
            key,
            expected_output,
        } = self;
        let path = project.binary();
        let output = process::output(Command::new(&path).arg(key))?;
        let mut words = output.split_whitespace();
        let found = words.next().unwrap_or_default();
        ensure!(
            found == expected_output.to_string(),
            "{}: {key:?} gave {found}, not {expected_output}",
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

/// What one program costs, or the difference between two.
pub struct Cost {
    /// The time of a release build, without the dependencies.
    pub seconds: f64,
    /// The size of the executable's loaded segments. It leaves out symbols and the padding between
    /// segments.
    pub bytes: f64,
    /// The size of the sections that hold machine code.
    pub code_bytes: f64,
    /// The number of dynamic relocations, or `None` if the executable is not an ELF file.
    pub relocations: Option<f64>,
    /// The memory that the process has written to after one lookup. It is known only on Linux.
    pub private_bytes: Option<f64>,
}

/// Returns how much more the second program costs than the first. Both must have the same
/// dependencies, which are built once before the timing.
pub fn difference(programs: &[Program; 2], repeats: NonZeroUsize) -> Result<Cost> {
    programs[0].project.build()?;
    let usages = process::fastest_runs(programs, repeats, |program| program.project.rebuild())?;
    let smaller = programs[0].check_and_measure(usages[0].seconds)?;
    let larger = programs[1].check_and_measure(usages[1].seconds)?;
    let subtract = |larger: Option<f64>, smaller: Option<f64>| Some(larger? - smaller?);
    Ok(Cost {
        seconds: larger.seconds - smaller.seconds,
        bytes: larger.bytes - smaller.bytes,
        code_bytes: larger.code_bytes - smaller.code_bytes,
        relocations: subtract(larger.relocations, smaller.relocations),
        private_bytes: subtract(larger.private_bytes, smaller.private_bytes),
    })
}

/// Returns how many more bytes the second program has than the first. It is quicker than
/// [`difference`], because it builds each program only once.
pub fn size_difference(programs: &[Program; 2]) -> Result<f64> {
    let bytes = |program: &Program| {
        program.project.build()?;
        anyhow::Ok(program.check_and_measure(0.0)?.bytes)
    };
    Ok(bytes(&programs[1])? - bytes(&programs[0])?)
}

/// Returns the source of a function `digest` that adds up `count` terms. `term` gives the source of
/// each, which is a `u32` expression that may use the variable `key`.
pub fn digest_function(count: usize, term: impl Fn(usize) -> String) -> Result<String> {
    let mut source = String::from("fn digest(keys: &[&str]) -> u32 {\n");
    source.push_str("    let (key, mut sum) = (keys[0], 0);\n");
    for number in 0..count {
        writeln!(source, "    sum += {};", term(number))?;
    }
    Ok(source + "    sum\n}\n")
}

/// Wraps the expression `lookup` in a function that is never inlined. This models a real program,
/// whose lookups are in many different functions.
pub fn in_own_function(lookup: &str) -> String {
    format!("{{ #[inline(never)] fn call(key: &str) -> u32 {{ {lookup} }} call(key) }}")
}
