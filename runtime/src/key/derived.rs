//! What `#[derive(Key)]` expands to.

/// Makes a fieldless enum a key: `key_enum!(Op { Add, Sub })`. A variant's value as a key is its
/// place in the list, so the enum needs neither `Copy` nor `Eq`. Source from build.rs states the
/// place that each variant had, so that it does not compile against a different list.
#[doc(hidden)]
#[macro_export]
macro_rules! __key_enum {
    ($name:ident { $($variant:ident),* $(,)? }) => {
        #[allow(deprecated)]
        const _: () = {
            #[derive(::core::clone::Clone, ::core::marker::Copy)]
            pub struct __FksViewer;

            impl __FksViewer {
                #[inline]
                const fn place(key: &$name) -> ::core::primitive::u32 {
                    #[allow(non_camel_case_types, dead_code)]
                    enum __FksPlace { $($variant),* }
                    match *key {
                        $($name::$variant => __FksPlace::$variant as ::core::primitive::u32,)*
                    }
                }

                #[inline]
                #[allow(private_interfaces)]
                pub const fn view(self, key: &$name) -> $crate::__private::KeyView<'static> {
                    $crate::__private::KeyView::integer(Self::place(key) as ::core::primitive::u128, 4)
                }
            }

            impl $name {
                #[doc(hidden)]
                #[must_use]
                #[allow(dead_code)]
                pub const fn __fks_at(self, place: ::core::primitive::u32) -> Self {
                    ::core::assert!(
                        __FksViewer::place(&self) == place,
                        "the enum's variants have moved since this table was generated; generate it again"
                    );
                    self
                }
            }

            impl $crate::__private::ConstKey for $name {
                type Viewer = __FksViewer;
                const VIEWER: __FksViewer = __FksViewer;
            }

            impl $crate::PhfHash for $name {
                #[inline]
                fn phf_hash<__H: ::core::hash::Hasher>(&self, state: &mut __H) {
                    ::core::hash::Hasher::write_u32(state, __FksViewer::place(self));
                }

                #[inline]
                fn key_view(&self) -> ::core::option::Option<$crate::__private::KeyView<'_>> {
                    ::core::option::Option::Some(__FksViewer.view(self))
                }
            }

            impl $crate::PhfEq<$name> for $name {
                #[inline]
                fn phf_eq(&self, other: &Self) -> ::core::primitive::bool {
                    __FksViewer::place(self) == __FksViewer::place(other)
                }
            }

            impl $crate::FmtConst for $name {
                fn fmt_const(&self, f: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
                    let variants: &[&::core::primitive::str] = &[$(::core::stringify!($variant)),*];
                    let place = __FksViewer::place(self);
                    f.write_fmt(::core::format_args!(
                        "const {{ {}::{}.__fks_at({}) }}",
                        ::core::stringify!($name),
                        variants[place as ::core::primitive::usize],
                        place,
                    ))
                }
            }
        };
    };
}
