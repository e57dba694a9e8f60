//! Keys that are listed twice.

use crate::run::{lookup, read, table};

#[test]
fn both_places_are_named() {
    for (name, file, options) in [
        ("k.txt", "\na\nb\n a\n", ""),
        ("k.txt", "\n16\n1\n0x10\n", "--key-type u8"),
        ("k.txt", "\n0\n1\n-0\n", "--key-type i8"),
        ("k.txt", "\nHost\nb\nHOST\n", "--ignore-case"),
        ("k.csv", "k,v\na,\"1\n\"\n\"a\",1\n", ""),
        ("k.json", "{\n\"a\": 1,\n\"b\": 2,\n\"\\u0061\": 3}", ""),
        ("k.jsonl", "\n\"a\"\n\n\"a\"\n", ""),
    ] {
        let (first, second) = (format!("{name}:2"), format!("{name}:4: duplicate key"));
        read(name, file, options).refuses(&[&first, &second, "--on-duplicate"]);
    }
}

#[test]
fn places_on_one_line_are_told_apart() {
    read("k.json", r#"{"a": 1, "b": 2, "a": 3}"#, "").refuses(&["k.json:1:", "entry 1", "entry 3"]);
}

#[test]
fn a_long_list_of_duplicates_is_cut_short() {
    let run = read("k.txt", "a\n".repeat(10_000), "");
    assert!(run.messages.lines().count() < 20, "{}", run.messages);
    run.refuses(&["k.txt:2:", "k.txt:3:", "9989 more"]);
}

#[test]
fn the_first_or_the_last_entry_can_be_kept() {
    let file = "k,v\na,1\nb,2\nA,3\nc,4\na,5\nB,6\n";
    for (keep, kept) in [
        ("first", "k,v\na,1\nb,2\nc,4\n"),
        ("last", "k,v\nc,4\na,5\nB,6\n"),
    ] {
        let options = format!("--ignore-case --on-duplicate {keep}");
        assert_eq!(
            table("k.csv", file, &options),
            table("k.csv", kept, "--ignore-case")
        );
        read("k.csv", file, &options).says(&["dropped 3 duplicates"]);
    }
    lookup(
        "k.csv",
        "k,v\n-1,1\n2,2\n-0x1,3\n",
        "--key-type i8 --value-type u8 --on-duplicate last",
        &["-1", "2"],
    )
    .prints("-1\t1\t3\n2\t0\t2\n");
}

#[test]
fn only_ascii_case_is_ignored() {
    lookup("k.txt", "Éa\néa\n", "--ignore-case", &["ÉA", "éA"]).prints("ÉA\t0\néA\t1\n");
}
