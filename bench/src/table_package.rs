//! Makes the package that holds one contender's table of one key set, and the loop that reads it.

use std::fmt::Write;
use std::path::Path;

use anyhow::Result;

use crate::cargo::{Package, path_dependency};
use crate::contenders::{Contender, Form};
use crate::key_types::{TOKEN, U32, Wrapper};
use crate::keysets::KeySet;
use crate::libraries::{Library, from_registry};

const BUILD_SCRIPT: &str = include_str!("../templates/build.rs");
const LOOP: &str = include_str!("../templates/loop.rs");
const SCAN: &str = include_str!("../templates/scan.rs");
/// The path of what the build script writes.
pub const GENERATED_FILE: &str = r#"concat!(env!("OUT_DIR"), "/table")"#;

/// Writes a library with the function `digest` to a folder in `dir`, and returns the manifest line
/// that depends on it as `alias`.
pub fn write_library(
    dir: &Path,
    alias: &str,
    contender: &Contender,
    set: &KeySet,
) -> Result<String> {
    let mut package = without_source(contender, set);
    package.files.push(("src/lib.rs", source(contender, set)));
    let dir = dir.join(&package.name);
    package.write(&dir)?;
    let rename = format!(", package = \"{}\"", package.name);
    Ok(path_dependency(alias, &dir, &rename))
}

/// An identifier that differs for every contender and file name.
pub fn name(contender: &Contender, set: &KeySet) -> String {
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

/// The package's dependencies, and its build script if it has one.
pub fn without_source(contender: &Contender, set: &KeySet) -> Package {
    match contender.form {
        Form::Generated { generate, .. } => with_build_script(contender, set, generate),
        _ => with_dependencies(contender, set),
    }
}

/// A package whose build script writes what the expression `generate` makes of `entries`.
pub fn with_build_script(contender: &Contender, set: &KeySet, generate: &str) -> Package {
    let mut package = with_dependencies(contender, set);
    if set.key_type.wrapper != Wrapper::None {
        // The generators take such keys once their library has the feature.
        package.build_dependencies.clone_from(&package.dependencies);
    }
    package
        .build_dependencies
        .extend(contender.library.generator());
    let script = set.key_type.fill(
        &BUILD_SCRIPT.replace("$GENERATE", generate),
        contender.library,
    );
    package.files = vec![("build.rs", script), ("entries.tsv", set.entries_file())];
    package
}

/// A package that depends on the contender's library, and on the crate of the key type.
fn with_dependencies(contender: &Contender, set: &KeySet) -> Package {
    let (feature, of_key_type) = match (set.key_type.wrapper, contender.library) {
        (Wrapper::Foreign(package, _), _) => (Some(package), Some(package)),
        (Wrapper::Own(_), Library::Phf) => (None, Some(Library::Phf.crate_of_traits())),
        _ => (None, None),
    };
    let macros = matches!(contender.form, Form::MapMacro | Form::Match).then_some("macros");
    let features: Vec<_> = feature.into_iter().chain(macros).collect();
    let libraries = [
        contender.library.dependency(&features),
        of_key_type.map(|name| from_registry(name, &[])),
    ];
    Package {
        name: name(contender, set),
        dependencies: libraries.into_iter().flatten().collect(),
        ..Package::default()
    }
}

/// The table, in a module of its own as in a real program, and the loops that read it.
pub fn source(contender: &Contender, set: &KeySet) -> String {
    let (table, setup) = match table(contender.form) {
        Some(items) => (
            format!("mod table {{\nuse super::*;\n{items}}}\npub use table::{{TABLE, Table}};\n"),
            // A check for first use stays outside the loop.
            "let table: &Table = &TABLE;",
        ),
        None => (String::new(), ""),
    };
    let scan = if set.key_type == TOKEN { SCAN } else { "" };
    let loops = [LOOP, scan]
        .concat()
        .replace("$SETUP", setup)
        .replace("$LOOKUP", contender.lookup);
    // The keys go in last, so that none is taken for a placeholder.
    set.key_type
        .fill(&format!("{table}\n{loops}"), contender.library)
        .replace("$ARMS", &arms(contender.form, set))
}

/// Declares the type `Table` and the static `TABLE`, unless the lookup holds the entries.
fn table(form: Form) -> Option<String> {
    Some(match form {
        Form::Generated { ty, declare, .. } => {
            format!("pub type Table = {ty};\n{declare}\n").replace("$FILE", GENERATED_FILE)
        }
        Form::Filled(ty) => format!(
            "pub type Table = {ty};\n\
             static ENTRIES: &[($KEY, u32)] = &[$ARMS];\n\
             pub static TABLE: std::sync::LazyLock<Table> =\n    \
             std::sync::LazyLock::new(|| ENTRIES.iter().copied().collect());\n"
        ),
        Form::MapMacro | Form::Match => return None,
    })
}

fn arms(form: Form, set: &KeySet) -> String {
    let mut arms = String::new();
    for (key, value) in set.entries() {
        let key = match set.key_type {
            U32 => format!("{key}u32"),
            _ => format!("{key:?}"),
        };
        let written = match form {
            Form::Filled(_) => writeln!(arms, "({key}, {value}),"),
            Form::MapMacro => writeln!(arms, "{key} => {value},"),
            Form::Match => writeln!(arms, "{key} => Some({value}),"),
            Form::Generated { .. } => break,
        };
        written.expect("a String takes any text");
    }
    arms
}
