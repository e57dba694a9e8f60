//! Substitutes the user's tokens into the text that the emitter writes.
//!
//! The emitter writes plain text, which has no spans and cannot express `$crate`. So it is given a
//! placeholder name for each run of the user's tokens. The placeholders are replaced after its
//! output has been parsed, and rustc's errors then point at the user's code.

use std::cell::RefCell;
use std::fmt::Display;

use proc_macro2::{Group, Span, TokenStream, TokenTree};
use quote::ToTokens;
use syn::{Error, Result};

const PREFIX: &str = "__fks_placeholder_";

/// The tokens that each placeholder stands for, indexed by the number that ends its name.
#[derive(Default)]
pub struct Template(RefCell<Vec<TokenStream>>);

impl Template {
    /// Returns a new name that [`fill`](Self::fill) will replace with `tokens`.
    pub fn placeholder(&self, tokens: impl ToTokens) -> String {
        let mut substitutions = self.0.borrow_mut();
        substitutions.push(tokens.into_token_stream());
        format!("{PREFIX}{}", substitutions.len() - 1)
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
                .substitution(&name.to_string())
                .unwrap_or_else(|| token.into()),
            _ => token.into(),
        });
        replaced.collect()
    }

    /// Returns the tokens that `name` stands for, or `None` if it is not a placeholder.
    fn substitution(&self, name: &str) -> Option<TokenStream> {
        let number: usize = name.strip_prefix(PREFIX)?.parse().ok()?;
        self.0.borrow().get(number).cloned()
    }
}
