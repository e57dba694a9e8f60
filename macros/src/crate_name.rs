//! Finds the name by which the crate being compiled knows `fks`.
//!
//! Only the derive needs this: the other macros are given `$crate`. A procedural macro runs inside
//! the compiler, whose `--extern NAME=FILE` arguments list exactly the dependencies in force, after
//! Cargo has weighed features, targets and workspaces.

use std::path::{Path, PathBuf};
use std::{env, fs};

const LIBRARY: &str = "fks";

/// The name of `fks`, or `None` if it is not a direct dependency.
pub fn crate_name() -> Option<String> {
    let arguments = arguments();
    let dependencies = dependencies(&arguments);
    if dependencies.is_empty() {
        return Some(guess_for_editor().unwrap_or_else(|| LIBRARY.to_owned()));
    }
    name_among(&dependencies).map(str::to_owned)
}

fn arguments() -> Vec<String> {
    let mut arguments = Vec::new();
    for argument in env::args_os() {
        let argument = argument.to_string_lossy();
        // `@FILE` stands for that file's lines. Doctests and long commands use it.
        match argument.strip_prefix('@').map(fs::read_to_string) {
            Some(Ok(text)) => arguments.extend(text.lines().map(str::to_owned)),
            _ => arguments.push(argument.into_owned()),
        }
    }
    arguments
}

/// The name and file in each `--extern [OPTIONS:]NAME[=FILE]`.
fn dependencies(arguments: &[String]) -> Vec<(&str, &str)> {
    let pairs = arguments.iter().zip(arguments.iter().skip(1));
    pairs
        .filter_map(|(before, argument)| {
            let dependency = match before.as_str() {
                "--extern" => argument,
                _ => argument.strip_prefix("--extern=")?,
            };
            let (name, file) = dependency.split_once('=').unwrap_or((dependency, ""));
            Some((name.rsplit(':').next()?, file))
        })
        .collect()
}

/// Prefers our library under its own name, then under another, then whatever has its name.
fn name_among<'a>(dependencies: &[(&'a str, &str)]) -> Option<&'a str> {
    let (name, _) = dependencies
        .iter()
        .filter(|(name, file)| is_ours(file) || *name == LIBRARY)
        .max_by_key(|(name, file)| (is_ours(file), *name == LIBRARY))?;
    Some(name)
}

/// Whether `file` is `libfks.EXTENSION` or `libfks-HASH.EXTENSION`.
fn is_ours(file: &str) -> bool {
    let stem = Path::new(file).file_stem().and_then(|stem| stem.to_str());
    stem.and_then(|stem| stem.strip_prefix("lib")?.split('-').next()) == Some(LIBRARY)
}

/// An editor expands macros in a process that is told of no dependencies. A wrong guess only makes
/// it underline the derive, so the usual spellings in the package or its workspace are enough.
fn guess_for_editor() -> Option<String> {
    let package = PathBuf::from(env::var_os("CARGO_MANIFEST_DIR")?);
    let read = |folder: &Path| fs::read_to_string(folder.join("Cargo.toml")).ok();
    let own = read(&package)?;
    let mut renames = package
        .ancestors()
        .filter_map(read)
        .filter_map(|it| rename(&it));
    Some(renames.find(|name| own.contains(name))?.replace('-', "_"))
}

/// The `NAME` of the first `NAME = { package = "fks" }`, or of the header above `package = "fks"`.
fn rename(manifest: &str) -> Option<String> {
    let manifest = manifest.replace([' ', '\t'], "").replace('\'', "\"");
    let mut header = "";
    for line in manifest.lines().filter_map(|line| line.split('#').next()) {
        if let Some(path) = line.strip_prefix('[') {
            header = path.trim_end_matches(']').rsplit('.').next()?;
        } else if line.contains(&format!("package=\"{LIBRARY}\"")) {
            let key = line.split(['=', '.']).next()?;
            return Some(if key == "package" { header } else { key }.to_owned());
        }
    }
    None
}

#[cfg(test)]
mod tests {
    use super::{dependencies, name_among, rename};

    #[track_caller]
    fn assert_name(command: &str, expected: Option<&str>) {
        let arguments: Vec<_> = command.split(' ').map(str::to_owned).collect();
        assert_eq!(name_among(&dependencies(&arguments)), expected);
    }

    #[test]
    fn finds_the_library_however_it_is_passed() {
        for command in [
            "rustc --extern log=a/liblog-1f.rlib --extern phf=a=b/libfks-2e.rmeta lib.rs",
            "rustc --extern proc_macro --extern=phf=libfks.rlib",
            "rustdoc --extern-html-root-url fks=libfks --extern priv,nounused:phf=libfks-2e.rlib",
            "rustc --extern fks=libanother-1f.rlib --extern phf=libfks-2e.rlib",
        ] {
            assert_name(command, Some("phf"));
        }
    }

    #[test]
    fn its_own_name_settles_a_doubt() {
        for command in [
            "rustc --extern fks=libfks-2e.rlib --extern other_version=libfks-1f.rlib",
            "rustc --extern fks=libwrapper-1f.rlib",
            "rustc -L libraries --extern fks",
        ] {
            assert_name(command, Some("fks"));
        }
    }

    #[test]
    fn passes_over_other_libraries() {
        assert_name("rustc --extern phf=libfks/libfks_codegen-1f.rlib", None);
    }

    #[test]
    fn guesses_the_usual_renames() {
        for manifest in [
            "[dependencies]\n# old = { package = 'fks' }\nphf = { version = '1', package = 'fks' }",
            "[dependencies.phf] # tables\r\nversion = \"1\"\r\npackage = \"fks\"\r\n",
            "[target.'cfg(unix)'.dependencies]\nphf.package = 'fks'",
        ] {
            assert_eq!(rename(manifest).as_deref(), Some("phf"), "{manifest}");
        }
        assert_eq!(
            rename("[dependencies]\nfks = '1'\nb.package = 'fks-codegen'"),
            None
        );
    }
}
