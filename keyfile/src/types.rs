//! The types that keys and values can have. `type_syntax` parses and displays them.

use std::mem::discriminant;

/// The type of the keys.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum KeyType {
    /// `str`
    #[default]
    Str,
    /// `bytes`
    Bytes,
    /// `char` or `hex:char`
    Char(Notation),
    /// `u32`, `hex:u32` and the like
    Integer(IntegerType, Notation),
}

/// The type of a map's values.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum ValueType {
    /// The value comes from one column.
    Cell(CellType),
    /// The value is a struct, and each field comes from a column.
    Record(Vec<Field>),
}

/// A field of a record, which the option `field` writes as `NAME:TYPE[=COLUMN]`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Field {
    /// Its name in the record.
    pub name: String,
    /// Its type.
    pub cell_type: CellType,
    /// Its column, if that is not the column with the field's name.
    pub(crate) column: Option<String>,
}

/// The type of what a cell holds.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum CellType {
    /// `T`
    Scalar(Scalar),
    /// `T?`
    Optional(Box<CellType>),
    /// `[T]`
    List(Box<CellType>),
}

/// A type that is neither optional nor a list.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Scalar {
    /// `str`
    Str,
    /// `bool`
    Bool,
    /// `f32`
    F32,
    /// `f64`
    F64,
    /// `char` or `hex:char`
    Char(Notation),
    /// `u32`, `hex:u32` and the like
    Integer(IntegerType, Notation),
    /// `expr:TYPE`. This crate checks neither TYPE nor the expressions.
    Code(String),
    /// `enum:Name` or `enum:PATH`. This crate does not check the name.
    Enum(String),
}

/// How the file writes an integer or a character.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Notation {
    /// An integer is decimal or starts with `0x`, and a character is written as itself.
    Plain,
    /// The integer or the character's code point is hexadecimal.
    Hex,
}

/// One of Rust's integer types. `usize` and `isize` count as 64 bits on every machine.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct IntegerType {
    name: &'static str,
    bits: u32,
}

impl IntegerType {
    /// Returns every integer type, from the narrowest to the widest.
    pub(crate) fn all() -> impl Iterator<Item = Self> + Clone {
        let sizes = [
            (8, ["u8", "i8"]),
            (16, ["u16", "i16"]),
            (32, ["u32", "i32"]),
            (64, ["u64", "i64"]),
            (64, ["usize", "isize"]),
            (128, ["u128", "i128"]),
        ];
        sizes
            .into_iter()
            .flat_map(|(bits, names)| names.map(|name| Self { name, bits }))
    }

    /// Returns its name in Rust, such as `u8`.
    #[must_use]
    pub fn name(self) -> &'static str {
        self.name
    }

    /// Returns its width in bits.
    #[must_use]
    pub fn bits(self) -> u32 {
        self.bits
    }

    pub(crate) fn is_signed(self) -> bool {
        self.name.as_bytes()[0] == b'i'
    }

    /// Returns its largest value.
    #[must_use]
    pub fn max(self) -> u128 {
        u128::MAX >> (128 - self.bits + u32::from(self.is_signed()))
    }

    /// Returns the absolute value of its smallest value.
    #[must_use]
    pub fn min_magnitude(self) -> u128 {
        if self.is_signed() { self.max() + 1 } else { 0 }
    }
}

/// The built-in types other than integers. Each has its name in Rust and its size in bytes on a
/// 64-bit target. The size for `str` is that of a `&str`.
static PRIMITIVES: [(Scalar, &str, usize); 5] = [
    (Scalar::Str, "str", 16),
    (Scalar::Bool, "bool", 1),
    (Scalar::Char(Notation::Plain), "char", 4),
    (Scalar::F32, "f32", 4),
    (Scalar::F64, "f64", 8),
];

impl Scalar {
    /// Returns the built-in type that Rust calls `name`.
    #[must_use]
    pub fn primitive(name: &str) -> Option<Self> {
        let integers = IntegerType::all().map(|integer| Self::Integer(integer, Notation::Plain));
        let others = PRIMITIVES.iter().map(|(scalar, ..)| scalar.clone());
        others.chain(integers).find(|scalar| scalar.name() == name)
    }

    /// Returns the type's name in Rust, such as `str` or `u8`.
    #[must_use]
    pub fn name(&self) -> &str {
        self.name_and_size().0
    }

