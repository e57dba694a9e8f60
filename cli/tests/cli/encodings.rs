//! Byte-order marks, UTF-16 and legacy code pages.

use crate::run::{generate, lookup, table};

fn utf16(text: &str, bytes: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(bytes).collect()
}

#[test]
fn a_byte_order_mark_names_the_encoding_in_every_format() {
    for (name, text) in [
        ("k.txt", "café\r\n🦀\r\n"),
        ("k.csv", "\"key\",value\r\ncafé,🦀\r\n"),
        ("k.tsv", "key\tvalue\r\ncafé\t🦀\r\n"),
        ("k.json", "{\"café\": \"🦀\"}"),
        ("k.jsonl", "[\"café\", \"🦀\"]\r\n"),
    ] {
        let marked = format!("\u{feff}{text}");
        for options in ["", "--key-type bytes"] {
            let clean = table(name, text, options);
            assert_eq!(table(name, &marked, options), clean);
            assert_eq!(
                table(name, utf16(&marked, u16::to_le_bytes), options),
                clean
            );
            assert_eq!(
                table(name, utf16(&marked, u16::to_be_bytes), options),
                clean
            );
        }
        assert_eq!(
            table(name, &marked, "--encoding latin1"),
            table(name, text, "")
        );
    }
}

#[test]
fn utf16_without_a_mark_must_be_named() {
    for (label, bytes) in [
        ("utf-16le", u16::to_le_bytes as fn(_) -> _),
        ("utf-16be", u16::to_be_bytes),
    ] {
        let (file, option) = (utf16("one\ntwo\n", bytes), format!("--encoding {label}"));
        generate("k.txt", &file, "").refuses(&["k.txt:1:", &option]);
        lookup("k.txt", &file, &option, &["two"]).prints("two\t1\n");
    }
}

#[test]
fn a_legacy_code_page_must_be_named() {
    for (name, file) in [
        ("k.txt", &b"a\rb\rcaf\xe9\r"[..]),
        ("k.csv", b"key\na\ncaf\xe9\n"),
        ("k.json", b"[\n\"a\",\n\"caf\xe9\"]"),
        ("k.jsonl", b"\"a\"\n\n\"caf\xe9\""),
    ] {
        generate(name, file, "").refuses(&[
            &format!("{name}:3:"),
            "UTF-8",
            "--encoding windows-1252",
        ]);
        lookup(name, file, "--encoding windows-1252", &["café"]).succeeds();
    }
    // In this encoding the second byte of the character is 0x5c, which in ASCII is a backslash. The
    // JSON reader must not take it for the start of an escape.
    lookup("k.json", b"[\"\x95\x5c\"]", "--encoding cp932", &["表"]).succeeds();
    generate("k.txt", "a", "--encoding klingon").refuses(&["--encoding", "klingon"]);
}

#[test]
fn damaged_text_is_refused_at_its_line() {
    generate("k.txt", b"\xff\xfea\0\n\0\0\xd8b\0", "").refuses(&["k.txt:2:", "UTF-16LE"]);
    generate("k.txt", b"a\nb\xc3", "").refuses(&["k.txt:2:", "UTF-8"]);
    generate("k.csv", b"k,v\n\xff,\xff\n", "--key-type bytes").refuses(&[
        "k.csv:2:",
        "value",
        "--encoding",
    ]);
}

#[test]
fn characters_may_straddle_reads() {
    let key = format!("a{}", "🦀".repeat(20_000));
    let clean = table("k.txt", &key, "");
    assert_eq!(
        table(
            "k.txt",
            utf16(&format!("\u{feff}\n\n\n{key}"), u16::to_le_bytes),
            ""
        ),
        clean
    );
    lookup("k.txt", &key, "", &[&key]).succeeds();
}

#[test]
fn binary_files_are_named() {
    generate("k.xlsx", b"PK\x03\x04\x14\0", "").refuses(&["save the sheet as CSV"]);
    generate("k.txt.gz", b"\x1f\x8b\x08\0", "").refuses(&["gzip"]);
    generate("k.txt", b"\xff\xfe\0\0a\0\0\0", "").refuses(&["UTF-32"]);
}
