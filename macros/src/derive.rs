//! Expands `#[derive(Key)]`, which lets an enum without fields be a key type.
//!
//! A variant is hashed and compared by its variant index, which is its index in declaration order.
//! The enum therefore needs neither `Copy` nor `Eq`, and its discriminants do not matter.

use proc_macro2::{Ident, Literal, Span, TokenStream};
use quote::quote;
use syn::ext::IdentExt;
use syn::{Attribute, Data, DeriveInput, Error, Fields, LitStr, Path, Result};

use crate::crate_name::crate_name;
use crate::errors::Errors;

/// Returns the impls that make `input` a key type, together with any errors in it.
pub fn key(input: &DeriveInput) -> TokenStream {
    let mut errors = Errors::default();
    let explicit_path = errors.ok_or_push(parse_crate_path(&input.attrs)).flatten();
    let Some(krate) = explicit_path.or_else(dependency_path) else {
        let message = "`derive(Key)` cannot find fks among this crate's dependencies; \
             add it, or write `#[fks(crate = \"path::to::fks\")]` on the enum";
        return Error::new(Span::call_site(), message).into_compile_error();
    };
    let variants = check_variants(input, &mut errors);
    let fragments = match errors.finish() {
        Ok(()) => fragments_for_enum(&input.ident, &variants, &krate),
        Err(errors) => fragments_for_errors(&krate, errors),
    };
    let Fragments {
        variant_index,
        view_method,
        extra_items,
    } = fragments;
    let name = respan(&input.ident);
    let (impl_generics, type_generics, where_clause) = input.generics.split_for_impl();
    // The names of the parameters start with `__fks`, because hygiene does not apply to constants.
    // If the user had a constant of the same name, rustc would take the parameter for a pattern.
    quote! {
        const _: () = {
            #[derive(::core::clone::Clone, ::core::marker::Copy)]
            pub struct __FksViewer;

            impl __FksViewer {
                #[inline]
                #view_method
            }

            #[inline]
            const fn __fks_variant_index #impl_generics (
                __fks_key: &#name #type_generics
            ) -> ::core::primitive::u32 #where_clause {
                #variant_index
            }

            impl #impl_generics #krate::__private::ConstKey for #name #type_generics #where_clause {
                type Viewer = __FksViewer;
                const VIEWER: __FksViewer = __FksViewer;
            }

            impl #impl_generics #krate::PhfHash for #name #type_generics #where_clause {
                const KEY_SHAPE: #krate::__private::KeyShape = #krate::__private::KeyShape::Variant;

                #[inline]
                fn phf_hash<__FksHasher: ::core::hash::Hasher>(
                    &self,
                    __fks_state: &mut __FksHasher
                ) {
                    ::core::hash::Hasher::write_u32(__fks_state, __fks_variant_index(self));
                }

                #[inline]
                fn key_view(&self) -> ::core::option::Option<#krate::__private::KeyView<'_>> {
                    ::core::option::Option::Some(__FksViewer.view(self))
                }
            }

            impl #impl_generics #krate::PhfEq<Self> for #name #type_generics #where_clause {
                #[inline]
                fn phf_eq(&self, __fks_other: &Self) -> ::core::primitive::bool {
                    __fks_variant_index(self) == __fks_variant_index(__fks_other)
                }
            }

            #extra_items
        };
    }
}

/// The fragments of the expansion that depend on whether the input is valid.
///
/// The trait impls are written even for invalid input. Without them, every use of the type as a key
/// would add an error of its own.
struct Fragments {
    /// The body of the function that returns a key's variant index.
    variant_index: TokenStream,
    /// The method `view`, which constants call because they cannot call `PhfHash::key_view`.
    view_method: TokenStream,
    /// The items that only a valid enum gets.
    extra_items: TokenStream,
}

