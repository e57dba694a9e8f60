//! Last stage: runs the search, and has the emitter write the table around the user's tokens.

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
    let values = (*kind == Kind::Map).then(|| elements(keys, |key| &values[key.entry]));
    collection(
        krate,
        keys,
        elements(keys, range_checked),
        values,
        internal::Table::search,
    )
}

/// Keeps rustc's range check on a key even where the user has allowed `overflowing_literals`: a
/// key that wrapped around would not be the one that was hashed.
fn range_checked(key: &Key) -> TokenStream {
    let tokens = &key.tokens;
    if key.literal.as_ref().is_some_and(Literal::can_overflow) {
        // Without the parentheses, the attribute would apply to the `a` of `a as b`.
        quote!(#[deny(overflowing_literals)] (#tokens))
    } else {
        tokens.clone()
    }
}

pub fn match_text(input: &Match) -> Result<TokenStream> {
    let Match {
        krate,
        scrutinee,
        keys,
        arms,
    } = input;
    let patterns = elements(keys, |key| pattern(krate, key));
    let table = collection(
        krate,
        keys,
        patterns,
        None,
        internal::Table::search_for_match,
    )?;

    let text = quote_spanned!(scrutinee.span()=> __fks_text());
    let arms = arms.iter().map(|arm| {
        let body = &arm.body;
        let positions = arm.keys.clone().map(Token::usize_unsuffixed);
        if arm.keys.is_empty() {
            quote!(_ => #body,)
        } else {
            quote!(::core::option::Option::Some(#(#positions)|*) => #body,)
        }
    });
    Ok(quote! {
        match {
            use #krate::__macros::FindText as _;
            #krate::__macros::Patterns::get_index(const { &#table }, (#scrutinee).#text)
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

    if list.literals.len() == list.keys.len() {
        let table = search(&list.literals, &list.options)
            .map_err(|error| Error::new(Span::call_site(), error))?;
        return emit(KeySource::Listed(&table, &keys));
    }

    // Only rustc knows the keys, so it runs the search.
    let labels = template.placeholder(elements(list, Key::spelling));
    emit(KeySource::Searched(SearchedKeys {
        options: &list.options,
        count: list.keys.len(),
        keys: &keys,
        labels: &labels,
    }))
}

/// An array element for each key.
fn elements<T: ToTokens>(list: &KeyList, element: impl Fn(&Key) -> T) -> TokenStream {
    let elements = list.keys.iter().map(element);
    quote!(#(#elements,)*)
}
