//! Makes the package that holds one contender's table of one key set, and the loop that reads it.

use std::fmt::Write;

use crate::cargo::Package;
use crate::contenders::{Contender, Form};
use crate::keysets::{KeySet, KeyType};

/// The names of the packages have capitals.
const HEADER: &str = "#![allow(non_snake_case)]\n";
const BUILD_SCRIPT: &str = include_str!("../templates/build.rs");
const LOOP: &str = include_str!("../templates/loop.rs");
const LOOKUP_MAIN: &str = include_str!("../templates/lookup_main.rs");

/// A library with the function `digest`. For [`Form::Imported`] the caller adds the package of the
/// table as the dependency `other`.
pub fn library(name: String, contender: &Contender, set: &KeySet) -> Package {
    package(name, contender, set, "src/lib.rs", "")
}

/// A program that prints the value of its argument.
pub fn binary(name: String, contender: &Contender, set: &KeySet) -> Package {
    package(name, contender, set, "src/main.rs", LOOKUP_MAIN)
}

fn package(
    name: String,
    contender: &Contender,
    set: &KeySet,
    root: &'static str,
    main: &str,
) -> Package {
    let Contender { library, form, .. } = *contender;
    let uses_macros = matches!(form, Form::MapMacro(_) | Form::Match(_));
    let mut package = Package {
        name,
        dependencies: Vec::from_iter(library.dependency(uses_macros)),
        ..Package::default()
    };
    if let Form::Generated { generate, .. } = form {
        let script = fill(&BUILD_SCRIPT.replace("$GENERATE", generate), set.key_type);
        package.build_dependencies.extend(library.generator());
        package.files.push(("build.rs", script));
        package.files.push(("entries.tsv", set.entries_file()));
    }

    let source = [HEADER, &table(form), &timed_loop(form), main].join("\n");
    // The keys go in last, so that none is taken for a placeholder.
    let source = fill(&source, set.key_type).replace("$ARMS", &arms(form, set));
    package.files.push((root, source));
    package
}

fn table(form: Form) -> String {
    match form {
        Form::Generated { ty, .. } => format!(
            "pub static TABLE: {ty} = include!(concat!(env!(\"OUT_DIR\"), \"/table.rs\"));\n"
        ),
        Form::Filled(ty) => format!(
            "static ENTRIES: &[($KEY, u32)] = &[$ARMS];\n\
             pub static TABLE: std::sync::LazyLock<{ty}> =\n    \
             std::sync::LazyLock::new(|| ENTRIES.iter().copied().collect());\n"
        ),
        Form::Imported(_) => "use other::TABLE;\n".into(),
        Form::MapMacro(_) | Form::Match(_) => String::new(),
    }
}

fn timed_loop(form: Form) -> String {
    let (setup, lookup) = match form {
        Form::Generated { .. } | Form::Imported(_) => ("", "TABLE.get(key).copied()"),
        // The check for first use stays outside the loop.
        Form::Filled(_) => ("let table = &*TABLE;", "table.get(key).copied()"),
        Form::MapMacro(lookup) | Form::Match(lookup) => ("", lookup),
    };
    LOOP.replace("$SETUP", setup).replace("$LOOKUP", lookup)
}

fn fill(template: &str, key_type: KeyType) -> String {
    let [key, borrowed, bytes, parse_key] = match key_type {
        KeyType::Str => ["&str", "str", "as_bytes", "key"],
        KeyType::U32 => ["u32", "u32", "to_be_bytes", "key.parse::<u32>().unwrap()"],
    };
    template
        .replace("$KEY", key)
        .replace("$BORROWED", borrowed)
        .replace("$BYTES", bytes)
        .replace("$PARSE_KEY", parse_key)
}

fn arms(form: Form, set: &KeySet) -> String {
    let mut arms = String::new();
    for (key, value) in set.entries() {
        let key = match set.key_type {
            KeyType::Str => format!("{key:?}"),
            KeyType::U32 => format!("{key}u32"),
        };
        let written = match form {
            Form::Filled(_) => writeln!(arms, "({key}, {value}),"),
            Form::MapMacro(_) => writeln!(arms, "{key} => {value},"),
            Form::Match(_) => writeln!(arms, "{key} => Some({value}),"),
            Form::Generated { .. } | Form::Imported(_) => break,
        };
        written.expect("a String takes any text");
    }
    arms
}
