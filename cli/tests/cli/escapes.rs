//! No text of the user's reaches the terminal as anything but text.

use crate::run::{Folder, Run, lookup};

const HIDDEN: &str = "\u{1b}\u{85}\u{9b}\u{202e}";

#[test]
fn a_backslash_is_told_from_an_escape() {
    let file = r#"{"a": "\\t", "b": "\t", "c": "\u009b\u202eé"}"#;
    lookup("k.json", file, "", &["a", "b", "c"])
        .prints("a\t0\t\\\\t\nb\t1\t\\t\nc\t2\t\\u{9b}\\u{202e}é\n");
}

#[cfg(unix)]
#[test]
fn hidden_characters_are_escaped_wherever_they_are_printed() {
    let name = format!("k{HIDDEN}.csv");
    let folder = Folder::with(&name, "k@,v\na@b,c@d\n".replace('@', HIDDEN));
    for arguments in [
        "lookup k@.csv a@b @x",
        "lookup k@.csv --field v:[str] --list-separator @x a@b",
        "lookup k@.csv --key-type u8 a",
        "lookup k@.csv --field n:u8=k@ a",
        "explain k@.csv --key a@b",
        "explain k@.csv --key a@b --json",
        "generate k@.csv --where k@=@x",
        "generate k@.csv -o t@.rs --check",
        "generate k@.csv -o no@/t.rs",
        "generate k@.csv -o k@.csv",
        "generate no@.csv",
        "generate k@.csv --field @x:u8",
        "generate k@.csv --format @x",
        "generate k@.csv --@x",
    ] {
        let arguments = arguments.replace('@', HIDDEN);
        let Run { stdout, stderr, .. } = folder
            .command()
            .args(arguments.split(' '))
            .output()
            .unwrap()
            .into();
        let printed = stdout + &stderr;
        assert!(printed.contains("202e"), "{printed:?}");
        assert!(!printed.contains(|c| HIDDEN.contains(c)), "{printed:?}");
    }
}
