//! The key-file reader as build scripts and macros use it. The formats are tested through the
//! command line, in `cli/tests`.

#![cfg(feature = "files")]

use std::process::Command;
use std::{env, fs};

use fks_codegen::files::KeyFile;
use fks_codegen::files::internal::{Caller, Event, Opened};
use fks_codegen::{Family, Packable, Packed};
use fks_runtime::__generator::KeyView;
use fks_runtime::__generator::block::{CHECKSUM_AT, KIND_AT, checksum};
use rand::rngs::Xoshiro256PlusPlus;
use rand::{Rng, SeedableRng};
use tempfile::{NamedTempFile, tempdir};

fn file(extension: &str, content: &str) -> NamedTempFile {
    let file = NamedTempFile::with_suffix(extension).unwrap();
    fs::write(&file, content).unwrap();
    file
}

#[test]
fn every_method_sets_its_option() {
    let keys = file(".txt", "title\n# note\n1:a:x\n");
    let map = KeyFile::new(&keys)
        .format("csv")
        .encoding("latin1")
        .delimiter(':')
        .no_header()
        .skip_rows(1)
        .key_column(2)
        .value_column("1")
        .key_type("bytes")
        .value_type("u8")
        .no_trim()
        .no_quotes()
        .allow_ragged()
        .comment("#")
        .on_duplicate("last")
        .ignore_ascii_case()
        .compact()
        .family(Family::CarterWegman)
        .seed(7)
        .name("KEYS")
        .phf_path("crate::phf")
        .generate()
        .unwrap()
        .to_string();
    let options = " --format csv --encoding windows-1252 --delimiter : --no-header --skip-rows 1 \
        --key-column 2 --value-column 1 --key-type bytes --value-type u8 --no-trim --no-quotes \
        --allow-ragged --comment '#' --on-duplicate last --ignore-case --family carter-wegman \
        --seed 7 --compact --name KEYS --phf-path crate::phf\n";
    assert!(map.contains(options), "{map}");
    assert!(map.contains("pub static KEYS: crate::phf::Map<"), "{map}");

    let animals = file(
        ".json",
        r#"{"all": [{"name": "cat", "eats": "fish;mice"}]}"#,
    );
    let records = KeyFile::new(&animals)
        .record("Animal")
        .skip_invalid_keys()
        .r#where("name=cat|dog")
        .list_separator(';')
        .field("food:[str]=eats")
        .field("name:str")
        .pointer("/all")
        .generate()
        .unwrap()
        .to_string();
    let options = " --pointer /all --field 'food:[str]=eats' --field name:str --list-separator ';' \
        --where 'name=cat|dog' --skip-invalid-keys --record Animal\n";
    assert!(records.contains(options), "{records}");
    let value = r#"Animal { food: &["fish", "mice"], name: "cat", }"#;
    assert!(records.contains(value), "{records}");

    let aligned = file(".txt", "a  1\n");
    let aligned = KeyFile::new(&aligned)
        .delimiter_text("whitespace")
        .generate();
    assert!(
        aligned
            .unwrap()
            .to_string()
            .contains(" --delimiter whitespace\n")
    );

    let set = KeyFile::new(&keys)
        .no_values()
        .standalone()
        .generate()
        .unwrap()
        .to_string();
    assert!(set.contains(" --no-values --standalone\n"), "{set}");
}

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
fn messages_spell_options_for_their_caller() {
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
                .shown_as("keys")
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

/// The first warning, and the entries.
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
        rows.key(at).spell(rows.key_type()) + &value.unwrap_or_default()
    });
    (
        warnings.into_iter().next().unwrap_or_default(),
        entries.collect::<Vec<_>>().join(" "),
    )
}

