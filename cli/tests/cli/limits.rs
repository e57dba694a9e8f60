//! Input at and past the limits.

use std::io::Write;
use std::process::Stdio;

use crate::run::{Folder, Run, generate, lookup};

const MIB: usize = 1 << 20;

#[test]
fn a_key_may_have_one_mebibyte() {
    let key = "k".repeat(MIB);
    lookup("k.txt", format!("{key}\na\n"), "", &["a"]).prints("a\t1\n");
    generate("k.txt", format!("a\n{key}k\n"), "").refuses(&["k.txt:2:", "1 MiB"]);
    generate("k.json", format!("[\"a\",\n\"{key}k\"]"), "").refuses(&["k.json:2:", "1 MiB"]);
}

#[test]
fn an_endless_entry_is_refused() {
    for (format, start, filler, cause) in [
        ("lines", "", "k".repeat(1024), "16 MiB"),
        ("json", "[\"", "k".repeat(1024), "16 MiB"),
        ("tsv", "\"", "k".repeat(1023) + "\n", "not closed"),
    ] {
        let folder = Folder::new();
        let mut child = folder
            .command()
            .args(["generate", "-", "--format", format])
            .stdin(Stdio::piped())
            .spawn()
            .unwrap();
        let mut input = child.stdin.take().unwrap();
        input.write_all(start.as_bytes()).unwrap();
        let accepted = (0..64 * 1024)
            .take_while(|_| input.write_all(filler.as_bytes()).is_ok())
            .count();
        drop(input);
        Run::wait_for(child).refuses(&["<stdin>:1:", cause]);
        assert!(accepted < 18 * 1024, "{format} took {accepted} KiB");
    }
}

/// Pipes the output of a shell command into `fks`, which may use 60 MB of memory.
#[cfg(target_os = "linux")]
fn with_little_memory(input: &str, arguments: &str) -> Run {
    Folder::new().shell(&format!(
        "{{ {input}; }} | (ulimit -v 60000; fks {arguments})"
    ))
}

#[test]
#[cfg(target_os = "linux")]
fn a_pipe_that_outgrows_memory_still_gets_the_error_of_its_limit() {
    let text = "k".repeat(999);
    let long_key = "head -c 1048577 /dev/zero | tr '\\0' k";
    for (row, end, options) in [
        (text.clone(), "", ""),
        (format!("k,{text}"), ",v", "--format csv"),
    ] {
        let rows = format!("yes {row} | head -n 70000");
        let arguments = format!("pack - {options}");
        with_little_memory(&rows, &arguments).refuses(&["<stdin>:", "not enough memory"]);
        with_little_memory(&format!("{rows}; {long_key}; echo {end}"), &arguments)
            .refuses(&["<stdin>:70001:", "limit of 1 MiB"]);
    }
}

#[test]
#[cfg(target_os = "linux")]
fn a_packed_table_that_outgrows_memory_is_refused() {
    // Every length in this header is 0xffffffff, so it announces sections of 4 GiB.
    let header = r"printf '\211FKS\r\n\32\n\2\0checksum\0\0'";
    let input = format!(r"{header}; head -c 70000000 /dev/zero | tr '\0' '\377'");
    with_little_memory(&input, "lookup - a").refuses(&["<stdin>:", "not enough memory"]);
}

#[test]
fn skipped_json_has_a_limit_on_nesting() {
    let brackets = "[".repeat(16_000_001);
    let file = format!(r#"{{"text": "\"{brackets}",{}"deep": {brackets}0"#, '\n');
    generate("k.json", file, "--pointer /keys").refuses(&["k.json:2:", "limit of 16,000,000"]);
}

#[test]
fn a_row_has_a_limit_on_cells() {
    generate("k.tsv", "k\t".repeat(70_000), "").refuses(&["k.tsv:1:", "65,536"]);
}

#[test]
fn a_list_may_have_a_million_items() {
    let row = |count| format!("a,{}\n", "1 ".repeat(count));
    let options = "--value-type [u8] --on-duplicate collect";
    let half = row(500_000);
    lookup("k.csv", format!("k,v\n{half}{half}b,2"), options, &["b"]).prints("b\t1\t[2]\n");
    generate("k.csv", format!("k,v\n{half}{half}a,2"), options).refuses(&["k.csv:4:", "1,000,000"]);
    generate("k.csv", format!("k,v\n{}", row(1_000_001)), options)
        .refuses(&["k.csv:2:", "1,000,000"]);
}

#[test]
fn fields_and_nesting_have_limits() {
    let fields = |count| {
        (0..count)
            .map(|at| format!(" --field f{at}:u8=2"))
            .collect::<Vec<_>>()
            .concat()
    };
    generate("k.csv", "k,v\na,1\n", &fields(256)).succeeds();
    generate("k.csv", "k,v\na,1\n", &fields(257)).refuses(&["limit of 256"]);

    let nested = |depth, inner| format!("{}{inner}{}", "[".repeat(depth), "]".repeat(depth));
    let file = |depth| format!("{{\"a\": {}}}", nested(depth, "1"));
    let of = |depth| format!("--value-type {}", nested(depth, "u8"));
    generate("k.json", file(8), &of(8)).succeeds();
    generate("k.json", file(9), &of(9)).refuses(&["limit of 8"]);
    generate("k.json", file(100_000), &of(8)).refuses(&["k.json:1:", "is an array"]);

    let pointer = |depth| format!("--pointer {}", "/0".repeat(depth));
    generate("k.json", nested(33, "1"), &pointer(32)).succeeds();
    generate("k.json", nested(34, "1"), &pointer(33)).refuses(&["limit of 32"]);
}

#[test]
fn a_pointer_reaches_into_a_json_object_that_is_too_large_for_an_entry() {
    let padding = " ".repeat(MIB);
    let items: Vec<_> = (0..17).map(|key| format!("{key}{padding}")).collect();
    let file = format!("{{\"big\": [{}], \"small\": [\"a\"]}}", items.join(","));
    generate("k.json", &file, "").refuses(&["16 MiB", "--pointer /big"]);
    lookup("k.json", &file, "--pointer /big", &["16"]).prints("16\t16\n");
    lookup("k.json", &file, "--pointer /small", &["a"]).prints("a\t0\n");
}
