//! The libraries under test, as lines of a manifest.

use crate::cargo::{path_dependency, repository_dir};
use crate::ptrhash;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Library {
    Fks,
    Hashify,
    Phf,
    PhfPtrhash,
    Quickphf,
    Foldhash,
    Std,
}

impl Library {
    /// The manifest line of the library itself. Cargo.lock settles the versions.
    pub fn dependency(self, macros: bool) -> Option<String> {
        Some(match self {
            Self::Fks if macros => path_dependency("fks", repository_dir(), ""),
            Self::Fks => path_dependency("fks", repository_dir(), ", default-features = false"),
            Self::Hashify => r#"hashify = "*""#.into(),
            Self::Phf if macros => r#"phf = { version = "*", features = ["macros"] }"#.into(),
            Self::Phf => r#"phf = "*""#.into(),
            Self::PhfPtrhash => ptrhash::dependency("phf"),
            Self::Quickphf => r#"quickphf = "*""#.into(),
            Self::Foldhash => r#"foldhash = "*""#.into(),
            Self::Std => return None,
        })
    }

    /// The manifest line of its generator for build scripts.
    pub fn generator(self) -> Option<String> {
        Some(match self {
            Self::Fks => path_dependency("fks-codegen", &repository_dir().join("codegen"), ""),
            Self::Phf => r#"phf_codegen = "*""#.into(),
            Self::PhfPtrhash => ptrhash::dependency("phf_codegen"),
            Self::Quickphf => r#"quickphf_codegen = "*""#.into(),
            Self::Hashify | Self::Foldhash | Self::Std => return None,
        })
    }
}
