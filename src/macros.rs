//! The public macros. Each passes `$crate` to a procedural macro, so that the expansion can refer
//! to this crate even if the user has renamed it.

/// Makes a [`Map`](crate::Map) if the entries have values, and a [`Set`](crate::Set) if not.
///
/// ```
/// static NUMERALS: fks::Map<char, u32> = fks::phf! { 'I' => 1, 'V' => 5, 'X' => 10 };
/// static PORTS: fks::Set<u16> = fks::phf! { 22, 80, 443 };
///
/// assert_eq!(NUMERALS[&'V'], 5);
/// assert!(PORTS.contains(&443));
/// ```
///
/// Without entries, it makes whichever of the two the declared type is.
/// [`phf_map!`](crate::phf_map) describes the keys, attributes and options.
///
/// This macro needs the feature `macros`, which is on by default.
#[cfg_attr(docsrs, doc(cfg(feature = "macros")))]
#[macro_export]
macro_rules! phf {
    ($($entries:tt)*) => {
        $crate::__macros::table! { $crate either $($entries)* }
    };
}

/// Makes a [`Map`](crate::Map) for a `static` or a `const`.
///
/// ```
/// static STATUS: fks::Map<u16, &str> = fks::phf_map! {
///     200 => "OK",
///     301 | 308 => "Moved",
///     #[cfg(debug_assertions)]
///     418 => "I'm a teapot",
/// };
///
/// assert_eq!(STATUS.get(&308), Some(&"Moved"));
/// ```
///
/// `a | b => value` gives several keys the same value, and `#[cfg]` leaves an entry out. The map
/// iterates in the order of its entries. A key that is listed twice is a compile error.
///
/// This macro needs the feature `macros`, which is on by default.
///
/// # Keys
///
/// - Literals: strings, byte strings, integers, `char` and `bool`. The declared key type
///   decides an integer's type.
/// - Arrays, slices and tuples of literals, nested as you like.
/// - `UniCase::unicode("..")`, `UniCase::ascii("..")` and `Ascii::new("..")` with the feature
///   `unicase`, and `UncasedStr::new("..")` with the feature `uncased`.
/// - Constant expressions of string, byte-string, integer or `char` type.
/// - Variants of an enum that derives [`Key`](macro@crate::Key).
///
/// ```
/// const HOME: &str = "/";
/// static PAGES: fks::Map<&str, u8> = fks::phf_map! {
///     HOME => 0,
///     concat!("/v", 2) => 1,
/// };
///
/// assert_eq!(PAGES["/v2"], 1);
/// ```
///
/// # Options
///
/// Options come before the first entry. Only `ignore_ascii_case` changes what a lookup returns.
///
/// | Option | Effect |
/// |---|---|
/// | `#![ignore_ascii_case]` | String and byte-string keys match in any ASCII case |
/// | `#![compact]` | Makes the table as small as possible, at some cost in speed |
/// | `#![flat]` | Uses one level of hashing for up to 100 keys, which is faster and larger |
/// | `#![family = "carter-wegman"]` | Chooses the hash family; the default is `"multiply-shift"` |
/// | `#![seed = 7]` | Seeds the random choice of hash functions |
///
/// ```
/// static UNITS: fks::Map<&str, u32> = fks::phf_map! {
///     #![ignore_ascii_case]
///     "kB" => 1_000,
///     "MB" => 1_000_000,
/// };
///
/// assert_eq!(UNITS.get_entry("KB"), Some((&"kB", &1_000)));
/// ```
#[cfg_attr(docsrs, doc(cfg(feature = "macros")))]
#[macro_export]
macro_rules! phf_map {
    ($($entries:tt)*) => {
        $crate::__macros::table! { $crate map $($entries)* }
    };
}

