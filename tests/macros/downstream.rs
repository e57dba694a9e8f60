//! Compiles packages that depend on this crate, for what a test inside it cannot show.

#[cfg(feature = "files")]
mod key_files;
mod refusals;
mod strict;
mod targets;

use std::fs;
use std::path::Path;
use std::process::{Command, Output};
use std::sync::atomic::{AtomicUsize, Ordering};

use tempfile::TempDir;

const ROOT: &str = env!("CARGO_MANIFEST_DIR");

fn write(path: &Path, text: &str) {
    fs::create_dir_all(path.parent().unwrap()).unwrap();
    fs::write(path, text).unwrap();
}

fn write_package(workspace: &Path, name: &str, edition: &str, dependency: &str, source: &str) {
    // Tests share a target folder, where Cargo would take one's package for another's of that name.
    static PACKAGES: AtomicUsize = AtomicUsize::new(0);
    // Clippy holds generated code to it.
    const RUST_VERSION: &str = env!("CARGO_PKG_RUST_VERSION");
    let number = PACKAGES.fetch_add(1, Ordering::Relaxed);
    let manifest = format!(
        "[package]\nname = '{name}'\nversion = '0.0.{number}'\nedition = '{edition}'\n\
         rust-version = '{RUST_VERSION}'\n[dependencies]\n{dependency}\n"
    );
    write(&workspace.join(name).join("Cargo.toml"), &manifest);
    write(&workspace.join(name).join("src/lib.rs"), source);
}

/// A workspace in a temporary folder, with this repository's versions of all dependencies.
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

fn cargo(workspace: &Path, command: &str, arguments: &[&str]) -> Output {
    Command::new(env!("CARGO"))
        .arg(command)
        .args(["--offline", "--quiet", "--color=never"])
        .args(arguments)
        .current_dir(workspace)
        .env(
            "CARGO_TARGET_DIR",
            Path::new(env!("CARGO_TARGET_TMPDIR")).join("downstream"),
        )
        .output()
        .unwrap()
}

/// The warnings and errors of the workspace's packages.
fn clippy(workspace: &Path) -> String {
    let output = cargo(workspace, "clippy", &[]);
    let messages = String::from_utf8(output.stderr).unwrap();
    assert_eq!(
        output.status.success(),
        !messages.contains("error"),
        "{messages}"
    );
    messages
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

/// Each package gives `fks` a name that its manifest alone makes hard to tell.
#[test]
fn the_derive_finds_the_name_in_force() {
    let renamed = |name| format!("{name} = {{ package = 'fks', path = '{ROOT}' }}");
    let deriving = |name| format!("#[derive({name}::Key)] pub enum Op {{ Add }}");
    let folder = workspace(&["targets", "optional", "after_a_sign"]);
    let root = folder.path();

    let sections = format!("[dev_dependencies]\n{}", renamed("phf"));
    let doctest = format!("//! ```\n//! {}\n//! ```", deriving("phf"));
    write_package(root, "targets", "2021", &sections, &doctest);
    write(
        &root.join("targets/tests/build_script_x.rs"),
        &deriving("phf"),
    );

    let sections = format!(
        "disabled = {{ package = 'fks', path = '{ROOT}', optional = true }}\n\
         [target.'cfg(all())'.dependencies]\n{}",
        renamed("phf")
    );
    write_package(root, "optional", "2024", &sections, &deriving("phf"));

    let sections = format!(
        "[lints.rust.unused]\nlevel = 'warn'\npriority = +1\n[build-dependencies]\n{}",
        renamed("type")
    );
    write_package(root, "after_a_sign", "2024", &sections, "");
    write(
        &root.join("after_a_sign/build.rs"),
        &(deriving("r#type") + "fn main() {}"),
    );

    let output = cargo(root, "test", &[]);
    assert!(output.status.success(), "{output:#?}");
    assert_mentions(&String::from_utf8_lossy(&output.stdout), &["1 passed"]);
}

#[test]
fn a_derive_that_cannot_find_the_crate_names_the_attribute() {
    let folder = workspace(&["indirect"]);
    let dependency = format!("fks = {{ path = '{ROOT}' }}");
    write_package(
        folder.path(),
        "relay",
        "2024",
        &dependency,
        "pub use fks::*;",
    );
    let source = "#[derive(relay::Key)] pub enum Op { Add }";
    write_package(
        folder.path(),
        "indirect",
        "2024",
        "relay.path = '../relay'",
        source,
    );
    assert_mentions(
        &clippy(folder.path()),
        &["`#[fks(crate = \"path::to::fks\")]`", "1 previous error"],
    );
}

/// These are not UI tests, which have this crate's features and would pin rustc's backtraces.
#[test]
fn missing_features_and_duplicate_constants_are_explained() {
    let folder = workspace(&["mistaken"]);
    let dependency = format!("fks = {{ path = '{ROOT}' }}");
    write_package(
        folder.path(),
        "mistaken",
        "2024",
        &dependency,
        include_str!("downstream/mistaken.rs"),
    );
    assert_mentions(
        &clippy(folder.path()),
        &[
            "error: `UniCase` keys need the `unicase` feature of fks; enable it in Cargo.toml",
            "error: `UncasedStr` keys need the `uncased` feature of fks; enable it in Cargo.toml",
            "duplicate key; remove one of each pair",
            "`\"a\"` repeats `NAME`",
            "`concat!(\"B\")` repeats `\"b\"`",
            "`2 * 2` repeats `2 + 2`",
            "`Op::Add` repeats `FIRST`",
            "a key of type `Plain` must be a literal, or a variant of an enum that derives `fks::Key`",
        ],
    );
}

#[cfg(feature = "files")]
#[test]
fn an_included_file_is_watched_and_its_faults_are_reported() {
    let folder = workspace(&["reader"]);
    let dependency = format!("phf = {{ package = 'fks', path = '{ROOT}', features = ['files'] }}");
    let source = "#![no_std]\n#![warn(clippy::pedantic)]\n\
        pub static CODES: phf::StrMap<u8> = phf::include_map!(\"data/codes.csv\", value_type = \"u8\");\n";
    write_package(folder.path(), "reader", "2018", &dependency, source);
    let with_file = |text| {
        write(&folder.path().join("reader/data/codes.csv"), text);
        clippy(folder.path())
    };
    assert_mentions(&clippy(folder.path()), &["error: data/codes.csv: "]);
    assert_eq!(with_file("name,code\na,1\n"), "");
    assert_mentions(
        &with_file("name,code\na,1\nb,300\n"),
        &["error: data/codes.csv:3: ", "src/lib.rs:3:"],
    );
    assert_mentions(
        &with_file("a,1\nb,2\n"),
        &["warning: ", "data/codes.csv:1: ", "`no_header = true`"],
    );

    // The file's values are `u16`, so they must not be cut down to the declared type.
    write(
        &folder.path().join("reader/src/lib.rs"),
        &source.replace("\"u8\"", "\"u16\""),
    );
    assert_mentions(
        &with_file("name,code\nb,300\n"),
        &["expected `StrMap<u8>`, found `StrMap<u16>`"],
    );
}
