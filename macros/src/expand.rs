//! The last stage: writes the table as an expression, using the emitter of `fks-codegen`.

use fks_codegen::internal::{Expression, KeyArray, KeySource, KeyStorage, SearchedKeys, Storage};
use proc_macro2::{Ident, Literal as Token, Span, TokenStream, TokenTree};
use quote::{ToTokens, quote, quote_spanned};
use syn::Result;
use syn::spanned::Spanned;

use crate::key_list::{Key, KeyList};
use crate::literal::Literal;
use crate::parse::{CratePath, TableKind};
use crate::template::Template;
use crate::validate::{Match, Table};

/// Returns the expression for a map or a set.
pub fn table(table: &Table) -> Result<TokenStream> {
    let Table {
        krate,
        kind,
        keys,
        values,
    } = table;
    if *kind == TableKind::Either {
        // An empty `phf!` could be a map or a set, so type inference has to choose.
        return Ok(quote!(#krate::__macros::Empty::EMPTY));
    }
    let key_elements = comma_separated(keys.keys.iter().map(|key| &key.tokens));
    let values = (*kind == TableKind::Map).then_some(values.as_slice());
    collection(krate, keys, key_elements, values)
}

/// Returns the expression for a `phf_match!`. It looks the text up in a set of all the patterns,
/// and then uses an ordinary `match` on the entry index.
pub fn match_text(input: &Match) -> Result<TokenStream> {
    let Match {
        krate,
        scrutinee,
        keys,
        arms,
        binding,
    } = input;
    let patterns = comma_separated(keys.keys.iter().map(|key| pattern_bytes(krate, key)));
    let table = collection(krate, keys, patterns, None)?;
    let support = quote!(#krate::__macros);
    let look_up = |text| quote!(#support::pattern_index(const { &#table }, #text));
    // With the scrutinee's span, the error for a value that is not text points at that value.
    let as_text = quote_spanned!(scrutinee.span()=> __fks_text());
    let text = Ident::new("__fks_text", Span::mixed_site());

    let arms = arms.iter().map(|arm| {
        let body = &arm.body;
        let entry_indexes = arm.keys.clone().map(Token::usize_unsuffixed);
        match binding {
            _ if !arm.keys.is_empty() => {
                quote!(::core::option::Option::Some(#(#entry_indexes)|*) => #body,)
            }
            Some(name) => quote!(_ => match #text { #name => #body },),
            None => quote!(_ => #body,),
        }
    });
    let import_find_text = quote!(use #support::FindText as _;);
    Ok(if binding.is_some() {
        // The outer `match` keeps any temporary that owns the text alive while the arms run, so the
        // default arm can use it. A `let` would drop the temporary too soon.
        let entry_index = look_up(quote!(#text));
        quote!({
            #import_find_text
            match (#scrutinee).#as_text { #text => match #entry_index { #(#arms)* } }
        })
    } else {
        let entry_index = look_up(quote!((#scrutinee).#as_text));
        quote!(match { #import_find_text #entry_index } { #(#arms)* })
    })
}

/// Returns an expression for the bytes of a pattern of `phf_match!`.
fn pattern_bytes(krate: &CratePath, key: &Key) -> TokenStream {
    if let Some(Literal::Bytes(bytes)) = &key.literal {
        return Token::byte_string(bytes).into_token_stream();
    }
    let constant = &key.tokens;
    // With the constant's span, the error for a constant that is not text points at that constant.
    let bytes = quote_spanned!(constant.span()=> bytes());
    quote!(#krate::__macros::pattern(&(#constant)).#bytes)
}

/// Returns the expression for a `Map` if there are `values`, and otherwise for a `Set`. `keys` is
/// the comma-separated elements of the array of keys.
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
    let value_of =
        |entry_index: usize| values.map(|values| &values[list.keys[entry_index].source_entry]);
    // `order` has the entry index for each element of the array of values.
    let emit = |keys, order: Vec<usize>| {
        let ordered = order
            .into_iter()
            .filter_map(value_of)
            .map(guard_against_cfg);
        let values = values.map(|_| template.placeholder(comma_separated(ordered)));
        template.fill(Expression {
            crate_path: &template.placeholder(krate),
            keys,
            values: values.as_ref().map(|values| values as _),
        })
    };

    if let Some(index) = &list.index {
        let storage = Storage::new(index, &list.literals, KeyStorage::Listed, values.is_some());
        let order = storage.value_order(|entry_index| {
            value_of(entry_index).map_or(0, |value| value.to_string().len())
        });
        return emit(KeySource::Listed(&storage, keys), order);
    }

    // Some keys are not literals, so the expression runs the search when rustc evaluates it.
    let count = list.keys.len();
    let search = SearchedKeys {
        options: &list.options,
        count,
        labels: &template.placeholder(comma_separated(list.keys.iter().map(Key::display))),
    };
    emit(KeySource::Searched(search, keys), (0..count).collect())
}

/// Returns `value` in parentheses, unless it is a literal.
///
/// A `#[cfg]` on a value, even one that a macro expands to, would remove the value from its array
/// and give the later values to the wrong keys. Inside parentheses, rustc reports an error instead.
fn guard_against_cfg(value: &TokenStream) -> TokenStream {
    let mut trees = value.clone().into_iter();
    if let (Some(TokenTree::Literal(_)), None) = (trees.next(), trees.next()) {
        value.clone()
    } else {
        quote!((#value))
    }
}

fn comma_separated(elements: impl Iterator<Item = impl ToTokens>) -> TokenStream {
    quote!(#(#elements,)*)
}
