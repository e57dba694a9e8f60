//! Saves a run's figures, and reads them back as the baseline of a later run.

use std::collections::BTreeMap;
use std::fs;
use std::path::Path;

use anyhow::{Context, Result};

use crate::cargo;

/// Figures by name. They are stored as one JSON object.
#[derive(Default)]
pub struct Figures(pub BTreeMap<String, f64>);

impl Figures {
    pub fn read(path: &Path) -> Result<Self> {
        let read = || anyhow::Ok(serde_json::from_slice(&fs::read(path)?)?);
        read().map(Self).with_context(|| path.display().to_string())
    }

    /// Adds these figures to the file at `path`. The file keeps its other figures, so that a
    /// baseline can be measured in several runs.
    pub fn merge_into(self, path: &Path) -> Result<()> {
        let mut all = if path.exists() {
            Self::read(path)?
        } else {
            Self::default()
        };
        all.0.extend(self.0);
        cargo::write_if_changed(path, serde_json::to_string_pretty(&all.0)? + "\n")
    }
}
