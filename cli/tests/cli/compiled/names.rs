//! A name that the user chooses must not clash with one that the generated module uses. These tests
//! try each word of a module as the user's name.

use std::collections::BTreeSet;
use std::fmt::Write;

use super::{build_fks, run_tool};
use crate::run::{Folder, generate};

/// Names that the expansions of the standard derives use, and one that Clippy has a lint for.
const OTHER_NAMES: &str = "f other state H __H URL";

/// Returns the words in the part of a module that shares a scope with the user's names.
fn words(module: &str) -> BTreeSet<&str> {
    let outer = module.split("mod fks_index {").next().unwrap();
    let code = outer.lines().filter(|line| !line.starts_with("//"));
    // What follows a quote is a table's data or the reason for an attribute.
    let code = code.filter_map(|line| line.split('"').next());
    code.chain([OTHER_NAMES])
        .flat_map(|line| line.split(|it: char| !it.is_ascii_alphanumeric() && it != '_'))
        .filter(|word| word.starts_with(|it: char| !it.is_ascii_digit()))
        .collect()
}

#[test]
fn a_name_is_refused_or_its_module_is_clean() {
    let folder = Folder::with("k.csv", "k,v\na,1\n");
    let mut library = "#![deny(warnings, clippy::pedantic)]\n".to_owned();
    let (mut accepted, mut refused) = (0, 0);
    for (options, option) in [
        ("--field v:[u8]? --phf-path fks", "--record"),
        ("--field v:expr:u8 --standalone", "--record"),
        ("--field v:[u8]?", "--name"),
        ("--field v:expr:u8", "--name"),
    ] {
        let plain = folder.run(&format!("generate k.csv {options}")).succeeds();
        for name in words(&plain.stdout) {
            let run = folder.run(&format!("generate k.csv {options} {option} {name}"));
            let Some(run) = run.succeeds_or_refuses(&[option]) else {
                refused += 1;
                continue;
            };
            accepted += 1;
            folder.write(&format!("m{accepted}.rs"), run.stdout);
            // Clippy does not lint the names of exported items, so the module is private.
            writeln!(
                library,
                "#[allow(dead_code, unused_imports)] mod m{accepted};"
            )
            .unwrap();
        }
    }
    assert!(accepted > 80, "only {accepted} names were accepted");
    assert!(refused > 10, "only {refused} names were refused");
    folder.write("names.rs", library);
    build_fks(&folder);
    let arguments =
        "--crate-type rlib --edition 2024 --emit metadata -L . --extern fks=libfks.rlib";
    run_tool(&folder, "clippy-driver", &format!("names.rs {arguments}"));
}

#[test]
fn a_record_may_not_hide_the_crate() {
    generate(
        "k.csv",
        "k,v\na,1\n",
        "--field v:u8 --record tables --phf-path tables::fks",
    )
    .refuses(&["--record", "--phf-path"]);
}

#[test]
fn the_name_must_be_an_identifier() {
    assert!(
        generate("k.txt", "a", "--name WORDS_2")
            .succeeds()
            .stdout
            .contains("pub static WORDS_2:")
    );
    for name in ["2WORDS", "A;B", "fn", "_", "Self"] {
        generate("k.txt", "a", &format!("--name {name}")).refuses(&["--name"]);
    }
}
