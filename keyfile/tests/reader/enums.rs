//! The type `enum:Name`.

use std::fmt::Write;

use crate::run::{entries, read};

#[test]
fn in_a_file_with_only_keys_each_is_its_own_value() {
    for (name, file) in [
        ("k.txt", "if\nELSE-IF\n"),
        ("k.csv", "word\nif\nELSE-IF\n"),
        ("k.json", r#"["if", "ELSE-IF"]"#),
        ("k.gperf", "%%\nif\nELSE-IF\n"),
    ] {
        let expected = r#""if" => K::If; "ELSE-IF" => K::ElseIf"#;
        assert_eq!(entries(name, file, "--value-type enum:K"), expected);
    }
    assert_eq!(
        entries("k.txt", "a b\n", "--key-type [str] --value-type enum:K"),
        r#""a" => K::A; "b" => K::B"#
    );
}

#[test]
fn variants_are_in_order_of_first_appearance_in_any_field() {
    let file = "k,one,many\na,solid,gas null\nb,,solid café\n";
    let run = read("k.csv", file, "--field one:enum:S? --field many:[enum:S]");
    assert_eq!(
        run.entries(),
        r#""a" => { one: S::Solid, many: [S::Gas, S::Null] }; "b" => { one: None, many: [S::Solid, S::Café] }"#
    );
    let [of] = run.rows().enums() else {
        panic!("both fields have one enum")
    };
    let cells: Vec<_> = of.variants.iter().map(|variant| &*variant.cell).collect();
    assert_eq!(cells, ["solid", "gas", "null", "café"]);
}

#[test]
fn a_cell_must_give_a_legal_name_of_its_own() {
    for (cell, cause) in [
        ("+=", "has no letter"),
        ("3d", "\"3d\", which no variant can have"),
        ("x²", "which no variant can have"),
        ("self", "\"Self\", which no variant can have"),
        ("a_l_l", "list of variants"),
        ("else-if", "\"ElseIf\", as \"else_if\" on line 1 does"),
        (&"a".repeat(1025), "limit of 1 KiB"),
    ] {
        read("k.txt", format!("else_if\n{cell}\n"), "--value-type enum:K")
            .refuses(&["k.txt:2:", cause]);
    }
}

#[test]
fn the_limit_on_variants_admits_what_it_states() {
    let mut file = String::new();
    for number in 0..8192 {
        writeln!(file, "v{number}").unwrap();
    }
    assert_eq!(
        read("k.txt", &file, "--value-type enum:K").rows().len(),
        8192
    );
    read("k.txt", file + "more", "--value-type enum:K").refuses(&["k.txt:8193:", "limit of 8,192"]);
}

#[test]
fn a_combining_accent_does_not_end_a_word() {
    assert_eq!(
        entries("k.csv", "k,v\ncat,be\u{302}te\n", "--value-type enum:Kind"),
        "\"cat\" => Kind::B\u{ea}te"
    );
}
