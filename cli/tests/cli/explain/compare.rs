//! `fks explain --compare`, which measures the classic hashing schemes beside FKS.

use rand::rngs::Xoshiro256PlusPlus;
use rand::{RngExt, SeedableRng};
use serde_json::Value;

use super::{KEYWORDS, count, explain, json, lines};
use crate::run::field;

const OPEN_ADDRESSING: [&str; 3] = ["linear-probing", "quadratic-probing", "double-hashing"];

fn random_integers(count: usize) -> impl Iterator<Item = u64> {
    Xoshiro256PlusPlus::seed_from_u64(1)
        .random_iter()
        .take(count)
}

/// Returns the rows of the comparison: FKS, chaining, the three kinds of open addressing, and
/// direct addressing where it fits.
#[track_caller]
fn rows(report: &Value) -> &[Value] {
    let rows = report["comparison"].as_array().unwrap();
    assert!(matches!(rows.len(), 5 | 6), "{report}");
    rows
}

fn find_row<'a>(report: &'a Value, scheme: &str) -> Option<&'a Value> {
    rows(report).iter().find(|row| row["scheme"] == scheme)
}

#[track_caller]
fn row<'a>(report: &'a Value, scheme: &str) -> &'a Value {
    find_row(report, scheme).unwrap()
}

/// Checks that a figure differs from `wanted` by less than the fraction `tolerance`.
#[track_caller]
fn assert_near(row: &Value, field: &str, wanted: f64, tolerance: f64) {
    let ratio = row[field].as_f64().unwrap() / wanted;
    assert!(
        (ratio - 1.0).abs() < tolerance,
        "{field} is not near {wanted}: {row}"
    );
}

/// Returns the mean number of probes that theory predicts for a hit and for a miss.
fn theory(scheme: &str, load: f64) -> [f64; 2] {
    let free = 1.0 - load;
    match scheme {
        "chaining" => [1.0 + load / 2.0, load],
        "linear-probing" => [0.5 + 0.5 / free, 0.5 + 0.5 / (free * free)],
        "quadratic-probing" => [1.0 - free.ln() - load / 2.0, 1.0 / free - load - free.ln()],
        _ => [-free.ln() / load, 1.0 / free],
    }
}

#[test]
fn probes_agree_with_theory_on_random_keys() {
    let integers = lines(random_integers(20_000));
    for (options, load) in [
        ("--key-type u64 --hash universal", 0.5),
        ("--key-type u64 --hash division", 0.75),
        ("--key-type u64 --hash multiplication", 0.25),
        ("--key-type str", 0.8),
    ] {
        let report = json(&integers, &format!("{options} --compare --load {load}"));
        for scheme in OPEN_ADDRESSING.into_iter().chain(["chaining"]) {
            let row = row(&report, scheme);
            let [hit, miss] = theory(scheme, row["load"].as_f64().unwrap());
            assert_near(row, "expected_hit_probes", hit, 1e-9);
            assert_near(row, "expected_miss_probes", miss, 1e-9);
            assert_near(row, "mean_hit_probes", hit, 0.05);
            assert_near(row, "mean_miss_probes", miss, 0.1);
            assert!(count(&row["max_probes"]) > 2 && row["misses"] == 10_000);
        }
        for scheme in OPEN_ADDRESSING {
            assert_near(row(&report, scheme), "load", load, 0.01);
        }
        let fks = row(&report, "fks");
        assert!(fks["mean_hit_probes"] == 1.0 && fks["max_probes"] == 1);
        assert!(fks["mean_miss_probes"].as_f64().unwrap() < 0.1, "{fks}");
        assert_eq!(fks["bytes"], report["bytes"]);
    }
}

#[test]
fn chaining_doubles_only_when_it_passes_the_load() {
    for (keys, lists, doublings) in [(64, 128, 6), (65, 256, 7)] {
        let report = json(&lines(0..keys), "--compare --load 0.5");
        let chaining = row(&report, "chaining");
        assert_eq!(
            [&chaining["slots"], &chaining["rehashes"]],
            [lists, doublings]
        );
        assert_eq!(chaining["index_bytes"], 4 * (lists + keys));
    }
}