#[test]
fn a_warning_names_the_method_that_settles_it() {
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

#[test]
fn a_caller_can_insist_on_a_map() {
    let load = |content| {
        KeyFile::new(file(".txt", content).path())
            .needs_values()
            .load(&mut drop)
    };
    assert!(
        load("a")
            .unwrap_err()
            .to_string()
            .contains("keys but no values")
    );
    assert!(
        load("")
            .unwrap()
            .expression("fks")
            .to_string()
            .contains("fks::StrMap<")
    );
}

/// A test's thread has a smaller stack than a build script or rustc has.
#[test]
fn code_of_any_depth_is_checked_without_overflowing_the_stack() {
    for (open, close) in [
        ("(", ")"),
        ("{", "}"),
        ("[", "]"),
        ("-", ""),
        ("&", ""),
        ("||", ""),
        ("1+", ""),
        ("return ", ""),
    ] {
        let nested = |depth| format!("{depth}\t{}1{}\n", open.repeat(depth), close.repeat(depth));
        let rows: Vec<_> = (0..100).chain([100_000]).map(nested).collect();
        let keys = file(".tsv", &rows.concat());
        let loaded = KeyFile::new(&keys)
            .no_header()
            .value_type("expr:u8")
            .load(&mut drop);
        assert_eq!(loaded.unwrap().rows().len(), 101);
    }
}

#[test]
fn write_refuses_the_key_file() {
    let keys = file(".txt", "a\n");
    let error = KeyFile::new(&keys)
        .generate()
        .unwrap()
        .write(&keys)
        .unwrap_err();
    assert!(error.to_string().contains("is the key file"), "{error}");
    assert_eq!(fs::read_to_string(&keys).unwrap(), "a\n");
}

fn numbered_keys(count: usize) -> Vec<String> {
    let key = |at: usize| format!("Key{at:0width$}", width = at % 20);
    (0..count).map(key).collect()
}

#[test]
fn pack_gives_the_builders_bytes_for_every_kind_of_value() {
    fn check<V: Packable + ToString + Copy>(value_type: &str, values: [V; 2]) {
        let [a, b] = values.map(|value| value.to_string());
        let keys = file(".csv", &format!("k,v\na,{a}\nb,{b}\n"));
        let packed = KeyFile::new(&keys).value_type(value_type).pack().unwrap();
        let builder: Packed<V> = ["a", "b"].into_iter().zip(values).collect();
        assert_eq!(packed, builder.build(), "{value_type}");
    }
    macro_rules! check_bounds {
        ($($number:ident)*) => {$(check(stringify!($number), [$number::MIN, $number::MAX]);)*};
    }
    check_bounds!(u8 u16 u32 u64 u128 usize i8 i16 i32 i64 i128 isize f32 f64);
    check("isize", [-1_isize, 1]);
    check("str", ["", "é"]);
    check("bool", [true, false]);
    check("char", ['a', char::MAX]);
}

#[test]
fn pack_gives_the_builders_bytes_under_every_option() {
    for count in [0, 5, 40, 5000] {
        let keys = numbered_keys(count);
        let list = file(".txt", &keys.join("\n"));
        let mut from_file = KeyFile::new(&list);
        let mut builder: Packed<()> = keys.iter().map(|key| (key, ())).collect();
        let mut earlier = Vec::new();
        macro_rules! check_with {
            ($($option:ident($($argument:expr)?)),*) => {$(
                let packed = from_file.$option($($argument)?).pack().unwrap();
                assert!(packed == builder.$option($($argument)?).build(), "{count} keys");
                assert!(count == 0 || packed != std::mem::replace(&mut earlier, packed.clone()));
            )*};
        }
        check_with!(
            seed(0),
            seed(9),
            compact(),
            ignore_ascii_case(),
            family(Family::CarterWegman)
        );
    }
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

/// `fks explain` relies on all that is asserted here.
#[test]
fn a_damaged_table_with_a_right_checksum_is_refused_or_consistent() {
    let path = NamedTempFile::new().unwrap();
    let (mut refused, mut accepted) = (0, 0);
    for (count, family) in [
        (3, Family::MultiplyShift),
        (12, Family::MultiplyShift),
        (6, Family::CarterWegman),
    ] {
        let mut builder: Packed<_> = numbered_keys(count)
            .into_iter()
            .map(|key| (key, "é"))
            .collect();
        let whole = builder.family(family).build();
        for (at, flip) in (10..whole.len()).flat_map(|at| [(at, 1), (at, 0x94)]) {
            let mut bytes = whole.clone();
            bytes[at] ^= flip;
            let sum = checksum(&bytes).to_le_bytes();
            bytes[CHECKSUM_AT..KIND_AT].copy_from_slice(&sum);
            fs::write(&path, bytes).unwrap();

            let Ok(ref opened @ Opened::Packed(ref packed)) = KeyFile::new(&path).open(&mut drop)
            else {
                continue;
            };
            let position = opened.find(KeyView::Bytes(b"Key1"));
            assert!(position.is_none_or(|position| position < count));
            let Ok((table, keys)) = packed.unpack() else {
                refused += 1;
                continue;
            };
            let sizes = table.summary().bucket_sizes;
            assert_eq!(
                sizes
                    .iter()
                    .map(|size| size.keys * size.buckets)
                    .sum::<usize>(),
                count
            );
            for key in keys.iter() {
                let route = table.route(key).unwrap();
                assert!(route.secondary_slot < route.bucket_keys.pow(2));
            }
            accepted += usize::from((0..count).all(|position| opened.value(position).is_ok()));
        }
    }
    assert!(refused > 100 && accepted > 100, "{refused} and {accepted}");
}

/// Runs itself again as the build script, with and without Cargo's variables for one.
#[test]
fn only_a_build_script_talks_to_cargo() {
    if env::var_os("FKS_TEST_SCRIPT").is_some() {
        KeyFile::new("keys.csv").generate().unwrap();
        KeyFile::new("./keys.csv").pack().unwrap();
        return;
    }
    let folder = tempdir().unwrap();
    fs::write(folder.path().join("keys.csv"), "a,1\nb,2\n").unwrap();
    let printed = |variables: &[&str]| {
        let mut command = Command::new(env::current_exe().unwrap());
        command
            .args(["only_a_build_script_talks_to_cargo", "--nocapture"])
            .current_dir(&folder);
        command
            .env_remove("TARGET")
            .env("FKS_TEST_SCRIPT", "1")
            .envs(variables.iter().map(|name| (name, "x")));
        let output = command.output().unwrap();
        assert!(output.status.success());
        String::from_utf8(output.stdout).unwrap()
    };
    let script = printed(&["OUT_DIR", "TARGET", "HOST"]);
    for path in ["keys.csv", "./keys.csv"] {
        let told = format!("cargo:rerun-if-changed={path}\ncargo:warning={path}:1: ");
        assert!(script.contains(&told), "{script}");
    }
    assert!(!printed(&["OUT_DIR"]).contains("cargo:"));
}

#[test]
fn any_input_gives_a_table_or_a_placed_error() {
    let pieces = b"a~b~1~-~0x~,~,~;~\t~ ~\"~\"~\n~\n~\r~#~[~]~{~}~:~\\~\"a\"~[\"a\",1]~{\"k\":1}~\
        sep=~\xef\xbb\xbf~\xc2\xa0~\xff~\0";
    let pieces: Vec<&[u8]> = pieces.split(|&byte| byte == b'~').collect();
    let options = [
        ("no_trim", "true"),
        ("no_header", "true"),
        ("no_quotes", "true"),
        ("allow_ragged", "true"),
        ("delimiter", " "),
        ("comment", "#"),
        ("skip_rows", "1"),
        ("key_column", "2"),
        ("key_type", "bytes"),
        ("key_type", "i8"),
        ("value_type", "f32"),
        ("value_type", "expr:u8"),
        ("value_type", "[hex:u8?]"),
        ("delimiter", "whitespace"),
        ("where", "1=a|b"),
        ("skip_invalid_keys", "true"),
        ("on_duplicate", "last"),
    ];
    let formats = ["lines", "csv", "csv", "tsv", "json", "jsonl", "gperf"];
    let mut generator = Xoshiro256PlusPlus::seed_from_u64(0);
    let mut below = |count: usize| generator.next_u32() as usize % count;
    let path = NamedTempFile::new().unwrap();
    let mut tables = 0;
    for _ in 0..2000 {
        let content: Vec<u8> = (0..below(16))
            .flat_map(|_| pieces[below(pieces.len())])
            .copied()
            .collect();
        fs::write(&path, &content).unwrap();
        let mut keys = KeyFile::new(&path);
        keys.shown_as("keys").format(formats[below(formats.len())]);
        for _ in 0..below(3) {
            let (option, value) = options[below(options.len())];
            keys.set(option, value).unwrap();
        }
        match keys.generate() {
            Ok(source) => tables += usize::from(source.to_string().contains("pub static")),
            Err(error) => assert!(error.to_string().starts_with("keys:"), "{error}"),
        }
    }
    assert!(tables > 200, "only {tables} inputs were valid");
}
