//! `#[derive(Key)]` has to find the name that the user's package gives this crate.

use super::{
    ROOT, assert_mentions, cargo, clippy_errors, succeeds, workspace, write, write_package,
};

/// Each package renames `fks` in a way that is hard to work out from its manifest.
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

    assert_mentions(&succeeds(&mut cargo(root, "test")), &["1 passed"]);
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
        &clippy_errors(folder.path()),
        &["`#[fks(crate = \"path::to::fks\")]`", "1 previous error"],
    );
}
