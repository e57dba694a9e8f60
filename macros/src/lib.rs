//! The procedural macros behind [`fks`](https://docs.rs/fks). Use them through that crate, which
//! documents them.
//!
//! A table passes through four stages: `parse` splits the input into entries, `cfg` removes the
//! disabled ones, `validate` reads the keys, finds the mistakes and runs the search, and `expand`
//! writes the result.

mod attributes;
mod cfg;
mod crate_name;
mod derive;
mod errors;
mod expand;
mod hashing;
#[cfg(feature = "files")]
mod include;
mod integer;
mod literal;
mod parse;
mod template;
mod validate;
mod written;

use proc_macro::TokenStream;
use syn::Result;

/// Expands `phf!`, `phf_map!`, `phf_set!` and their ordered twins.
#[doc(hidden)]
#[proc_macro]
pub fn table(input: TokenStream) -> TokenStream {
    expression(|| {
        let call = cfg::Call::new(input.into());
        let mut table: parse::TableInput = syn::parse2(call.input.clone())?;
        match call.resolve(&mut table.entries, &table.krate, "table")? {
            Some(second_call) => Ok(second_call),
            None => expand::table(&validate::table(table)?),
        }
    })
}

/// Expands `phf_match!`.
#[doc(hidden)]
#[proc_macro]
pub fn match_text(input: TokenStream) -> TokenStream {
    expression(|| {
        let call = cfg::Call::new(input.into());
        let mut matched: parse::MatchInput = syn::parse2(call.input.clone())?;
        match call.resolve(&mut matched.arms, &matched.krate, "match_text")? {
            Some(second_call) => Ok(second_call),
            None => expand::match_text(&validate::match_text(matched)?),
        }
    })
}

/// Tells a table which of its entries `#[cfg]` has left.
#[doc(hidden)]
#[proc_macro_derive(Enabled)]
pub fn derive_enabled(input: TokenStream) -> TokenStream {
    cfg::derive_enabled(&syn::parse_macro_input!(input)).into()
}

/// Expands `include_map!` and `include_set!`.
#[cfg(feature = "files")]
#[doc(hidden)]
#[proc_macro]
pub fn include_table(input: TokenStream) -> TokenStream {
    expression(|| include::table(&syn::parse(input)?))
}

// `fks` documents this where it re-exports it, so that the examples can run.
#[allow(missing_docs)]
#[proc_macro_derive(Key, attributes(fks))]
pub fn derive_key(input: TokenStream) -> TokenStream {
    derive::key(&syn::parse_macro_input!(input)).into()
}

fn expression(expand: impl FnOnce() -> Result<proc_macro2::TokenStream>) -> TokenStream {
    expand().unwrap_or_else(errors::as_expression).into()
}
