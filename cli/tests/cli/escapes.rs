//! Control characters and direction marks in the user's text are printed as escapes, so that they
//! cannot control the terminal.

use serde_json::json;

use crate::run::{Folder, Run, lookup};

/// Three control characters and a direction override.
const HIDDEN: &str = "\u{1b}\u{85}\u{9b}\u{202e}";

#[test]
fn a_backslash_is_printed_differently_from_an_escape() {
    let file = r#"{"a": "\\t", "b": "\t", "c": "\u009b\u202eé"}"#;
    lookup("k.json", file, "", &["a", "b", "c"])
        .prints("a\t0\t\\\\t\nb\t1\t\\t\nc\t2\t\\u{9b}\\u{202e}é\n");
}

#[cfg(unix)]
#[test]
fn hidden_characters_are_escaped_wherever_they_are_printed() {
    let name = format!("k{HIDDEN}.csv");
    let folder = Folder::with(&name, "k@,v\na@b,c@d\n".replace('@', HIDDEN));
    // Each `@` stands for the hidden characters.
    for (code, arguments) in [
        (1, "lookup k@.csv a@b @x"),
        (0, "lookup k@.csv --field v:[str] --list-separator @x a@b"),
        (2, "lookup k@.csv --key-type u8 a"),
        (2, "lookup k@.csv --field n:u8=k@ a"),
        (0, "explain k@.csv --key a@b"),
        (0, "explain k@.csv --key a@b --json"),
        (0, "generate k@.csv --where k@=@x"),
        (1, "generate k@.csv -o t@.rs --check"),
        (2, "generate k@.csv -o no@/t.rs"),
        (2, "generate k@.csv -o k@.csv"),
        (2, "generate no@.csv"),
        (2, "generate k@.csv --field @x:u8"),
        (2, "generate k@.csv --format @x"),
        (2, "generate k@.csv --@x"),
    ] {
        let arguments = arguments.replace('@', HIDDEN);
        let run = Run::of(folder.command().args(arguments.split(' '))).exits_with(code);
        let printed = run.stdout + &run.stderr;
        assert!(printed.contains("202e"), "{printed:?}");
        assert!(!printed.contains(|c| HIDDEN.contains(c)), "{printed:?}");
    }
}

#[test]
fn explain_escapes_the_keys_in_its_drawing_and_in_json() {
    let hostile = "a\u{1b}[2J\u{7f}\u{9b}\n\u{202e}\u{2066}\u{1f980}z";
    let folder = Folder::with("keys.json", json!({ hostile: hostile }).to_string());
    let run = |options: &[&str]| {
        let mut command = folder.command();
        command
            .args(["explain", "keys.json", "--key", hostile])
            .args(options);
        Run::of(&mut command).succeeds()
    };
    for options in [&[][..], &["--key-type", "bytes"], &["--json"]] {
        let text = run(options).stdout;
        assert!(
            !text.contains(['\u{1b}', '\u{7f}', '\u{9b}', '\u{202e}', '\u{2066}']),
            "{text:?}"
        );
    }
    run(&[]).shows(&[r#"[ "a\u{1b}[2J\u{7f}\u{9b}\n\u{202e}"#]);
    assert_eq!(run(&["--json"]).json()["trace"]["compared_with"], hostile);
}
