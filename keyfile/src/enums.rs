//! Collects the variants of each `enum:Name` from the cells, and derives their Rust names.

use std::collections::HashMap;

use heck::ToUpperCamelCase;
use unicode_ident::{is_xid_continue, is_xid_start};
use unicode_normalization::UnicodeNormalization;

use crate::error::ErrorKind;
use crate::escape::excerpt;
use crate::limits::{MAX_VARIANT_BYTES, MAX_VARIANTS};

/// An enum, with a variant for each distinct cell in order of first appearance.
#[derive(Debug)]
pub struct Enum {
    /// Its name or its path, as the option gives it.
    pub path: String,
    /// Whether the generated module declares it. If not, it is the user's own.
    pub is_declared: bool,
    /// Its variants.
    pub variants: Vec<Variant>,
    /// The index in `variants` for each cell's text.
    by_cell: HashMap<String, usize>,
    /// The index in `variants` for each identifier, to detect two cells that give the same one.
    by_name: HashMap<String, usize>,
}

/// A variant of an [`Enum`].
#[derive(Debug, PartialEq, Eq)]
pub struct Variant {
    /// Its Rust identifier.
    pub name: String,
    /// The text of the cell that it stands for.
    pub cell: String,
    /// The line on which that cell first occurs.
    line: u32,
}

/// Why a cell cannot be a variant. The text completes a sentence whose subject is the cell.
type VariantError = (ErrorKind, String);

impl Enum {
    pub(crate) fn new(path: &str, is_declared: bool) -> Self {
        Self {
            path: path.to_owned(),
            is_declared,
            variants: Vec::new(),
            by_cell: HashMap::new(),
            by_name: HashMap::new(),
        }
    }

    /// Returns the index of the variant for `cell`, and adds the variant if it is new.
    pub(crate) fn index_of(&mut self, cell: &str, line: u32) -> Result<usize, VariantError> {
        if let Some(&index) = self.by_cell.get(cell) {
            return Ok(index);
        }
        let index = self.variants.len();
        if index == MAX_VARIANTS {
            let cause = format!(
                "gives `{}` more variants than the limit of 8,192",
                self.path
            );
            return Err((ErrorKind::Limit, cause));
        } else if cell.len() > MAX_VARIANT_BYTES {
            let cause = "is longer than the limit of 1 KiB for a variant";
            return Err((ErrorKind::Limit, cause.to_owned()));
        }
        // `heck` would take a combining accent for the end of a word, so the cell is composed
        // first. The name is composed again, because rustc compares identifiers in the form NFC.
        let composed: String = cell.nfc().collect();
        let name: String = composed.to_upper_camel_case().nfc().collect();
        if let Some(cause) = self.name_error(&name) {
            return Err((ErrorKind::Type, cause));
        }
        self.by_cell.insert(cell.to_owned(), index);
        self.by_name.insert(name.clone(), index);
        let cell = cell.to_owned();
        self.variants.push(Variant { name, cell, line });
        Ok(index)
    }

    /// Returns the reason why a new variant cannot have this name, if there is one.
    fn name_error(&self, name: &str) -> Option<String> {
        let mut characters = name.chars();
        let Some(first) = characters.next() else {
            return Some("has no letter to name a variant with".to_owned());
        };
        let is_identifier = is_xid_start(first) && characters.all(is_xid_continue);
        let reason = if !is_identifier || first.is_lowercase() || name == "Self" {
            "which no variant can have".to_owned()
        } else if name == "ALL" && self.is_declared {
            "which the enum's list of variants has".to_owned()
        } else {
            let other = &self.variants[*self.by_name.get(name)?];
            format!("as {} on line {} does", excerpt(&other.cell), other.line)
        };
        Some(format!("gives the name {}, {reason}", excerpt(name)))
    }
}
