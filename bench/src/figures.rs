//! Named figures, which one run saves and a later one is judged against.

use std::collections::BTreeMap;
use std::fs;
use std::path::Path;

use anyhow::{Context, Result};

use crate::cargo;

/// The file is a JSON object.
#[derive(Default)]
pub struct Figures(pub BTreeMap<String, f64>);

impl Figures {
    pub fn read(path: &Path) -> Result<Self> {
        let read = || anyhow::Ok(serde_json::from_slice(&fs::read(path)?)?);
        read().map(Self).with_context(|| path.display().to_string())
    }

    /// Keeps the file's other figures, so that a baseline can be measured part by part.
    pub fn add_to(self, path: &Path) -> Result<()> {
        let mut all = if path.exists() {
            Self::read(path)?
        } else {
            Self::default()
        };
        all.0.extend(self.0);
        cargo::write(path, serde_json::to_string_pretty(&all.0)? + "\n")
    }
}
