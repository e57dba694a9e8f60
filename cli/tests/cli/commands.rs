//! Help, completions, exit codes and closed pipes.

use std::io::Write;
use std::process::Stdio;

use crate::run::{Folder, Run, lookup};

#[test]
fn every_help_page_has_examples() {
    for command in ["", "generate", "pack", "lookup", "explain", "completions"] {
        let help = Folder::new()
            .run(&format!("{command} --help"))
            .succeeds()
            .stdout;
        assert!(help.contains("Examples:\n  fks "), "{help}");
    }
}

#[test]
fn completions_know_the_options() {
    for shell in ["bash", "zsh", "fish", "powershell", "elvish"] {
        let script = Folder::new()
            .run(&format!("completions {shell}"))
            .succeeds()
            .stdout;
        assert!(script.contains("on-duplicate"), "{script}");
    }
}

#[test]
fn bad_usage_exits_with_2() {
    for arguments in [
        "",
        "generate",
        "lookup k.txt",
        "generate k.txt --seed x",
        "generate k.txt --delimiter ab",
    ] {
        assert_eq!(
            Folder::with("k.txt", "a").run(arguments).code,
            Some(2),
            "{arguments}"
        );
    }
}

#[test]
fn lookup_answers_every_key_and_exits_with_1_if_one_is_absent() {
    let run = lookup("k.txt", "a\nb\n", "", &["b", "c", "a"]).prints("b\t1\nc\t-\na\t0\n");
    assert_eq!(run.code, Some(1));
    Folder::with("k.txt", "-5\n")
        .run("lookup k.txt -5 --key-type i8")
        .succeeds()
        .prints("-5\t0\n");
}

#[test]
fn a_closed_pipe_ends_quietly() {
    for arguments in ["generate -", "pack -", "lookup - a", "completions bash"] {
        let folder = Folder::new();
        let mut child = folder
            .command()
            .args(arguments.split(' '))
            .stdin(Stdio::piped())
            .stdout(folder.closed_pipe())
            .spawn()
            .unwrap();
        let _ = child.stdin.take().unwrap().write_all(b"a\n");
        assert_eq!(
            Run::from(child.wait_with_output().unwrap())
                .succeeds()
                .stderr,
            ""
        );
    }
}
