//! The manual. This module exists only in the documentation.

/// Makes a module of each page in `docs/`. The pages link to each other by labels, and the first
/// definition of a label counts, so these replace the pages' own file names.
macro_rules! pages {
    ($($name:ident: $file:literal,)*) => {$(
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
        #[doc = "[releases]: crate::guide::releases"]
        #[doc = ""]
        #[doc = include_str!(concat!("../docs/", $file))]
        pub mod $name {}
    )*};
}

pages! {
    macros: "macros.md",
    migrating: "migrating.md",
    command_line: "command-line.md",
    key_files: "key-files.md",
    explain: "explain.md",
    benchmarks: "benchmarks.md",
    how_it_works: "how-it-works.md",
    format: "format.md",
    releases: "releases.md",
}
