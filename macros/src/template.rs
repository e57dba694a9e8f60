//! Puts the user's tokens into the emitter's text.
//!
//! Text has no spans and cannot spell `$crate`, so the emitter is given placeholder names, which
//! are replaced once its output has been parsed.

use std::cell::RefCell;
use std::fmt::Display;

use proc_macro2::{Group, Span, TokenStream, TokenTree};
use quote::ToTokens;
use syn::{Error, Result};

const PREFIX: &str = "__fks_placeholder_";

/// The tokens that placeholders stand for.
#[derive(Default)]
pub struct Template(RefCell<Vec<TokenStream>>);

impl Template {
    /// A name to write in place of `tokens`.
    pub fn placeholder(&self, tokens: impl ToTokens) -> String {
        let mut fillings = self.0.borrow_mut();
        fillings.push(tokens.into_token_stream());
        format!("{PREFIX}{}", fillings.len() - 1)
    }

    /// Parses `source` and replaces its placeholders.
    pub fn fill(&self, source: impl Display) -> Result<TokenStream> {
        let tokens = source.to_string().parse();
        Ok(self.replace(tokens.map_err(|error| Error::new(Span::call_site(), error))?))
    }

    fn replace(&self, tokens: TokenStream) -> TokenStream {
        let replaced = tokens.into_iter().map(|token| match &token {
            TokenTree::Group(group) => {
                Group::new(group.delimiter(), self.replace(group.stream())).into_token_stream()
            }
            TokenTree::Ident(name) => self
                .filling(&name.to_string())
                .unwrap_or_else(|| token.into()),
            _ => token.into(),
        });
        replaced.collect()
    }

    fn filling(&self, name: &str) -> Option<TokenStream> {
        let number: usize = name.strip_prefix(PREFIX)?.parse().ok()?;
        self.0.borrow().get(number).cloned()
    }
}
