//! Help, completions, exit codes and closed pipes.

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
    let folder = Folder::with("k.txt", "a");
    folder.run("").exits_with(2).prints("").says(&["Usage:"]);
    for (arguments, cause) in [
        ("generate", "required"),
        ("lookup k.txt", "required"),
        ("generate k.txt --seed x", "--seed"),
        ("generate k.txt --delimiter ab", "--delimiter"),
    ] {
        folder.run(arguments).refuses(&[cause]);
    }
}

#[test]
fn lookup_answers_every_key_and_exits_with_1_if_one_is_absent() {
    lookup("k.txt", "a\nb\n", "", &["b", "c", "a"])
        .misses()
        .prints("b\t1\nc\t-\na\t0\n");

    Folder::with("k.txt", "-5\n")
        .run("lookup k.txt -5 --key-type i8")
        .prints("-5\t0\n");
}

#[test]
fn a_closed_pipe_ends_quietly() {
    let folder = Folder::new();
    for arguments in [
        "generate -",
        "pack -",
        "lookup - a",
        "explain -",
        "explain - --json",
        "completions bash",
    ] {
        let mut command = folder.command();
        command
            .args(arguments.split(' '))
            .stdout(folder.closed_pipe());
        Run::with_input(&mut command, "a\nb\n")
            .succeeds()
            .says_nothing();
    }
}
