//! The libraries under test, as lines of a manifest.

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
    /// The manifest line of the library itself. Only fks and phf have the `features`.
    pub fn dependency(self, features: &[&str]) -> Option<String> {
        Some(match self {
            Self::Fks => {
                let more = format!(", default-features = false, features = {features:?}");
                path_dependency("fks", repository_dir(), &more)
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

    /// The crate whose traits a key type of the user's own implements.
    pub fn crate_of_traits(self) -> &'static str {
        match self {
            Self::Fks => "fks",
            _ => "phf_shared",
        }
    }

    /// The manifest line of its generator for build scripts.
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

/// The manifest line of a published crate. Cargo.lock settles the version.
pub fn from_registry(name: &str, features: &[&str]) -> String {
    format!("{name} = {{ version = \"*\", features = {features:?} }}")
}
