//! The procedural macros behind [`fks`](https://docs.rs/fks). Use them through that crate, which
//! documents them.
//!
//! A table macro and `phf_match!` pass through four stages, each in a module of its own:
//!
//! 1. `parse` splits the input into entries.
//! 2. `cfg` removes the entries that `#[cfg]` disables.
//! 3. `validate` evaluates the keys, reports mistakes, and searches for the hash functions.
//! 4. `expand` writes the expression.
//!
//! `include_map!` and `include_set!` are in `include`, and `#[derive(Key)]` is in `derive`.

mod cfg;
mod crate_name;
mod derive;
mod errors;
mod expand;
mod hashing;
#[cfg(feature = "files")]
mod include;
mod integer;
mod key_list;
mod literal;
mod options;
mod parse;
mod source_expr;
mod template;
mod validate;

use proc_macro::TokenStream;
use syn::Result;

/// Expands `phf!`, `phf_map!`, `phf_set!`, `phf_ordered_map!` and `phf_ordered_set!`.
#[doc(hidden)]
#[proc_macro]
pub fn table(input: TokenStream) -> TokenStream {
    expand_expression(|| {
        let call = cfg::Call::new(input.into());
        let mut table: parse::TableInput = syn::parse2(call.input.clone())?;
        match call.retain_enabled(&mut table.entries, &table.krate, "table")? {
            Some(second_call) => Ok(second_call),
            None => expand::table(&validate::table(table)?),
        }
    })
}

/// Expands `phf_match!`.
#[doc(hidden)]
#[proc_macro]
pub fn match_text(input: TokenStream) -> TokenStream {
    expand_expression(|| {
        let call = cfg::Call::new(input.into());
        let mut match_input: parse::MatchInput = syn::parse2(call.input.clone())?;
        match call.retain_enabled(&mut match_input.arms, &match_input.krate, "match_text")? {
            Some(second_call) => Ok(second_call),
            None => expand::match_text(&validate::match_text(match_input)?),
        }
    })
}

/// Tells a table macro which of its entries `#[cfg]` enables. The module `cfg` explains how.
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
    expand_expression(|| include::table(&syn::parse(input)?))
}

// This derive is documented where `fks` re-exports it, because its examples need that crate.
#[allow(missing_docs)]
#[proc_macro_derive(Key, attributes(fks))]
pub fn derive_key(input: TokenStream) -> TokenStream {
    derive::key(&syn::parse_macro_input!(input)).into()
}

/// Runs a macro that stands for an expression, and turns its errors into `compile_error!` calls.
fn expand_expression(expand: impl FnOnce() -> Result<proc_macro2::TokenStream>) -> TokenStream {
    expand().unwrap_or_else(errors::into_expression).into()
}