/// Makes a [`Set`](crate::Set) for a `static` or a `const`.
///
/// It takes the same keys, attributes and options as [`phf_map!`](crate::phf_map). It needs the
/// feature `macros`, which is on by default.
///
/// ```
/// static VOWELS: fks::Set<char> = fks::phf_set! { 'a', 'e', 'i', 'o', 'u' };
///
/// assert!(VOWELS.contains(&'e'));
/// ```
#[cfg_attr(docsrs, doc(cfg(feature = "macros")))]
#[macro_export]
macro_rules! phf_set {
    ($($keys:tt)*) => {
        $crate::__macros::table! { $crate set $($keys)* }
    };
}

/// Makes a [`Map`](crate::Map), exactly as [`phf_map!`](crate::phf_map) does.
///
/// This name exists for code that was written for phf; every map of fks keeps the order of its
/// entries. It needs the feature `macros`, which is on by default.
///
/// ```
/// static SIZES: fks::OrderedMap<&str, u8> = fks::phf_ordered_map! { "S" => 36, "M" => 38 };
///
/// assert_eq!(SIZES.get_index("M"), Some(1));
/// ```
#[cfg_attr(docsrs, doc(cfg(feature = "macros")))]
#[macro_export]
macro_rules! phf_ordered_map {
    ($($entries:tt)*) => {
        $crate::__macros::table! { $crate map $($entries)* }
    };
}

/// Makes a [`Set`](crate::Set), exactly as [`phf_set!`](crate::phf_set) does.
///
/// This name exists for code that was written for phf; every set of fks keeps the order of its
/// keys. It needs the feature `macros`, which is on by default.
///
/// ```
/// static LEVELS: fks::OrderedSet<&str> = fks::phf_ordered_set! { "low", "middle", "high" };
///
/// assert_eq!(LEVELS.index(2), Some(&"high"));
/// ```
#[cfg_attr(docsrs, doc(cfg(feature = "macros")))]
#[macro_export]
macro_rules! phf_ordered_set {
    ($($keys:tt)*) => {
        $crate::__macros::table! { $crate set $($keys)* }
    };
}

/// Matches a string or byte string against patterns, and finds the arm with one table lookup.
///
/// ```
/// fn total(words: &[&str]) -> Option<u32> {
///     let mut total = 0;
///     for word in words {
///         total += fks::phf_match!(word, {
///             #![ignore_ascii_case]
///             "one" | "a" => 1,
///             "dozen" => 12,
///             "and" => continue,
///             _ => return None,
///         });
///     }
///     Some(total)
/// }
///
/// assert_eq!(total(&["Dozen", "and", "one"]), Some(13));
/// assert_eq!(total(&["many"]), None);
/// ```
///
/// The first argument is anything that is, or dereferences to, a `str` or bytes. It is evaluated
/// once, and borrowed rather than moved.
///
/// A pattern is a string, a byte string or a constant of either type, with no guard. The last arm
/// is `_`, or a name in lower case, which binds the text as a `&str` or a `&[u8]`.
///
/// ```
/// let short = |word: &'static str| fks::phf_match!(word, { "Street" => "St", other => other });
///
/// assert_eq!(["Street", "Lane"].map(short), ["St", "Lane"]);
/// ```
///
/// Only the chosen arm runs, and `return`, `?`, `break`, `continue` and `.await` work in it as they
/// do in a `match`. The arms accept `#[cfg]`, and the options of [`phf_map!`](crate::phf_map) can
/// come before the first one.
///
/// This macro needs the feature `macros`, which is on by default.
#[cfg_attr(docsrs, doc(cfg(feature = "macros")))]
#[macro_export]
macro_rules! phf_match {
    ($($input:tt)*) => {
        $crate::__macros::match_text! { $crate $($input)* }
    };
}

