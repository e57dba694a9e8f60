//! `include_map!` and `include_set!`. The key-file reader has tests of its own.

use fks::{Map, Set, StrMap, StrSet, include_map, include_set};

#[test]
fn string_keys_give_pooled_tables() {
    static PLANETS: StrSet = include_set!("tests/macros/data/planets.txt", comment = "#",);
    static TEXT: StrMap<&str> = include_map!("tests/macros/data/elements.csv");
    const NUMBERS: StrMap<u8> = include_map!("tests/macros/data/elements.csv", value_type = "u8");
    assert!(PLANETS.iter().eq(["Mercury", "Venus", "Earth", "Mars"]));
    assert!(PLANETS.contains("Mars") && !PLANETS.contains("mars"));
    assert_eq!(
        (TEXT.get("Helium"), TEXT.get("element")),
        (Some(&"2"), None)
    );
    let found = const { NUMBERS.get_const("Lithium") };
    assert_eq!(found, Some(&3));
}

#[test]
fn other_keys_give_maps_and_sets() {
    static NAMES: Map<i64, &str> = include_map!(
        "tests/macros/data/elements.csv",
        key_column = 2,
        key_type = "i64"
    );
    static DIGITS: Set<char> = include_set!(
        "tests/macros/data/elements.csv",
        key_column = "number",
        key_type = "char"
    );
    static BYTES: Set<&[u8]> = include_set!(
        "tests/macros/data/elements.csv",
        key_type = "bytes",
        ignore_case = true
    );
    assert_eq!((NAMES.get(&1), NAMES.get(&4)), (Some(&"Hydrogen"), None));
    assert!(DIGITS.iter().eq(&['1', '2', '3']) && DIGITS.contains(&'3'));
    assert_eq!(BYTES.get_index(b"HELIUM"), Some(1));
}

#[test]
fn values_as_code_see_the_surrounding_names() {
    #[derive(Debug, PartialEq)]
    enum Shape {
        Circle(f32),
        Label(String),
    }
    static SHAPES: StrMap<Shape> =
        include_map!("tests/macros/data/shapes.json", value_type = "expr:Shape");
    assert_eq!(
        [&SHAPES["a"], &SHAPES["b"]],
        [&Shape::Circle(1.5), &Shape::Label(String::new())]
    );
}

#[test]
fn options_take_strings_characters_numbers_and_flags() {
    macro_rules! prices {
        ($path:expr, $rows:expr) => {
            include_map!(
                $path,
                encoding = "windows-1252",
                delimiter = ';',
                skip_rows = $rows,
                no_header = true,
                value_type = "f64",
                on_duplicate = "first",
                family = "carter-wegman",
                seed = 0x10,
            )
        };
    }
    let prices = prices!("tests/macros/data/prices.dat", 1);
    assert_eq!(format!("{prices:?}"), r#"{"café": 3.14159, "thé": -1.0}"#);
    assert_eq!(prices.get_index("thé"), Some(1));
}

#[test]
fn fields_fill_the_users_struct() {
    struct Record {
        r#type: &'static str,
        text: &'static [char],
        width: Option<f32>,
    }
    static MARKS: StrMap<Record> = include_map!(
        "tests/macros/data/marks.json",
        pointer = "/marks",
        field = "type:str",
        field = "text:[hex:char]=codes",
        field = "width:f32?",
        where = "type=sign|space",
        r#where = "type=sign",
        skip_invalid_keys = true,
    );
    assert!(MARKS.keys().eq(["&lt;", "&nvlt;"]));
    let fields = |key| {
        MARKS
            .get(key)
            .map(|mark| (mark.r#type, mark.text, mark.width))
    };
    assert_eq!(fields("&lt;"), Some(("sign", &['<'][..], Some(0.5))));
    assert_eq!(
        fields("&nvlt;"),
        Some(("sign", &['<', '\u{20d2}'][..], None))
    );
}

#[test]
fn a_gperf_file_brings_its_own_options() {
    static WORDS: StrMap<u32> = include_map!("tests/macros/data/words.gperf", value_type = "u32");
    assert!(WORDS.keys().eq(["let", "a,b"]));
    assert_eq!((WORDS["LET"], WORDS["a,b"]), (7, 0x10));
}

#[test]
fn a_repeated_key_collects_its_values() {
    let codes: &'static StrMap<&[u16]> = &include_map!(
        "tests/macros/data/marks.json",
        pointer = "/marks",
        key_column = "type",
        value_type = "[hex:u16]",
        list_separator = ',',
        on_duplicate = "collect",
    );
    assert_eq!(codes["sign"], [0x3c, 0x3c, 0x20d2]);
}

#[test]
fn code_is_resolved_where_the_table_stands() {
    use std::f64;

    #[derive(Debug, PartialEq)]
    struct Angle {
        radians: f64,
        degrees: u8,
    }
    impl Angle {
        const HALF: u8 = 180;
        const ALL: StrMap<Self> = include_map!(
            "tests/macros/data/angles.txt",
            delimiter = "whitespace",
            no_header = true,
            field = "radians:expr:f64=2",
            field = "degrees:expr:u8=3",
            record = "Self",
        );
    }
    let (radians, degrees) = (f64::consts::PI, 180);
    assert_eq!(Angle::ALL["half"], Angle { radians, degrees });
}

#[test]
fn a_compact_table_has_the_same_answers() {
    static NUMBERS: StrMap<u8> = include_map!(
        "tests/macros/data/elements.csv",
        value_type = "u8",
        compact = true
    );
    assert_eq!(
        ["Helium", "Helion"].map(|key| NUMBERS.get(key)),
        [Some(&2), None]
    );
    assert_eq!(
        NUMBERS,
        include_map!(
            "tests/macros/data/elements.csv",
            value_type = "u8",
            compact = false
        )
    );
}

#[test]
fn aliases_lead_to_the_variants_of_an_enum() {
    #[derive(Debug, PartialEq)]
    enum Kind {
        ElseIf,
        Loop,
    }
    static KINDS: StrMap<Kind> = include_map!(
        "tests/macros/data/aliases.txt",
        delimiter = "whitespace",
        header = true,
        comment = "#",
        inline_comments = true,
        key_column = "2..",
        key_type = "[str]",
        value_type = "enum:Kind",
    );
    assert!(KINDS.keys().eq(["elif", "elsif", "loop"]));
    assert_eq!(
        (&KINDS["elsif"], &KINDS["loop"]),
        (&Kind::ElseIf, &Kind::Loop)
    );
}
