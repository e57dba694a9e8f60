//! Runs the search while the user's crate compiles, for keys that only the compiler knows: named
//! constants, other constant expressions and enum variants.

use core::marker::PhantomData;

use super::attempts::search;
use super::draws::{DRAW_BYTES, Draws};
use super::duplicates::Duplicates;
use super::encode::{encode, encoded_len, finds_every_key};
use super::plan::Plan;
use super::state::{BucketEntry, Scratch};
use crate::collections::set::Set;
use crate::family::HashFamily;
use crate::index::listed::Index;
use crate::key::constant::ConstKey;
use crate::key::shape::{FieldPath, KeyShape};
use crate::key::view::KeyView;
use crate::message::Message;

/// Expands to a `Set` whose hash functions the compiler searches for.
///
/// | Argument | Meaning |
/// |---|---|
/// | `count` | The number of keys |
/// | `sizes` | Rising array lengths, of which the table's data gets the first that can hold it |
/// | `family` | The name of the hash family, or an empty string if the user named none |
/// | `draws` | The search's random bytes |
/// | `widest` | The last two arguments of [`Index::holding`] |
/// | `labels` | A description of each key, for the error about a duplicate |
///
/// The variables have a prefix because hygiene does not protect them: a `let` would take the name of
/// a user's constant for a pattern.
#[doc(hidden)]
#[macro_export]
macro_rules! __searched_set {
    (
        count: $count:literal,
        sizes: [$($size:literal)*] $largest:literal,
        family: $family:literal,
        ignore_case: $ignore_case:literal,
        compact: $compact:literal,
        draws: $draws:literal,
        widest: ($bits:literal, $too_wide:literal),
        labels: $labels:tt,
        keys: $keys:tt,
    ) => {
        // This uses inline constants because, unlike items, they can see `Self` and the declared key
        // type. `$keys` appears only once, since a macro among the keys may expand differently each
        // time.
        $crate::__private::searched_set(($bits, $too_wide), {
            #[allow(long_running_const_eval, reason = "the search is bounded")]
            const {
                let __fks_type = $crate::__private::KeyTypeMarker::NEW;
                // The first branch ties the type to the declared one before the second needs it,
                // so that a key such as `1 << 40` is evaluated in that type.
                if false {
                    __fks_type.never()
                } else {
                    let __fks_keys = __fks_type.constrain(const { &$keys }, $count);
                    let __fks_viewer = $crate::__private::viewer(__fks_type);
                    let mut __fks_views = [$crate::__private::KeyView::Bytes(&[]); $count];
                    let mut __fks_at = 0;
                    while __fks_at < $count {
                        __fks_views[__fks_at] = __fks_viewer.view(&__fks_keys[__fks_at]);
                        __fks_at += 1;
                    }
                    let __fks_data = $crate::__private::search_in_const::<$count, { 4 * $count }, $largest>(
                        &__fks_views,
                        &$labels,
                        $family,
                        $ignore_case,
                        $compact,
                        $draws,
                    );
                    // An array's length cannot depend on the search's result. So there is a branch
                    // for each length, and only the array of the one taken reaches the binary.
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

/// A value that has only a type. The macro uses it to pass the declared key type on to the keys.
pub struct KeyTypeMarker<K>(PhantomData<K>);

impl<K> Clone for KeyTypeMarker<K> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<K> Copy for KeyTypeMarker<K> {}

impl<K> KeyTypeMarker<K> {
    /// The marker of a key type that is yet to be inferred.
    pub const NEW: Self = Self(PhantomData);

    /// Returns `keys`, which are thereby inferred to have this type. Panics unless there are `count`.
    #[track_caller]
    pub const fn constrain(self, keys: &[K], count: usize) -> &[K] {
        assert!(
            keys.len() == count,
            "a macro among the keys expands to nothing; put `#[cfg]` on the whole entry instead"
        );
        keys
    }

    /// Returns a placeholder for a branch that is never taken. Its type ties this marker to the
    /// table's declared key type.
    pub const fn never<V>(self) -> Searched<K, V> {
        Searched {
            keys: &[],
            viewer: None,
            data: &[],
            len: 0,
        }
    }
}

/// Returns the value whose `view` method reads keys of type `K`. This is a free function because
/// rustc shows [`ConstKey`]'s error message for a function's bound, but not for a method's.
pub const fn viewer<K: ConstKey<Viewer = V>, V>(_: KeyTypeMarker<K>) -> V {
    K::VIEWER
}

/// Names the key type `K` through its viewer's type, so that an unsupported key gives one error.
///
/// If `K` is no [`ConstKey`], rustc reports that at [`viewer`], and the viewer's type is unknown. It
/// then does not report a bound on this associated type as a second error.
pub trait ViewerOf<K> {
    /// Always `K`.
    type Key;
}

impl<K, V> ViewerOf<K> for V {
    type Key = K;
}

/// The keys of a table, with the data that the search has produced for them.
pub struct Searched<K: 'static, V> {
    /// The keys.
    pub keys: &'static [K],
    /// The keys' viewer. Only its type is used.
    pub viewer: Option<V>,
    /// The table's data, followed by padding.
    pub data: &'static [u8],
    /// The length of the data without its padding.
    pub len: usize,
}

/// Returns the set of the searched keys. The first argument is for [`Index::holding`].
#[allow(
    clippy::needless_pass_by_value,
    reason = "a reference would hide the key type from inference"
)]
pub const fn searched_set<K, V: ViewerOf<K, Key = K> + Copy>(
    (bits, too_wide): (u32, &str),
    Searched {
        keys, data, len, ..
    }: Searched<K, V>,
) -> Set<K>
where
    V::Key: ConstKey,
{
    let data = data.split_at(len).0;
    let index = match K::KEY_SHAPE {
        KeyShape::Scalar(_) | KeyShape::Variant => Index::v2_integers::<()>(data),
        _ => Index::v2_strings::<()>(data),
    };
    let index = index.holding(FieldPath::WHOLE.0, bits, too_wide);
    Set { index, keys }
}

/// A table's data in a buffer that is large enough for any outcome.
pub struct Buffer<const BYTES: usize> {
    bytes: [u8; BYTES],
    /// How many bytes the data takes.
    pub len: usize,
}

impl<const BYTES: usize> Buffer<BYTES> {
    const EMPTY: Self = Self {
        bytes: [0; BYTES],
        len: 0,
    };

    /// Returns the first `N` bytes.
    pub const fn first<const N: usize>(&self) -> [u8; N] {
        *self.bytes.first_chunk().unwrap()
    }
}

/// Searches for a table of `N` keys, where `N` is at least 1. `FOUR_N` is 4·`N`, which a generic
/// function cannot compute for an array's length.
///
/// # Panics
///
/// If a key is listed twice, naming the `labels` of each pair, or if the search fails. In a
/// constant, the compiler reports that as an error.
pub const fn search_in_const<const N: usize, const FOUR_N: usize, const BYTES: usize>(
    keys: &[KeyView<'_>; N],
    labels: &[&str],
    family: &str,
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
        entries: &mut [BucketEntry::BLANK; N],
        bucket_starts: &mut [0; FOUR_N],
        buckets: &mut [0; N],
        slot_of: &mut [0; N],
        taken: &mut [false; FOUR_N],
    };
    let plan = Plan::new(keys, HashFamily::from_name(family), ignore_case, compact);
    let Some(solution) = search(keys, plan, draws, &mut scratch) else {
        panic!("no perfect hash was found for these keys; try another `#![seed = ..]`");
    };
    let mut data = Buffer::EMPTY;
    data.len = encoded_len(N, &solution);
    encode(keys, &[], &solution, scratch.placement(), &mut data.bytes);
    assert!(
        finds_every_key(data.bytes.split_at(data.len).0, keys, &[], 0..N),
        "the finished table misses a key, which is a bug in fks"
    );
    data
}

/// Panics if any key is listed twice, with a message that lists as many pairs as fit.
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