    /// Returns a value's size on a 64-bit target, or `None` if the type is not built in.
    #[must_use]
    pub fn size(&self) -> Option<usize> {
        self.name_and_size().1
    }

    fn name_and_size(&self) -> (&str, Option<usize>) {
        match self {
            Self::Integer(integer, _) => (integer.name, Some(integer.bits as usize / 8)),
            Self::Code(name) | Self::Enum(name) => (name, None),
            Self::Str | Self::Bool | Self::Char(_) | Self::F32 | Self::F64 => {
                let mut rows = PRIMITIVES.iter();
                let row = rows.find(|(scalar, ..)| discriminant(scalar) == discriminant(self));
                let &(_, name, size) = row.expect("each of these has a row");
                (name, Some(size))
            }
        }
    }

    /// Returns whether a value of this type may contain any character, including a comment prefix.
    pub(crate) fn is_text(&self) -> bool {
        matches!(
            self,
            Self::Str | Self::Code(_) | Self::Enum(_) | Self::Char(Notation::Plain)
        )
    }
}

impl KeyType {
    /// Returns the same type as a value's type, or `None` for `bytes`, which only keys can be.
    pub(crate) fn scalar(self) -> Option<Scalar> {
        match self {
            Self::Str => Some(Scalar::Str),
            Self::Bytes => None,
            Self::Char(notation) => Some(Scalar::Char(notation)),
            Self::Integer(integer, notation) => Some(Scalar::Integer(integer, notation)),
        }
    }
}

impl ValueType {
    /// Returns the type of each field of a record, or else the value's one type.
    #[must_use]
    pub fn cells(&self) -> Vec<&CellType> {
        match self {
            Self::Cell(cell_type) => vec![cell_type],
            Self::Record(fields) => fields.iter().map(|field| &field.cell_type).collect(),
        }
    }

    /// Returns the fields of a record. For any other value the slice is empty.
    #[must_use]
    pub fn fields(&self) -> &[Field] {
        match self {
            Self::Cell(_) => &[],
            Self::Record(fields) => fields,
        }
    }

    /// Returns whether any part of the value has a type `expr:TYPE`.
    #[must_use]
    pub fn has_code(&self) -> bool {
        let is_code = |cell_type: &&CellType| matches!(cell_type.scalar(), Scalar::Code(_));
        self.cells().iter().any(is_code)
    }

    /// Returns the name or path of each distinct enum in the value.
    #[must_use]
    pub fn enums(&self) -> Vec<&str> {
        let mut paths = Vec::new();
        for cell_type in self.cells() {
            match cell_type.scalar() {
                Scalar::Enum(path) if !paths.contains(&&**path) => paths.push(&**path),
                _ => {}
            }
        }
        paths
    }
}

impl Field {
    /// Returns the column that the field is read from, which defaults to the field's name.
    pub(crate) fn column(&self) -> &str {
        self.column.as_ref().unwrap_or(&self.name)
    }
}

impl CellType {
    pub(crate) const STR: Self = Self::Scalar(Scalar::Str);

    /// Returns the innermost type, such as `u8` for `[u8?]`.
    #[must_use]
    pub fn scalar(&self) -> &Scalar {
        match self {
            Self::Scalar(scalar) => scalar,
            Self::Optional(inner) | Self::List(inner) => inner.scalar(),
        }
    }

    /// Returns this type with its innermost type replaced by `scalar`.
    pub(crate) fn with_scalar(&self, scalar: Scalar) -> Self {
        match self {
            Self::Scalar(_) => Self::Scalar(scalar),
            Self::Optional(inner) => inner.with_scalar(scalar).optional(),
            Self::List(item) => item.with_scalar(scalar).list(),
        }
    }

    pub(crate) fn optional(self) -> Self {
        Self::Optional(Box::new(self))
    }

    pub(crate) fn list(self) -> Self {
        Self::List(Box::new(self))
    }

    /// Returns the list type that `on_duplicate = collect` needs for values of this type.
    pub(crate) fn collected(&self) -> Self {
        self.item().unwrap_or(self).clone().list()
    }

    /// Returns `T` if this type is `[T]` or `[T]?`.
    #[must_use]
    pub fn item(&self) -> Option<&Self> {
        match self {
            Self::Scalar(_) => None,
            Self::Optional(inner) => inner.item(),
            Self::List(item) => Some(item),
        }
    }
}
