//! The second stage: removes the entries that `#[cfg]` disables.
//!
//! A function-like macro cannot evaluate a `cfg`, but rustc removes an enum's disabled variants
//! before it calls a derive. So a table with conditions is expanded in two calls:
//!
//! 1. The first call writes an enum with a variant for each conditional entry. The variant has the
//!    entry's condition, and is named after the entry's index.
//! 2. The derive `Enabled` sees the variants that are left. It defines a macro with the enum's
//!    name, which calls the table macro again and puts their indexes before the input.
//!
//! ```text
//! table! { INPUT }
//!   → { #[derive(Enabled)] enum E { #[cfg(a)] _0, #[cfg(b)] _2 }  E!([table] { INPUT }) }
//!   → table! { [2] { INPUT } }
//! ```
//!
//! The depth of the expansion does not grow with the number of conditions, so a large table cannot
//! reach rustc's recursion limit.

use std::collections::HashSet;
use std::hash::{DefaultHasher, Hash, Hasher};

use proc_macro2::{Delimiter, Literal, TokenStream, TokenTree};
use quote::{format_ident, quote};
use syn::{Attribute, Data, DeriveInput, Error, Meta, Result};

use crate::errors::Errors;
use crate::options::option_name;
use crate::parse::{CratePath, Entry};

/// The first or the second call of a macro whose entries may have conditions.
pub struct Call {
    /// The tokens that the public macro passed, without the indexes that a second call adds.
    pub input: TokenStream,
    /// The indexes of the entries whose conditions hold. This is `None` in the first call.
    enabled: Option<HashSet<usize>>,
}

impl Call {
    /// Parses a macro's input. It is a second call if it has the form `[INDEXES] { INPUT }`.
    pub fn new(tokens: TokenStream) -> Self {
        let mut trees = tokens.clone().into_iter();
        match (trees.next(), trees.next()) {
            (Some(TokenTree::Group(indexes)), Some(TokenTree::Group(input)))
                if indexes.delimiter() == Delimiter::Bracket =>
            {
                let indexes = indexes.stream().into_iter();
                Self {
                    input: input.stream(),
                    enabled: indexes
                        .map(|index| index.to_string().parse().ok())
                        .collect(),
                }
            }
            _ => Self {
                input: tokens,
                enabled: None,
            },
        }
    }

    /// Removes the disabled `entries`, and returns `None`.
    ///
    /// In the first call of a table with conditions, it is not yet known which entries are
    /// disabled. This then returns the code that finds out and calls the macro `callee` again.
    pub fn retain_enabled(
        &self,
        entries: &mut Vec<Entry>,
        krate: &CratePath,
        callee: &str,
    ) -> Result<Option<TokenStream>> {
        let mut errors = Errors::default();
        let conditions: Vec<_> = entries
            .iter()
            .map(|entry| entry_condition(&entry.attributes, &mut errors))
            .collect();
        errors.finish()?;

        let Some(enabled) = &self.enabled else {
            let has_conditions = conditions.iter().any(Option::is_some);
            return Ok(
                has_conditions.then(|| self.expand_to_second_call(&conditions, krate, callee))
            );
        };
        let mut is_kept =
            (0..).map(|index| conditions[index].is_none() || enabled.contains(&index));
        entries.retain(|_| is_kept.next() == Some(true));
        Ok(None)
    }

    /// Returns the enum and the macro call that the module's documentation shows.
    fn expand_to_second_call(
        &self,
        conditions: &[Option<TokenStream>],
        krate: &CratePath,
        callee: &str,
    ) -> TokenStream {
        let input = &self.input;
        let callee = format_ident!("{callee}");
        // The name includes a hash of the input, so that a table nested in this one gets a
        // different name. rustc does not let a macro-generated macro shadow another.
        let mut hasher = DefaultHasher::new();
        input.to_string().hash(&mut hasher);
        let name = format_ident!("__FksEntries{}", hasher.finish());
        let variants = conditions
            .iter()
            .enumerate()
            .filter_map(|(index, condition)| {
                let (condition, variant) = (condition.as_ref()?, format_ident!("_{index}"));
                Some(quote!(#[cfg(#condition)] #variant))
            });
        quote!({
            #[derive(#krate::__macros::Enabled)]
            enum #name { #(#variants),* }
            #name!([#krate::__macros::#callee] { #input })
        })
    }
}

/// Defines the macro that makes the second call. It has the same name as the enum `entries`.
pub fn derive_enabled(entries: &DeriveInput) -> TokenStream {
    let name = &entries.ident;
    let variants = match &entries.data {
        Data::Enum(data) => data.variants.iter().collect(),
        _ => Vec::new(),
    };
    let indexes = variants.into_iter().filter_map(|variant| {
        let index = variant.ident.to_string().strip_prefix('_')?.parse().ok()?;
        Some(Literal::usize_unsuffixed(index))
    });
    quote! {
        macro_rules! #name {
            ([$($callee:tt)*] $input:tt) => { $($callee)*! { [#(#indexes)*] $input } };
        }
    }
}

/// Returns the `cfg` predicate that enables an entry, or `None` if the entry is unconditional.
/// Records an error for any attribute other than `cfg` and a doc comment.
fn entry_condition(attributes: &[Attribute], errors: &mut Errors) -> Option<TokenStream> {
    let mut predicates = Vec::new();
    for attribute in attributes {
        if attribute.path().is_ident("cfg") {
            predicates.extend(errors.ok_or_push(parse_predicate(attribute)));
        } else if let Some(name) = option_name(attribute) {
            errors.push_spanned(
                attribute,
                format!(
                    "`{name}` is an option of the whole table; \
                     write it with `#!` before the first entry"
                ),
            );
        } else if !attribute.path().is_ident("doc") {
            errors.push_spanned(
                attribute.path(),
                "an entry takes only `#[cfg(..)]`; \
                 remove this attribute, or put it on the enclosing item",
            );
        }
    }
    (!predicates.is_empty()).then(|| quote!(all(#(#predicates),*)))
}

/// Returns the one predicate in `#[cfg(..)]`, without any trailing comma.
fn parse_predicate(cfg: &Attribute) -> Result<TokenStream> {
    let is_comma =
        |token: &TokenTree| matches!(token, TokenTree::Punct(punct) if punct.as_char() == ',');
    let mut tokens: Vec<_> = match &cfg.meta {
        Meta::List(list) => list.tokens.clone().into_iter().collect(),
        _ => Vec::new(),
    };
    if tokens.last().is_some_and(is_comma) {
        tokens.pop();
    }
    if tokens.is_empty() || tokens.iter().any(is_comma) {
        return Err(Error::new_spanned(
            cfg,
            "`cfg` takes one condition, as in `#[cfg(unix)]` or `#[cfg(any(unix, windows))]`",
        ));
    }
    Ok(tokens.into_iter().collect())
}
