//! The table of all options.
//!
//! The command's flags, the macros' arguments, the names in messages and the command in a generated
//! file's header are all derived from it.

use fks_runtime::__generator::HashFamily;

use crate::formats::Format;

/// The kind of value that an option takes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Argument {
    /// No value on the command line, and `true` or `false` in a macro.
    Flag,
    /// Any text. The string is its placeholder in the command's help.
    Text(&'static str),
    /// Like `Text`, but the option may be given again, and each value adds to the earlier ones.
    Repeated(&'static str),
    /// One of a fixed set of words. The fields are the placeholder and the words.
    Choice(&'static str, &'static [&'static str]),
}

/// The part of the work that an option affects.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Topic {
    /// How the file's text is read.
    Reading,
    /// How rows are split into cells, and which rows and cells are used.
    Columns,
    /// The keys and values, and the table that holds them.
    Table,
    /// The generated module. The macros have no module, and so lack these options.
    Module,
}

/// Declares [`Opt`] from rows of the form `Variant = name, topic, argument, help;`.
macro_rules! options {
    ($($variant:ident = $name:literal, $topic:ident, $argument:expr, $help:literal;)*) => {
        /// An option of a key file.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
        pub enum Opt {
            $(#[doc = concat!("The option `", $name, "`.")] $variant,)*
        }

        impl Opt {
            /// Every option, in the order in which a generated file's header lists them.
            pub const ALL: &[Self] = &[$(Self::$variant,)*];

            /// Returns its name in snake case.
            #[must_use]
            pub fn name(self) -> &'static str {
                match self { $(Self::$variant => $name,)* }
            }

            /// Returns the part of the work that it affects.
            #[must_use]
            pub fn topic(self) -> Topic {
                match self { $(Self::$variant => Topic::$topic,)* }
            }

            /// Returns the kind of value that it takes.
            #[must_use]
            pub fn argument(self) -> Argument {
                use Argument::{Choice, Flag, Repeated, Text};
                match self { $(Self::$variant => $argument,)* }
            }

            /// Returns its line in the command's help.
            #[must_use]
            pub fn help(self) -> &'static str {
                match self { $(Self::$variant => $help,)* }
            }
        }
    };
}

options! {
    Format = "format", Reading, Choice("FORMAT", &Format::NAMES),
        "The file's format [default: by its extension, or else lines]";
    Encoding = "encoding", Reading, Text("NAME"),
        "The encoding of a file with no byte-order mark, such as windows-1252 [default: utf-8]";
    Pointer = "pointer", Reading, Text("POINTER"),
        "Where in a JSON file the entries are, as in /data/items";
    Delimiter = "delimiter", Columns, Text("CHAR"),
        "The character between cells, two such as `->`, `tab`, or `whitespace` for aligned \
         columns [default: detected]";
    NoHeader = "no_header", Columns, Flag,
        "The first row is data";
    Header = "header", Columns, Flag,
        "The first row is the header, which is the default; this only settles a doubt";
    SkipRows = "skip_rows", Reading, Text("N"),
        "Skip this many lines at the top, instead of looking for a title";
    KeyColumn = "key_column", Columns, Text("COLUMN"),
        "The column of the keys, by name or by number from 1 [default: the first]";
    ValueColumn = "value_column", Columns, Text("COLUMN"),
        "The column of the values. Any column may be N.. for the rest of the row, or @key or \
         @value in a JSON object [default: the first that is not the key's]";
    NoValues = "no_values", Columns, Flag,
        "Make a set of the keys, even if the file has values";
    KeyType = "key_type", Table, Text("TYPE"),
        "str, bytes, char or an integer type such as u32; hex:T is hexadecimal, and [T] is a list \
         of keys for one value [default: str]";
    ValueType = "value_type", Table, Text("TYPE"),
        "str, bool, char, a number type, enum:Name for a variant, or expr:TYPE for Rust code; \
         hex:T is hexadecimal, T? is optional and [T] is a list [default: str]";
    Field = "field", Table, Repeated("NAME:TYPE[=COLUMN]"),
        "Make the value a struct with this field; may be repeated [default column: NAME]";
    ListSeparator = "list_separator", Table, Text("TEXT"),
        "The text between the items of a list within one cell [default: whitespace]";
    Where = "where", Columns, Repeated("COLUMN=A|B"),
        "Keep only the rows whose cell is one of these; may be repeated";
    SkipInvalidKeys = "skip_invalid_keys", Columns, Flag,
        "Skip the rows whose key is empty or not of the key type";
    NoTrim = "no_trim", Reading, Flag,
        "Keep the white space around keys and values";
    NoQuotes = "no_quotes", Columns, Flag,
        "Take quotes as ordinary text";
    AllowRagged = "allow_ragged", Columns, Flag,
        "Accept rows with more or fewer cells than the first";
    Comment = "comment", Reading, Text("PREFIX"),
        "Skip the lines that start with this text";
    InlineComments = "inline_comments", Reading, Flag,
        "The text of --comment also ends a row, anywhere outside quotes";
    OnDuplicate = "on_duplicate", Table, Choice("ACTION", &["error", "first", "last", "collect"]),
        "For a key listed twice: stop, keep that entry, or collect its values [default: error]";
    IgnoreCase = "ignore_case", Table, Flag,
        "Match keys in any ASCII letter case";
    Record = "record", Table, Text("NAME"),
        "The name of the fields' struct, or a path to one of your own [default: Record]";
    Family = "family", Table, Choice("FAMILY", HashFamily::NAMES),
        "The hash family [default: multiply-shift, or no hash for dense integers]";
    Seed = "seed", Table, Text("N"),
        "The seed for drawing hash functions";
    Compact = "compact", Table, Flag,
        "Make the smallest index, at some cost in speed";
    Flat = "flat", Table, Flag,
        "Make one collision-free table for up to 100 keys, which is faster and larger";
    Standalone = "standalone", Module, Flag,
        "Write a no_std module that needs no crate";
    Name = "name", Module, Text("NAME"),
        "The name of the static [default: TABLE]";
    PhfPath = "phf_path", Module, Text("PATH"),
        "The path by which the module names the crate fks [default: ::fks]";
}

impl Opt {
    /// The options that name a column.
    pub(crate) const COLUMN_OPTIONS: [Self; 4] =
        [Self::KeyColumn, Self::ValueColumn, Self::Field, Self::Where];

    /// The options that only a map can use.
    pub const OF_VALUES: [Self; 4] = [
        Self::ValueColumn,
        Self::ValueType,
        Self::Field,
        Self::Record,
    ];

    /// Returns the option with this name in snake case.
    #[must_use]
    pub fn named(name: &str) -> Option<Self> {
        match name {
            // The builders and `phf_map!` use this name for the same option.
            "ignore_ascii_case" => Some(Self::IgnoreCase),
            _ => Self::ALL
                .iter()
                .copied()
                .find(|option| option.name() == name),
        }
    }

    /// Returns whether a second value adds to the first, instead of replacing it.
    #[must_use]
    pub fn is_repeated(self) -> bool {
        matches!(self.argument(), Argument::Repeated(_))
    }
}

/// The options that are set, in the order of [`Opt::ALL`].
#[derive(Clone, Debug, Default)]
pub struct GivenOptions(Vec<(Opt, String)>);

impl GivenOptions {
    /// Records an option's value. A value that only restates the default is not recorded, so that
    /// it does not change a generated file's header.
    pub fn record(&mut self, option: Opt, value: &str) {
        if !option.is_repeated() {
            self.0.retain(|&(earlier, _)| earlier != option);
        }
        let is_default = match (option, value) {
            (Opt::KeyType, "str") | (Opt::OnDuplicate, "error") | (Opt::Name, "TABLE") => true,
            _ => option.argument() == Argument::Flag && value == "false",
        };
        if !is_default {
            let index = self.0.partition_point(|&(earlier, _)| earlier <= option);
            self.0.insert(index, (option, value.to_owned()));
        }
    }

    /// Returns each option with its value, which for a flag is `true`.
    pub fn iter(&self) -> impl Iterator<Item = (Opt, &str)> {
        self.0.iter().map(|(option, value)| (*option, &**value))
    }
}
