//! Tests of `fks explain`.

mod compare;
mod input;
mod layouts;
mod preview;
mod shape;
mod sizes;
mod trace;

use std::fmt::Display;

use serde_json::Value;

use crate::run::{Folder, Run};

const KEYWORDS: &str = "as\nbreak\nconst\nelse\nenum\nfn\nfor\nif\nimpl\nlet\nloop\nmatch\n";

/// Returns the text of a key file with one key on each line.
fn lines(keys: impl Iterator<Item = impl Display>) -> String {
    keys.map(|key| key.to_string())
        .collect::<Vec<_>>()
        .join("\n")
}

/// Runs `fks explain` on a file with this text.
fn explain(keys: &str, options: &str) -> Run {
    Folder::with("keys.txt", keys).run(&format!("explain keys.txt {options}"))
}

/// Returns the report of a successful `fks explain --json`.
#[track_caller]
fn json(keys: &str, options: &str) -> Value {
    explain(keys, &format!("--json {options}"))
        .succeeds()
        .json()
}

/// Returns the whole number in a field of a report.
#[track_caller]
fn count(value: &Value) -> u64 {
    value.as_u64().unwrap()
}
