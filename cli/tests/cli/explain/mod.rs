//! `fks explain`

mod compare;
mod input;
mod layouts;
mod preview;
mod shape;
mod trace;

use std::fmt::Display;

use serde_json::Value;

use crate::run::{Folder, Run};

const KEYWORDS: &str = "as\nbreak\nconst\nelse\nenum\nfn\nfor\nif\nimpl\nlet\nloop\nmatch\n";

fn lines(keys: impl Iterator<Item = impl Display>) -> String {
    keys.map(|key| key.to_string())
        .collect::<Vec<_>>()
        .join("\n")
}

fn explain(keys: &str, options: &str) -> Run {
    Folder::with("keys.txt", keys).run(&format!("explain keys.txt {options}"))
}

#[track_caller]
fn json(keys: &str, options: &str) -> Value {
    parse(&explain(keys, &format!("--json {options}")).succeeds())
}

#[track_caller]
fn parse(run: &Run) -> Value {
    serde_json::from_str(&run.stdout).expect(&run.stderr)
}

#[track_caller]
fn count(value: &Value) -> u64 {
    value.as_u64().unwrap()
}

/// Any run of white space counts as one space.
#[track_caller]
fn assert_shows(run: &Run, parts: &[&str]) {
    let text = run.stdout.split_whitespace().collect::<Vec<_>>().join(" ");
    for part in parts {
        assert!(
            text.contains(part),
            "no {part:?} in:\n{}{}",
            run.stdout,
            run.stderr
        );
    }
}
