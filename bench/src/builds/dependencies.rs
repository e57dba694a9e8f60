//! Measures the first build of an empty program that depends on each library.

use anyhow::Result;

use crate::cargo::{Package, Project};
use crate::contenders::{HASHIFY, PHF, STRMAP};
use crate::libraries::Library;
use crate::options::Options;
use crate::process;
use crate::report::print_table;
use crate::targets::{Bound, Targets};

const EMPTY_MAIN: &str = "fn main() {}\n";

pub fn run(options: &Options, targets: &mut Targets) -> Result<()> {
    let (mut cases, mut projects) = (Vec::new(), Vec::new());
    for contender in options.contenders(&[&STRMAP, &PHF, &HASHIFY]) {
        let library = contender.library;
        let name = format!("{library:?}").to_lowercase();
        for (interface, package) in packages(&name, library) {
            projects.push(Project::create("dependencies", &package)?);
            cases.push((library, name.clone(), interface));
        }
    }
    eprintln!("Timing clean builds of the libraries");
    let usages = process::fastest_runs(&projects, options.repeats, Project::build_from_clean)?;

    let times: Vec<_> = cases.into_iter().zip(usages).collect();
    let mut rows = Vec::new();
    for ((library, name, interface), usage) in &times {
        let phf = (times.iter()).find(|((other_library, _, other_interface), _)| {
            *other_library == Library::Phf && other_interface == interface
        });
        if let (Library::Fks, Some((_, phf))) = (library, phf) {
            let measure =
                format!("First build of the dependencies: fks / phf, through {interface}");
            let cases = vec![(
                format!("time to build fks / phf for {interface}"),
                usage.seconds / phf.seconds,
            )];
            targets.check_against_baseline(&measure, Bound::AtMost(1.0), cases);
        }
        rows.push(vec![
            name.clone(),
            (*interface).to_owned(),
            format!("{:.1}", usage.seconds),
        ]);
    }
    println!("### Building the dependencies\n");
    println!("A clean release build of an empty program that depends on the library.\n");
    print_table(&["Library", "Used through", "Seconds"], 2, &rows);
    Ok(())
}

/// Returns an empty program that uses the library through its macros and, if the library has a
/// generator, one that uses it from build.rs. Each comes with its label in the report.
fn packages(name: &str, library: Library) -> impl Iterator<Item = (&'static str, Package)> {
    let by_macros = Package {
        name: format!("{name}-by-macros"),
        dependencies: Vec::from_iter(library.dependency(&["macros"])),
        build_dependencies: Vec::new(),
        files: vec![("src/main.rs", EMPTY_MAIN.into())],
    };
    let by_script = library.generator().map(|generator| Package {
        name: format!("{name}-by-build-rs"),
        dependencies: Vec::from_iter(library.dependency(&[])),
        build_dependencies: vec![generator],
        files: vec![
            ("src/main.rs", EMPTY_MAIN.into()),
            ("build.rs", EMPTY_MAIN.into()),
        ],
    });
    std::iter::once(("macros", by_macros)).chain(by_script.map(|package| ("build.rs", package)))
}
