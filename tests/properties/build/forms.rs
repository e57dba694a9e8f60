//! The ways to make a table from each key of a sample to its position, as Rust expressions.

use std::fmt::{self, Display, Formatter, Write};

use fks_codegen::files::internal::{KeyType, Module, ModuleValues};
use fks_codegen::{FmtConst, Map, PhfHash};

use crate::samples::{Sample, configure};

pub fn spell<K: FmtConst>(key: &K) -> String {
    struct Source<'a, K>(&'a K);

    impl<K: FmtConst> Display for Source<'_, K> {
        fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
            self.0.fmt_const(f)
        }
    }

    Source(key).to_string()
}

pub fn builder<K: PhfHash + FmtConst + Clone>(sample: &Sample<K>) -> String {
    let positions = (0..).map(|position: usize| position.to_string());
    let mut map: Map<K> = sample.keys.iter().cloned().zip(positions).collect();
    configure!(map, sample.options);
    format!("(\"builder\", {})", map.build())
}

/// A standalone module named `table`, in a block that ends with `functions`.
pub fn standalone<K: PhfHash>(sample: &Sample<K>, key_type: KeyType, functions: &str) -> String {
    let module = Module {
        table: &sample.search(),
        keys: &sample.key_list(),
        key_type,
        values: Some(ModuleValues {
            type_name: "usize",
            is_copied: true,
            write: &|position, f| write!(f, "{position}"),
        }),
    };
    format!("{{ mod table {{\n{}}} {functions} }}", module.standalone())
}

/// The constructor in a table's `source` that starts with `name`, as `Index::v2_own::<Header<..>>`.
pub fn constructor<'a>(source: &'a str, name: &str) -> &'a str {
    let rest = &source[source.find(name).unwrap()..];
    &rest[..=rest.find(">(").unwrap()]
}

/// A sample as the macros take it.
pub struct Spelled {
    options: String,
    keys: Vec<String>,
}

impl Spelled {
    pub fn new<K>(sample: &Sample<K>, spell: impl Fn(&K) -> String) -> Self {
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
        let keys = sample.keys.iter().map(spell).collect();
        Self { options, keys }
    }

    fn each(&self, entry: impl Fn(usize, &str) -> String) -> String {
        let keys = self.keys.iter().enumerate();
        keys.map(|(at, key)| entry(at, key) + "\n").collect()
    }

    fn map(&self, entry: impl Fn(usize, &str) -> String) -> String {
        format!("fks::phf_map! {{ {} {} }}", self.options, self.each(entry))
    }

    /// The macro searches.
    pub fn literals(&self) -> String {
        let map = self.map(|at, key| format!("{key} => {at},"));
        format!("(\"phf_map!\", {map})")
    }

    /// Some entries are disabled.
    pub fn conditional(&self) -> String {
        let map = self.map(|at, key| match at % 4 {
            0 => format!("#[cfg(any())] {key} => usize::MAX, #[cfg(all())] {key} => {at},"),
            _ => format!("{key} => {at},"),
        });
        format!("(\"phf_map! with cfg\", {map})")
    }

    /// The compiler searches.
    pub fn constants(&self, key_type: &str) -> String {
        let items = self.each(|at, key| format!("const KEY_{at}: {key_type} = {key};"));
        let map = self.map(|at, _| format!("KEY_{at} => {at},"));
        format!("(\"phf_map! of constants\", {{ {items} {map} }})")
    }

    /// A closure around `phf_match!`.
    pub fn matches(&self) -> String {
        let arms = self.each(|at, key| format!("{key} => Some({at}),"));
        let options = &self.options;
        format!("|key| fks::phf_match!(key, {{ {options} {arms} _ => None }})")
    }
}
