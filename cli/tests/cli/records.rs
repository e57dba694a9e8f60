//! Values with structure: records, options and lists.

use crate::run::{entries, generate, lookup, table};

const ANIMALS: &str = "name,legs,Known as,eats\ncat,4,\"\"\"puss\"\"\",fish  mice\nworm,,,\n";

#[test]
fn columns_become_fields() {
    let options = "--field legs:u8? --field alias:str=3 --field food:[str]=EATS --field name:str";
    lookup("k.csv", ANIMALS, options, &["cat", "worm"])
        .prints(
            "cat\t0\t{ legs: 4, alias: \"\\\"puss\\\"\", food: [\"fish\", \"mice\"], name: \"cat\" }\n\
             worm\t1\t{ legs: None, alias: \"\", food: [], name: \"worm\" }\n",
        )
        .says(&["legs from column 2 (\"legs\"), alias from column 3 (\"Known as\")"]);
}

#[test]
fn every_format_gives_the_same_records() {
    let named = "--field legs:u8? --field eats:[str]";
    let numbered = "--field legs:u8?=2 --field eats:[str]=3";
    let expected = table("k.csv", ANIMALS, named);
    for (name, file, options) in [
        (
            "k.json",
            r#"{"cat": {"legs": 4, "eats": ["fish", "mice"]}, "worm": {"eats": []}}"#,
            named,
        ),
        (
            "k.json",
            r#"[["cat", "4", "fish mice"], ["worm", null, []]]"#,
            numbered,
        ),
        (
            "k.jsonl",
            "{\"k\": \"cat\", \"eats\": \"fish mice\", \"legs\": 4.0}\n{\"k\": \"worm\", \"legs\": \"\", \"eats\": \"\"}",
            named,
        ),
        ("k.gperf", "cat, 4, \"fish mice\"\nworm\n", numbered),
    ] {
        assert_eq!(table(name, file, options), expected, "{file}");
    }
}

#[test]
fn the_module_declares_the_struct_unless_it_is_the_users() {
    let module = |record| table("k.csv", ANIMALS, &format!("--field type:str=2 {record}"));
    assert!(
        module("")
            .contains("pub struct Record {\n    /// The field `type`.\n    pub r#type: &'static")
    );
    assert!(module("--record Animal").contains("StrMap<Animal>"));
    let without_struct = module("--record crate::Animal");
    assert!(
        without_struct.contains("crate::Animal { r#type: \"4\"")
            && !without_struct.contains("struct")
    );
}

#[test]
fn names_and_types_cannot_inject_code() {
    for name in [
        "a;b", "a-b", "1a", "self", "Self", "_", "", "é", "r#a", "a/**/",
    ] {
        generate("k.csv", ANIMALS, &format!("--field {name}:str=2"))
            .refuses(&["--field", "identifier"]);
    }
    for name in [
        "A;B",
        "A{}",
        "fn",
        "Self",
        "crate",
        "u8",
        "a::",
        "A<u8>",
        "fks_index",
    ] {
        generate(
            "k.csv",
            ANIMALS,
            &format!("--field legs:str --record {name}"),
        )
        .refuses(&["--record"]);
    }
    for of in ["expr:u8}", "expr:u8,b:u8", "[expr:u8;2]", "expr:u8//"] {
        generate("k.csv", ANIMALS, &format!("--field legs:{of}")).refuses(&["one Rust type"]);
    }
}

#[test]
fn options_that_do_not_go_together_are_refused() {
    for (options, cause) in [
        ("--field legs", "NAME:TYPE"),
        ("--field legs:u8=", "NAME:TYPE"),
        ("--field legs:u8??", "a single `?`"),
        ("--field legs:hex:f32", "after `hex:`"),
        ("--field legs:str --field legs:u8", "an earlier field"),
        ("--field paws:u8", "no column \"paws\" for --field"),
        ("--field legs:str --no-header", "NAME:TYPE=2"),
        (
            "--field legs:u8",
            "k.csv:3: the field `legs` of \"worm\" is empty",
        ),
        (
            "--field legs:str --value-type u8",
            "does not apply to a record",
        ),
        ("--field legs:str --no-values", "does not apply to a set"),
        ("--record Animal", "at least one --field"),
        ("--on-duplicate collect", "--value-type '[str]'"),
        ("--list-separator ; --value-type u8", "--value-type '[u8]'"),
    ] {
        generate("k.csv", ANIMALS, options).refuses(&[cause]);
    }
}

#[test]
fn what_is_absent_is_none() {
    assert_eq!(
        entries("k.csv", "k,v\na,\nb,\"\"\nc,null\n", "--value-type str?"),
        r#""a" => None; "b" => None; "c" => "null""#
    );
    assert_eq!(
        entries("k.csv", "k,v\na,NULL\n", "--value-type bool?"),
        r#""a" => None"#
    );
    assert_eq!(
        entries("k.json", r#"{"a": null, "b": ""}"#, "--value-type str?"),
        r#""a" => None; "b" => """#
    );
    assert_eq!(
        entries("k.csv", "a\nb,1,,2,,\n", "--no-header --value-type [u8?]?"),
        r#""a" => None; "b" => [1, None, 2]"#
    );
}

#[test]
fn a_list_is_an_array_a_split_cell_or_the_rest_of_the_row() {
    for (name, file, options) in [
        ("k.json", r#"{"a": ["x y", "z"], "b": []}"#, ""),
        ("k.json", r#"[["a", ["x y", "z"]], ["b", []]]"#, ""),
        ("k.json", r#"[["a", "x y", "z"], ["b"]]"#, ""),
        ("k.csv", "k,v\na,x y | z\nb,\n", "--list-separator |"),
        ("k.csv", "a;x y;z\nb\n", "--no-header"),
        ("k.csv", "0,a,x y,z\n1,b,,\n", "--no-header --key-column 2"),
        (
            "k.csv",
            "a,x y::z,other\nb,,\n",
            "--no-header --value-column 2 --list-separator ::",
        ),
    ] {
        let read = entries(name, file, &format!("--value-type [str] {options}"));
        assert_eq!(read, r#""a" => ["x y", "z"]; "b" => []"#, "{file}");
    }
    assert_eq!(
        entries("k.json", r#"{"a": [[1], []]}"#, "--value-type [[u8]]"),
        r#""a" => [[1], []]"#
    );
    generate("k.csv", "k,v\na,1 2\n", "--value-type [[u8]]").refuses(&["k.csv:2:", "'[u8]'"]);
    generate("k.csv", "k,v\na,1 x\n", "--value-type [u8]")
        .refuses(&["k.csv:2:", "\"x\"", "'[str]'"]);
}

#[test]
fn a_repeated_key_collects_its_values_in_order() {
    let file = "k,v,w\nb,1,x\na,2 3,y\nB,,x\na,4,y\nb,5,x\nc,6,z\n";
    let collect = "--on-duplicate collect --ignore-case";
    assert_eq!(
        entries("k.csv", file, &format!("{collect} --value-type [u8]")),
        r#""b" => [1, 5]; "a" => [2, 3, 4]; "c" => [6]"#
    );
    let fields = format!("{collect} --field w:char --field v:[u8]");
    lookup("k.csv", file, &fields, &["a"]).prints("a\t1\t{ w: 'y', v: [2, 3, 4] }\n");
    generate("k.csv", format!("{file}c,7,q\n"), &fields).refuses(&["k.csv:8:", "`w`", "line 7"]);
}
