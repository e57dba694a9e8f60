//! Real text to look up: the source code of packages that Cargo.lock pins, and its comments.

use std::collections::BTreeMap;
use std::fs;
use std::path::Path;

use anyhow::Result;

use crate::cargo;

const PACKAGES: [&str; 5] = ["anyhow", "clap_builder", "fst", "memchr", "serde_json"];

/// The source of some Rust packages, divided into code and prose.
#[derive(Default)]
pub struct Corpus {
    /// The lines that are not comments.
    pub code: String,
    /// The text of the comments, without their code examples.
    pub prose: String,
}

impl Corpus {
    /// Reads the packages' source from Cargo's cache.
    pub fn read() -> Result<Self> {
        let mut corpus = Self::default();
        for (_, folder) in cargo::locked_packages(PACKAGES)? {
            corpus.add_folder(&folder.join("src"))?;
        }
        Ok(corpus)
    }

    /// Returns the words that occur more than once in the prose, to stand in for a dictionary.
    pub fn repeated_words(&self) -> Vec<String> {
        let mut counts = BTreeMap::new();
        for word in fks_bench_timer::tokens(&self.prose) {
            *counts.entry(word).or_insert(0) += 1;
        }
        let repeated = counts.into_iter().filter(|&(_, count)| count > 1);
        repeated.map(|(word, _)| word.to_owned()).collect()
    }

    fn add_folder(&mut self, folder: &Path) -> Result<()> {
        let paths = fs::read_dir(folder)?.map(|entry| Ok(entry?.path()));
        let mut paths = paths.collect::<Result<Vec<_>>>()?;
        paths.sort();
        for path in paths {
            if path.is_dir() {
                self.add_folder(&path)?;
            } else if path.extension().is_some_and(|extension| extension == "rs") {
                self.add_file(&fs::read_to_string(path)?);
            }
        }
        Ok(())
    }

    fn add_file(&mut self, source: &str) {
        let mut is_in_example = false;
        for line in source.lines() {
            let Some(comment) = line.trim_start().strip_prefix("//") else {
                self.code.extend([line, "\n"]);
                continue;
            };
            let comment = comment.trim_start_matches(['/', '!', ' ']);
            if comment.starts_with("```") {
                is_in_example = !is_in_example;
            } else if !is_in_example {
                self.prose.extend([comment, "\n"]);
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn comments_are_prose_and_their_examples_are_left_out() {
        let mut corpus = Corpus::default();
        corpus.add_file("/// Adds one to one.\n/// ```\n/// add();\n/// ```\nfn add() {}\n");
        assert_eq!(corpus.code, "fn add() {}\n");
        assert_eq!(corpus.prose, "Adds one to one.\n");
        assert_eq!(corpus.repeated_words(), ["one"]);
    }
}
