//! Follows the first advice of each message, as a user would, and checks where it leads.

use fks_keyfile::{Argument, Opt};

use crate::run::read;

/// Returns the options after the first `use` in the first warning, or else in the error.
fn first_advice(messages: &str) -> Option<Vec<String>> {
    let message = &messages[messages.find("warning: ").or(messages.find("error: "))?..];
    let start = message.find("use --").expect(message) + "use ".len();
    let mut options = Vec::new();
    let mut words = message[start..].split_whitespace().peekable();
    let unquoted = |word: &str| word.trim_end_matches([',', ';']).replace('\'', "");
    while let Some(option) = words.next_if(|word| word.starts_with("--")) {
        let named = Opt::named(&unquoted(&option[2..]).replace('-', "_"));
        let is_flag = named.is_some_and(|named| named.argument() == Argument::Flag);
        options.push(if is_flag || option.contains('=') {
            unquoted(option)
        } else {
            format!("{option}={}", unquoted(words.next().unwrap()))
        });
    }
    Some(options)
}

/// Returns what an option replaces: the same option, or the same field.
fn subject(option: &str) -> &str {
    let end = if option.starts_with("--field") {
        ':'
    } else {
        '='
    };
    option.split(end).next().unwrap()
}

/// Follows the first advice until there is none, and compares the first five entries with
/// `expected`.
#[track_caller]
pub fn follow(name: &str, content: &str, options: &str, expected: &str) {
    let mut options: Vec<String> = options.split_whitespace().map(str::to_owned).collect();
    let mut story = String::new();
    for step in 0..4 {
        let run = read(name, content, &options.join(" "));
        story += &run.messages;
        let Some(advice) = first_advice(&run.messages) else {
            assert!(step > 0, "{content:?} was read in silence");
            let entries = run.entries();
            let first: Vec<_> = entries.split("; ").take(5).collect();
            return assert_eq!(first.join("; "), expected, "{story}");
        };
        options.retain(|old| advice.iter().all(|new| subject(new) != subject(old)));
        options.extend(advice);
    }
    panic!("the advice leads nowhere:\n{story}");
}

