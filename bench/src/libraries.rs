//! The libraries under test, and the manifest lines that depend on them.

use crate::cargo::{path_dependency, repository_dir};
use crate::ptrhash;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Library {
    Fks,
    Hashify,
    Phf,
    PhfPtrhash,
    Quickphf,
    Foldhash,
    Fst,
    Std,
}

impl Library {
    /// Returns the manifest line for the library, or `None` for std. `features` applies only to fks
    /// and phf.
    pub fn dependency(self, features: &[&str]) -> Option<String> {
        Some(match self {
            Self::Fks => {
                let extra_fields = format!(", default-features = false, features = {features:?}");
                path_dependency("fks", repository_dir(), &extra_fields)
            }
            Self::Hashify => from_registry("hashify", &[]),
            Self::Phf => from_registry("phf", features),
            Self::PhfPtrhash => ptrhash::dependency("phf"),
            Self::Quickphf => from_registry("quickphf", &[]),
            Self::Foldhash => from_registry("foldhash", &[]),
            Self::Fst => from_registry("fst", &[]),
            Self::Std => return None,
        })
    }

    /// Returns the crate whose traits a custom key type must implement. Only fks and phf are
    /// measured with such keys.
    pub fn traits_crate(self) -> &'static str {
        match self {
            Self::Fks => "fks",
            _ => "phf_shared",
        }
    }

    /// Returns the manifest line for the library's code generator, or `None` if it has none for
    /// build scripts.
    pub fn generator(self) -> Option<String> {
        Some(match self {
            Self::Fks => path_dependency("fks-codegen", &repository_dir().join("codegen"), ""),
            Self::Phf => from_registry("phf_codegen", &[]),
            Self::PhfPtrhash => ptrhash::dependency("phf_codegen"),
            Self::Quickphf => from_registry("quickphf_codegen", &[]),
            Self::Fst => from_registry("fst", &[]),
            Self::Hashify | Self::Foldhash | Self::Std => return None,
        })
    }
}

/// Returns the manifest line for a published crate. It allows any version, because the lock file
/// pins one.
pub fn from_registry(name: &str, features: &[&str]) -> String {
    format!("{name} = {{ version = \"*\", features = {features:?} }}")
}
