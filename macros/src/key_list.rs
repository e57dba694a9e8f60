//! The keys of a table or of `phf_match!`, and the search for their hash functions.

use std::collections::HashSet;

use fks_codegen::internal::{self, Duplicate, FieldPath, Keys, Options, Purpose, Widths};
use proc_macro2::{Delimiter, Span, TokenStream, TokenTree};
use quote::ToTokens;
use syn::{Error, Result};

use crate::errors::Errors;
use crate::literal::Literal;
use crate::source_expr::SourceExpr;

/// The keys in declaration order, and the result of searching for their hash functions.
pub struct KeyList {
    pub options: Options,
    pub keys: Vec<Key>,
    /// The values of the keys that are literals.
    pub literals: Keys,
    /// The widest integers among the literals.
    pub widths: Widths,
    /// The keys' index. This is `None` if some key is not a literal, so that rustc has to search.
    pub index: Option<internal::Table>,
}

/// One key. An entry such as `"a" | "b" => 1` has two.
pub struct Key {
    /// The key as the user wrote it.
    pub tokens: TokenStream,
    /// The key's value, or `None` if only rustc can evaluate it.
    pub literal: Option<Literal>,
    /// The index of the entry or arm in the macro's input that lists this key. It can differ from
    /// the key's entry index, because an entry may list several keys.
    pub source_entry: usize,
}

impl Key {
    /// Evaluates `key`, which is listed in the entry or arm at `source_entry`.
    pub fn new(key: &SourceExpr, source_entry: usize) -> Result<Self> {
        let tokens = key.to_token_stream();
        if let Some(pound) = find_attribute(tokens.clone()) {
            return Err(Error::new(
                pound.span(),
                "an attribute applies to a whole entry; give this key an entry of its own",
            ));
        }
        Ok(Self {
            tokens,
            literal: Literal::from_expr(&key.expression)?,
            source_entry,
        })
    }

    /// Formats the key for a message. It is put in backticks, without the spaces that printing
    /// tokens adds around `::` and after `&` and `!`. Text within quotes is left as it is.
    pub fn display(&self) -> String {
        let printed = self.tokens.to_string();
        let (path, rest) = printed.split_at(printed.find(['"', '\'']).unwrap_or(printed.len()));
        format!(
            "`{}{rest}`",
            path.replace(" :: ", "::")
                .replace("& [", "&[")
                .replace("! (", "!(")
        )
    }

    /// Converts the key to a pattern of `phf_match!`. That macro compares bytes, so strings become
    /// byte strings, and the two can be mixed. Any other literal is an error.
    pub fn into_pattern(mut self) -> Result<Self> {
        if let Some(literal) = &mut self.literal {
            literal.convert_to_bytes();
        }
        let literal = match self.literal {
            Some(Literal::Str(text)) => Some(Literal::Bytes(text.into_bytes())),
            bytes @ (Some(Literal::Bytes(_)) | None) => bytes,
            Some(_) => {
                let message = "`phf_match!` takes strings and byte strings; \
                     for other keys use `match` or `phf_map!`";
                return Err(Error::new_spanned(self.tokens, message));
            }
        };
        Ok(Self { literal, ..self })
    }
}

/// Returns the `#` of the first attribute inside a key. Attributes are rejected there, because a
/// `#[cfg]` could change the key after the macro has hashed it.
fn find_attribute(tokens: TokenStream) -> Option<TokenTree> {
    tokens.into_iter().find_map(|token| match &token {
        TokenTree::Punct(pound) if pound.as_char() == '#' => Some(token),
        // Only rustc evaluates a block, so attributes inside one are harmless.
        TokenTree::Group(group) if group.delimiter() != Delimiter::Brace => {
            find_attribute(group.stream())
        }
        _ => None,
    })
}

impl KeyList {
    /// Searches for the keys' hash functions or, if some keys are not literals, only checks the
    /// literals for duplicates. Fails with `errors` and any duplicates, if there are either.
    pub fn new(
        keys: Vec<Key>,
        options: Options,
        purpose: Purpose,
        mut errors: Errors,
    ) -> Result<Self> {
        let (mut literals, mut widths) = (Keys::default(), Widths::default());
        for literal in keys.iter().filter_map(|key| key.literal.as_ref()) {
            literal.push_to(&mut literals);
            literal.record_widths(FieldPath::WHOLE, &mut widths);
        }
        let index = if literals.len() == keys.len() {
            internal::Table::search_for(purpose, &literals, &options).map(Some)
        } else {
            literals.check(&options).map(|()| None)
        };
        if let Err(error) = &index {
            report_duplicates(&keys, error.duplicates(), &mut errors);
        }
        errors.finish()?;
        Ok(Self {
            index: index.map_err(|error| Error::new(Span::call_site(), error))?,
            options,
            keys,
            literals,
            widths,
        })
    }
}

/// Reports every occurrence of each repeated key. The indexes in `duplicates` count only the keys
/// that are literals.
fn report_duplicates(keys: &[Key], duplicates: &[Duplicate], errors: &mut Errors) {
    let literals: Vec<_> = keys.iter().filter(|key| key.literal.is_some()).collect();
    let mut reported = HashSet::new();
    for pair in duplicates {
        let (first, second) = (literals[pair.first], literals[pair.second]);
        let message = format!(
            "duplicate key {}; remove it here or where it is first listed",
            second.display()
        );
        errors.push_spanned(&second.tokens, message);
        if reported.insert(pair.first) {
            errors.push_spanned(
                &first.tokens,
                format!("the duplicate key {} is first listed here", first.display()),
            );
        }
    }
}
