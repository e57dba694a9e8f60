//! Any bytes under any options give a table that finds its keys, or an error that names the file.

#![no_main]

use std::collections::HashSet;
use std::fs;
use std::path::Path;
use std::sync::LazyLock;

use fks_codegen::files::KeyFile;
use fks_codegen::files::internal::{self, Caller, Event, LoadedKeyFile, escape};
use fks_codegen::internal::KeyView;
use libfuzzer_sys::fuzz_target;
use proc_macro2::{Ident, Span, TokenStream};
use serde_json::Value;
use tempfile::NamedTempFile;

const NAME: &str = "sample";
const FORMATS: [&str; 6] = ["lines", "csv", "tsv", "json", "jsonl", "gperf"];

/// Each option, and the values to try.
#[rustfmt::skip]
const OPTIONS: &[(&str, &[&str])] = &[
    ("encoding", &["utf-8", "utf-16le", "utf-16be", "windows-1252", "shift_jis", "gbk", "iso-2022-jp"]),
    ("delimiter", &[",", ";", "tab", "|", " ", "a", "#", "\0", "whitespace", "->", "::"]),
    ("no_header", &["true"]),
    ("skip_rows", &["0", "1", "3", "4294967295"]),
    ("key_column", &["1", "2", "3", "0", "key", "a", "99999999999999999999"]),
    ("value_column", &["1", "2", "3", "0", "value", "a"]),
    ("no_values", &["true"]),
    ("key_type", &["bytes", "char", "u8", "i8", "u32", "i64", "usize", "u128", "i128", "hex:u32", "hex:char"]),
    ("value_type", &["str", "bool", "char", "u8", "i128", "f32", "f64", "expr:u8"]),
    ("value_type", &["hex:i8", "str?", "u8?", "[str]", "[hex:char]", "[f32?]?", "[[u8]]", "[expr:u8]"]),
    ("field", &["a:str", "type:u8?=2", "value:[str]", "b:[i128]=3", "c:expr:u8?=1", "d:bool?"]),
    ("value_type", &["enum:Kind", "enum:crate::Kind?", "[enum:Kind]"]),
    ("field", &["e:enum:Kind=2", "f:[enum:Kind]=3..", "g:str=2..", "h:str=@key"]),
    ("key_type", &["[str]", "[bytes]", "[u8]", "[hex:char]"]),
    ("key_column", &["1..", "2..", "@key", "@value"]),
    ("value_column", &["1..", "2..", "9..", "@key", "@value"]),
    ("header", &["true"]),
    ("inline_comments", &["true"]),
    ("record", &["Unit", "crate::Unit"]),
    ("list_separator", &[",", "|", "ab", "whitespace"]),
    ("where", &["1=a|b", "2=", "key=a", "value=1|true", "2..=a", "@key=a"]),
    ("skip_invalid_keys", &["true"]),
    ("pointer", &["", "/a", "/0", "/key/1", "/"]),
    ("no_trim", &["true"]),
    ("no_quotes", &["true"]),
    ("allow_ragged", &["true"]),
    ("comment", &["#", "//", "\"", " ", "é"]),
    ("on_duplicate", &["first", "last", "collect"]),
    ("ignore_case", &["true"]),
    ("family", &["multiply-shift", "carter-wegman"]),
    ("seed", &["1", "18446744073709551615"]),
];

static FILE: LazyLock<NamedTempFile> = LazyLock::new(|| NamedTempFile::new().unwrap());

// An input is a byte that picks the format and the number of options, two bytes for each option,
// and the file.
fuzz_target!(|input: &[u8]| {
    let Some((&first, input)) = input.split_first() else {
        return;
    };
    let Some((options, content)) = input.split_at_checked(2 * usize::from(first >> 5)) else {
        return;
    };
    let format = FORMATS[usize::from(first & 31) % FORMATS.len()];
    fs::write(FILE.path(), content).unwrap();
    let file = key_file(FILE.path(), format, options);

    let loaded = match file.load(&mut check_event) {
        Ok(loaded) => loaded,
        Err(error) if error.to_string().contains("at least one --field") => return,
        Err(error) => return check_message(&error.to_string()),
    };
    check_lookups(&loaded);
    if format != "json" {
        check_account(&loaded, content, options);
    }
    if format == "json" && options.is_empty() {
        check_against_serde(&loaded, content);
    }

    let source = loaded.expression("::fks").to_string();
    source.parse::<TokenStream>().unwrap();
    if !loaded.rows().enums().is_empty() {
        check_enums(&loaded);
        let module = file.generate_reporting(&mut drop).unwrap().to_string();
        module.parse::<TokenStream>().unwrap();
    }
});

