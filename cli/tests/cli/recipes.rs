//! Runs the recipes of the manual, as they are written there, on a few rows of each kind of file.

#![cfg(unix)]

use crate::run::{Folder, previewed};

const MANUAL: &str = include_str!("../../../docs/key-files.md");

const MEDIA_TYPES: &str = "# Types\ntext/html\thtml htm\ntext/none\napplication/xhtml\thtml\n";

/// For each recipe: text that finds its command in the manual, the content of its file, and the
/// entries that it must give.
#[rustfmt::skip]
const RECIPES: &[(&str, &str, &str)] = &[
    ("keywords.txt", "if\nelse_if\n", r#""if" => Keyword::If; "else_if" => Keyword::ElseIf"#),
    ("tokens.csv", "word,kind\nelif,else_if\n", r#""elif" => crate::Kind::ElseIf"#),
    ("UnicodeData.txt", "0061;A;Ll;0;L;;;;;N;;;0041;;0041\nD800;S;Cs;0;L;;;;;N;;;;;\n",
     r#""a" => { name: "A", category: Category::Ll, upper: 'A' }"#),
    ("PropertyAliases.txt", "# Names\nsc ; Script\nWSpace ; White_Space ; space # more\n",
     r#""Script" => "sc"; "White_Space" => "WSpace"; "space" => "WSpace""#),
    ("CaseFolding.txt", "0041; C; 0061; # A\n00DF; F; 0073 0073; # SHARP S\n0130; T; 0069; # I\n",
     r#""A" => ['a']; "ß" => ['s', 's']"#),
    ("mime.types", MEDIA_TYPES,
     r#""text/html" => ["html", "htm"]; "text/none" => []; "application/xhtml" => ["html"]"#),
    ("--on-duplicate first", MEDIA_TYPES, r#""html" => "text/html"; "htm" => "text/html""#),
    ("generate protocols", "ip 0 IP # internet\nrspf 73 RSPF CPHB\nmanet 138\n",
     r#""ip" => { number: 0, aliases: ["IP"] }; "rspf" => { number: 73, aliases: ["RSPF", "CPHB"] }; "manet" => { number: 138, aliases: [] }"#),
    ("vendors.txt", "0a01  Acme Tool Works\n", r#"2561 => "Acme Tool Works""#),
    ("codes.json", r#"{"NL": 31}"#, r#"31 => "NL""#),
    ("db.json", r#"{"a/x": {}, "a/y": {"extensions": ["y", "z"]}}"#, r#""y" => "a/y"; "z" => "a/y""#),
    ("iso_3166-1.json", r#"{"3166-1": [{"alpha_2": "AW", "name": "Aruba", "numeric": "533"}, {"alpha_2": "AO", "name": "Angola", "numeric": "024", "official_name": "R"}]}"#,
     r#""AW" => { name: "Aruba", numeric: 533, official_name: None }; "AO" => { name: "Angola", numeric: 24, official_name: "R" }"#),
    ("entities.json", r#"{"&lt;": {"codepoints": [60], "characters": "<"}}"#,
     r#""&lt;" => { characters: "<", codepoints: [60] }"#),
    ("service-names", "Service Name,Port Number,Transport Protocol\nhttp,80,tcp\nwww,80,tcp\nwww,80,udp\nx11,6000-6063,tcp\n",
     r#"80 => ["http", "www"]"#),
    ("public_suffix_list.dat", "// ac\nac\ncom.ac\n", r#""ac"; "com.ac""#),
    ("words.csv", "wich,which,witch\n", r#""wich" => ["which", "witch"]"#),
    ("dictionary.txt", "wich->which, witch\n", r#""wich" => ["which", "witch"]"#),
    ("keywords.gperf", "%%\nif, IF\n", r#""if" => "IF""#),
];

#[test]
fn each_recipe_gives_its_table_without_a_warning() {
    let manual = MANUAL.replace("\r\n", "\n").replace("\\\n", "");
    let (_, recipes) = manual.split_once("```sh\n").unwrap();
    let (recipes, _) = recipes.split_once("```").unwrap();
    let mut untested: Vec<_> = recipes
        .lines()
        .filter(|line| line.starts_with("fks "))
        .collect();
    for (words, content, entries) in RECIPES {
        let index = untested.iter().position(|line| line.contains(words));
        let command = untested.remove(index.expect(words));
        let folder = Folder::with(command.split(' ').nth(2).unwrap(), content);
        folder.shell(command).succeeds().has_no_doubt();
        let explained = folder.shell(&command.replace("fks generate", "fks explain"));
        assert_eq!(previewed(&explained), *entries, "{command}");
    }
    assert!(untested.is_empty(), "no test runs {untested:?}");
}

#[test]
fn the_manual_shows_the_build_script_of_the_example() {
    let script = include_str!("../../../examples/two-indexes/build.rs");
    assert!(MANUAL.contains(script));
}