#[test]
fn probes_are_counted_on_the_keys_given() {
    // The tables have 7 slots and all three keys are multiples of 7, so all start at slot 0.
    let report = json(
        "0\n7\n14\n",
        "--key-type u8 --compare --load 0.5 --hash division",
    );
    let linear = row(&report, "linear-probing");
    assert_eq!(
        [
            &linear["slots"],
            &linear["max_hit_probes"],
            &linear["max_miss_probes"]
        ],
        [7, 3, 4]
    );
    assert_eq!(linear["mean_hit_probes"], 2.0);
    // Double hashing steps by 2 for the key 7 and by 3 for the key 14. Both steps lead to a free
    // slot, so the three hits take 1, 2 and 2 probes.
    assert_near(
        row(&report, "double-hashing"),
        "mean_hit_probes",
        5.0 / 3.0,
        1e-9,
    );
}

#[test]
fn a_table_with_one_free_slot_ends_every_lookup() {
    for hashing in ["division", "multiplication", "universal"] {
        let options = format!("--key-type u64 --compare --load 0.9999999999 --hash {hashing}");
        let report = json(&lines(random_integers(42)), &options);
        for row in OPEN_ADDRESSING.map(|scheme| row(&report, scheme)) {
            assert_eq!([&row["slots"], &row["misses"]], [43, 10_000]);
            assert!(count(&row["max_probes"]) <= 43);
        }
    }
}

#[test]
fn keys_that_defeat_division_are_given_up_on() {
    let options = "--key-type u64 --compare --hash division";
    let ordinary = json(&lines(random_integers(6000)), options);
    let size = |scheme| count(&row(&ordinary, scheme)["slots"]);
    let step = size("chaining") * size("linear-probing");
    let run = explain(&lines((0..6000).map(|factor| factor * step)), options).succeeds();
    run.shows(&[
        "chaining gave up",
        "linear-probing gave up",
        "quadratic-probing gave up",
    ]);
    assert!(!run.stdout.contains("double-hashing gave up"));
}

#[test]
fn direct_addressing_is_built_where_it_fits() {
    let direct = |keys, key_type| {
        let report = json(keys, &format!("--compare --key-type {key_type}"));
        find_row(&report, "direct").map(|row| [count(&row["slots"]), count(&row["max_probes"])])
    };
    assert_eq!(direct("-500\n499\n", "i32"), Some([1000, 1]));
    assert_eq!(direct("a\n\u{10ffff}\n", "char"), Some([0x10_ffff - 96, 1]));
    assert_eq!(direct("1\n2\n", "str"), None);
    assert_eq!(direct(&lines([0, u128::MAX].iter()), "u128"), None);
}

#[test]
fn a_type_with_no_absent_value_has_no_misses() {
    let report = json(&lines(-128..128), "--key-type i8 --compare");
    for row in rows(&report) {
        assert!(field(row, "mean_miss_probes").is_null() && row["mean_hit_probes"].is_number());
    }
}

#[test]
fn the_text_has_the_figures_of_the_json_and_the_seed_decides_them() {
    let report = json(KEYWORDS, "--compare --ignore-case");
    let mut run = explain(KEYWORDS, "--compare --ignore-case").succeeds();
    // The text marks a figure that is only an upper bound.
    run.stdout = run.stdout.replace("<=", "");
    for row in rows(&report) {
        let real = |field: &str| row[field].as_f64().unwrap();
        let probes = ["hit", "miss"].map(|kind| {
            let [mean, theory, worst] =
                ["mean", "expected", "max"].map(|what| real(&format!("{what}_{kind}_probes")));
            format!("{mean:.2} {theory:.2} {worst}")
        });
        let scheme = row["scheme"].as_str().unwrap();
        run.shows(&[&format!(
            "{scheme} {:.3} {} {}",
            real("load"),
            row["bytes"],
            probes.join(" ")
        )]);
    }
    let reseeded = json(KEYWORDS, "--compare --ignore-case --seed 1");
    assert_ne!(
        row(&reseeded, "double-hashing"),
        row(&report, "double-hashing")
    );
}

#[test]
fn a_load_that_cannot_work_is_refused() {
    let with_load = |load: &str| explain(KEYWORDS, &format!("--compare --load {load}"));
    for load in ["NaN", "0", "-0.5", "1e-999", "half"] {
        with_load(load).refuses(&["--load", "above 0 and below 1"]);
    }
    for load in ["1", "2.5", "inf"] {
        with_load(load).refuses(&["--load", "open addressing needs a free slot"]);
    }
    for load in ["1e-9", "5e-324"] {
        with_load(load).refuses(&["--load", "33554432 slots", "use 0.00000036 or more"]);
    }
    explain(KEYWORDS, "--load 0.5").refuses(&["--compare"]);
    explain(KEYWORDS, "--hash division").refuses(&["--compare"]);
}
