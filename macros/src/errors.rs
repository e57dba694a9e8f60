//! Collects errors, so that one compilation reports all of them.

use std::fmt::Display;

use proc_macro2::TokenStream;
use quote::{ToTokens, quote};
use syn::{Error, Result};

/// The errors found so far, combined into one `syn::Error`.
#[derive(Default)]
pub struct Errors(Option<Error>);

impl Errors {
    /// Records an error.
    pub fn push(&mut self, error: Error) {
        match &mut self.0 {
            Some(earlier) => earlier.combine(error),
            None => self.0 = Some(error),
        }
    }

    /// Records an error that points at `tokens`.
    pub fn push_spanned(&mut self, tokens: impl ToTokens, message: impl Display) {
        self.push(Error::new_spanned(tokens, message));
    }

    /// Returns the value of `result`, or records its error and returns `None`.
    pub fn ok_or_push<T>(&mut self, result: Result<T>) -> Option<T> {
        result.map_err(|error| self.push(error)).ok()
    }

    /// Returns all the recorded errors, or `Ok` if there are none.
    pub fn finish(self) -> Result<()> {
        self.0.map_or(Ok(()), Err)
    }
}

/// Returns a block that reports `error`. rustc accepts the block as a value of any type, so the
/// user sees no type mismatch after the real error.
pub fn into_expression(error: Error) -> TokenStream {
    let errors = error.into_compile_error();
    quote!({ #errors })
}
