//! Runs the search while the user's crate compiles, for keys that only the compiler knows: named
//! constants, other constant expressions and enum variants.

use core::marker::PhantomData;

use super::draws::{DRAW_BYTES, Draws, FIRST_LEVEL_WORDS};
use super::duplicates::Duplicates;
use super::encode::{encode, encoded_len, finds_every_key};
use super::plan::{Plan, Request};
use super::{MAX_FUNCTIONS, Member, Scratch, search};
use crate::Set;
use crate::index::Index;
use crate::index::layout::{BUCKET_BYTES, HEADER_BYTES, Reading, slot_bytes};
use crate::key::constant::ConstKey;
use crate::key::view::KeyView;

/// A `Set` whose index the compiler searches for.
///
/// `count` is the number of keys, `sizes` rises to [`data_capacity`] of it, and `labels` name the
/// keys in the error for a duplicate.
#[doc(hidden)]
#[macro_export]
macro_rules! __searched_set {
    (
        count: $count:literal,
        sizes: [$($size:literal)*] $largest:literal,
        request: $request:ident,
        ignore_case: $ignore_case:literal,
        draws: $draws:literal,
        labels: $labels:tt,
        keys: $keys:tt,
    ) => {
        // Inline constants, unlike items, see `Self` and the declared key type.
        $crate::__private::searched_set(const { &$keys }, {
            #[allow(long_running_const_eval)]
            const {
                let key_type = $crate::__private::KeyType::NEW;
                // The first branch ties `key_type` to the declared type before the second
                // needs it, so that a key such as `1 << 40` is evaluated in that type.
                if false {
                    $crate::__private::Searched { key_type, data: &[], len: 0 }
                } else {
                    let keys = key_type.of(const { &$keys });
                    let mut views = [$crate::__private::KeyView::Bytes(&[]); $count];
                    let mut at = 0;
                    while at < $count {
                        views[at] = $crate::__private::viewer(key_type).view(&keys[at]);
                        at += 1;
                    }
                    let data = $crate::__private::search_now::<$count, $largest>(
                        &views,
                        &$labels,
                        $crate::__private::Request::$request,
                        $ignore_case,
                        $draws,
                    );
                    // An array's length cannot depend on `data`, but only the branch taken
                    // reaches the binary.
                    $crate::__private::Searched {
                        key_type,
                        len: data.len,
                        data: $(if data.len <= $size { &data.first::<$size>() } else)* {
                            &data.first::<$largest>()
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
}

/// What reads keys of this type. As a free function it gets [`ConstKey`]'s own error message.
pub const fn viewer<K: ConstKey>(_: KeyType<K>) -> K::Viewer {
    K::VIEWER
}

/// The data of an index over keys of type `K`.
pub struct Searched<K> {
    /// The type of the keys.
    pub key_type: KeyType<K>,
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
pub const fn searched_set<K>(
    keys: &'static [K],
    Searched { data, len, .. }: Searched<K>,
) -> Set<K> {
    let index = Index::v1(data.split_at(len).0);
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

    /// Appends the texts if all of them fit.
    const fn append(&mut self, texts: &[&str]) {
        let mut end = self.len;
        let mut at = 0;
        while at < texts.len() {
            let text = texts[at].as_bytes();
            let Some((room, _)) = self
                .bytes
                .split_at_mut(end)
                .1
                .split_at_mut_checked(text.len())
            else {
                return;
            };
            room.copy_from_slice(text);
            end += text.len();
            at += 1;
        }
        self.len = end;
    }
}

/// The most bytes that a table of `keys` keys can take.
pub const fn data_capacity(keys: usize) -> usize {
    let fixed = HEADER_BYTES + 8 * FIRST_LEVEL_WORDS + 24 * MAX_FUNCTIONS;
    fixed + BUCKET_BYTES * keys + slot_bytes(Reading::Text) * 4 * keys
}

/// Searches for a table of `N` keys, at least one.
///
/// # Panics
///
/// If a key is listed twice, naming the `labels` of each pair, or if the search fails. In a
/// constant, the compiler reports that as an error.
pub const fn search_now<const N: usize, const BYTES: usize>(
    keys: &[KeyView<'_>; N],
    labels: &[&str],
    request: Request,
    ignore_case: bool,
    draws: &[u8; DRAW_BYTES],
) -> Buffer<BYTES> {
    assert!(
        !ignore_case || matches!(keys[0], KeyView::Bytes(_)),
        "only string and byte-string keys can ignore ASCII case"
    );
    let draws = Draws(draws);
    let mut seen = [[0; 2]; N];
    refuse_duplicates(
        Duplicates::new(keys, ignore_case, draws, seen.as_flattened_mut()),
        labels,
    );

    // An array of `N + 1` cannot be written in a generic function; one of `2N` serves.
    let (mut bucket_starts, mut taken) = ([[0; 2]; N], [[false; 4]; N]);
    let mut scratch = Scratch {
        hashes: &mut [0; N],
        members: &mut [Member::BLANK; N],
        bucket_starts: bucket_starts.as_flattened_mut(),
        buckets: &mut [0; N],
        slot_of: &mut [0; N],
        taken: taken.as_flattened_mut(),
    };
    let plan = Plan::fit(keys, request, ignore_case);
    let Some(found) = search(keys, plan, draws, &mut scratch) else {
        panic!("no perfect hash was found for these keys; try another `#![seed = ..]`");
    };
    let mut data = Buffer::EMPTY;
    data.len = encoded_len(&found);
    encode(keys, &found, &scratch, &mut data.bytes);
    assert!(
        finds_every_key(data.bytes.split_at(data.len).0, keys),
        "the finished table misses a key, which is a bug in fks"
    );
    data
}

const fn refuse_duplicates(mut duplicates: Duplicates<'_>, labels: &[&str]) {
    let mut message = Buffer::<4096>::EMPTY;
    message.append(&["duplicate key; remove one of each pair:"]);
    let mut is_distinct = true;
    while let Some((first, second)) = duplicates.next_pair() {
        is_distinct = false;
        message.append(&["\n", labels[second], " repeats ", labels[first]]);
    }
    if let (false, Ok(message)) = (
        is_distinct,
        core::str::from_utf8(message.bytes.split_at(message.len).0),
    ) {
        panic!("{}", message);
    }
}
