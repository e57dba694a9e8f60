//! Measures the size of maps and sets of 300 and of 5,000 keys, for several key types.

use anyhow::Result;

use super::cost::{self, Program};
use crate::contenders::{Contender, MAP, MAP_COMPACT, PHF};
use crate::key_set::KeySet;
use crate::key_types::{CHAR, KeyType, STR, U16, U64};
use crate::libraries::Library;
use crate::options::Options;
use crate::report::{geometric_mean, print_table, with_commas};
use crate::synthetic;
use crate::table_package::{self, GENERATED_FILE};
use crate::targets::{Bound, Targets};

const SIZES: [usize; 2] = [300, 5_000];
/// The number of tables in the smaller of the two programs. It is more than one, so that the
/// smaller program already has any shared code, and the compiler cannot treat a table as the only
/// one.
const BASE_TABLES: usize = 2;
/// How many more tables the larger program has.
const EXTRA_TABLES: usize = 2;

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
        let tables =
            types.flat_map(|key_type| [(Collection::Map, key_type), (Collection::Set, key_type)]);
        tables.flat_map(|(collection, key_type)| {
            SIZES.map(|keys| Self {
                collection,
                key_type,
                keys,
            })
        })
    }

    /// Returns the table's type as Rust source, without the name of its crate.
    fn table_type(self) -> String {
        match self.collection {
            Collection::Map => format!("Map<{}, u32>", self.key_type.stored),
            Collection::Set => format!("Set<{}>", self.key_type.stored),
        }
    }

    /// Returns enough distinct keys to fill `tables` tables.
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
    let (mut rows, mut compact_ratios) = (Vec::new(), Vec::new());
    for case in Case::all() {
        let mut row = vec![format!("`{}`", case.table_type()), with_commas(case.keys)];
        eprintln!("Measuring the size of a {} of {} keys", row[0], row[1]);
        let mut phf_bytes = None;
        for contender in &contenders {
            let bytes = bytes_per_table(contender, case)?;
            let mut cell = with_commas(bytes.round());
            if contender.id == PHF.id {
                phf_bytes = Some(bytes);
            } else if let Some(ratio) = phf_bytes.map(|phf| bytes / phf) {
                cell = format!("{cell} ({ratio:.2})");
                compact_ratios.extend((contender.id == MAP_COMPACT.id).then_some(ratio));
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

    if let Some(mean) = geometric_mean(compact_ratios.iter().copied()) {
        let measure = "Bytes of compact maps and sets / phf";
        targets.check(measure, Bound::AtMost(1.08), mean);
        let worst = compact_ratios.into_iter().fold(0.0, f64::max);
        targets.check(&format!("{measure}, worst case"), Bound::AtMost(1.2), worst);
    }
    Ok(())
}

fn bytes_per_table(contender: &Contender, case: Case) -> Result<f64> {
    let programs = [
        program(contender, case, BASE_TABLES)?,
        program(contender, case, BASE_TABLES + EXTRA_TABLES)?,
    ];
    Ok(cost::size_difference(&programs)? / EXTRA_TABLES as f64)
}

/// Writes a program that looks its argument up in each of `tables` tables, each from a function of
/// its own.
fn program(contender: &Contender, case: Case, tables: usize) -> Result<Program> {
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

    let digest = cost::digest_function(tables, |number| {
        format!(
            "{{ #[inline(never)] fn call(key: &$BORROWED) -> u32 {{ tables::TABLE_{number}.{lookup} }} \
             call(&$PARSE) }}"
        )
    })?;
    let source = format!(
        "mod tables {{\ntype Table = {library}::{};\ninclude!({GENERATED_FILE});\n}}\n\n{digest}",
        case.table_type()
    );
    let program = Program::new(
        package,
        &set.key_type.fill_template(&source, contender.library),
        &set,
        1,
    )?;
    Ok(match collection {
        Collection::Map => program,
        Collection::Set => program.with_expected_output(1),
    })
}
