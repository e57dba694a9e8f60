//! Measures the bytes that each additional small map adds to a binary.

use std::collections::HashMap;

use anyhow::{Result, bail};

use super::cost::{self, Program};
use crate::contenders::{Construction, Contender, MAP, MAP_COMPACT, PHF};
use crate::key_set::KeySet;
use crate::options::Options;
use crate::report::{print_table, with_commas};
use crate::table_package::{self, GENERATED_FILE};
use crate::targets::{Bound, Targets};

const KEYS: usize = 12;
/// The number of tables in the smaller of the two programs. It is more than one, so that the
/// smaller program already has any shared code, and the compiler cannot treat a table as the only
/// one.
const BASE_TABLES: usize = 10;
/// How many more tables the larger program has.
const EXTRA_TABLES: usize = 200;

/// Where a table is looked up.
#[derive(Clone, Copy, Debug)]
enum CallSite {
    /// Each table is looked up in a function of its own. The compiler may inline the lookup there,
    /// and drop the parts of the table that `get` does not read.
    Own,
    /// One function looks up any table that it is given. Every table then stays whole, along with
    /// any code that it points to.
    Shared,
}

/// Each call site, with the heading of its column in the report.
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
            row.push(with_commas(bytes.round()));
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
            targets.check(&measure, Bound::AtMost(1.15), fks / phf);
            targets.check_no_regression(&measure, fks / phf);
        }
    }
    Ok(())
}

fn bytes_per_table(contender: &Contender, site: CallSite) -> Result<f64> {
    let programs = [
        program(contender, site, BASE_TABLES)?,
        program(contender, site, BASE_TABLES + EXTRA_TABLES)?,
    ];
    Ok(cost::size_difference(&programs)? / EXTRA_TABLES as f64)
}

/// Writes a program that looks its argument up in each of `tables` tables. No two tables share a
/// key.
fn program(contender: &Contender, site: CallSite, tables: usize) -> Result<Program> {
    let Construction::Generated { ty, generate, .. } = contender.construction else {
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
    let digest = cost::digest_function(tables, |number| match site {
        CallSite::Shared => format!("find(&TABLE_{number}, key)"),
        CallSite::Own => cost::in_own_function(&lookup(&format!("TABLE_{number}"))),
    })?;
    let source = format!(
        "type Table = {ty};\ninclude!({GENERATED_FILE});\n\n\
         #[allow(dead_code)]\n#[inline(never)]\n\
         fn find(table: &Table, key: &str) -> u32 {{ {} }}\n\n{digest}",
        lookup("table")
    );
    Program::new(
        package,
        &set.key_type.fill_template(&source, contender.library),
        &set,
        1,
    )
}
