//! The procedural macros behind [`fks`](https://docs.rs/fks). Use them through that crate, which
//! documents them.
//!
//! A table passes through three stages: `parse` splits the input into entries, `validate` reads
//! the keys and finds the mistakes, and `expand` runs the search and writes the result.

mod attributes;
mod derive;
mod duplicates;
mod errors;
mod expand;
mod hashing;
#[cfg(feature = "files")]
mod include;
mod literal;
mod manifest;
mod parse;
mod template;
mod toml;
mod validate;
mod written;

use proc_macro::TokenStream;
use syn::Result;
use syn::parse::Parse;

/// Expands `phf!`, `phf_map!`, `phf_set!` and their ordered twins.
#[doc(hidden)]
#[proc_macro]
pub fn table(input: TokenStream) -> TokenStream {
    expression(input, |table| expand::table(&validate::table(table)?))
}

/// Expands `phf_match!`.
#[doc(hidden)]
#[proc_macro]
pub fn match_text(input: TokenStream) -> TokenStream {
    expression(input, |arms| {
        expand::match_text(&validate::match_text(arms)?)
    })
}

/// Expands `include_map!` and `include_set!`.
#[cfg(feature = "files")]
#[doc(hidden)]
#[proc_macro]
pub fn include_table(input: TokenStream) -> TokenStream {
    expression(input, |include| include::table(&include))
}

// `fks` documents this where it re-exports it, so that the examples can run.
#[allow(missing_docs)]
#[proc_macro_derive(Key, attributes(fks))]
pub fn derive_key(input: TokenStream) -> TokenStream {
    derive::key(&syn::parse_macro_input!(input)).into()
}

fn expression<Input: Parse>(
    input: TokenStream,
    expand: fn(Input) -> Result<proc_macro2::TokenStream>,
) -> TokenStream {
    syn::parse(input)
        .and_then(expand)
        .unwrap_or_else(errors::as_expression)
        .into()
}