/// Makes a map from a key file, such as CSV, JSON or gperf's input, at compile time.
///
/// This macro needs the feature `files`.
///
/// ```
/// // element,number
/// // Hydrogen,1
/// // ...
/// static NUMBERS: fks::StrMap<u8> =
///     fks::include_map!("tests/macros/data/elements.csv", value_type = "u8");
/// static NAMES: fks::Map<u8, &str> =
///     fks::include_map!("tests/macros/data/elements.csv", key_column = "number", key_type = "u8");
///
/// assert_eq!(NUMBERS["Helium"], 2);
/// assert_eq!(NAMES[&3], "Lithium");
/// ```
///
/// The path is relative to the folder of the package's Cargo.toml, and the crate is rebuilt when
/// the file changes. String keys give a [`StrMap`](crate::StrMap), and other keys a
/// [`Map`](crate::Map). The declared key and value types must be those that `key_type` and
/// `value_type` name.
///
/// With the option `field`, several columns fill a struct that you declare. The struct must have
/// exactly those fields. Its name is `Record`, unless the option `record` gives another name or a
/// path.
///
/// ```
/// struct Element {
///     name: &'static str,
///     number: u8,
/// }
///
/// static LIGHTEST: fks::StrMap<Element> = fks::include_map!(
///     "tests/macros/data/elements.csv",
///     where = "number=1|2",
///     field = "name:str=element",
///     field = "number:u8",
///     record = "Element",
/// );
///
/// assert_eq!((LIGHTEST.len(), LIGHTEST["Helium"].number), (2, 2));
/// ```
///
/// # Options
///
/// These are the input options of `fks generate`. [Key files](crate::guide::key_files) has the
/// rules of each format.
///
/// | Option | Value |
/// |---|---|
/// | `key_type` | `"str"` (the default), `"bytes"`, `"char"` or an integer type; `"hex:T"` is hexadecimal, and `"[T]"` a list of keys for one value |
/// | `value_type` | `"str"` (the default), `"bool"`, `"char"`, a number type, `"enum:Name"` for a variant of your enum, or `"expr:TYPE"` for Rust code; `"hex:T"` is hexadecimal, `"T?"` an `Option` and `"[T]"` a list |
/// | `field`, repeated | `"NAME:TYPE"` or `"NAME:TYPE=COLUMN"` |
/// | `record` | The struct that the fields fill |
/// | `list_separator` | The text between a list's items; by default white space |
/// | `where`, repeated | `"COLUMN=A\|B"` keeps the rows whose cell is one of these |
/// | `key_column`, `value_column` | A name, a number from 1, `"N.."` for the rest of the row, or `"@key"` or `"@value"` in a JSON object |
/// | `format` | `"lines"`, `"csv"`, `"tsv"`, `"json"`, `"jsonl"` or `"gperf"`; by default the extension decides |
/// | `encoding` | A label such as `"windows-1252"` |
/// | `delimiter` | The character between cells, or `"whitespace"` |
/// | `pointer` | Where the entries of a JSON file are, as in `"/data/items"` |
/// | `skip_rows` | The number of lines to skip at the top |
/// | `comment` | The prefix of lines to skip |
/// | `header`, `no_header`, `inline_comments`, `no_trim`, `no_quotes`, `allow_ragged`, `skip_invalid_keys`, `ignore_case`, `compact`, `flat` | `true` or `false` |
/// | `on_duplicate` | `"error"` (the default), `"first"`, `"last"` or `"collect"` |
/// | `family`, `seed` | As for [`phf_map!`](crate::phf_map) |
#[cfg(feature = "files")]
#[macro_export]
macro_rules! include_map {
    ($($input:tt)*) => {
        $crate::__macros::include_table! { $crate map $($input)* }
    };
}

/// Makes a set from a key file at compile time.
///
/// The file can have one key on each line, or any format that [`include_map!`](crate::include_map)
/// reads. This macro needs the feature `files`.
///
/// It takes the same options as `include_map!`, except those for values. String keys give a
/// [`StrSet`](crate::StrSet), and other keys a [`Set`](crate::Set).
///
/// ```
/// static PLANETS: fks::StrSet =
///     fks::include_set!("tests/macros/data/planets.txt", comment = "#", ignore_case = true);
///
/// assert!(PLANETS.contains("MARS"));
/// assert!(!PLANETS.contains("Pluto"));
/// ```
#[cfg(feature = "files")]
#[macro_export]
macro_rules! include_set {
    ($($input:tt)*) => {
        $crate::__macros::include_table! { $crate set $($input)* }
    };
}