fn key_file(path: &Path, format: &str, options: &[u8]) -> KeyFile {
    let mut file = KeyFile::for_caller(Some(path.to_owned()), Caller::CommandLine);
    file.display_name(NAME).format(format);
    for &[option, value] in options.as_chunks().0 {
        let (name, values) = OPTIONS[usize::from(option) % OPTIONS.len()];
        let outcome = file.set(name, values[usize::from(value) % values.len()]);
        assert!(
            outcome.is_ok() || name == "field",
            "only a repeated field is refused"
        );
    }
    file
}

fn check_event(event: Event) {
    if let Event::Note(message)
    | Event::Summary(message)
    | Event::Warning(message)
    | Event::Lint(message) = event
    {
        check_message(&message);
    }
}

/// Checks that a message names the file, and passes none of its hidden characters on to a terminal.
fn check_message(message: &str) {
    assert!(message.starts_with(NAME), "{message:?}");
    let is_raw = |character: char| escape::is_hidden(character) && character != '\n';
    assert!(!message.contains(is_raw), "{message:?}");
}

/// Checks that the lines in the table and the lines counted add up to those that are not blank.
fn check_account(loaded: &LoadedKeyFile, content: &[u8], options: &[u8]) {
    // Some options change what the lines are, or which of them are blank.
    let mut names = options
        .iter()
        .step_by(2)
        .map(|&option| OPTIONS[usize::from(option) % OPTIONS.len()].0);
    if !content.is_ascii() || names.any(|name| matches!(name, "encoding" | "no_trim")) {
        return;
    }
    let lines = str::from_utf8(content).unwrap().split(['\r', '\n']);
    assert_eq!(
        loaded.rows().account().lines(),
        lines.filter(|line| !line.trim().is_empty()).count()
    );
}

fn check_lookups(loaded: &LoadedKeyFile) {
    let keys = loaded.keys();
    for (position, key) in keys.iter().enumerate() {
        assert_eq!(loaded.table().find(keys, key), Some(position));
        let value = loaded.rows().value(position);
        assert_eq!(value.is_some(), loaded.rows().value_type().is_some());
        assert!(value.is_none_or(|value| !value.to_string().contains(escape::is_hidden)));
    }
}

/// Checks that each variant has a cell of its own, and an identifier of its own.
fn check_enums(loaded: &LoadedKeyFile) {
    for enumeration in loaded.rows().enums() {
        let (mut names, mut cells) = (HashSet::new(), HashSet::new());
        for variant in &enumeration.variants {
            assert!(names.insert(&variant.name) && cells.insert(&variant.cell));
            // This panics unless the name is an identifier.
            Ident::new(&variant.name, Span::call_site());
        }
    }
}

/// Checks that an accepted document is JSON, and that no entry of it was lost or changed.
fn check_against_serde(loaded: &LoadedKeyFile, content: &[u8]) {
    let Ok(text) = str::from_utf8(content) else {
        return;
    };
    let text = text.trim_start_matches('\u{feff}');
    if loaded.keys().is_empty() && text.trim().is_empty() {
        return;
    }
    // Numbers are taken as written and unused cells are not decoded, so `Value` may refuse more.
    serde_json::from_str::<&serde_json::value::RawValue>(text).unwrap();
    let position = |key: &str| {
        let found = loaded
            .table()
            .find(loaded.keys(), KeyView::Bytes(key.as_bytes()));
        found.expect("a key was lost")
    };
    match serde_json::from_str(text) {
        Ok(Value::Object(entries)) => {
            assert_eq!(loaded.keys().len(), entries.len());
            for (key, value) in &entries {
                let read = loaded.rows().value(position(key));
                assert!(
                    value
                        .as_str()
                        .is_none_or(|value| read == Some(internal::Value::Str(value)))
                );
            }
        }
        Ok(Value::Array(entries)) => {
            assert_eq!(loaded.keys().len(), entries.len());
            for (at, entry) in entries.iter().enumerate() {
                let key = entry.get(0).unwrap_or(entry).as_str();
                assert!(key.is_none_or(|key| position(key) == at));
            }
        }
        Ok(scalar) => panic!("{scalar} was taken for a table"),
        Err(_) => {}
    }
}
