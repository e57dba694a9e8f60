//! The key files whose modules are compiled, and what those should answer.

use std::fmt::Debug;

use serde_json::json;

use fks_runtime::__generator::HashFamily;

/// A key file, its options, and the entries that its module must have.
pub struct Case {
    pub file_name: &'static str,
    pub content: Vec<u8>,
    pub options: String,
    /// A Rust expression that gives a `Vec` of the keys.
    pub keys: String,
    /// For a map, each value as `Debug` prints it.
    pub values: Option<Vec<String>>,
}

/// Text that would end a literal or a comment, or reorder the source, if it were not escaped.
const HOSTILE: [&str; 16] = [
    "",
    " lead",
    "trail ",
    "\"",
    "\\",
    "'",
    "\0",
    "\u{0}7",
    "*/ /*",
    "//",
    "a\r\nb",
    "\t",
    "{}",
    "\u{202e}\u{2066}",
    "e\u{301}\u{200b}\u{a0}🦀",
    "\"; compile_error!(); \"",
];

/// Returns `count` distinct keys, each a number after a prefix of fewer than `longest` bytes.
fn words(count: usize, longest: usize) -> Vec<String> {
    let word = |number: usize| {
        format!(
            "{}{number}",
            "Key-".repeat(longest).split_at(number * 17 % longest).0
        )
    };
    (0..count).map(word).collect()
}

fn set(keys: &[impl AsRef<str>], options: &str) -> Case {
    let keys: Vec<&str> = keys.iter().map(AsRef::as_ref).collect();
    let owned = if options.contains("bytes") {
        "Vec::<u8>"
    } else {
        "String"
    };
    Case {
        file_name: "keys.json",
        content: json!(keys).to_string().into(),
        options: options.to_owned(),
        keys: format!("<[&str]>::iter(&{keys:?}).map(|&key| {owned}::from(key)).collect()"),
        values: None,
    }
}

/// Returns a map from words to values. Each value is given as the file has it and as it is parsed.
fn map(value_type: &str, values: &[(impl AsRef<str>, impl Debug)]) -> Case {
    let keys = words(values.len(), 5);
    let pairs: Vec<_> = keys
        .iter()
        .zip(values)
        .map(|(key, (text, _))| (key, text.as_ref()))
        .collect();
    Case {
        content: json!(pairs).to_string().into(),
        values: Some(
            values
                .iter()
                .map(|(_, value)| format!("{value:?}"))
                .collect(),
        ),
        ..set(&keys, &format!("--value-type {value_type}"))
    }
}

/// Returns a map from each key to itself.
fn scalars<K: Debug + ToString>(keys: &[K], options: &str) -> Case {
    let name = std::any::type_name::<K>();
    let pairs: Vec<_> = keys
        .iter()
        .map(|key| [key.to_string(), key.to_string()])
        .collect();
    Case {
        file_name: "keys.json",
        content: json!(pairs).to_string().into(),
        options: format!("--key-type {name} --value-type {name} {options}"),
        keys: format!("Vec::<{name}>::from({keys:?})"),
        values: Some(keys.iter().map(|key| format!("{key:?}")).collect()),
    }
}

/// Returns the option that chooses each hash family.
fn family_options() -> impl Iterator<Item = String> {
    let names = HashFamily::NAMES.iter();
    names.map(|name| format!("--family {name}"))
}

pub fn all() -> Vec<Case> {
    let mut cases = Vec::new();
    let with_and_without_case = |family| [format!("{family} --ignore-case"), family];
    for options in family_options().flat_map(with_and_without_case) {
        let options = options.as_str();
        // The length of the longest key decides the key encoding, so these cover each of them.
        cases.extend([3, 12, 40, 600].map(|longest| set(&words(40, longest), options)));
        cases.push(set(&HOSTILE, &format!("--key-type bytes {options}")));
    }
    for family in family_options() {
        let options = format!("{family} --compact");
        cases.extend([3, 40].map(|longest| set(&words(40, longest), &options)));
    }
    cases.extend(text_cases());
    cases.extend(scalar_cases());
    cases.extend(value_cases());
    cases.extend(structured_cases());
    cases
}

fn text_cases() -> Vec<Case> {
    let mut cases = vec![
        set(&[""; 0], ""),
        set(&[""], ""),
        set(&["one"], "--seed 7"),
        set(&[""; 0], "--key-type bytes"),
        set(&["one"], "--key-type bytes"),
        Case {
            file_name: "keys.txt",
            content: b"\xff\x00\n\xc3\n\x80\"\\\n".into(),
            keys: r#"vec![vec![255u8, 0], vec![0xc3], b"\x80\"\\".to_vec()]"#.to_owned(),
            ..set(&[""; 0], "--key-type bytes")
        },
        set(&HOSTILE, ""),
        set(&["<", "<<=", "<=", "=", "é"], ""),
        set(
            &["a", "Ab", "aBcD"],
            "--key-type bytes --ignore-case --compact",
        ),
        // With this many keys, the short ones are stored only in their slots, and not in the pool.
        set(&words(4100, 17), ""),
    ];
    if cfg!(unix) {
        cases.push(Case {
            file_name: "a\ncompile_error!();\r\u{202e}.json",
            ..set(&["a"], "")
        });
    }
    cases
}

