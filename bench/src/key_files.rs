//! Reads key sets from text files, which have one key on each line.

use std::collections::HashMap;
use std::fs;
use std::path::Path;

use anyhow::{Context, Result, bail, ensure};

use crate::key_set::KeySet;
use crate::key_types::{STR, U32};

/// Reads each `*.txt` file in `folder` as a key set. Returns the sets in order of size.
pub fn read_folder(folder: &Path) -> Result<Vec<KeySet>> {
    let mut sets = Vec::new();
    for entry in fs::read_dir(folder).with_context(|| folder.display().to_string())? {
        let path = entry?.path();
        let file_name = path.file_name().unwrap_or_default().to_string_lossy();
        if let Some(name) = file_name.strip_suffix(".txt").filter(|_| path.is_file()) {
            let read = || parse(name, &fs::read_to_string(&path)?);
            sets.push(read().with_context(|| path.display().to_string())?);
        }
    }
    ensure!(!sets.is_empty(), "{} has no *.txt file", folder.display());
    sets.sort_by_cached_key(|set| (set.keys.len(), set.name.clone()));
    Ok(sets)
}

/// Parses the text of a key file. The keys are integers if `name` ends in `.u32`, and otherwise
/// strings.
pub fn parse(name: &str, text: &str) -> Result<KeySet> {
    let key_type = match name.rsplit_once('.') {
        Some((_, "u32")) => U32,
        _ => STR,
    };
    let mut keys = Vec::new();
    let mut first_lines = HashMap::new();
    let lines = text.trim_start_matches('\u{feff}').lines();
    for (number, line) in (1..).zip(lines).filter(|(_, line)| !line.is_empty()) {
        let key = match key_type {
            U32 => match line.parse::<u32>() {
                Ok(key) => key.to_string(),
                Err(error) => bail!("line {number}: {line:?} is not a u32: {error}"),
            },
            _ => line.to_owned(),
        };
        if let Some(first) = first_lines.insert(key.clone(), number) {
            bail!("line {number}: {line:?} is also on line {first}");
        }
        keys.push(key);
    }
    ensure!(!keys.is_empty(), "the file has no keys");
    Ok(KeySet {
        name: name.to_owned(),
        key_type,
        keys,
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    fn error(name: &str, text: &str) -> String {
        parse(name, text).err().unwrap().to_string()
    }

    #[test]
    fn bad_files_name_the_line() {
        assert_eq!(error("a", "x\n\nx"), r#"line 3: "x" is also on line 1"#);
        assert_eq!(error("a.u32", "7\n07"), r#"line 2: "07" is also on line 1"#);
        assert!(error("a.u32", "1\n-1").starts_with(r#"line 2: "-1" is not a u32"#));
        assert_eq!(error("a", "\n"), "the file has no keys");
    }

    #[test]
    fn folding_keeps_the_first_spelling() {
        let set = parse("a", "\u{feff}Ab\r\nÉ\r\naB\r\né").unwrap();
        assert_eq!(set.ignoring_case().keys, ["Ab", "É", "é"]);
    }
}
