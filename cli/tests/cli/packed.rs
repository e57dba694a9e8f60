//! `fks pack`, and the commands that are given what it wrote.

use std::fs;

use serde_json::{Value, json};

use crate::run::{Folder, field};

const WORDS: &str = "word,count\ncat,3\ndog,5\na rather longer word,7\n";

/// Creates a folder with `k.csv` and its packed table `t.fks`.
fn packed(content: &str, options: &str) -> Folder {
    let folder = Folder::with("k.csv", content);
    let run = folder.run(&format!("pack k.csv -o t.fks {options}"));
    run.prints("");
    folder
}

/// Returns a CSV file of `count` rows, whose numbers are padded to fewer than `width` digits.
fn numbered(count: usize, width: usize) -> String {
    let rows = (0..count).map(|at| format!("k{at:0width$},{at}\n", width = at % width));
    "k,v\n".to_owned() + &rows.collect::<Vec<_>>().concat()
}

#[test]
fn the_bytes_are_the_builders_in_a_file_and_on_standard_output() {
    let folder = packed(WORDS, "--value-type u16 --seed 3");
    let mut builder = fks_codegen::Packed::<u16>::new();
    builder.extend([("cat", 3), ("dog", 5), ("a rather longer word", 7)]);
    let built = builder.seed(3).build();
    assert_eq!(folder.bytes("t.fks"), built);

    let printed = folder
        .run("pack k.csv --value-type=u16 --seed=3")
        .into_bytes();
    assert_eq!(printed, built);
}

#[test]
fn lookup_gives_what_the_key_file_does_for_every_value_type() {
    macro_rules! bounds {
        ($($of:ident)*) => {
            [$((concat!("--value-type ", stringify!($of)), [$of::MIN, $of::MAX].map(|it| it.to_string()))),*]
        };
    }
    let numbers = bounds!(u8 u16 u32 u64 u128 usize i8 i16 i32 i64 i128 isize f32 f64);
    let others = [
        ("--no-values", ["x", "y"]),
        ("", ["", "é\u{202e}\\"]),
        ("--value-type bool", ["true", "false"]),
        ("--value-type char", ["é", "🦀"]),
        ("--value-type hex:char", ["41", "10FFFF"]),
        ("--value-type hex:i16", ["7f", "-1"]),
    ];
    let others = others.map(|(options, values)| (options, values.map(str::to_owned)));
    for (options, [a, b]) in numbers.into_iter().chain(others) {
        let folder = packed(&format!("k,v\na,{a}\nb,{b}\n"), options);
        let expected = folder
            .run(&format!("lookup k.csv {options} b c a"))
            .misses()
            .stdout;
        assert!(expected.starts_with("b\t1"), "{options}");
        folder.run("lookup t.fks b c a").misses().prints(&expected);
    }
}

#[test]
fn explain_says_of_a_packed_table_what_it_says_of_its_key_file() {
    for (content, options) in [
        (numbered(0, 1), ""),
        (numbered(5, 3), "--value-type u8"),
        (numbered(30, 20), "--ignore-case"),
        (numbered(30, 20), "--family carter-wegman --no-values"),
        (numbered(200, 20), "--compact"),
        (numbered(5000, 20), "--value-type u32"),
    ] {
        let folder = packed(&content, options);
        let report = |input: &str| -> Value {
            let run = folder.run(&format!("explain {input} --json --compare --key k1"));
            let has_key = content.contains("k1,");
            run.exits_with(i32::from(!has_key)).json()
        };
        let (found, mut expected) = (report("t.fks"), report(&format!("k.csv {options}")));
        assert_eq!(found["bytes"], folder.bytes("t.fks").len());
        assert_eq!(found["bytes"], found["comparison"][0]["bytes"]);
        for entry in expected["first_entries"].as_array_mut().unwrap() {
            entry["line"] = Value::Null;
        }
        for unrecorded in ["seed", "attempts", "secondary_draws"] {
            assert!(field(&found, unrecorded).is_null());
        }
        #[rustfmt::skip]
        let shared = [
            "family", "shortcut", "keys", "buckets", "secondary_slots", "stored_slots",
            "bucket_sizes", "key_bytes", "first_entries", "trace",
        ];
        for name in shared {
            assert_eq!(
                field(&found, name),
                field(&expected, name),
                "{name} with {options}"
            );
        }
        for row in 0..5 {
            let probes =
                |report: &Value| field(&report["comparison"][row], "mean_miss_probes").clone();
            assert_eq!(probes(&found), probes(&expected), "{options}");
        }
    }
}

#[test]
fn a_packed_table_is_known_by_its_content_also_in_a_pipe() {
    // The table is longer than the first read, from which `fks` tells what kind of input it has.
    let folder = packed(&numbered(5000, 9), "--value-type u32");
    let bytes = folder.bytes("t.fks");
    folder.write("renamed.json", &bytes);
    let answer = "k4999\t4999\t4999\n";
    folder.run("lookup renamed.json k4999").prints(answer);
    folder.pipe("lookup - k4999", &bytes).prints(answer);

    let text = folder.pipe("explain -", &bytes).succeeds().stdout;
    assert!(
        text.contains("fks::Packed<u32>") && text.contains("\n  \"k1\" => 1\n"),
        "{text}"
    );
    assert!(!text.contains("attempts"), "{text}");
    let report = folder.pipe("explain - --json", &bytes).succeeds().json();
    assert_eq!(
        [&report["packed_type"], &report["value_bytes"]],
        [&json!("u32"), &json!(20_000)]
    );
}