/// Returns the fragments for a valid enum.
///
/// Its `FmtConst` impl writes each variant as a call of `__fks_at`, which asserts the variant index
/// that the build script saw. A table from build.rs then fails to compile if the variants have been
/// reordered, where it would otherwise miss its keys.
fn fragments_for_enum(name: &Ident, variants: &[&Ident], krate: &Path) -> Fragments {
    let sources = (variants.iter().enumerate()).map(|(variant_index, variant)| {
        format!("const {{ {name}::{variant}.__fks_at({variant_index}) }}")
    });
    let name = respan(name);
    let variants: Vec<_> = variants.iter().copied().map(respan).collect();
    let variant_indexes = (0..).map(Literal::u32_unsuffixed);
    Fragments {
        variant_index: quote!(match *__fks_key { #(#name::#variants => #variant_indexes,)* }),
        view_method: quote! {
            pub const fn view(self, __fks_key: &#name) -> #krate::__private::KeyView<'static> {
                #krate::__private::KeyView::integer(
                    __fks_variant_index(__fks_key) as ::core::primitive::u128
                )
            }
        },
        extra_items: quote! {
            impl #name {
                #[doc(hidden)]
                #[must_use]
                pub const fn __fks_at(self, __fks_expected: ::core::primitive::u32) -> Self {
                    ::core::assert!(
                        __fks_variant_index(&self) == __fks_expected,
                        "the enum's variants have moved since this table was generated; \
                         generate it again"
                    );
                    self
                }
            }

            impl #krate::FmtConst for #name {
                fn fmt_const(
                    &self,
                    __fks_out: &mut ::core::fmt::Formatter<'_>
                ) -> ::core::fmt::Result {
                    match *self { #(Self::#variants => __fks_out.write_str(#sources),)* }
                }
            }
        },
    }
}

/// Returns fragments that report `errors`, and otherwise only have to type-check.
fn fragments_for_errors(krate: &Path, errors: Error) -> Fragments {
    let errors = errors.into_compile_error();
    Fragments {
        variant_index: quote!(0),
        // The errors go in `view` because every table calls it. rustc does not evaluate a constant
        // that calls a function with errors, so those tables add no errors of their own.
        view_method: quote! {
            pub const fn view<__FksKey>(self, _: &__FksKey) -> #krate::__private::KeyView<'static> {
                #errors
            }
        },
        extra_items: TokenStream::new(),
    }
}

/// Returns `name` with this macro's span, so that rustc does not warn if the item is deprecated.
///
/// The new span has this crate's edition, which may have more keywords than the user's, so the
/// identifier is made raw.
fn respan(name: &Ident) -> Ident {
    let span = Span::call_site().located_at(name.span());
    Ident::new_raw(&name.unraw().to_string(), span)
}

/// Returns the names of the variants, and records whatever keeps `input` from being a key type.
fn check_variants<'a>(input: &'a DeriveInput, errors: &mut Errors) -> Vec<&'a Ident> {
    let Data::Enum(data) = &input.data else {
        errors.push_spanned(
            &input.ident,
            "only an enum can derive `Key`; \
             use a tuple as the key, or implement `PhfHash` and make the table in build.rs",
        );
        return Vec::new();
    };
    if !input.generics.params.is_empty() {
        errors.push_spanned(
            &input.generics,
            "a key enum cannot be generic; remove the parameters",
        );
    }
    for variant in &data.variants {
        if !matches!(variant.fields, Fields::Unit) {
            errors.push_spanned(
                &variant.fields,
                "the variants of a key enum have no fields; \
                 remove this, or implement `PhfHash` and make the table in build.rs",
            );
        }
        for attribute in variant
            .attrs
            .iter()
            .filter(|attribute| is_fks_attribute(attribute))
        {
            errors.push_spanned(
                attribute,
                "`#[fks(..)]` does not apply to a variant; move it to the enum",
            );
        }
    }
    data.variants.iter().map(|variant| &variant.ident).collect()
}

fn is_fks_attribute(attribute: &Attribute) -> bool {
    attribute.path().is_ident("fks")
}

/// Returns the path in `#[fks(crate = "path")]`, or `None` if no attribute gives one.
fn parse_crate_path(attributes: &[Attribute]) -> Result<Option<Path>> {
    const USAGE: &str = "write `#[fks(crate = \"path::to::fks\")]`";
    let mut path = None;
    for attribute in attributes
        .iter()
        .filter(|attribute| is_fks_attribute(attribute))
    {
        attribute.parse_nested_meta(|option| {
            if !option.path.is_ident("crate") {
                return Err(option.error(format!("unknown option; {USAGE}")));
            }
            if path.is_some() {
                return Err(option.error("`crate` is given twice; remove one"));
            }
            let parsed = option
                .value()
                .and_then(|value| value.parse::<LitStr>()?.parse_with(Path::parse_mod_style));
            path = Some(parsed.map_err(|error| {
                Error::new(
                    error.span(),
                    format!("expected a path in a string; {USAGE}"),
                )
            })?);
            Ok(())
        })?;
    }
    Ok(path)
}

/// Returns the path of `fks` in the crate being compiled, if it is a direct dependency.
fn dependency_path() -> Option<Path> {
    // The identifier is raw because Cargo allows a dependency to be named like a keyword.
    syn::parse_str(&format!("::r#{}", crate_name()?)).ok()
}
