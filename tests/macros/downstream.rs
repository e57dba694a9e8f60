//! Compiles downstream/user.rs in packages that reach this crate in different ways.

use std::fs;
use std::path::Path;
use std::process::{Command, Output};

use fks_codegen::{Map, StrMap};

const ROOT: &str = env!("CARGO_MANIFEST_DIR");

/// A package that uses the tables.
struct User<'a> {
    edition: &'a str,
    /// Its line under `[dependencies]`.
    dependency: &'a str,
    /// The name of the library in its source.
    library: &'a str,
    key_attribute: &'a str,
}

fn write(path: &Path, text: &str) {
    fs::create_dir_all(path.parent().unwrap()).unwrap();
    fs::write(path, text).unwrap();
}

fn write_package(workspace: &Path, name: &str, edition: &str, dependency: &str, source: &str) {
    let manifest = format!(
        "[package]\nname = '{name}'\nedition = '{edition}'\n[dependencies]\n{dependency}\n"
    );
    write(&workspace.join(name).join("Cargo.toml"), &manifest);
    write(&workspace.join(name).join("src/lib.rs"), source);
}

fn write_user(workspace: &Path, name: &str, user: &User) {
    let source = include_str!("downstream/user.rs")
        .replace("LIBRARY", user.library)
        .replace("KEY_ATTRIBUTE", user.key_attribute);
    write_package(workspace, name, user.edition, user.dependency, &source);

    let path = format!("::{}", user.library);
    let mut map = Map::new();
    map.phf_path(&path)
        .entry(5_000_000_000_i64, "\"a\"")
        .entry(-1, "\"b\"");
    write(
        &workspace.join(name).join("src/map.rs"),
        &map.build().to_string(),
    );
    let mut pooled = StrMap::new();
    pooled
        .phf_path(&path)
        .entry("*/", "1")
        .entry("\u{202e}é", "2");
    write(
        &workspace.join(name).join("src/pooled.rs"),
        &pooled.build().to_string(),
    );
}

fn clippy(workspace: &Path, selection: &[&str]) -> Output {
    Command::new(env!("CARGO"))
        .args(["clippy", "--offline", "--quiet", "--color=never"])
        .args(selection)
        .current_dir(workspace)
        .env(
            "CARGO_TARGET_DIR",
            Path::new(env!("CARGO_TARGET_TMPDIR")).join("downstream"),
        )
        .output()
        .unwrap()
}

#[test]
fn compiles_cleanly_under_any_name_and_edition() {
    let folder = tempfile::tempdir().unwrap();
    let workspace = folder.path();
    let manifest = format!(
        "[workspace]\nresolver = '3'\nmembers = ['plain', 'renamed', 'inherited', 'wrapped', 'featureless']\n\
         [workspace.dependencies]\nstatic-tables = {{ package = 'fks', path = '{ROOT}' }}\n"
    );
    write(&workspace.join("Cargo.toml"), &manifest);
    fs::copy(
        Path::new(ROOT).join("Cargo.lock"),
        workspace.join("Cargo.lock"),
    )
    .unwrap();

    let plain = format!("fks = {{ path = '{ROOT}' }}");
    let renamed = format!("phf = {{ package = 'fks', path = '{ROOT}' }}");
    let user = |edition, dependency, library| User {
        edition,
        dependency,
        library,
        key_attribute: "",
    };
    write_user(workspace, "plain", &user("2024", &plain, "fks"));
    write_user(workspace, "renamed", &user("2018", &renamed, "phf"));
    write_user(
        workspace,
        "inherited",
        &user("2021", "static-tables.workspace = true", "static_tables"),
    );
    write_package(
        workspace,
        "wrapper",
        "2024",
        &plain,
        "#![no_std]\npub use fks::*;\n",
    );
    let wrapped = User {
        key_attribute: "#[fks(crate = \"::wrapper\")]",
        ..user("2021", "wrapper.path = '../wrapper'", "wrapper")
    };
    write_user(workspace, "wrapped", &wrapped);
    let source =
        "pub static A: fks::Set<u8> = fks::phf! { UniCase::ascii(\"a\"), UncasedStr::new(\"a\") };";
    write_package(workspace, "featureless", "2024", &plain, source);

    let output = clippy(workspace, &["--workspace", "--exclude=featureless"]);
    let messages = String::from_utf8_lossy(&output.stderr);
    assert!(output.status.success() && messages.is_empty(), "{messages}");

    // The UI tests run with this crate's features, so they cannot show what their absence does.
    let messages = String::from_utf8(clippy(workspace, &["--package=featureless"]).stderr).unwrap();
    for (owner, feature) in [("UniCase", "unicase"), ("UncasedStr", "uncased")] {
        let expected = format!(
            "error: `{owner}` keys need the `{feature}` feature of fks; enable it in Cargo.toml"
        );
        assert!(messages.contains(&expected), "{messages}");
    }
}