#[test]
fn a_damaged_file_is_refused_with_its_cause() {
    let folder = packed(WORDS, "");
    let whole = folder.bytes("t.fks");
    let changed = |at: usize| [&whole[..at], &[whole[at] + 1], &whole[at + 1..]].concat();
    for (bytes, cause) in [
        (whole[..4].to_vec(), "truncated"),
        (whole[..30].to_vec(), "truncated"),
        (whole[..whole.len() - 1].to_vec(), "truncated"),
        ([&whole[..], b"\n"].concat(), "damaged"),
        ([&whole[..4], &whole[5..]].concat(), "line endings"),
        (changed(8), "newer version of fks; update fks"),
        (changed(whole.len() - 1), "checksum"),
    ] {
        folder.write("t.fks", &bytes);
        folder
            .run("lookup t.fks cat")
            .refuses(&["t.fks: the packed table", cause]);
        folder
            .pipe("explain -", &bytes)
            .refuses(&["<stdin>: the packed table", cause]);
    }
    for length in 0..4 {
        folder.write("t.fks", &whole[..length]);
        folder.run("lookup t.fks cat").refuses(&["truncated"]);
    }
}

#[test]
fn an_empty_file_is_a_key_file_to_generate_whatever_its_name() {
    let printed = Folder::with("k.fks", "").run("generate k.fks").succeeds();
    printed.says(&["there are no keys, so the table is empty"]);
}

#[test]
fn a_packed_table_is_refused_where_a_key_file_is_needed() {
    let folder = packed(WORDS, "");
    for option in [
        "--ignore-case",
        "--key-type str",
        "--seed 1",
        "--where a=b",
        "--format csv",
    ] {
        let name = option.split(' ').next().unwrap();
        for command in ["lookup t.fks cat", "explain t.fks"] {
            let run = folder.run(&format!("{command} {option}"));
            run.refuses(&[&format!("{name} does not apply to a packed table")]);
        }
    }
    for command in [
        "generate t.fks",
        "pack t.fks",
        "generate t.fks --key-type bytes",
    ] {
        folder
            .run(command)
            .refuses(&["t.fks: this is a packed table, not a key file"]);
    }
}

#[test]
fn what_cannot_be_packed_is_refused_before_the_file_is_opened() {
    for (options, remedy) in [
        ("--key-type u32", "keys are strings; leave it out"),
        ("--key-type bytes", "keys are strings; leave it out"),
        ("--value-type u8?", "use --value-type str"),
        ("--value-type [u8]", "use --value-type str"),
        ("--value-type expr:u8", "use --value-type str"),
        ("--field a:u8", "--value-column"),
        ("--record Unit", "--value-column"),
        ("--list-separator ,", "leave it out"),
        ("--on-duplicate collect", "use --on-duplicate first"),
    ] {
        let run = Folder::new().run(&format!("pack missing.csv {options}"));
        run.refuses(&[options.split(' ').next().unwrap(), remedy, "`fks generate`"]);
    }
}

#[test]
fn no_advice_leads_to_a_type_that_cannot_be_packed() {
    for (name, content, options) in [
        ("k.csv", "k,v\na,1\na,2\n", ""),
        ("k.csv", "k,v\na,1,2\n", ""),
        ("k.csv", "k,v\na,\n", "--value-type u8"),
        ("k.csv", "k,v\na,1 2\n", "--value-type u8"),
        ("k.json", r#"{"a": null}"#, ""),
        ("k.json", r#"[{"k": "a"}]"#, "--value-column v"),
    ] {
        let folder = Folder::with(name, content);
        let advises_one = |command: &str| {
            let run = folder.run(&format!("{command} {name} {options}"));
            run.refuses(&[name]).stderr.contains("--value-type '")
        };
        assert!(advises_one("generate") && !advises_one("pack"), "{content}");
    }
}

#[test]
fn output_and_check_are_those_of_generate() {
    let folder = packed(WORDS, "");
    let (fresh, check) = (folder.bytes("t.fks"), "pack k.csv -o t.fks --check");
    folder.run(check).succeeds();
    folder
        .run("pack k.csv -o ./k.csv")
        .refuses(&["is the key file"]);
    assert_eq!(folder.read("k.csv"), WORDS);

    folder.write("k.csv", "k,v\na,1\n");
    folder.run(check).fails_check("t.fks is stale;");
    folder.write("k.csv", "k,v\na,1\na,2\n");
    folder.run("pack k.csv -o t.fks").refuses(&["duplicate"]);
    assert_eq!(folder.bytes("t.fks"), fresh);

    fs::remove_file(folder.path("t.fks")).unwrap();
    folder.write("k.csv", WORDS);
    folder.run(check).fails_check("t.fks is missing");
}

#[cfg(target_os = "linux")]
#[test]
fn a_terminal_is_sent_no_bytes() {
    const NEW_TERMINAL: &str = "/dev/ptmx";
    let folder = Folder::with("k.csv", WORDS);
    let terminal = fs::File::options().write(true).open(NEW_TERMINAL).unwrap();
    crate::run::Run::of(folder.command().args(["pack", "k.csv"]).stdout(terminal))
        .refuses(&["binary", "-o"]);
    folder
        .run(&format!("pack k.csv -o {NEW_TERMINAL}"))
        .refuses(&["binary"]);
}

#[test]
fn generate_points_to_pack_for_a_large_table_that_could_be_packed() {
    let keys: Vec<_> = (0..100_000).map(|key| key.to_string()).collect();
    let folder = Folder::with("k.txt", keys.join("\n"));
    let note = |options: &str| {
        let run = folder.run(&format!("generate k.txt -o t.rs {options}"));
        run.succeeds().stderr
    };
    assert!(note("").starts_with("note: k.txt: rustc needs much time"));
    assert_eq!(note("--key-type u32"), "");
    assert!(!note("--skip-rows 1").contains("rustc"));
}
