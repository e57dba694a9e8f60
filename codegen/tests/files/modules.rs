//! What a reviewer sees in a generated module: its list of entries, and how much code it holds.

use std::fmt::Write;
use std::fs;

use fks_codegen::files::KeyFile;

/// Returns the module for a CSV file with this text.
fn generate(csv: &str, configure: impl Fn(&mut KeyFile) -> &mut KeyFile) -> String {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("keys.csv");
    fs::write(&path, csv).unwrap();
    let generated = configure(&mut KeyFile::new(path)).generate();
    generated.unwrap().to_string()
}

/// Returns the lines of a module's list of entries, without their comment marks.
fn listed_entries(module: &str) -> Vec<&str> {
    let list = module.lines();
    let list = list.skip_while(|line| !line.starts_with("// The entries"));
    let entries = list.skip(1).map_while(|line| line.strip_prefix("//     "));
    entries.collect()
}

/// Returns a CSV file that maps `key N` to N.
fn numbered_rows(count: usize) -> String {
    let mut csv = "key,value\n".to_owned();
    (0..count).for_each(|number| writeln!(csv, "key {number},{number}").unwrap());
    csv
}

#[test]
fn a_changed_row_changes_one_listed_entry() {
    let before = numbered_rows(5000);
    let after = before.replace("key 1234,1234", "other,7");
    let [before, after] = [before, after].map(|csv| generate(&csv, |file| file.value_type("u16")));
    let (before, after) = (listed_entries(&before), listed_entries(&after));
    assert_eq!((before.len(), after.len()), (5000, 5000));
    let changes: Vec<_> = before.iter().zip(&after).filter(|(a, b)| a != b).collect();
    assert_eq!(changes, [(&r#""key 1234" => 1234"#, &r#""other" => 7"#)]);
}

#[test]
fn a_larger_table_has_no_list() {
    let module = generate(&numbered_rows(5001), |file| file.value_type("u16"));
    assert!(module.contains("pub static") && !module.contains("// The entries"));
}

#[test]
fn listed_text_stays_on_its_line_in_printable_ascii() {
    let csv = "key,value\n\"a\nfn b() {}\",\"é\u{202e}\n\"\"\"\n";
    let expected = r#""a\nfn b() {}" => "\u{e9}\u{202e}\n\"""#;
    assert_eq!(listed_entries(&generate(csv, |file| file)), [expected]);
    let standalone = generate(csv, KeyFile::standalone);
    assert_eq!(listed_entries(&standalone), [expected]);
}

#[test]
fn code_is_listed_as_it_is_compiled() {
    let csv = "key,value\na,None\nb,\nc,f('\\n')\n";
    let module = generate(csv, |file| file.value_type("expr:Option<u8>?"));
    let entries = listed_entries(&module).join("; ");
    assert_eq!(
        entries.replace("::core::option::Option::", ""),
        r#""a" => Some(None); "b" => None; "c" => Some(f('\n'))"#
    );
}

#[test]
fn keys_of_every_type_are_listed_as_literals() {
    let long = "x".repeat(40);
    for (key_type, cell, literal) in [
        ("i8", "-128", "-128"),
        ("hex:u32", "ff", "255"),
        ("char", "'", r"'\''"),
        ("bytes", &long, &format!("b\"{long}\"")),
    ] {
        let csv = format!("key,value\n{cell},1\n");
        let module = generate(&csv, |file| file.key_type(key_type).no_values());
        assert_eq!(listed_entries(&module), [literal]);
    }
}

#[test]
fn a_standalone_module_has_only_the_code_for_its_own_layout() {
    let has_function = |module: &str, name: &str| module.contains(&format!(" fn {name}"));
    let optional = [
        "probe_tiny",
        "probe_text",
        "nh_block",
        "locate_in_one_level",
        "read_full_bucket",
        "read_byte_bucket",
        "same_bytes",
        "digest_blocks",
        "carter_wegman",
        "probe_narrow",
    ];
    let present = |module: String| -> Vec<_> {
        let names = optional.into_iter();
        names.filter(|name| has_function(&module, name)).collect()
    };
    let (tiny, short) = (
        numbered_rows(14),
        numbered_rows(14).replace("key ", "longer key "),
    );
    assert_eq!(
        present(generate(&tiny, |file| file.standalone().flat())),
        ["probe_tiny", "locate_in_one_level"]
    );
    assert_eq!(
        present(generate(&short, KeyFile::standalone)),
        ["probe_text", "read_full_bucket"]
    );
    assert_eq!(
        present(generate(&tiny, |file| file.standalone().compact())),
        ["probe_tiny", "read_byte_bucket", "same_bytes"]
    );
}
