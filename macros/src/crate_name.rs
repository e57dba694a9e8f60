//! Finds the name under which the crate being compiled depends on `fks`, which may be renamed.
//!
//! Only the derive needs this, because the other macros are passed `$crate`. A procedural macro
//! runs inside the compiler, so it can read the compiler's `--extern NAME=FILE` arguments. Those
//! list exactly the dependencies in use, with features, targets and workspaces already resolved by
//! Cargo.

use std::path::{Path, PathBuf};
use std::{env, fs};

const LIBRARY: &str = "fks";

/// Returns the name of the dependency on `fks`, or `None` if it is not a direct dependency.
pub fn crate_name() -> Option<String> {
    let arguments = compiler_arguments();
    let dependencies = parse_externs(&arguments);
    if dependencies.is_empty() {
        return Some(guess_for_editor().unwrap_or_else(|| LIBRARY.to_owned()));
    }
    find_library_name(&dependencies).map(str::to_owned)
}

/// Returns the arguments of the current process, with argument files expanded.
fn compiler_arguments() -> Vec<String> {
    let mut arguments = Vec::new();
    for argument in env::args_os() {
        let argument = argument.to_string_lossy();
        // rustc takes each line of `@FILE` as an argument. Doctests and long commands use that.
        match argument.strip_prefix('@').map(fs::read_to_string) {
            Some(Ok(text)) => arguments.extend(text.lines().map(str::to_owned)),
            _ => arguments.push(argument.into_owned()),
        }
    }
    arguments
}

/// Returns the name and the file of each `--extern [OPTIONS:]NAME[=FILE]`.
fn parse_externs(arguments: &[String]) -> Vec<(&str, &str)> {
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

/// Returns the name of the dependency that is most likely to be `fks`.
///
/// The best match has both our library's file and its name. Next is our file under another name,
/// and last is any other library that is named `fks`, such as a wrapper.
fn find_library_name<'a>(dependencies: &[(&'a str, &str)]) -> Option<&'a str> {
    let (name, _) = dependencies
        .iter()
        .filter(|(name, file)| is_fks_library(file) || *name == LIBRARY)
        .max_by_key(|(name, file)| (is_fks_library(file), *name == LIBRARY))?;
    Some(name)
}

/// Returns whether `file` is `libfks.EXTENSION` or `libfks-HASH.EXTENSION`.
fn is_fks_library(file: &str) -> bool {
    let stem = Path::new(file).file_stem().and_then(|stem| stem.to_str());
    stem.and_then(|stem| stem.strip_prefix("lib")?.split('-').next()) == Some(LIBRARY)
}

/// Guesses the name from the manifests of the package and its workspace.
///
/// An editor expands macros in a process that has no `--extern` arguments. A wrong guess only makes
/// the editor underline the derive, so it is enough to recognise the usual ways to rename a
/// dependency.
fn guess_for_editor() -> Option<String> {
    let package = PathBuf::from(env::var_os("CARGO_MANIFEST_DIR")?);
    let read = |folder: &Path| fs::read_to_string(folder.join("Cargo.toml")).ok();
    let package_manifest = read(&package)?;
    let mut renames = package
        .ancestors()
        .filter_map(read)
        .filter_map(|manifest| find_rename(&manifest));
    Some(
        renames
            .find(|name| package_manifest.contains(name))?
            .replace('-', "_"),
    )
}

/// Returns the first name to which `manifest` renames `fks`. That is the `NAME` in `NAME = {
/// package = "fks" }`, or in a header `[dependencies.NAME]` above `package = "fks"`.
fn find_rename(manifest: &str) -> Option<String> {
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
    use super::{find_library_name, find_rename, parse_externs};

    #[track_caller]
    fn assert_name(command: &str, expected: Option<&str>) {
        let arguments: Vec<_> = command.split(' ').map(str::to_owned).collect();
        assert_eq!(find_library_name(&parse_externs(&arguments)), expected);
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
    fn prefers_the_dependency_named_fks() {
        for command in [
            "rustc --extern fks=libfks-2e.rlib --extern other_version=libfks-1f.rlib",
            "rustc --extern fks=libwrapper-1f.rlib",
            "rustc -L libraries --extern fks",
        ] {
            assert_name(command, Some("fks"));
        }
    }

    #[test]
    fn ignores_other_libraries() {
        assert_name("rustc --extern phf=libfks/libfks_codegen-1f.rlib", None);
    }

    #[test]
    fn guesses_the_usual_renames() {
        for manifest in [
            "[dependencies]\n# old = { package = 'fks' }\nphf = { version = '1', package = 'fks' }",
            "[dependencies.phf] # tables\r\nversion = \"1\"\r\npackage = \"fks\"\r\n",
            "[target.'cfg(unix)'.dependencies]\nphf.package = 'fks'",
        ] {
            assert_eq!(find_rename(manifest).as_deref(), Some("phf"), "{manifest}");
        }
        assert_eq!(
            find_rename("[dependencies]\nfks = '1'\nb.package = 'fks-codegen'"),
            None
        );
    }
}
