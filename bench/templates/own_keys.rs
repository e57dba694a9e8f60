// Key types of a user's own. `$TRAITS` is the crate that has the traits.
#[allow(dead_code)]
mod own_keys {
    use std::{fmt, hash::Hasher};

    use $TRAITS::{FmtConst, PhfBorrow, PhfHash};

    /// A word in any ASCII case, which is written byte by byte.
    #[derive(Eq)]
    pub struct Folded<'a>(pub &'a str);

    impl PartialEq for Folded<'_> {
        fn eq(&self, other: &Self) -> bool {
            self.0.eq_ignore_ascii_case(other.0)
        }
    }

    impl std::hash::Hash for Folded<'_> {
        fn hash<H: Hasher>(&self, state: &mut H) {
            self.phf_hash(state);
        }
    }

    impl PhfHash for Folded<'_> {
        fn phf_hash<H: Hasher>(&self, state: &mut H) {
            for byte in self.0.bytes() {
                state.write_u8(byte.to_ascii_lowercase());
            }
        }
    }

    /// A string and a number.
    #[derive(PartialEq, Eq, Hash)]
    pub struct Numbered<'a>(pub &'a str, pub u32);

    impl PhfHash for Numbered<'_> {
        fn phf_hash<H: Hasher>(&self, state: &mut H) {
            self.0.phf_hash(state);
            self.1.phf_hash(state);
        }
    }

    /// Two numbers.
    #[derive(PartialEq, Eq, Hash)]
    pub struct Device(pub u32, pub u32);

    impl PhfHash for Device {
        fn phf_hash<H: Hasher>(&self, state: &mut H) {
            self.0.phf_hash(state);
            self.1.phf_hash(state);
        }
    }

    macro_rules! key_traits {
        ($($name:ident $(<$key:lifetime, $query:lifetime>)? ($($field:tt),*);)*) => {$(
            impl<$($query, $key: $query)?> PhfBorrow<$name<$($query)?>> for $name<$($key)?> {
                fn borrow(&self) -> &$name<$($query)?> {
                    self
                }
            }

            impl<$($key)?> FmtConst for $name<$($key)?> {
                fn fmt_const(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                    f.debug_tuple(stringify!($name))$(.field(&self.$field))*.finish()
                }
            }
        )*};
    }

    key_traits! {
        Folded<'key, 'query>(0);
        Numbered<'key, 'query>(0, 1);
        Device(0, 1);
    }
}
use own_keys::*;
