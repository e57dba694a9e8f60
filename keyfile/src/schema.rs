//! Describes a file's columns in the same terms for every format.

/// The columns of a file, as its reader finds them in the header or in the first row.
pub(crate) struct Schema<'a> {
    /// The line of that header or row.
    pub line: u32,
    pub shape: RowShape,
    /// The names of the columns, or nothing if they have none. Empty names may follow the first
    /// `width`, where a header ends in delimiters.
    pub names: Vec<&'a [u8]>,
    /// The number of columns that each row is expected to have.
    pub width: usize,
    /// The number of columns that an option can choose by number. It exceeds `width` where rows may
    /// have any length and a later row is longer than the first.
    pub selectable_width: usize,
}

/// What each row of a file consists of, which decides how options can name its columns.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum RowShape {
    /// Each row is only a key, so there are no columns.
    Keys,
    /// Each row is a member of a JSON object. Its only columns are `@key` and `@value`.
    Members,
    /// The columns have numbers but no names.
    Numbered,
    /// A header row names the columns.
    Header,
    /// Each row is a JSON object, whose fields are the columns.
    Records,
    /// Like `Records`, but each is a member of an outer object, and its name is the default key.
    NamedRecords,
}

impl<'a> Schema<'a> {
    pub fn unnamed(line: u32, shape: RowShape, width: usize) -> Self {
        Self {
            line,
            shape,
            names: Vec::new(),
            width,
            selectable_width: width,
        }
    }

    pub fn named(line: u32, shape: RowShape, names: Vec<&'a [u8]>) -> Self {
        let width = names.len();
        Self {
            names,
            ..Self::unnamed(line, shape, width)
        }
    }
}

/// Identifies a cell within a row.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Column {
    /// The cell with this zero-based index.
    Index(usize),
    /// The cell with this index and all the cells after it. Options write it as `N..`.
    Rest(usize),
    /// A field that the first JSON record has. Later records may write its name in another letter
    /// case, unless the first record has two fields that differ only in case.
    Field { name: String, in_any_case: bool },
    /// A field that the first JSON record lacks. Its name matches in any letter case.
    LaterField(String),
    /// The name under which a JSON object holds the row.
    MemberName,
    /// `@key`, which is the member's name unless the row has a real field `@key`.
    AtKey,
    /// `@value`, which is the member's whole value unless the row has a real field `@value`.
    AtValue,
}

pub(crate) const AT_KEY: &str = "@key";
pub(crate) const AT_VALUE: &str = "@value";

/// Returns whether two column names are equal, ignoring letter case and surrounding white space.
pub(crate) fn is_same_name(name: &str, other: &str) -> bool {
    let (name, other) = (name.trim(), other.trim());
    // This fast path matters, because every field of every JSON record may be compared.
    if name.is_ascii() && other.is_ascii() {
        return name.eq_ignore_ascii_case(other);
    }
    let folded = |name| str::chars(name).flat_map(char::to_lowercase);
    folded(name).eq(folded(other))
}