fn scalar_cases() -> Vec<Case> {
    macro_rules! bounds {
        ($($integer:ident)*) => {
            vec![$(scalars(&[$integer::MAX, 1, $integer::MIN, $integer::MAX / 3], "")),*]
        };
    }
    let mut cases = bounds!(u8 u16 u32 u64 u128 usize i8 i16 i32 i64 i128 isize);
    let characters = ['\'', '\\', '\0', '\n', ' ', 'é', '\u{202e}', char::MAX];
    for options in family_options().chain([String::new(), "--compact".to_owned()]) {
        let options = options.as_str();
        cases.push(scalars(&[3_i16, -2, 0, 1, -1], options));
        cases.push(scalars(&[1_u128 << 64, 2 << 64, 3], options));
        cases.push(scalars(&characters, options));
    }
    cases.push(scalars(&['b', 'a', 'c'], ""));
    cases.push(scalars::<u32>(&[], ""));
    cases.push(Case {
        values: None,
        options: "--key-type u64 --no-values".to_owned(),
        ..scalars(&[7_u64, 1 << 40], "")
    });
    cases
}

fn value_cases() -> Vec<Case> {
    let floats = [
        "3.14159",
        "1e-7",
        "1e30",
        "-0",
        "16777217",
        "0.1234567890123456789",
        "inf",
        "-inf",
        "NaN",
    ];
    let code = [
        ("Some((1, \"a,b\"))", Some((1, "a,b"))),
        ("None // nothing", None),
        (
            "Some((\n1 << 20, concat!(\"x\", \"y\")))",
            Some((1 << 20, "xy")),
        ),
    ];
    let mut expressions = map("expr:crate::Value", &code);
    expressions.options += " --name table";
    vec![
        map("str", &HOSTILE.map(|text| (text, text))),
        map("str", &[("", ""); 0]),
        map("bool", &[("TRUE", true), ("false", false)]),
        map(
            "f32",
            &floats.map(|text| (text, text.parse::<f32>().unwrap())),
        ),
        map(
            "f64",
            &floats.map(|text| (text, text.parse::<f64>().unwrap())),
        ),
        expressions,
    ]
}

fn structured_cases() -> Vec<Case> {
    let case = |options: &str, content: &str, values: [&str; 2]| Case {
        content: content.into(),
        values: Some(values.map(str::to_owned).into()),
        ..set(&["a", "b"], options)
    };
    let records = r#"{
        "a": {"type": "\" }", "Size": 3.14159, "gen": [1000000, 2], "on": true},
        "b": {"type": "", "gen": []}
    }"#;
    // The generator treats every 256th list specially, to keep rustc fast, so there are more.
    let lists: Vec<_> = (0..300)
        .map(|number| (format!("{number} 1"), [number, 1]))
        .collect();
    vec![
        map("[u16] --value-column 2", &lists),
        map(
            "[expr:u16]? --value-column 2",
            &lists
                .iter()
                .map(|(text, list)| (text, Some(list)))
                .collect::<Vec<_>>(),
        ),
        case(
            "--value-type str?",
            r#"{"a": "x", "b": null}"#,
            [r#"Some("x")"#, "None"],
        ),
        case(
            "--value-type [hex:char]",
            r#"{"a": "41 27", "b": []}"#,
            [r"['A', '\'']", "[]"],
        ),
        case(
            "--value-type [[f32?]]?",
            r#"{"a": [[1, null], []], "b": null}"#,
            ["Some([[Some(1.0), None], []])", "None"],
        ),
        case(
            "--value-type [[u8?]?]?",
            r#"{"a": [[1, null], null], "b": null}"#,
            ["Some([Some([Some(1), None]), None])", "None"],
        ),
        case(
            "--field on:[[[u8?]?]?]? --record FksValue",
            r#"{"a": {"on": [[[1]]]}, "b": {}}"#,
            [
                "FksValue { on: Some([Some([Some([Some(1)])])]) }",
                "FksValue { on: None }",
            ],
        ),
        case(
            "--value-type [expr:crate::Value]",
            r#"{"a": ["None", "Some((1, \"\"))"], "b": []}"#,
            [r#"[None, Some((1, ""))]"#, "[]"],
        ),
        case(
            "--field type:str --field Size:f64? --field gen:[i32] --record Option",
            records,
            [
                r#"Option { type: "\" }", Size: Some(3.14159), gen: [1000000, 2] }"#,
                r#"Option { type: "", Size: None, gen: [] }"#,
            ],
        ),
        case(
            "--field on:bool? --record my_row",
            records,
            ["my_row { on: Some(true) }", "my_row { on: None }"],
        ),
        case(
            "--field on:expr:bool? --record crate::UserRecord",
            records,
            ["UserRecord { on: Some(true) }", "UserRecord { on: None }"],
        ),
    ]
}
