//! `KeyFile`, as build scripts and macros use it. The file formats themselves are tested in
//! `keyfile/tests` and `cli/tests`.

#![cfg(feature = "files")]

mod any_input;
mod build_script;
mod messages;
mod modules;
mod options;
mod packing;

use std::fs;

use tempfile::NamedTempFile;

/// Creates a temporary file whose name ends with `extension`.
fn file(extension: &str, content: &str) -> NamedTempFile {
    let file = NamedTempFile::with_suffix(extension).unwrap();
    fs::write(&file, content).unwrap();
    file
}
