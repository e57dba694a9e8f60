//! Finds the name by which the crate being compiled knows `fks`.
//!
//! Only the derive needs this: the other macros are given `$crate`.

use std::path::{Path, PathBuf};
use std::{env, fs};

use crate::toml::{Setting, settings};

const PACKAGE: &str = "fks";

/// The name that Cargo.toml gives `fks`, or its own name if Cargo.toml does not tell.
pub fn crate_name() -> String {
    renamed().unwrap_or_else(|| PACKAGE.to_owned())
}

fn renamed() -> Option<String> {
    let folder = PathBuf::from(env::var_os("CARGO_MANIFEST_DIR")?);
    let manifest = read(&folder)?;
    let manifest = settings(&manifest);
    let workspace = workspace_manifest(&folder, &manifest).unwrap_or_default();
    let in_build_script =
        env::var("CARGO_CRATE_NAME").is_ok_and(|name| name.starts_with("build_script_"));
    let sections: &[&str] = if in_build_script {
        &["build-dependencies"]
    } else {
        &["dependencies", "dev-dependencies"]
    };
    let workspace = settings(&workspace);
    let name = sections
        .iter()
        .find_map(|section| dependency_name(&manifest, &workspace, section))?;
    Some(name.replace('-', "_"))
}

fn read(folder: &Path) -> Option<String> {
    fs::read_to_string(folder.join("Cargo.toml")).ok()
}

/// The text of the workspace's manifest, found the way Cargo finds it.
fn workspace_manifest(folder: &Path, manifest: &[Setting]) -> Option<String> {
    match value(manifest, &["package", "workspace"]) {
        Some(root) => read(&folder.join(root)),
        None => folder.ancestors().filter_map(read).find(|text| {
            settings(text)
                .iter()
                .any(|setting| setting.path.first() == Some(&"workspace"))
        }),
    }
}

fn value<'a>(settings: &[Setting<'a>], path: &[&str]) -> Option<&'a str> {
    let setting = settings.iter().find(|setting| setting.path == path)?;
    Some(setting.value)
}

/// The name of the first dependency in `section` whose package is ours.
fn dependency_name<'a>(
    manifest: &[Setting<'a>],
    workspace: &[Setting],
    section: &str,
) -> Option<&'a str> {
    manifest.iter().find_map(|setting| {
        let start = if setting.path.first() == Some(&"target") {
            2
        } else {
            0
        };
        let dependency = setting.path.get(..start + 2)?;
        let name = dependency[start + 1];
        let field = |field| value(manifest, &[dependency, &[field]].concat());
        let package = match field("workspace") {
            Some(_) => value(workspace, &["workspace", "dependencies", name, "package"]),
            None => field("package"),
        };
        (dependency[start] == section && package.unwrap_or(name) == PACKAGE).then_some(name)
    })
}

#[cfg(test)]
mod tests {
    use super::{dependency_name, settings};

    fn name(manifest: &str) -> Option<&str> {
        let workspace =
            settings("[workspace.dependencies]\nshared = { package = 'fks' }\nother = '1'");
        dependency_name(&settings(manifest), &workspace, "dependencies")
    }

    #[test]
    fn finds_the_package_under_any_name() {
        assert_eq!(name("[dependencies]\nlog = '1'\nfks = '1'"), Some("fks"));
        assert_eq!(
            name("[dependencies]\nphf = { version = '1', package = 'fks' }"),
            Some("phf")
        );
        assert_eq!(
            name("[dependencies.phf]\nversion = '1'\npackage = 'fks'"),
            Some("phf")
        );
        assert_eq!(
            name("[target.'cfg(unix)'.dependencies]\nphf.package = 'fks'"),
            Some("phf")
        );
        assert_eq!(
            name("[dependencies]\nother.workspace = true\nshared.workspace = true"),
            Some("shared")
        );
    }

    #[test]
    fn passes_over_other_packages_and_sections() {
        assert_eq!(name("[dependencies]\nfks = { package = 'another' }"), None);
        assert_eq!(
            name("[dependencies]\nphf_codegen = { package = 'fks-codegen' }"),
            None
        );
        assert_eq!(
            name("[build-dependencies]\nphf = { package = 'fks' }"),
            None
        );
        assert_eq!(
            name("[package.metadata.dependencies]\nphf = { package = 'fks' }"),
            None
        );
    }
}
