//! Generates the package for one contender and one key set. It holds the table, and the timed loop
//! that queries it.

use std::fmt::Write;
use std::path::Path;

use anyhow::Result;

use crate::cargo::{Package, path_dependency};
use crate::contenders::{Construction, Contender};
use crate::key_set::KeySet;
use crate::key_types::{TOKEN, U32, Wrapper};
use crate::libraries::{Library, from_registry};

const BUILD_SCRIPT: &str = include_str!("../templates/build.rs");
const LOOP: &str = include_str!("../templates/loop.rs");
const SCAN: &str = include_str!("../templates/scan.rs");
/// An expression for the path of the file that the build script writes.
pub const GENERATED_FILE: &str = r#"concat!(env!("OUT_DIR"), "/table")"#;

/// Writes the package as a library in a new folder under `dir`. Returns the manifest line that
/// depends on it by the name `alias`.
pub fn write_library(
    dir: &Path,
    alias: &str,
    contender: &Contender,
    set: &KeySet,
) -> Result<String> {
    let mut package = package_without_source(contender, set);
    package.files.push(("src/lib.rs", source(contender, set)));
    let dir = dir.join(&package.name);
    package.write(&dir)?;
    let rename = format!(", package = \"{}\"", package.name);
    Ok(path_dependency(alias, &dir, &rename))
}

/// Returns the package's name, which is a Rust identifier. Other characters in the set's name are
/// escaped, so that different sets never get the same package.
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

/// Returns a package with the contender's dependencies and any build script. The caller adds
/// `lib.rs` or `main.rs`.
pub fn package_without_source(contender: &Contender, set: &KeySet) -> Package {
    match contender.construction {
        Construction::Generated { generate, .. } => with_build_script(contender, set, generate),
        Construction::RuntimeMap(_) | Construction::MapMacro | Construction::Match => {
            with_dependencies(contender, set)
        }
    }
}

/// Returns a package with a build script. `generate` is the code that turns the iterator `entries`
/// into the contents of the generated file.
pub fn with_build_script(contender: &Contender, set: &KeySet, generate: &str) -> Package {
    let mut package = with_dependencies(contender, set);
    if set.key_type.wrapper != Wrapper::None {
        // The build script handles keys of this type too, so it needs the key type's crate and the
        // library's feature for it.
        package.build_dependencies.clone_from(&package.dependencies);
    }
    package
        .build_dependencies
        .extend(contender.library.generator());
    let script = set.key_type.fill_template(
        &BUILD_SCRIPT.replace("$GENERATE", generate),
        contender.library,
    );
    package.files = vec![("build.rs", script), ("entries.tsv", set.entries_file())];
    package
}

/// Returns a package that depends on the contender's library, and on any crate that the key type
/// needs.
fn with_dependencies(contender: &Contender, set: &KeySet) -> Package {
    let (feature, key_type_crate) = match (set.key_type.wrapper, contender.library) {
        (Wrapper::Foreign(package, _), _) => (Some(package), Some(package)),
        (Wrapper::Custom(_), Library::Phf) => (None, Some(Library::Phf.traits_crate())),
        (Wrapper::None | Wrapper::Custom(_), _) => (None, None),
    };
    let macros = matches!(
        contender.construction,
        Construction::MapMacro | Construction::Match
    )
    .then_some("macros");
    let features: Vec<_> = feature.into_iter().chain(macros).collect();
    let libraries = [
        contender.library.dependency(&features),
        key_type_crate.map(|name| from_registry(name, &[])),
    ];
    Package {
        name: name(contender, set),
        dependencies: libraries.into_iter().flatten().collect(),
        ..Package::default()
    }
}

/// Returns the source of the table and of the loops that query it. The table is in a module of its
/// own, as it would be in a real program.
pub fn source(contender: &Contender, set: &KeySet) -> String {
    let (table, setup) = match table_items(contender.construction) {
        Some(items) => (
            format!("mod table {{\nuse super::*;\n{items}}}\npub use table::{{TABLE, Table}};\n"),
            // This dereferences a `LazyLock` once, so that its check for first use is not timed.
            "let table: &Table = &TABLE;",
        ),
        None => (String::new(), ""),
    };
    let scan = if set.key_type == TOKEN { SCAN } else { "" };
    let loops = [LOOP, scan]
        .concat()
        .replace("$SETUP", setup)
        .replace("$LOOKUP", contender.lookup);
    // The entries are inserted last, because a key could contain the text of a placeholder.
    set.key_type
        .fill_template(&format!("{table}\n{loops}"), contender.library)
        .replace("$ARMS", &entries_source(contender.construction, set))
}

/// Returns the declarations of the type `Table` and the static `TABLE`, or `None` if the entries
/// are part of the lookup expression.
fn table_items(construction: Construction) -> Option<String> {
    Some(match construction {
        Construction::Generated { ty, declare, .. } => {
            format!("pub type Table = {ty};\n{declare}\n").replace("$FILE", GENERATED_FILE)
        }
        Construction::RuntimeMap(ty) => format!(
            "pub type Table = {ty};\n\
             static ENTRIES: &[($KEY, u32)] = &[$ARMS];\n\
             pub static TABLE: std::sync::LazyLock<Table> =\n    \
             std::sync::LazyLock::new(|| ENTRIES.iter().copied().collect());\n"
        ),
        Construction::MapMacro | Construction::Match => return None,
    })
}

/// Returns the entries as the match arms or array elements that replace `$ARMS`.
fn entries_source(construction: Construction, set: &KeySet) -> String {
    let mut entries_source = String::new();
    for (key, value) in set.entries() {
        let key = match set.key_type {
            U32 => format!("{key}u32"),
            _ => format!("{key:?}"),
        };
        let written = match construction {
            Construction::RuntimeMap(_) => writeln!(entries_source, "({key}, {value}),"),
            Construction::MapMacro => writeln!(entries_source, "{key} => {value},"),
            Construction::Match => writeln!(entries_source, "{key} => Some({value}),"),
            Construction::Generated { .. } => break,
        };
        written.expect("a String takes any text");
    }
    entries_source
}
