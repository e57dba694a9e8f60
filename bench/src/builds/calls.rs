//! Measures the code and the build time that each call of `get` adds, when the table is in another
//! crate.

use anyhow::Result;

use super::cost::{self, Program, SUITE};
use crate::cargo::{self, Package};
use crate::contenders::{Contender, MAP, PHF, STRMAP};
use crate::key_set::KeySet;
use crate::libraries::Library;
use crate::options::Options;
use crate::report::{print_table, with_commas};
use crate::table_package;
use crate::targets::{Bound, Targets};

const KEYS: usize = 1_500;
/// The number of calls in the smaller of the two programs. It is more than one, so that the smaller
/// program already has any shared code, and the compiler cannot treat a call as the only one.
const BASE_CALLS: usize = 10;
/// How many more calls the larger program has.
const EXTRA_CALLS: usize = 100;

pub fn run(options: &Options, targets: &mut Targets) -> Result<()> {
    let set = KeySet::words(KEYS);
    let mut rows = Vec::new();
    for contender in options.contenders(&[&STRMAP, &MAP, &PHF]) {
        eprintln!("Timing the build of calls: {}", contender.id);
        let programs = [
            program(contender, &set, BASE_CALLS)?,
            program(contender, &set, BASE_CALLS + EXTRA_CALLS)?,
        ];
        let cost = cost::difference(&programs, options.repeats)?;
        let (label, bytes) = (contender.label, cost.code_bytes / EXTRA_CALLS as f64);
        rows.push(vec![
            label.to_owned(),
            with_commas(bytes.round()),
            format!("{:.2}", cost.seconds),
        ]);
        if contender.library == Library::Fks {
            let measure = format!("Bytes of code that a call from another crate adds: {label}");
            targets.check(&measure, Bound::AtMost(250.0), bytes);
            targets.check_no_regression(&measure, bytes);
            let measure = format!("Seconds that {EXTRA_CALLS} such calls add to a build: {label}");
            targets.check(&measure, Bound::Under(1.0), cost.seconds);
        }
    }
    println!("### Calls from another crate\n");
    println!(
        "What {EXTRA_CALLS} more lookups in a table of {} words add to a release build.\n",
        with_commas(KEYS)
    );
    print_table(
        &["Table", "Bytes of code for each", "Seconds for all"],
        1,
        &rows,
    );
    Ok(())
}

/// Writes a program that looks its argument up from `calls` different functions.
fn program(contender: &Contender, set: &KeySet, calls: usize) -> Result<Program> {
    let dir = cargo::work_dir().join(SUITE).join("libraries");
    let package = Package {
        name: format!("{}-{calls}-calls", contender.id),
        dependencies: vec![table_package::write_library(&dir, "other", contender, set)?],
        ..Package::default()
    };
    // Each call returns a different number for a miss. Otherwise the compiler would merge the
    // identical functions.
    let lookup = |number| format!("other::TABLE.get(key).copied().unwrap_or({number})");
    let digest = cost::digest_function(calls, |number| cost::in_own_function(&lookup(number)))?;
    Program::new(package, &digest, set, calls)
}
