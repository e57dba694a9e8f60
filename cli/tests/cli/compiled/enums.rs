//! Compiles and runs modules that declare an enum, or that use an enum of the program.

use std::fmt::Write;
use std::process::Command;

use super::{build_fks, run_tool};
use crate::run::{Folder, Run, generate};

/// Each module's name, key file and options.
#[rustfmt::skip]
const MODULES: [(&str, &str, &str); 7] = [
    ("words", r#"["if", "else_if", "\"; panic!(); /* \u202e\n", "café"]"#, "--value-type enum:Keyword --flat"),
    ("parts", r#"[["a", "x", ["y", "x"]], ["b", null, []]]"#, "--field one:enum:Part?=2 --field all:[enum:Part]=3"),
    ("user_enum", r#"{"a": "on", "b": "off"}"#, "--value-type enum:crate::Switch"),
    ("user_field", r#"[["a", "on"]]"#, "--field state:enum:crate::Switch=2"),
    ("alike", r#"["kind_a", "kind_b", "kind_c", "a_b_c"]"#, "--value-type enum:Kind"),
    ("odd", r#"["some", "none", "result"]"#, "--key-type [str] --value-type enum:Option"),
    ("empty", "[]", "--value-type enum:never"),
];

const PROGRAM: &str = r#"//! Uses the tables.
#![deny(warnings, missing_docs, clippy::pedantic)]

#[derive(Clone, Copy, Debug, PartialEq)]
enum Switch { On, Off }

fn main() {
    use words::Keyword;
    const TEXT: &str = Keyword::ElseIf.as_str();
    assert_eq!(TEXT, "else_if");
    assert_eq!(Keyword::ALL, [Keyword::If, Keyword::ElseIf, Keyword::Panic, Keyword::Café]);
    assert_eq!(Keyword::Panic.as_str(), "\"; panic!(); /* \u{202e}\n");
    assert_eq!(format!("{:>4}", Keyword::If), "  if");
    assert_eq!(format!("{:?}", [Keyword::ElseIf, Keyword::Café]), "[ElseIf, Café]");
    assert!(Keyword::If < Keyword::ElseIf);
    assert_eq!(words::TABLE.get("if"), Some(&Keyword::If));
    assert_eq!(words_alone::get("else_if"), Some(words_alone::Keyword::ElseIf));
    assert_eq!(parts::TABLE["a"].all, [parts::Part::Y, parts::Part::X]);
    assert_eq!(parts_alone::get("b").unwrap().one, None);
    assert_eq!((user_enum::TABLE["a"], user_enum_alone::get("b")), (Switch::On, Some(Switch::Off)));
    assert_eq!(user_field::TABLE["a"].state, Switch::On);
    assert_eq!((alike::TABLE.len(), odd::TABLE.len(), empty::TABLE.len()), (4, 3, 0));
}
"#;

#[test]
fn enums_are_clean_and_keep_the_files_text() {
    let (folder, mut program, mut files) = (Folder::new(), PROGRAM.to_owned(), String::new());
    for (name, content, options) in MODULES {
        folder.write("k.json", content);
        for (suffix, form) in [("", ""), ("_alone", "--standalone")] {
            let module = format!("{name}{suffix}");
            folder
                .run(&format!("generate k.json {options} {form} -o {module}.rs"))
                .succeeds();
            writeln!(program, "mod {module};").unwrap();
            write!(files, " {module}.rs").unwrap();
        }
    }
    folder.write("program.rs", program);
    build_fks(&folder);
    let arguments = "program.rs -L . --extern fks=libfks.rlib";
    for edition in [2018, 2024] {
        run_tool(
            &folder,
            "rustfmt",
            &format!("--check --edition {edition} {files}"),
        );
        let lint = format!("{arguments} --edition {edition} --emit metadata --out-dir lint");
        run_tool(&folder, "clippy-driver", &lint);
    }
    run_tool(&folder, "rustc", &format!("{arguments} --edition 2021"));
    Run::of(&mut Command::new(folder.path("program"))).succeeds();
}

#[test]
fn an_enum_needs_a_name_that_is_free() {
    for (options, cause) in [
        ("--value-type enum:a;b", "a name after `enum:`"),
        ("--value-type enum:u8", "a name after `enum:`"),
        (
            "--field v:enum:Record",
            "the struct of the fields has this name",
        ),
        (
            "--value-type enum:p --phf-path p::fks",
            "would hide the path",
        ),
    ] {
        generate("k.csv", "k,v\na,b\n", options).refuses(&[cause]);
    }
}
