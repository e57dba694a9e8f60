//! The bytes that maps and sets of some hundred or thousand keys add, by key type.

use anyhow::Result;

use super::cost::{self, Probe};
use crate::contenders::{Contender, MAP, MAP_COMPACT, PHF};
use crate::key_types::{CHAR, KeyType, STR, U16, U64};
use crate::keysets::KeySet;
use crate::libraries::Library;
use crate::options::Options;
use crate::report::{geometric_mean, print_table, thousands};
use crate::synthetic;
use crate::table_package::{self, GENERATED_FILE};
use crate::targets::{Bound, Targets};

const SIZES: [usize; 2] = [300, 5_000];
/// Enough that the code which all tables share is there already, and that none is the only one.
const FIRST_TABLES: usize = 2;
const MORE_TABLES: usize = 2;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Collection {
    Map,
    Set,
}

/// One row of the report.
#[derive(Clone, Copy)]
struct Case {
    collection: Collection,
    key_type: KeyType,
    keys: usize,
}

impl Case {
    fn all() -> impl Iterator<Item = Self> {
        let types = [STR, U16, CHAR, U64].into_iter();
        let tables = types.flat_map(|of| [(Collection::Map, of), (Collection::Set, of)]);
        tables.flat_map(|(collection, key_type)| {
            SIZES.map(|keys| Self {
                collection,
                key_type,
                keys,
            })
        })
    }

    /// The table's type, without its crate.
    fn table_type(self) -> String {
        match self.collection {
            Collection::Map => format!("Map<{}, u32>", self.key_type.stored),
            Collection::Set => format!("Set<{}>", self.key_type.stored),
        }
    }

    /// Enough keys that no two of `tables` tables share one.
    fn key_set(self, tables: usize) -> KeySet {
        let count = tables * self.keys;
        let keys = match self.key_type {
            STR => synthetic::words(count),
            U16 => synthetic::ports(count),
            CHAR => synthetic::characters(count),
            _ => synthetic::timed_ids(count),
        };
        let kind = format!("{:?}-of-{}", self.collection, self.key_type.borrowed);
        KeySet::generated(&kind.to_lowercase(), self.key_type, keys)
    }
}

pub fn run(options: &Options, targets: &mut Targets) -> Result<()> {
    let contenders = options.contenders(&[&PHF, &MAP, &MAP_COMPACT]);
    let (mut rows, mut compact_shares) = (Vec::new(), Vec::new());
    for case in Case::all() {
        let mut row = vec![format!("`{}`", case.table_type()), thousands(case.keys)];
        eprintln!("Measuring the size of a {} of {} keys", row[0], row[1]);
        let mut bytes_of_phf = None;
        for contender in &contenders {
            let bytes = bytes_per_table(contender, case)?;
            let mut cell = thousands(bytes.round());
            if contender.id == PHF.id {
                bytes_of_phf = Some(bytes);
            } else if let Some(share) = bytes_of_phf.map(|phf| bytes / phf) {
                cell = format!("{cell} ({share:.2})");
                compact_shares.extend((contender.id == MAP_COMPACT.id).then_some(share));
            }
            row.push(cell);
        }
        rows.push(row);
    }
    println!("### Sizes by key type\n");
    println!("The bytes that each further table adds and, in brackets, the ratio to phf.\n");
    let mut header = vec!["Table", "Keys"];
    header.extend(contenders.iter().map(|contender| contender.label));
    print_table(&header, 1, &rows);

    if let Some(mean) = geometric_mean(compact_shares.iter().copied()) {
        let measure = "Bytes of compact maps and sets / phf";
        targets.judge(measure, Bound::AtMost(1.08), mean);
        let worst = compact_shares.into_iter().fold(0.0, f64::max);
        targets.judge(&format!("{measure}, worst case"), Bound::AtMost(1.2), worst);
    }
    Ok(())
}

fn bytes_per_table(contender: &Contender, case: Case) -> Result<f64> {
    let probes = [
        probe(contender, case, FIRST_TABLES)?,
        probe(contender, case, FIRST_TABLES + MORE_TABLES)?,
    ];
    Ok(cost::added_bytes(&probes)? / MORE_TABLES as f64)
}

/// A program that looks its argument up in every table, each from a function of its own.
fn probe(contender: &Contender, case: Case, tables: usize) -> Result<Probe> {
    let Case {
        collection, keys, ..
    } = case;
    let library = match contender.library {
        Library::Fks => "fks",
        _ => "phf",
    };
    let options = if contender.id == MAP_COMPACT.id {
        "table.compact();"
    } else {
        ""
    };
    let (arguments, lookup) = match collection {
        Collection::Map => ("key, _value", "get(key).copied().unwrap_or(0)"),
        Collection::Set => ("key", "contains(key).into()"),
    };
    let generate = format!(
        r#"let all: Vec<_> = entries.collect();
        all.chunks({keys}).enumerate().map(|(number, entries)| {{
            let mut table = {library}_codegen::{collection:?}::new();
            {options}
            for &(key, _value) in entries {{ table.entry({arguments}); }}
            format!("pub static TABLE_{{number}}: Table = {{}};\n", table.build())
        }}).collect::<String>()"#
    );
    let set = case.key_set(tables);
    let package = table_package::with_build_script(contender, &set, &generate);

    let digest = cost::sum(tables, |number| {
        format!(
            "{{ #[inline(never)] fn call(key: &$BORROWED) -> u32 {{ tables::TABLE_{number}.{lookup} }} \
             call(&$PARSE) }}"
        )
    })?;
    let source = format!(
        "mod tables {{\ntype Table = {library}::{};\ninclude!({GENERATED_FILE});\n}}\n\n{digest}",
        case.table_type()
    );
    let probe = Probe::new(
        package,
        &set.key_type.fill(&source, contender.library),
        &set,
        1,
    )?;
    Ok(match collection {
        Collection::Map => probe,
        Collection::Set => probe.answering(1),
    })
}
