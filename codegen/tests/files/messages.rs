//! Errors and warnings name each option in the syntax of whoever set it.

use fks_codegen::files::KeyFile;
use fks_codegen::files::internal::{Caller, Event};

use crate::file;

#[test]
fn a_wrong_option_is_reported_by_generate() {
    let error = KeyFile::new("unread.csv")
        .key_type("text")
        .format("xml")
        .generate()
        .unwrap_err();
    assert!(
        format!("{error:?}")
            .starts_with("invalid value \"text\" for `.key_type(..)`: expected str,")
    );
    let error = KeyFile::new("unread.csv")
        .phf_path("fks; mod x")
        .generate()
        .unwrap_err();
    assert!(error.to_string().contains("`.phf_path(..)`"), "{error}");
}

#[test]
fn pack_names_the_method_that_it_cannot_follow() {
    let error = KeyFile::new("unread.csv")
        .key_type("u8")
        .pack()
        .unwrap_err();
    assert_eq!(
        error.to_string(),
        "`.key_type(\"u8\")` does not apply to a packed table, where keys are strings; \
         leave it out, or write Rust source with `.generate()`"
    );
}

#[test]
fn an_error_names_an_option_in_the_syntax_of_its_caller() {
    let (twice, ragged) = (file(".txt", "a\na\n"), file(".csv", "k\na,1\n"));
    for (caller, keep, skip, accept) in [
        (
            Caller::BuildScript,
            "`.on_duplicate(\"last\")`",
            "`.skip_rows(1)`",
            "`.allow_ragged()`",
        ),
        (
            Caller::Macro,
            "`on_duplicate = \"last\"`",
            "`skip_rows = 1`",
            "`allow_ragged = true`",
        ),
    ] {
        for (keys, option) in [(&twice, keep), (&ragged, skip), (&ragged, accept)] {
            let mut keys = KeyFile::for_caller(Some(keys.path().to_owned()), caller);
            let message = keys
                .display_name("keys")
                .load(&mut drop)
                .unwrap_err()
                .to_string();
            assert!(
                message.starts_with("keys:2: ") && message.contains(option),
                "{message}"
            );
        }
    }
}

/// Loads a key file, and returns its first warning and its entries as text.
fn read(keys: &KeyFile) -> (String, String) {
    let mut warnings = Vec::new();
    let loaded = keys.load(&mut |event| {
        if let Event::Warning(warning) | Event::Lint(warning) = event {
            warnings.push(warning);
        }
    });
    let loaded = loaded.unwrap();
    let rows = loaded.rows();
    let entries = (0..rows.len()).map(|at| {
        let value = rows.value(at).map(|value| format!("={value}"));
        rows.key(at).format(rows.key_type()) + &value.unwrap_or_default()
    });
    (
        warnings.into_iter().next().unwrap_or_default(),
        entries.collect::<Vec<_>>().join(" "),
    )
}

#[test]
fn a_warning_names_the_method_that_resolves_it() {
    // Loads the file with the `first` options, which must give the `advice`. Then it follows that
    // advice, and returns the entries.
    let follow = |name,
                  content,
                  first: fn(&mut KeyFile) -> &mut KeyFile,
                  advice,
                  then: fn(&mut KeyFile) -> &mut KeyFile| {
        let file = file(name, content);
        let mut keys = KeyFile::new(&file);
        let (warning, _) = read(first(&mut keys));
        assert!(warning.contains(&format!("use `{advice}`")), "{warning}");
        let (warning, entries) = read(then(&mut keys));
        assert_eq!(warning, "");
        entries
    };
    let read = [
        follow(
            ".txt",
            "# fruit\nfig\n",
            |keys| keys,
            ".comment(\"#\")",
            |keys| keys.comment("#"),
        ),
        follow(
            ".tsv",
            "# k\tv\na\tb\n",
            |keys| keys.comment("#"),
            ".no_header()",
            KeyFile::no_header,
        ),
        follow(
            ".txt",
            "0041\n",
            |keys| keys.key_type("u8"),
            ".key_type(\"hex:u8\")",
            |keys| keys.key_type("hex:u8"),
        ),
        follow(
            ".txt",
            "%%\nlet, 7.0\n",
            |keys| keys,
            ".format(\"gperf\")",
            |keys| keys.format("gperf").value_type("u8"),
        ),
        follow(
            ".json",
            r#"{"all": {"a": 1}}"#,
            |keys| keys,
            ".pointer(\"/all\")",
            |keys| keys.pointer("/all"),
        ),
    ];
    assert_eq!(read, ["\"fig\"", "\"a\"=b", "65", "\"let\"=7", "\"a\"=1"]);
}
