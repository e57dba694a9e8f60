//! The lookup: hash the key, read one bucket, read one slot, compare.
//!
//! Each way of reading keys is one file with the same three functions: `hash` and `slot`, which
//! the search calls, and `find`. `docs/how-it-works.md` argues their collision bounds.
//!
//! A standalone module holds copies of the files that its table needs. So they name each other
//! only through `super`, have no inner attributes, and compile in editions 2018 to 2024.

pub mod byte_bucket;
pub mod bytes;
pub mod carter_wegman;
pub mod digest;
pub mod direct;
pub mod header;
pub mod layout;
pub mod levels;
pub mod long;
pub mod polynomial;
pub mod pool;
pub mod prefix;
pub mod string;
pub mod text;
pub mod tiny;
pub mod wide;
pub mod word;

/// A file of the lookup, for standalone modules.
#[derive(Clone, Copy)]
pub struct Piece {
    /// The name of its module.
    pub name: &'static str,
    /// The whole file.
    pub source: &'static str,
    /// The names of the pieces that it uses.
    pub needs: &'static [&'static str],
    /// Its items that some standalone module has no use for, and names so that they are not dead.
    pub spare: &'static [&'static str],
}

macro_rules! pieces {
    ($($name:ident: $($need:ident)* $(=> $($spare:literal)*)?;)*) => {
        [$(Piece {
            name: stringify!($name),
            source: include_str!(concat!(stringify!($name), ".rs")),
            needs: &[$(stringify!($need)),*],
            spare: &[$($($spare),*)?],
        }),*]
    };
}

/// Every piece, each before those that it needs.
pub const PIECES: [Piece; 17] = pieces! {
    direct: layout;
    word: bytes header layout levels => "slot";
    wide: header layout levels => "slot";
    tiny: bytes header layout levels string => "hash" "slot" "is_same";
    text: bytes header layout levels long string => "hash" "slot" "key_at";
    digest: header layout levels;
    carter_wegman: byte_bucket header layout levels polynomial;
    pool: bytes layout string;
    prefix: bytes => "most_tries";
    long: bytes header levels polynomial string;
    polynomial: bytes string => "digest_bytes" "digest_integer" "multiply_add";
    levels: byte_bucket bytes header layout => "hash_word" "hash_sized" "hash_halves" "locate";
    byte_bucket: header layout;
    string: bytes => "same_bytes" "Short::head" "Short::tail";
    layout: bytes header => "(Answer::Found, Answer::Candidate)" "Layout::with_header"
        "Layout::is_whole" "Layout::bucket::<1>" "Layout::function::<0>" "Layout::slot::<1>"
        "Layout::words" "Layout::prefixes" "Layout::place_count" "Layout::place_in"
        "Layout::position_at" "Layout::place_of";
    header: => "[IGNORE_CASE, ONE_LENGTH, ONE_FUNCTION, LONG_KEYS_POOLED, SMALL_VALUES_JOINED]"
        "FirstLevel::base" "TableHeader::is_flat" "TableHeader::longest"
        "TableHeader::call_pattern" "|header: TableHeader| header.shortest";
    bytes:;
};
