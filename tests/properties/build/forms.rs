//! Writes a sample as a Rust expression, in each of the ways that a user can make a table. Every
//! table maps each key to its entry index.

use std::fmt::{self, Display, Formatter, Write};

use fks_codegen::files::internal::{KeyType, Module, ModuleValues};
use fks_codegen::{FmtConst, Map, PhfHash};

use crate::samples::{Sample, configure};

/// Returns a key as Rust source.
pub fn to_source<K: FmtConst>(key: &K) -> String {
    struct Source<'a, K>(&'a K);

    impl<K: FmtConst> Display for Source<'_, K> {
        fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
            self.0.fmt_const(f)
        }
    }

    Source(key).to_string()
}

pub fn builder<K: PhfHash + FmtConst + Clone>(sample: &Sample<K>) -> String {
    let entry_indexes = (0..).map(|entry_index: usize| entry_index.to_string());
    let mut map: Map<K> = sample.keys.iter().cloned().zip(entry_indexes).collect();
    configure!(map, sample.options);
    format!("(\"builder\", {})", map.build())
}

/// Returns a block that declares a standalone module named `table`, and ends with `functions`.
pub fn standalone<K: PhfHash>(sample: &Sample<K>, key_type: KeyType, functions: &str) -> String {
    let module = Module {
        table: &sample.search(),
        keys: &sample.key_list(),
        key_type,
        values: Some(ModuleValues {
            type_name: "usize",
            is_copied: true,
            write: &|entry_index, f| write!(f, "{entry_index}"),
        }),
    };
    format!("{{ mod table {{\n{}}} {functions} }}", module.standalone())
}

/// Returns the path of the constructor in a table's `source` that starts with `name`, such as
/// `Index::v2_own::<Header<..>>`.
pub fn constructor<'a>(source: &'a str, name: &str) -> &'a str {
    let rest = &source[source.find(name).unwrap()..];
    &rest[..=rest.find(">(").unwrap()]
}

/// A sample's options and keys, in the syntax of the macros.
pub struct MacroInput {
    options: String,
    keys: Vec<String>,
}

impl MacroInput {
    pub fn new<K>(sample: &Sample<K>, to_source: impl Fn(&K) -> String) -> Self {
        let mut options = format!("#![seed = {}]", sample.options.seed);
        if let Some(family) = sample.options.family {
            write!(options, "#![family = \"{family}\"]").unwrap();
        }
        if sample.options.ignore_ascii_case {
            options.push_str("#![ignore_ascii_case]");
        }
        if sample.options.compact {
            options.push_str("#![compact]");
        }
        if sample.options.flat {
            options.push_str("#![flat]");
        }
        let keys = sample.keys.iter().map(to_source).collect();
        Self { options, keys }
    }

    fn each(&self, entry: impl Fn(usize, &str) -> String) -> String {
        let keys = self.keys.iter().enumerate();
        keys.map(|(at, key)| entry(at, key) + "\n").collect()
    }

    fn map(&self, entry: impl Fn(usize, &str) -> String) -> String {
        format!("fks::phf_map! {{ {} {} }}", self.options, self.each(entry))
    }

    /// Returns a `phf_map!` of literals, for which the macro runs the search.
    pub fn literals(&self) -> String {
        let map = self.map(|at, key| format!("{key} => {at},"));
        format!("(\"phf_map!\", {map})")
    }

    /// Returns a `phf_map!` in which `cfg` disables some extra entries.
    pub fn conditional(&self) -> String {
        let map = self.map(|at, key| match at % 4 {
            0 => format!("#[cfg(any())] {key} => usize::MAX, #[cfg(all())] {key} => {at},"),
            _ => format!("{key} => {at},"),
        });
        format!("(\"phf_map! with cfg\", {map})")
    }

    /// Returns a `phf_map!` of named constants, for which the compiler runs the search.
    pub fn constants(&self, key_type: &str) -> String {
        let items = self.each(|at, key| format!("const KEY_{at}: {key_type} = {key};"));
        let map = self.map(|at, _| format!("KEY_{at} => {at},"));
        format!("(\"phf_map! of constants\", {{ {items} {map} }})")
    }

    /// Returns a closure that looks up a key with `phf_match!`.
    pub fn matches(&self) -> String {
        let arms = self.each(|at, key| format!("{key} => Some({at}),"));
        let options = &self.options;
        format!("|key| fks::phf_match!(key, {{ {options} {arms} _ => None }})")
    }
}
