//! What each further small map adds to a binary.

use std::collections::HashMap;

use anyhow::{Result, bail};

use super::cost::{self, Probe};
use crate::contenders::{Contender, Form, MAP, MAP_COMPACT, PHF};
use crate::keysets::KeySet;
use crate::options::Options;
use crate::report::{print_table, thousands};
use crate::table_package::{self, GENERATED_FILE};
use crate::targets::{Bound, Targets};

const KEYS: usize = 12;
/// Enough that the code which all tables share is there already.
const FIRST_TABLES: usize = 10;
const MORE_TABLES: usize = 200;

/// Where a table is looked up.
#[derive(Clone, Copy, Debug)]
enum CallSite {
    /// In a function of its own. The compiler may inline there, and drop what `get` does not read.
    Own,
    /// In one function that takes any table. The whole table stays, with any code that it carries.
    Shared,
}

const SITES: [(CallSite, &str); 2] = [
    (CallSite::Own, "Own call"),
    (CallSite::Shared, "Shared call"),
];

pub fn run(options: &Options, targets: &mut Targets) -> Result<()> {
    let (mut rows, mut sizes) = (Vec::new(), HashMap::new());
    for contender in options.contenders(&[&MAP, &MAP_COMPACT, &PHF]) {
        let mut row = vec![contender.label.to_owned()];
        for (site, title) in SITES {
            let bytes = bytes_per_table(contender, site)?;
            row.push(thousands(bytes.round()));
            sizes.insert((contender.id, title), bytes);
        }
        rows.push(row);
    }
    println!("### Small tables\n");
    println!("The bytes that each further map of {KEYS} words with `u32` values adds.\n");
    print_table(&["Table", SITES[0].1, SITES[1].1], 1, &rows);

    for (_, title) in SITES {
        if let Some((fks, phf)) = sizes.get(&(MAP.id, title)).zip(sizes.get(&(PHF.id, title))) {
            let site = title.to_lowercase();
            let measure = format!("Bytes that {KEYS} words add: {} / phf, {site}", MAP.label);
            targets.judge(&measure, Bound::AtMost(1.15), fks / phf);
            targets.judge_no_worse(&measure, fks / phf);
        }
    }
    Ok(())
}

fn bytes_per_table(contender: &Contender, site: CallSite) -> Result<f64> {
    let probes = [
        probe(contender, site, FIRST_TABLES)?,
        probe(contender, site, FIRST_TABLES + MORE_TABLES)?,
    ];
    Ok(cost::added_bytes(&probes)? / MORE_TABLES as f64)
}

/// A program that looks its argument up in every table. No two tables share a key.
fn probe(contender: &Contender, site: CallSite, tables: usize) -> Result<Probe> {
    let Form::Generated { ty, generate, .. } = contender.form else {
        bail!("{} has no builder", contender.id);
    };
    let set = KeySet::words(tables * KEYS);
    let generate_all = format!(
        r#"let all: Vec<_> = entries.collect();
        all.chunks({KEYS}).enumerate().map(|(number, entries)| {{
            let entries = entries.iter().copied();
            format!("static TABLE_{{number}}: Table = {{}};\n", {{ {generate} }})
        }}).collect::<String>()"#
    );
    let mut package = table_package::with_build_script(contender, &set, &generate_all);
    package.name = format!("{}_{site:?}", package.name);

    let lookup = |table: &str| format!("{table}.get(key).copied().unwrap_or(0)");
    let digest = cost::sum(tables, |number| match site {
        CallSite::Shared => format!("find(&TABLE_{number}, key)"),
        CallSite::Own => cost::in_own_function(&lookup(&format!("TABLE_{number}"))),
    })?;
    let source = format!(
        "type Table = {ty};\ninclude!({GENERATED_FILE});\n\n\
         #[allow(dead_code)]\n#[inline(never)]\n\
         fn find(table: &Table, key: &str) -> u32 {{ {} }}\n\n{digest}",
        lookup("table")
    );
    Probe::new(
        package,
        &set.key_type.fill(&source, contender.library),
        &set,
        1,
    )
}
