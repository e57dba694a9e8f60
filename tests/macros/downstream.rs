//! Compiles packages that depend on this crate, to test what a test inside the crate cannot show.
//! This file has the helpers, and its modules have the tests.

mod derive;
#[cfg(feature = "files")]
mod key_files;
mod refusals;
mod strict;
mod targets;

use std::fs;
use std::path::Path;
use std::process::Command;
use std::sync::atomic::{AtomicUsize, Ordering};

use tempfile::TempDir;

const ROOT: &str = env!("CARGO_MANIFEST_DIR");

fn write(path: &Path, text: &str) {
    fs::create_dir_all(path.parent().unwrap()).unwrap();
    fs::write(path, text).unwrap();
}

/// Writes a library package. `dependency` is the text after `[dependencies]` in its manifest.
fn write_package(workspace: &Path, name: &str, edition: &str, dependency: &str, source: &str) {
    // The tests share a target folder. Each package gets a version of its own, so that Cargo does
    // not confuse it with another test's package of the same name.
    static PACKAGES: AtomicUsize = AtomicUsize::new(0);
    // Clippy then reports generated code that needs a newer compiler than this.
    const RUST_VERSION: &str = env!("CARGO_PKG_RUST_VERSION");
    let number = PACKAGES.fetch_add(1, Ordering::Relaxed);
    let manifest = format!(
        "[package]\nname = '{name}'\nversion = '0.0.{number}'\nedition = '{edition}'\n\
         rust-version = '{RUST_VERSION}'\n[dependencies]\n{dependency}\n"
    );
    write(&workspace.join(name).join("Cargo.toml"), &manifest);
    write(&workspace.join(name).join("src/lib.rs"), source);
}

/// Creates a workspace in a temporary folder, with this repository's versions of all dependencies.
fn workspace(members: &[&str]) -> TempDir {
    let folder = tempfile::tempdir().unwrap();
    let manifest = format!(
        "[workspace]\nresolver = '3'\nmembers = {members:?}\n\
         [workspace.dependencies]\nstatic-tables = {{ package = 'fks', path = '{ROOT}' }}\n"
    );
    write(&folder.path().join("Cargo.toml"), &manifest);
    fs::copy(
        Path::new(ROOT).join("Cargo.lock"),
        folder.path().join("Cargo.lock"),
    )
    .unwrap();
    folder
}

/// Creates a workspace of one package, named `user`, that depends on `fks` with these features.
fn single_package(edition: &str, features: &[&str], source: &str) -> TempDir {
    let folder = workspace(&["user"]);
    let dependency = format!("fks = {{ path = '{ROOT}', features = {features:?} }}");
    write_package(folder.path(), "user", edition, &dependency, source);
    folder
}

/// Returns a quiet, offline Cargo command for the workspace.
fn cargo(workspace: &Path, subcommand: &str) -> Command {
    let target = Path::new(env!("CARGO_TARGET_TMPDIR")).join("downstream");
    let mut command = Command::new(env!("CARGO"));
    command
        .args([subcommand, "--offline", "--quiet", "--color=never"])
        .current_dir(workspace)
        .env("CARGO_TARGET_DIR", target);
    command
}

/// Runs a command that must succeed, and returns all that it printed.
#[track_caller]
fn succeeds(command: &mut Command) -> String {
    run(command, true)
}

/// Runs a command that must fail, and returns all that it printed.
#[track_caller]
fn fails(command: &mut Command) -> String {
    run(command, false)
}

#[track_caller]
fn run(command: &mut Command, must_succeed: bool) -> String {
    let output = command.output().unwrap();
    let printed = String::from_utf8([output.stdout, output.stderr].concat()).unwrap();
    assert_eq!(output.status.success(), must_succeed, "{printed}");
    printed
}

/// Runs Clippy on a workspace that must compile, and returns the warnings.
#[track_caller]
fn clippy(workspace: &Path) -> String {
    succeeds(&mut cargo(workspace, "clippy"))
}

/// Runs Clippy on a workspace that must not compile, and returns the errors and warnings.
#[track_caller]
fn clippy_errors(workspace: &Path) -> String {
    fails(&mut cargo(workspace, "clippy"))
}

#[track_caller]
fn assert_mentions(messages: &str, expected: &[&str]) {
    for expected in expected {
        assert!(
            messages.contains(expected),
            "no {expected:?} in:\n{messages}"
        );
    }
}
