//! Input at and past the limits.

use std::io::Write;
use std::process::Stdio;

use crate::run::{Folder, Run, generate, lookup};

const MIB: usize = 1 << 20;

#[test]
fn a_key_may_have_one_mebibyte() {
    let key = "k".repeat(MIB);
    lookup("k.txt", format!("{key}\na\n"), "", &["a"])
        .succeeds()
        .prints("a\t1\n");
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
        Run::from(child.wait_with_output().unwrap()).refuses(&["<stdin>:1:", cause]);
        assert!(accepted < 18 * 1024, "{format} took {accepted} KiB");
    }
}

#[test]
fn a_row_has_a_limit_on_cells() {
    generate("k.tsv", "k\t".repeat(70_000), "").refuses(&["k.tsv:1:", "65,536"]);
}
