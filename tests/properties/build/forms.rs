//! The ways to make a table from each key of a sample to its position, as Rust expressions.

use std::fmt::{self, Display, Formatter, Write};

use fks_codegen::internal::{KeyType, Keys, Module, Options, Table, Values};
use fks_codegen::{FmtConst, Map, PhfHash};

use crate::samples::Sample;

macro_rules! configure {
    ($builder:ident, $options:expr) => {
        $builder.seed($options.seed);
        if let Some(family) = $options.family {
            $builder.family(family);
        }
        if $options.ignore_ascii_case {
            $builder.ignore_ascii_case();
        }
    };
}
pub(crate) use configure;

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

/// The function `get` of a standalone module.
pub fn standalone(keys: &Keys, options: &Options, key_type: KeyType) -> String {
    let module = Module {
        table: &Table::search(keys, options).unwrap(),
        keys,
        key_type,
        values: Some(Values {
            type_name: "usize",
            is_copied: true,
            write: &|position, f| write!(f, "{position}"),
        }),
    };
    format!("{{ mod table {{\n{}}} table::get }}", module.standalone())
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
            0 => format!("#[cfg(false)] {key} => usize::MAX, #[cfg(true)] {key} => {at},"),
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
