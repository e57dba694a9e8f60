//! Runs the search while the user's crate compiles, for keys that only the compiler knows: named
//! constants, other constant expressions and enum variants.

use core::marker::PhantomData;

use super::draws::{DRAW_BYTES, Draws};
use super::duplicates::Duplicates;
use super::encode::{encode, encoded_len, finds_every_key};
use super::plan::{Plan, Request};
use super::state::{Member, Scratch};
use super::steps::search;
use crate::collections::set::Set;
use crate::index::listed::Index;
use crate::key::anatomy::{Anatomy, Part};
use crate::key::constant::ConstKey;
use crate::key::view::KeyView;
use crate::message::Message;

/// A `Set` whose index the compiler searches for.
///
/// `count` is the number of keys, `sizes` rises to the most bytes that they can take, and `labels`
/// name the keys in the error for a duplicate. `widest` is for [`Index::holding`]. The variables
/// have a prefix because hygiene does not keep a user's constant out of a `let`.
#[doc(hidden)]
#[macro_export]
macro_rules! __searched_set {
    (
        count: $count:literal,
        sizes: [$($size:literal)*] $largest:literal,
        request: $request:ident,
        ignore_case: $ignore_case:literal,
        compact: $compact:literal,
        draws: $draws:literal,
        widest: ($bits:literal, $too_wide:literal),
        labels: $labels:tt,
        keys: $keys:tt,
    ) => {
        // Inline constants, unlike items, see `Self` and the declared key type. The keys stand
        // here once, since a macro among them may expand to something else each time.
        $crate::__private::searched_set(($bits, $too_wide), {
            #[allow(long_running_const_eval, reason = "the search is bounded")]
            const {
                let __fks_type = $crate::__private::KeyType::NEW;
                // The first branch ties the type to the declared one before the second needs it,
                // so that a key such as `1 << 40` is evaluated in that type.
                if false {
                    __fks_type.never()
                } else {
                    let __fks_keys = __fks_type.of(const { &$keys });
                    let __fks_viewer = $crate::__private::viewer(__fks_type);
                    let mut __fks_views = [$crate::__private::KeyView::Bytes(&[]); $count];
                    let mut __fks_at = 0;
                    while __fks_at < $count {
                        __fks_views[__fks_at] = __fks_viewer.view(&__fks_keys[__fks_at]);
                        __fks_at += 1;
                    }
                    let __fks_data = $crate::__private::search_now::<$count, { 4 * $count }, $largest>(
                        &__fks_views,
                        &$labels,
                        $crate::__private::Request::$request,
                        $ignore_case,
                        $compact,
                        $draws,
                    );
                    // An array's length cannot depend on the data, but only the branch taken
                    // reaches the binary.
                    $crate::__private::Searched {
                        keys: __fks_keys,
                        viewer: ::core::option::Option::Some(__fks_viewer),
                        len: __fks_data.len,
                        data: $(if __fks_data.len <= $size { &__fks_data.first::<$size>() } else)* {
                            &__fks_data.first::<$largest>()
                        },
                    }
                }
            }
        })
    };
}

/// Carries a key type through inference.
pub struct KeyType<K>(PhantomData<K>);

impl<K> Clone for KeyType<K> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<K> Copy for KeyType<K> {}

impl<K> KeyType<K> {
    /// Any key type.
    pub const NEW: Self = Self(PhantomData);

    /// Gives `keys` this type.
    pub const fn of(self, keys: &[K]) -> &[K] {
        keys
    }

    /// Gives a branch that is never taken this type.
    pub const fn never<V>(self) -> Searched<K, V> {
        Searched {
            keys: &[],
            viewer: None,
            data: &[],
            len: 0,
        }
    }
}

/// What reads keys of this type. As a free function it gets [`ConstKey`]'s own error message.
pub const fn viewer<K: ConstKey<Viewer = V>, V>(_: KeyType<K>) -> V {
    K::VIEWER
}

/// Names `K` by way of its viewer. If it has none, rustc has said so for [`viewer`], and does not
/// report a bound on this name as a second error.
pub trait Views<K> {
    /// `K`.
    type Key;
}

impl<K, V> Views<K> for V {
    type Key = K;
}

