//! Compiles what `fks generate` writes, lints it and queries it.
//!
//! All the modules go into two `no_std` libraries, so that few compiler runs cover them: `linked`
//! depends on `fks`, and `standalone` on nothing.

mod cases;
mod enums;
mod names;

use std::fmt::Write;
use std::process::Command;

use crate::run::{Folder, Run};
use cases::Case;

/// Each library's name, the option that generates its modules, and its arguments for rustc.
const LIBRARIES: [(&str, &str, &str); 2] = [
    ("linked", "", "--extern fks=libfks.rlib"),
    ("standalone", "--standalone", ""),
];

const LIBRARY_START: &str = "//! Generated tables.
#![no_std]
#![forbid(unsafe_code)]
#![deny(warnings, missing_docs, clippy::pedantic)]
/// The type of the values that are expressions.
pub type Value = Option<(u32, &'static str)>;
/// A record that no module declares.
#[derive(Debug)]
pub struct UserRecord {
    /// Its field.
    pub on: Option<bool>,
}
";

#[test]
fn generated_modules_are_clean_and_agree_with_a_hash_map() {
    let (folder, cases) = (Folder::new(), cases::all());
    let modules = write_libraries(&folder, &cases);
    run_tool(
        &folder,
        "rustfmt",
        &format!("--check --edition 2018 {modules}"),
    );
    run_tool(
        &folder,
        "rustfmt",
        &format!("--check --edition 2024 {modules}"),
    );

    build_fks(&folder);
    for (library, _, dependencies) in LIBRARIES {
        let arguments = format!("{library}.rs --crate-type rlib -L . {dependencies}");
        run_tool(&folder, "rustc", &format!("{arguments} --edition 2021"));
        for edition in [2018, 2024] {
            run_tool(
                &folder,
                "clippy-driver",
                &format!("{arguments} --edition {edition} --emit metadata --out-dir lint"),
            );
        }
    }

    folder.write("program.rs", program(&cases));
    run_tool(
        &folder,
        "rustc",
        "program.rs --edition 2024 -L . --extern linked --extern standalone",
    );
    let checked = Run::of(&mut Command::new(folder.path("program"))).succeeds();
    assert_eq!(
        checked.stdout.lines().count(),
        LIBRARIES.len() * cases.len()
    );
}

/// A program need not read every field of a record, and must get no warning about that. Only the
/// struct matters here, so it is compiled without the table.
#[test]
fn a_record_is_clean_where_none_of_its_fields_is_read() {
    let folder = Folder::with("k.csv", "k,v\na,1\n");
    for fields in [
        "--field v:u8 --field w:[f32]=v",
        "--field v:expr:u8 --field type:str=v",
    ] {
        let module = folder
            .run(&format!("generate k.csv {fields}"))
            .succeeds()
            .stdout;
        let (declaration, _) = module.split_once("/// A perfect-hash table").unwrap();
        let program = format!(
            "#![forbid(warnings, unused, nonstandard_style)]\n\
             mod table {{\n{declaration}\npub static TABLE: &[Record] = &[]; }}\n\
             fn main() {{ assert!(table::TABLE.is_empty()); }}"
        );
        folder.write("program.rs", program);
        run_tool(
            &folder,
            "rustc",
            "program.rs --edition 2021 --emit metadata",
        );
    }
}

/// Compiles `libfks.rlib` in the folder.
fn build_fks(folder: &Folder) {
    let rustc = "--edition 2024 --crate-type rlib --cap-lints allow --crate-name";
    folder.write(
        "runtime.args",
        concat!(env!("CARGO_MANIFEST_DIR"), "/../runtime/src/lib.rs"),
    );
    folder.write(
        "fks.args",
        concat!(env!("CARGO_MANIFEST_DIR"), "/../src/lib.rs"),
    );
    run_tool(
        folder,
        "rustc",
        &format!("{rustc} fks_runtime @runtime.args"),
    );
    run_tool(
        folder,
        "rustc",
        &format!("{rustc} fks @fks.args --extern fks_runtime=libfks_runtime.rlib"),
    );
}

/// Generates a module for each case in each library, and returns the names of those files.
fn write_libraries(folder: &Folder, cases: &[Case]) -> String {
    let mut modules = String::new();
    for (library, form, _) in LIBRARIES {
        let mut source = LIBRARY_START.to_owned();
        for (number, case) in cases.iter().enumerate() {
            let file = format!("{library}_{number}.rs");
            folder.write(case.file_name, &case.content);
            let mut command = folder.command();
            command.args(["generate", case.file_name, "-o", &file]);
            command
                .args(case.options.split_whitespace())
                .args(form.split_whitespace());
            Run::of(&mut command).succeeds();
            // Half of the modules are declared with `mod`, and half are included with `include!`.
            if number % 2 == 0 {
                writeln!(
                    source,
                    "/// A table.\n#[path = {file:?}]\npub mod case_{number};"
                )
                .unwrap();
            } else {
                writeln!(
                    source,
                    "/// A table.\npub mod case_{number} {{ include!({file:?}); }}"
                )
                .unwrap();
            }
            write!(modules, " {file}").unwrap();
        }
        folder.write(&format!("{library}.rs"), source);
    }
    modules
}

/// Returns the source of a program that checks every module against its case.
fn program(cases: &[Case]) -> String {
    let mut source = include_str!("program.rs.in").to_owned() + "fn main() {\n";
    for (
        number,
        Case {
            keys,
            values,
            options,
            ..
        },
    ) in cases.iter().enumerate()
    {
        let (kind, values) = match values {
            Some(values) => ("map", format!("Some(&{values:?})")),
            None => ("set", "None".to_owned()),
        };
        let name = options
            .split_once("--name ")
            .map_or("TABLE", |(_, name)| name);
        let ignore_case = options.contains("--ignore-case");
        let (table, module) = (
            format!("linked::case_{number}::{name}"),
            format!("standalone::case_{number}"),
        );
        let more = if options.contains("--key-type bytes") {
            format!("check_prefixes!(expected, {table}, {module});")
        } else if options.contains("--key-type") {
            String::new()
        } else {
            format!("check_text!(expected, {kind} {table}, {module});")
        };
        writeln!(
            source,
            "{{ let expected = Expected {{ keys: {keys}, values: {values}, ignore_case: {ignore_case} }};\n\
             check!(expected, {kind} {table}, {module}); {more} }}",
        )
        .unwrap();
    }
    source + "}\n"
}

/// Runs a tool of the Rust toolchain, which must succeed and print no result.
#[track_caller]
fn run_tool(folder: &Folder, name: &str, arguments: &str) {
    let mut command = Command::new(name);
    command
        .current_dir(folder.path(""))
        .args(arguments.split_whitespace());
    Run::of(&mut command).prints("");
}
