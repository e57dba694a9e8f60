//! The manual. Start with the [`tutorial`]. This module exists only in the documentation.

/// Makes a module of each page in `docs/`.
///
/// The pages link to each other by labels, which each page defines at its end as file names. In
/// Markdown the first definition of a label wins, so those below send the links to modules instead.
macro_rules! pages {
    ($($(#[$attribute:meta])* $name:ident: $file:literal,)*) => {$(
        $(#[$attribute])*
        #[doc = "[benchmarks]: crate::guide::benchmarks"]
        #[doc = "[command-line]: crate::guide::command_line"]
        #[doc = "[command-line#pack]: crate::guide::command_line#pack"]
        #[doc = "[explain]: crate::guide::explain"]
        #[doc = "[format]: crate::guide::format"]
        #[doc = "[how-it-works]: crate::guide::how_it_works"]
        #[doc = "[key-files]: crate::guide::key_files"]
        #[doc = "[key-files#records]: crate::guide::key_files#records"]
        #[doc = "[macros]: crate::guide::macros"]
        #[doc = "[macros#options]: crate::guide::macros#options"]
        #[doc = "[migrating]: crate::guide::migrating"]
        #[doc = "[releases]: crate::guide::releases"]
        #[doc = "[tutorial]: crate::guide::tutorial"]
        #[doc = ""]
        #[doc = include_str!(concat!("../docs/", $file))]
        pub mod $name {}
    )*};
}

// Two pages have examples of `include_map!`, so their examples run only with the feature `files`.
// The tutorial's examples are files of one crate, which `cli/tests/manual` builds and runs.
pages! {
    tutorial: "tutorial.md",
    #[cfg(any(not(doctest), feature = "files"))]
    macros: "macros.md",
    migrating: "migrating.md",
    command_line: "command-line.md",
    #[cfg(any(not(doctest), feature = "files"))]
    key_files: "key-files.md",
    explain: "explain.md",
    benchmarks: "benchmarks.md",
    how_it_works: "how-it-works.md",
    format: "format.md",
    releases: "releases.md",
}