/// Keys and the data of their index.
pub struct Searched<K: 'static, V> {
    /// The keys.
    pub keys: &'static [K],
    /// What read them.
    pub viewer: Option<V>,
    /// The data, and padding.
    pub data: &'static [u8],
    /// The length without the padding.
    pub len: usize,
}

/// Joins keys and their index.
#[allow(
    clippy::needless_pass_by_value,
    reason = "a reference would hide the key type from inference"
)]
pub const fn searched_set<K, V: Views<K, Key = K> + Copy>(
    (bits, too_wide): (u32, &str),
    Searched {
        keys, data, len, ..
    }: Searched<K, V>,
) -> Set<K>
where
    V::Key: ConstKey,
{
    let data = data.split_at(len).0;
    let index = match K::ANATOMY {
        Anatomy::Scalar(_) | Anatomy::Variant => Index::v2_integers::<()>(data),
        _ => Index::v2_strings::<()>(data),
    };
    let index = index.holding(Part::WHOLE.0, bits, too_wide);
    Set { index, keys }
}

/// A table's data in a buffer that is large enough for any outcome.
pub struct Buffer<const BYTES: usize> {
    bytes: [u8; BYTES],
    /// The bytes in use.
    pub len: usize,
}

impl<const BYTES: usize> Buffer<BYTES> {
    const EMPTY: Self = Self {
        bytes: [0; BYTES],
        len: 0,
    };

    /// The first `N` bytes.
    pub const fn first<const N: usize>(&self) -> [u8; N] {
        *self.bytes.first_chunk().unwrap()
    }
}

/// Searches for a table of `N` keys, at least one. `FOUR_N` is 4·`N`, which a generic function
/// cannot compute for an array's length.
///
/// # Panics
///
/// If a key is listed twice, naming the `labels` of each pair, or if the search fails. In a
/// constant, the compiler reports that as an error.
pub const fn search_now<const N: usize, const FOUR_N: usize, const BYTES: usize>(
    keys: &[KeyView<'_>; N],
    labels: &[&str],
    request: Request,
    ignore_case: bool,
    compact: bool,
    draws: &[u8; DRAW_BYTES],
) -> Buffer<BYTES> {
    assert!(
        !ignore_case || matches!(keys[0], KeyView::Bytes(_)),
        "only string and byte-string keys can ignore ASCII case"
    );
    let draws = Draws(draws);
    let seen = &mut [0; FOUR_N];
    refuse_duplicates(Duplicates::new(keys, ignore_case, draws, seen), labels);

    let mut scratch = Scratch {
        members: &mut [Member::BLANK; N],
        bucket_starts: &mut [0; FOUR_N],
        buckets: &mut [0; N],
        slot_of: &mut [0; N],
        taken: &mut [false; FOUR_N],
    };
    let plan = Plan::fit(keys, request, ignore_case, compact);
    let Some(found) = search(keys, plan, draws, &mut scratch) else {
        panic!("no perfect hash was found for these keys; try another `#![seed = ..]`");
    };
    let mut data = Buffer::EMPTY;
    data.len = encoded_len(N, &found);
    encode(keys, &[], &found, scratch.placement(), &mut data.bytes);
    assert!(
        finds_every_key(data.bytes.split_at(data.len).0, keys, &[], 0..N),
        "the finished table misses a key, which is a bug in fks"
    );
    data
}

const fn refuse_duplicates(mut duplicates: Duplicates<'_>, labels: &[&str]) {
    const ROOM_FOR_THE_COUNT: usize = 32;
    let mut message = Message::<4096>::EMPTY;
    message.push(&["duplicate key; remove one of each pair:"]);
    let (mut listed, mut unlisted) = (0, 0);
    while let Some((first, second)) = duplicates.next_pair() {
        let line = ["\n", labels[second], " repeats ", labels[first]];
        if unlisted == 0 && message.has_room(&line, ROOM_FOR_THE_COUNT) {
            message.push(&line);
            listed += 1;
        } else {
            unlisted += 1;
        }
    }
    if unlisted > 0 {
        message.push(&["\nand "]);
        message.push_number(unlisted);
        message.push(&[" more"]);
    }
    if listed + unlisted > 0 {
        message.raise();
    }
}
