//! What a table and its library add to a build and to the binary.

use std::fs;
use std::num::NonZeroUsize;
use std::process::Command;

use anyhow::{Context, Result, ensure};
use object::Object;

use crate::cargo::{Package, Project};
use crate::contenders::{Contender, HASHIFY, MAP, PHF, STRMAP};
use crate::keysets::{KeySet, KeyType};
use crate::libraries::Library;
use crate::report::{Bound, Target, print_table, thousands};
use crate::{process, table_package};

const WORDS: usize = 100_000;
const FEW_WORDS: usize = 10;

/// What a large table adds, over the same program with an almost empty one.
struct Cost {
    seconds: f64,
    bytes: i64,
    /// Counted only in ELF files.
    relocations: Option<i64>,
}

pub fn run(sets: &[KeySet], repeats: NonZeroUsize) -> Result<Vec<Target>> {
    let strings = sets.iter().filter(|set| set.key_type == KeyType::Str);
    let largest = strings.max_by_key(|set| set.keys.len());
    let words = largest.context("no key set has strings")?.sample(WORDS);
    let targets = tables(&words, repeats)?;
    dependencies(repeats)?;
    Ok(targets)
}

fn tables(words: &KeySet, repeats: NonZeroUsize) -> Result<Vec<Target>> {
    let contenders = [&STRMAP, &PHF, &MAP, &HASHIFY];
    let few_words = words.sample(FEW_WORDS);
    let mut projects = Vec::new();
    for contender in contenders {
        projects.push(checked_project(contender, "small", &few_words)?);
        projects.push(checked_project(contender, "large", words)?);
    }
    eprintln!("Timing the builds of tables");
    let usages = process::fastest(&projects, repeats, Project::rebuild)?;

    let mut costs = Vec::new();
    for (projects, usages) in projects.chunks(2).zip(usages.chunks(2)) {
        let (small, large) = (inspect(&projects[0])?, inspect(&projects[1])?);
        costs.push(Cost {
            seconds: usages[1].seconds - usages[0].seconds,
            bytes: large.0 - small.0,
            relocations: large.1.zip(small.1).map(|(large, small)| large - small),
        });
    }

    let count = thousands(words.keys.len());
    println!("### Building a large table\n");
    println!(
        "What {count} keys of {} with `u32` values add to a release build.\n",
        words.name
    );
    let row = |(contender, cost): (&&Contender, &Cost)| {
        vec![
            contender.label.to_owned(),
            format!("{:.2}", cost.seconds),
            thousands(cost.bytes),
            cost.relocations.map(thousands).unwrap_or_default(),
        ]
    };
    let rows: Vec<_> = contenders.iter().zip(&costs).map(row).collect();
    print_table(&["Table", "Seconds", "Bytes", "Relocations"], 1, &rows);

    // A smaller list adds too little to tell from noise, and the targets are not set for one.
    Ok(match &costs[..] {
        [fks, phf, ..] if words.keys.len() == WORDS => judge(fks, phf),
        _ => Vec::new(),
    })
}

fn judge(fks: &Cost, phf: &Cost) -> Vec<Target> {
    let added = format!("that {} words add: {}", thousands(WORDS), STRMAP.label);
    let time = fks.seconds / phf.seconds;
    let bytes = fks.bytes as f64 / phf.bytes as f64;
    let mut targets = vec![
        Target::new(
            format!("Build time {added} / phf"),
            Bound::AtMost(0.33),
            time,
        ),
        Target::new(format!("Bytes {added} / phf"), Bound::AtMost(0.8), bytes),
    ];
    targets.extend(fks.relocations.map(|relocations| {
        let measure = format!("Relocations {added}, per key");
        Target::new(
            measure,
            Bound::Under(0.001),
            relocations as f64 / WORDS as f64,
        )
    }));
    targets
}

/// Builds a program around the table, and sees that it finds a key.
fn checked_project(contender: &Contender, size: &str, set: &KeySet) -> Result<Project> {
    let name = format!("{}-{size}", contender.id);
    let project = Project::create("builds", &table_package::binary(name, contender, set))?;
    project.build()?;
    let (key, value) = set.entries().last().context("the set is empty")?;
    let found = process::output(Command::new(project.binary()).arg(key))?;
    let found = found.trim();
    ensure!(
        found == value.to_string(),
        "{}: {key:?} gave {found}, not {value}",
        contender.id
    );
    Ok(project)
}

/// The binary's size, and how many relocations the loader applies to it.
fn inspect(project: &Project) -> Result<(i64, Option<i64>)> {
    let binary = fs::read(project.binary())?;
    let file = object::File::parse(&*binary).ok();
    let relocations = file.and_then(|file| Some(file.dynamic_relocations()?.count()));
    Ok((
        binary.len().try_into()?,
        relocations.map(i64::try_from).transpose()?,
    ))
}

fn dependencies(repeats: NonZeroUsize) -> Result<()> {
    let libraries = [
        ("fks", Library::Fks),
        ("phf", Library::Phf),
        ("hashify", Library::Hashify),
    ];
    let (mut rows, mut projects) = (Vec::new(), Vec::new());
    for (name, library) in libraries {
        let ways = [("macros", None)].into_iter();
        let build_script = library.generator().map(|line| ("build.rs", Some(line)));
        for (way, generator) in ways.chain(build_script) {
            let roots = ["src/main.rs", "build.rs"].into_iter();
            let roots = roots.take(1 + usize::from(generator.is_some()));
            let package = Package {
                name: format!("{name}-by-{}", way.replace('.', "-")),
                dependencies: Vec::from_iter(library.dependency(generator.is_none())),
                files: roots.map(|path| (path, "fn main() {}\n".into())).collect(),
                build_dependencies: Vec::from_iter(generator),
            };
            projects.push(Project::create("dependencies", &package)?);
            rows.push(vec![name.to_owned(), way.to_owned()]);
        }
    }
    eprintln!("Timing clean builds of the libraries");
    let usages = process::fastest(&projects, repeats, Project::build_from_clean)?;
    for (row, usage) in rows.iter_mut().zip(usages) {
        row.push(format!("{:.1}", usage.seconds));
    }
    println!("### Building the dependencies\n");
    println!("A clean release build of an empty program that depends on the library.\n");
    print_table(&["Library", "Used through", "Seconds"], 2, &rows);
    Ok(())
}
