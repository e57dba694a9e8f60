//! Last stage: has the emitter write the table around the user's tokens.

use fks_codegen::internal::{Expression, KeyArray, KeySource, KeyStorage, SearchedKeys, Storage};
use proc_macro2::{Ident, Literal as Token, Span, TokenStream, TokenTree};
use quote::{ToTokens, quote, quote_spanned};
use syn::Result;
use syn::spanned::Spanned;

use crate::literal::Literal;
use crate::parse::{CratePath, Kind};
use crate::template::Template;
use crate::validate::{Key, KeyList, Match, Table};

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
    let written = elements(keys.keys.iter().map(|key| &key.tokens));
    let values = (*kind == Kind::Map).then_some(values.as_slice());
    collection(krate, keys, written, values)
}

pub fn match_text(input: &Match) -> Result<TokenStream> {
    let Match {
        krate,
        scrutinee,
        keys,
        arms,
        binding,
    } = input;
    let patterns = elements(keys.keys.iter().map(|key| pattern(krate, key)));
    let table = collection(krate, keys, patterns, None)?;
    let support = quote!(#krate::__macros);
    let position = |text| quote!(#support::position(const { &#table }, #text));
    let as_text = quote_spanned!(scrutinee.span()=> __fks_text());
    let text = Ident::new("__fks_text", Span::mixed_site());

    let arms = arms.iter().map(|arm| {
        let body = &arm.body;
        let positions = arm.keys.clone().map(Token::usize_unsuffixed);
        match binding {
            _ if !arm.keys.is_empty() => {
                quote!(::core::option::Option::Some(#(#positions)|*) => #body,)
            }
            Some(name) => quote!(_ => match #text { #name => #body },),
            None => quote!(_ => #body,),
        }
    });
    let find_text = quote!(use #support::FindText as _;);
    Ok(if binding.is_some() {
        // As the outer scrutinee, a temporary that holds the text lives through the arms.
        let position = position(quote!(#text));
        quote!({
            #find_text
            match (#scrutinee).#as_text { #text => match #position { #(#arms)* } }
        })
    } else {
        let position = position(quote!((#scrutinee).#as_text));
        quote!(match { #find_text #position } { #(#arms)* })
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

/// A `Map` if its entries have `values`, and otherwise a `Set`. `keys` are array elements.
fn collection(
    krate: &CratePath,
    list: &KeyList,
    keys: TokenStream,
    values: Option<&[TokenStream]>,
) -> Result<TokenStream> {
    let template = Template::default();
    let keys = KeyArray {
        elements: &template.placeholder(keys),
        widths: &list.widths,
    };
    let value_of = |position: usize| values.map(|values| &values[list.keys[position].entry]);
    let emit = |keys, order: Vec<usize>| {
        let ordered = order.into_iter().filter_map(value_of).map(one_element);
        let values = values.map(|_| template.placeholder(elements(ordered)));
        template.fill(Expression {
            crate_path: &template.placeholder(krate),
            keys,
            values: values.as_ref().map(|values| values as _),
        })
    };

    if let Some(index) = &list.index {
        let storage = Storage::new(index, &list.literals, KeyStorage::Listed, values.is_some());
        let order = storage.value_order(|at| value_of(at).map_or(0, |of| of.to_string().len()));
        return emit(KeySource::Listed(&storage, keys), order);
    }

    // Only rustc knows the keys, so it runs the search.
    let count = list.keys.len();
    let search = SearchedKeys {
        options: &list.options,
        count,
        labels: &template.placeholder(elements(list.keys.iter().map(Key::spelling))),
    };
    emit(KeySource::Searched(search, keys), (0..count).collect())
}

/// A `#[cfg]` on a value, even one that a macro expands to, would remove it from its array and
/// move the later values onto the wrong keys. rustc refuses to remove it from parentheses.
fn one_element(value: &TokenStream) -> TokenStream {
    let mut trees = value.clone().into_iter();
    if let (Some(TokenTree::Literal(_)), None) = (trees.next(), trees.next()) {
        value.clone()
    } else {
        quote!((#value))
    }
}

fn elements(elements: impl Iterator<Item = impl ToTokens>) -> TokenStream {
    quote!(#(#elements,)*)
}
