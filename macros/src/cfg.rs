//! Removes the entries that `#[cfg]` disables.
//!
//! A function-like macro cannot evaluate a `cfg`, but rustc removes disabled variants before it
//! calls a derive. So a table with conditions first expands to an enum with a variant for each,
//! and the derive calls the macro again with the positions of those that are left:
//!
//! ```text
//! table! { INPUT }  →  { #[derive(Enabled)] enum E { #[cfg(a)] _0, #[cfg(b)] _2 }  E!(table, INPUT) }
//!                   →  table! { [2] { INPUT } }
//! ```
//!
//! That takes the same few steps however many conditions there are.

use std::collections::HashSet;
use std::hash::{DefaultHasher, Hash, Hasher};

use proc_macro2::{Delimiter, Literal, TokenStream, TokenTree};
use quote::{format_ident, quote};
use syn::{Data, DeriveInput, Result};

use crate::attributes;
use crate::errors::Errors;
use crate::parse::{CratePath, Entry};

/// One call of a macro whose entries may have conditions.
pub struct Call {
    /// What the public macro passed.
    pub input: TokenStream,
    /// In the second call, the positions of the entries whose conditions hold.
    enabled: Option<HashSet<usize>>,
}

impl Call {
    pub fn new(tokens: TokenStream) -> Self {
        let mut trees = tokens.clone().into_iter();
        match (trees.next(), trees.next()) {
            (Some(TokenTree::Group(positions)), Some(TokenTree::Group(input)))
                if positions.delimiter() == Delimiter::Bracket =>
            {
                let positions = positions.stream().into_iter();
                Self {
                    input: input.stream(),
                    enabled: positions
                        .map(|position| position.to_string().parse().ok())
                        .collect(),
                }
            }
            _ => Self {
                input: tokens,
                enabled: None,
            },
        }
    }

    /// Leaves only the enabled `entries`. If it is not yet known which those are, returns the
    /// code that finds out and calls the macro `callee` again.
    pub fn resolve(
        &self,
        entries: &mut Vec<Entry>,
        krate: &CratePath,
        callee: &str,
    ) -> Result<Option<TokenStream>> {
        let mut errors = Errors::default();
        let conditions: Vec<_> = entries
            .iter()
            .map(|entry| attributes::condition(&entry.attributes, &mut errors))
            .collect();
        errors.finish()?;

        let Some(enabled) = &self.enabled else {
            let has_conditions = conditions.iter().any(Option::is_some);
            return Ok(has_conditions.then(|| self.second_call(&conditions, krate, callee)));
        };
        let mut is_kept =
            (0..).map(|position| conditions[position].is_none() || enabled.contains(&position));
        entries.retain(|_| is_kept.next() == Some(true));
        Ok(None)
    }

    fn second_call(
        &self,
        conditions: &[Option<TokenStream>],
        krate: &CratePath,
        callee: &str,
    ) -> TokenStream {
        let input = &self.input;
        let callee = format_ident!("{callee}");
        // A table inside this one needs another name: a macro that a macro made cannot shadow.
        let mut hasher = DefaultHasher::new();
        input.to_string().hash(&mut hasher);
        let name = format_ident!("__FksEntries{}", hasher.finish());
        let variants = conditions
            .iter()
            .enumerate()
            .filter_map(|(position, condition)| {
                let (condition, variant) = (condition.as_ref()?, format_ident!("_{position}"));
                Some(quote!(#[cfg(#condition)] #variant))
            });
        quote!({
            #[derive(#krate::__macros::Enabled)]
            enum #name { #(#variants),* }
            #name!([#krate::__macros::#callee] { #input })
        })
    }
}

/// Defines the macro that makes the second call, under the name of the enum.
pub fn derive_enabled(entries: &DeriveInput) -> TokenStream {
    let name = &entries.ident;
    let variants = match &entries.data {
        Data::Enum(data) => data.variants.iter().collect(),
        _ => Vec::new(),
    };
    let positions = variants.into_iter().filter_map(|variant| {
        let position = variant.ident.to_string().strip_prefix('_')?.parse().ok()?;
        Some(Literal::usize_unsuffixed(position))
    });
    quote! {
        macro_rules! #name {
            ([$($callee:tt)*] $input:tt) => { $($callee)*! { [#(#positions)*] $input } };
        }
    }
}
