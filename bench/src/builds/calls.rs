//! What a lookup adds where it is written, when the table is in another crate.

use anyhow::Result;

use super::cost::{self, FAMILY, Probe};
use crate::cargo::{self, Package};
use crate::contenders::{Contender, MAP, PHF, STRMAP};
use crate::keysets::KeySet;
use crate::libraries::Library;
use crate::options::Options;
use crate::report::{print_table, thousands};
use crate::table_package;
use crate::targets::{Bound, Targets};

const KEYS: usize = 1_500;
/// Enough that the code which all calls share is there already, and that none is the only one.
const FIRST_CALLS: usize = 10;
const MORE_CALLS: usize = 100;

pub fn run(options: &Options, targets: &mut Targets) -> Result<()> {
    let set = KeySet::words(KEYS);
    let mut rows = Vec::new();
    for contender in options.contenders(&[&STRMAP, &MAP, &PHF]) {
        eprintln!("Timing the build of calls: {}", contender.id);
        let probes = [
            probe(contender, &set, FIRST_CALLS)?,
            probe(contender, &set, FIRST_CALLS + MORE_CALLS)?,
        ];
        let cost = cost::added(&probes, options.repeats)?;
        let (label, bytes) = (contender.label, cost.code_bytes / MORE_CALLS as f64);
        rows.push(vec![
            label.to_owned(),
            thousands(bytes.round()),
            format!("{:.2}", cost.seconds),
        ]);
        if contender.library == Library::Fks {
            let measure = format!("Bytes of code that a call from another crate adds: {label}");
            targets.judge(&measure, Bound::AtMost(250.0), bytes);
            targets.judge_no_worse(&measure, bytes);
            let measure = format!("Seconds that {MORE_CALLS} such calls add to a build: {label}");
            targets.judge(&measure, Bound::Under(1.0), cost.seconds);
        }
    }
    println!("### Calls from another crate\n");
    println!(
        "What {MORE_CALLS} more lookups in a table of {} words add to a release build.\n",
        thousands(KEYS)
    );
    print_table(
        &["Table", "Bytes of code for each", "Seconds for all"],
        1,
        &rows,
    );
    Ok(())
}

fn probe(contender: &Contender, set: &KeySet, calls: usize) -> Result<Probe> {
    let dir = cargo::work_dir().join(FAMILY).join("libraries");
    let package = Package {
        name: format!("{}-{calls}-calls", contender.id),
        dependencies: vec![table_package::write_library(&dir, "other", contender, set)?],
        ..Package::default()
    };
    // Each call has its own answer for a miss, or the compiler would merge them.
    let lookup = |number| format!("other::TABLE.get(key).copied().unwrap_or({number})");
    let digest = cost::sum(calls, |number| cost::in_own_function(&lookup(number)))?;
    Probe::new(package, &digest, set, calls)
}
