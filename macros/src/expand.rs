//! Third stage: runs the search, and has the emitter write the table around the user's tokens.

use fks_codegen::internal::{self, Expression, KeySource, Keys, Options, SearchedKeys};
use proc_macro2::{Literal as Token, Span, TokenStream};
use quote::{ToTokens, quote, quote_spanned};
use syn::spanned::Spanned;
use syn::{Error, Result};

use crate::literal::Literal;
use crate::parse::{CratePath, Kind};
use crate::template::Template;
use crate::validate::{Key, KeyList, Match, Table};

type Search = fn(&Keys, &Options) -> std::result::Result<internal::Table, fks_codegen::Error>;

pub fn table(table: &Table) -> Result<TokenStream> {
    let Table {
        krate,
        kind,
        keys,
        values,
    } = table;
    if *kind == Kind::Either {
        return Ok(quote!(#krate::__macros::Empty::EMPTY));
    }
    let values = (*kind == Kind::Map).then(|| keys.elements(|_, key| values[key.entry].clone()));
    collection(
        krate,
        keys,
        keys.keys.iter().map(range_checked).collect(),
        values,
        internal::Table::search,
    )
}

/// Keeps rustc's range check on a key even where the user has allowed `overflowing_literals`: a
/// key that wrapped around would not be the one that was hashed.
fn range_checked(key: &Key) -> TokenStream {
    let can_overflow = key.literal.as_ref().is_some_and(Literal::can_overflow);
    let lint = can_overflow.then(|| quote!(#[deny(overflowing_literals)]));
    element(key, lint, &key.tokens)
}

pub fn match_text(input: &Match) -> Result<TokenStream> {
    let Match {
        krate,
        scrutinee,
        keys,
        arms,
    } = input;
    let patterns = keys.elements(|_, key| pattern(krate, key));
    // A disabled key shifts the positions of those after it, so a map then restores them.
    let (positions, collection_type, find) = if keys.has_conditions() {
        let positions =
            keys.elements(|position, _| Token::usize_unsuffixed(position).into_token_stream());
        (Some(positions), quote!(PatternMap), quote!(get))
    } else {
        (None, quote!(PatternSet), quote!(get_index))
    };
    let table = collection(
        krate,
        keys,
        patterns,
        positions,
        internal::Table::search_for_match,
    )?;

    let text = quote_spanned!(scrutinee.span()=> __fks_text());
    let arms = arms.iter().map(|arm| {
        let (cfg, body) = (cfg(arm.condition.as_ref()), &arm.body);
        let positions = arm.keys.clone().map(Token::usize_unsuffixed);
        if arm.keys.is_empty() {
            quote!(#cfg _ => #body,)
        } else {
            quote!(#cfg ::core::option::Option::Some(#(#positions)|*) => #body,)
        }
    });
    Ok(quote! {
        match {
            use #krate::__macros::FindText as _;
            #krate::__macros::#collection_type::#find(const { &#table }, (#scrutinee).#text)
        } {
            #(#arms)*
        }
    })
}

/// A pattern of `phf_match!` as a byte slice.
fn pattern(krate: &CratePath, key: &Key) -> TokenStream {
    if let Some(Literal::Bytes(bytes)) = &key.literal {
        return Token::byte_string(bytes).into_token_stream();
    }
    let constant = &key.tokens;
    // A constant of another type is then reported at its own place.
    let bytes = quote_spanned!(constant.span()=> bytes());
    quote!(#krate::__macros::pattern(&(#constant)).#bytes)
}

/// A `Map` if there are `values`, and otherwise a `Set`. `keys` and `values` are array elements.
fn collection(
    krate: &CratePath,
    list: &KeyList,
    keys: TokenStream,
    values: Option<TokenStream>,
    search: Search,
) -> Result<TokenStream> {
    let template = Template::default();
    let keys = template.placeholder(keys);
    let values = values.map(|values| template.placeholder(values));
    let crate_path = template.placeholder(krate);
    let emit = |keys| {
        template.fill(Expression {
            crate_path: &crate_path,
            keys,
            values: values.as_ref().map(|values| values as _),
        })
    };

    let all_are_literals = list.literals.len() == list.keys.len();
    if all_are_literals && !list.has_conditions() {
        let table = search(&list.literals, &list.options)
            .map_err(|error| Error::new(Span::call_site(), error))?;
        return emit(KeySource::Listed(&table, &keys));
    }

    // Only rustc knows the keys, so it runs the search.
    let labels = template.placeholder(list.elements(|_, key| key.spelling().into_token_stream()));
    let attributes =
        |position: usize| template.placeholder(cfg(list.keys[position].condition.as_ref()));
    let table = emit(KeySource::Searched(SearchedKeys {
        options: &list.options,
        capacity: list.keys.len(),
        keys: &keys,
        labels: &labels,
        literals: all_are_literals.then_some((&list.literals, &attributes)),
    }))?;
    let errors = &list.conditional_errors;
    Ok(if errors.is_empty() {
        table
    } else {
        quote!({ #errors #table })
    })
}

fn cfg(condition: Option<&TokenStream>) -> Option<TokenStream> {
    condition.map(|condition| quote!(#[cfg(#condition)]))
}

impl KeyList {
    fn has_conditions(&self) -> bool {
        self.keys.iter().any(|key| key.condition.is_some())
    }

    /// An array element for each key and its position.
    fn elements(&self, expression: impl Fn(usize, &Key) -> TokenStream) -> TokenStream {
        let keys = self.keys.iter().enumerate();
        keys.map(|(position, key)| element(key, None, &expression(position, key)))
            .collect()
    }
}

/// An array element that exists when `key` does.
fn element(key: &Key, lint: Option<TokenStream>, expression: &TokenStream) -> TokenStream {
    match (cfg(key.condition.as_ref()), lint) {
        (None, None) => quote!(#expression,),
        // Without the parentheses, the attributes would apply to the `a` of `a + b`.
        (cfg, lint) => quote!(#cfg #lint (#expression),),
    }
}
