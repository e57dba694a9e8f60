//! Reports literal keys that are listed more than once, at each of their places.

use std::collections::BTreeMap;

use fks_codegen::internal::Duplicate;
use proc_macro2::TokenStream;
use quote::quote;
use syn::Error;

use crate::errors::Errors;
use crate::validate::Key;

/// Adds to `errors` the duplicates that are certain, and returns code that reports those that
/// depend on a `cfg`. The positions in `pairs` count literal keys only.
pub fn report(keys: &mut [Key], pairs: &[Duplicate], errors: &mut Errors) -> TokenStream {
    let literals: Vec<usize> = (0..keys.len())
        .filter(|&position| keys[position].literal.is_some())
        .collect();
    let mut groups = BTreeMap::new();
    for pair in pairs {
        let first = literals[pair.first];
        groups
            .entry(first)
            .or_insert_with(|| vec![first])
            .push(literals[pair.second]);
    }

    let mut conditional_errors = TokenStream::new();
    for group in groups.values() {
        if group
            .iter()
            .any(|&position| keys[position].condition.is_some())
        {
            conditional_errors.extend(report_under_cfg(keys, group));
        } else {
            errors.push(first_place(&keys[group[0]]));
            group[1..]
                .iter()
                .for_each(|&position| errors.push(later_place(&keys[position])));
        }
    }
    conditional_errors
}

/// Also leaves only the first enabled copy in the table, which then raises no error of its own.
fn report_under_cfg(keys: &mut [Key], group: &[usize]) -> TokenStream {
    let condition = |&position: &usize| {
        keys[position]
            .condition
            .clone()
            .unwrap_or_else(|| quote!(all()))
    };
    let conditions: Vec<_> = group.iter().map(condition).collect();
    let mut errors = TokenStream::new();
    for (at, &position) in group.iter().enumerate() {
        let (earlier, own, later) = (&conditions[..at], &conditions[at], &conditions[at + 1..]);
        let is_first = quote!(all(#own, not(any(#(#earlier),*))));
        let key = &mut keys[position];
        let (as_first, as_later) = (
            first_place(key).into_compile_error(),
            later_place(key).into_compile_error(),
        );
        errors.extend(quote! {
            #[cfg(all(#is_first, any(#(#later),*)))] #as_first
            #[cfg(all(#own, any(#(#earlier),*)))] #as_later
        });
        key.condition = Some(is_first);
    }
    errors
}

fn first_place(key: &Key) -> Error {
    Error::new_spanned(
        &key.tokens,
        format!("the duplicate key {} is first listed here", key.spelling()),
    )
}

fn later_place(key: &Key) -> Error {
    Error::new_spanned(
        &key.tokens,
        format!(
            "duplicate key {}; remove it here or where it is first listed",
            key.spelling()
        ),
    )
}