#[test]
fn for_comments() {
    for file in [
        "# fruit\napple\npear\n",
        "#fruit\napple\npear\n",
        "#\n#\n# fruit\napple\n#\npear\n",
        "// fruit\napple\n// more\npear\n// more\n",
        "apple\n-- more\npear\n",
        "; fruit\napple\npear\n",
    ] {
        follow("k.txt", file, "", r#""apple"; "pear""#);
    }
    follow(
        "k.txt",
        "apple # red\npear\n",
        "--comment=#",
        r#""apple"; "pear""#,
    );
    follow("k.txt", "1\n#2\n3\n", "--key-type=u8", "1; 3");
    follow(
        "k.csv",
        "name\napple\n# more\npear\n",
        "",
        r#""apple"; "pear""#,
    );
    let pairs = r#""AA" => "First"; "BB" => "Second""#;
    for (name, file) in [
        ("k.tsv", "# code\tname\nAA\tFirst\nBB\tSecond\n"),
        ("k.tsv", "# Codes\n#code\tname\n#\nAA\tFirst\nBB\tSecond\n"),
        ("k.csv", "# code,name\nAA,First\nBB,Second\n"),
        ("k.csv", "code,name\nAA,First\n# a, b, c\nBB,Second\n"),
        (
            "k.jsonl",
            "// codes\n[\"AA\", \"First\"]\n[\"BB\", \"Second\"]\n",
        ),
    ] {
        follow(name, file, "", pairs);
    }
    follow(
        "k.tsv",
        "# k\tv\nant\tsix\n",
        "--comment=#",
        r#""ant" => "six""#,
    );
}

#[test]
fn for_tables_that_are_named_as_lists() {
    let pairs = r#""ant" => "6"; "cat" => "4""#;
    for file in [
        "ant;6\ncat;4\n",
        "ant,6\ncat,4\n",
        "ant|6\ncat|4\n",
        "ant\t6\ncat\t4\n",
        "ant->6\ncat->4\n",
        "ant => 6\ncat => 4\n",
        "ant=6\ncat=4\n",
        "# Legs\nant = 6\ncat = 4\n",
        "ant: 6\ncat: 4\n",
        "ant 6\ncat 4\n",
        "ant\t\t6\ncat\t\t4\n",
        "name;legs\nant;6\ncat;4\n",
        "name   legs\nant    6\ncat    4\n",
        "# Legs; by animal\nant;6\ncat;4\n",
        "{\"ant\": 6,\n \"cat\": 4}\n",
        "[\"ant\", 6]\n[\"cat\", 4]\n",
        "%%\nant, 6\ncat, 4\n",
    ] {
        follow("k.txt", file, "", pairs);
    }
    follow(
        "k.txt",
        "ant=red, black\ncat=\n",
        "",
        r#""ant" => "red, black"; "cat" => """#,
    );
    follow(
        "k.txt",
        "ant;red\ncat;\n",
        "",
        r#""ant" => "red"; "cat" => """#,
    );
    follow(
        "k.txt",
        "0041;A;;\n00C9;E;;x\n",
        "--key-type=u32",
        r#"65 => "A"; 201 => "E""#,
    );
    follow(
        "k.txt",
        "ant 6\ncat 4\n",
        "--value-type=u8",
        r#""ant" => 6; "cat" => 4"#,
    );
    follow(
        "k.txt",
        "name;legs\nant;six\n",
        "--field=legs:str",
        r#""ant" => { legs: "six" }"#,
    );
}

#[test]
fn for_aligned_columns_and_lists() {
    let file = "# Types\nimage/x-a\t\t\tab abc\ntext/x-b\t\tb\ntext/x-c\n";
    let lists = r#""image/x-a" => ["ab", "abc"]; "text/x-b" => ["b"]; "text/x-c" => []"#;
    for options in [
        "",
        "--comment=#",
        "--delimiter=whitespace",
        "--value-type=[str]",
    ] {
        follow("k.types", file, options, lists);
    }
    follow(
        "k.txt",
        "a  1\nb  2\n",
        "--value-type=u8",
        r#""a" => 1; "b" => 2"#,
    );
    follow(
        "k.tsv",
        "a\t\t1\nb\t\t2\n",
        "--no-header",
        r#""a" => "1"; "b" => "2""#,
    );
    follow(
        "k.csv",
        "teh,the\nwich,which,witch\n",
        "",
        r#""teh" => ["the"]; "wich" => ["which", "witch"]"#,
    );
    follow(
        "k.csv",
        "k,v\na,1 2\n",
        "--value-type=u8",
        r#""a" => [1, 2]"#,
    );
    let options = "--value-type=[str] --on-duplicate=collect";
    follow(
        "k.csv",
        "k,v\nus,New York\nus,Boston\n",
        options,
        r#""us" => ["New York", "Boston"]"#,
    );
}

#[test]
fn for_the_marks_between_items() {
    for (cell, of, list) in [
        ("\"x, y z\"", "str", r#"["x", "y z"]"#),
        ("x|y", "str", r#"["x", "y"]"#),
        ("1;2", "u8", "[1, 2]"),
    ] {
        let (file, options) = (format!("k,v\na,{cell}\n"), format!("--value-type=[{of}]"));
        follow("k.csv", &file, &options, &format!("\"a\" => {list}"));
    }
    follow(
        "k.csv",
        "a;1 2\n",
        "--no-header --value-type=[u8]",
        r#""a" => [1, 2]"#,
    );
}

#[test]
fn for_rows_with_more_cells_and_a_header_of_two_rows() {
    let options = "--delimiter=whitespace --no-header --value-type=u8";
    follow(
        "k.txt",
        "a 1 A\nb 2 B BB\n",
        options,
        r#""a" => 1; "b" => 2"#,
    );
    follow(
        "k.csv",
        "Who,What\nk,v\na,1\n",
        "--field=v:u8",
        r#""a" => { v: 1 }"#,
    );
}

#[test]
fn for_a_first_row_that_is_data() {
    follow(
        "k.csv",
        "AD,Andorra\nAE,Emirates\n",
        "",
        r#""AD" => "Andorra"; "AE" => "Emirates""#,
    );
    follow(
        "k.csv",
        "css,text/css\npng,image/png\n",
        "",
        r#""css" => "text/css"; "png" => "image/png""#,
    );
    follow("k.csv", "a,x,\nb,y,z\n", "", r#""a" => "x"; "b" => "y""#);
    follow(
        "k.csv",
        "fig,fruit\nplum,fruit\npear,fruit\n",
        "",
        r#""fig" => "fruit"; "plum" => "fruit"; "pear" => "fruit""#,
    );
    let sorted: String = ('a'..='z').flat_map(|last| ['a', last, '\n']).collect();
    follow("k.csv", &sorted, "", r#""aa"; "ab"; "ac"; "ad"; "ae""#);
    let sorted = format!("a\n{sorted}");
    follow("k.csv", &sorted, "", r#""a"; "aa"; "ab"; "ac"; "ad""#);
}

#[test]
fn for_wrapped_json() {
    let cat = r#""cat" => "4""#;
    for file in [
        r#"{"animals": [{"name": "cat", "legs": 4}]}"#,
        r#"{"version": 2, "a/b~": [["cat", 4]], "tags": []}"#,
        r#"{"data": {"cat": 4}}"#,
        r#"{"meta": {"v": 1}, "data": {"all": [{"name": "cat", "legs": 4}]}, "ok": true}"#,
    ] {
        follow("k.json", file, "", cat);
    }
    let file = r#"{"version": 2, "animals": [{"name": "cat", "legs": 4}]}"#;
    follow("k.json", file, "--no-values", r#""cat""#);
    follow("k.json", file, "--field=legs:u8", r#""cat" => { legs: 4 }"#);
    follow(
        "k.json",
        r#"{"a": [1], "b": [2, 3]}"#,
        "--value-type=u8",
        r#""a" => [1]; "b" => [2, 3]"#,
    );
}

#[test]
fn for_types() {
    follow(
        "k.csv",
        "k,v\n0009,a\n0041,b\n",
        "--key-type=u32",
        r#"9 => "a"; 65 => "b""#,
    );
    follow(
        "k.csv",
        "k,v\n0041,a\n00E9,b\n",
        "--key-type=u32",
        r#"65 => "a"; 233 => "b""#,
    );
    follow(
        "k.txt",
        "41\n4A\n",
        "--key-type=u8 --skip-invalid-keys",
        "65; 74",
    );
    follow("k.txt", "U+0041\n", "--key-type=char", r#""A""#);
    follow(
        "k.csv",
        "k,v\na,0041\n",
        "--field=v:u32?",
        r#""a" => { v: 65 }"#,
    );
    follow(
        "k.csv",
        "k,v\na,1\nb,\nc,300\n",
        "--field=n:u8=v",
        r#""a" => { n: 1 }; "b" => { n: None }; "c" => { n: 300 }"#,
    );
    follow(
        "k.csv",
        "k,v\n1,a\n2-9,b\n,c\n",
        "--key-type=u8",
        r#"1 => "a""#,
    );
    let file = r#"[{"k": "a"}, {"k": "b", "v": 1}]"#;
    follow(
        "k.json",
        file,
        "--field=v:u8",
        r#""a" => { v: None }; "b" => { v: 1 }"#,
    );
    follow(
        "k.json",
        r#"{"a": [1, null]}"#,
        "--value-type=[u8]",
        r#""a" => [1, None]"#,
    );
}

#[test]
fn ordinary_files_get_no_advice() {
    let postcodes: Vec<_> = (800..1000).map(|code| format!("{code:04}")).collect();
    let numbered = |name| format!("{name}\nk{}", postcodes.join("\nk"));
    for (name, file, options) in [
        ("k.txt", "=\n-=\n<<=\n===\n", ""),
        ("k.txt", "YQ==\nYWI=\n", ""),
        ("k.txt", "/a?x=1\n/b?x=2\n", ""),
        ("k.txt", "xml:lang\nstd::vec\n12:30\n", ""),
        ("k.csv", &numbered("k"), ""),
        ("k.csv", &numbered("code"), ""),
        ("k.csv", "word,type\nint,type\nif,keyword\n", ""),
        ("k.txt", "New York\nLos Angeles\nBoston\n", ""),
        ("k.txt", "+\n#\n--\n//\n->\n;\n%\n", ""),
        ("k.txt", "#define\n#if\n#include\nint\n", ""),
        ("k.txt", "004\n010\n09\n", "--key-type u16"),
        ("k.txt", &postcodes.join("\n"), "--key-type u16"),
        ("k.txt", "caf\u{e9}\nq\u{301}\n\u{2126}\n", ""),
        ("k.csv", "ISO,name\nNL,Netherlands\n", ""),
        (
            "k.csv",
            "# Codes by country\ncode,name\nNL,Netherlands\n",
            "--comment #",
        ),
        ("k.json", r#"{"cat": {"legs": 4}}"#, "--field legs:u8"),
        ("k.json", r#"{"cat": {"legs": 4}}"#, "--pointer="),
        ("k.json", r#"{"a": [], "b": [1]}"#, "--no-values"),
    ] {
        read(name, file, options).succeeds().has_no_doubt();
    }
}

#[test]
fn what_no_option_mends_is_a_warning() {
    let says =
        |name, file, options, parts: &[&str]| read(name, file, options).succeeds().says(parts);
    says(
        "k.txt",
        "tea\ncafe\u{301}\n",
        "",
        &["warning: k.txt:2:", "NFC"],
    );
    says(
        "k.csv",
        "k;v\na;b # why\n",
        "--comment #",
        &["warning: k.csv:2:", "a comment"],
    );
    says(
        "k.csv",
        "legs,name\n4,cat\n",
        "--field legs:u8",
        &["warning: k.csv:1:", "--key-column"],
    );
    says(
        "k.csv",
        "k,v\na,1\nTotal,1\n",
        "",
        &["note: k.csv:3:", "sums"],
    );
    says("k.csv", "k,v\n", "", &["warning: k.csv: there are no keys"]);
    says(
        "k.json",
        r#"[{"k": "a"}]"#,
        "--field nmae:str?",
        &["warning", "no record has a field \"nmae\""],
    );
}
