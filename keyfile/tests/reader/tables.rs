//! CSV and TSV.

use crate::run::{lookup, read, table};

const CLEAN: &str = "name,code,note\nNorth Sea,007,x\n#2,NULL,y\n";

#[test]
fn the_first_two_columns_are_taken_and_named() {
    let run = lookup("k.csv", CLEAN, "", &["North Sea", "#2", "name"])
        .prints("North Sea\t0\t007\n#2\t1\tNULL\nname\t-\n");
    assert_eq!(
        run.messages,
        "note: k.csv: keys from column 1 (\"name\"), values from column 2 (\"code\"); \
         names are from the header on line 1 (use --no-header if it is data)\n"
    );
}

#[test]
fn untidy_tables_give_the_clean_table() {
    let clean = table("k.csv", CLEAN, "");
    for untidy in [
        &CLEAN.replace('\n', "\r\n"),
        &CLEAN.replace('\n', "\r"),
        CLEAN.trim_end(),
        &CLEAN.replace(',', ";"),
        &CLEAN.replace(',', "\t"),
        &CLEAN.replace(',', "|"),
        &CLEAN.replace(',', " , "),
        &CLEAN.replace('\n', ",\n"),
        &CLEAN.replace('\n', "\n\n"),
        &CLEAN.replace('\n', "\n,,\n  \n\"\",\"\"\n"),
        &format!("sep=,\n{CLEAN}"),
        &format!("\u{feff}sep=:\r\n{}", CLEAN.replace(',', ":")),
        &format!("\"SEP=;\";;\n{}", CLEAN.replace(',', ";")),
        &format!("Seas\n{CLEAN}"),
        &format!("Seas,,\n,,\n{CLEAN}"),
        &format!("Seas\nSecond edition\n\n{CLEAN}"),
        &format!("# Exported today\n# by a tool\n{CLEAN}"),
        &format!("sep=;\nSeas\n{}", CLEAN.replace(',', ";")),
        &format!("Seas, large and small\n{}", CLEAN.replace(',', ";")),
        "\"name\",\"code\",\"note\"\n\"North Sea\",\"007\",\"x\"\n\"#2\",\"NULL\",\"y\"\n",
        "\"name\";\"code\"\n \"North Sea\" ; \"007\"\t\n\"#2\";\"NULL\"",
        "name;code;depth\nNorth Sea;007;1,5\n#2;NULL;2,5\n",
    ] {
        assert_eq!(table("k.csv", untidy, ""), clean, "{untidy:?}");
    }
    assert_eq!(table("K.CSV", CLEAN, ""), clean);
    assert_eq!(table("k.Tsv", CLEAN.replace(',', "\t"), ""), clean);
    assert_eq!(
        table("k.txt", CLEAN.replace(',', "\t"), "--delimiter tab"),
        clean
    );
    assert_eq!(
        table("k.csv", format!("a,b\nc,d\n{CLEAN}"), "--skip-rows 2"),
        clean
    );
    assert_eq!(
        table("k.csv", CLEAN.replace('\n', "\n// a \"b\n"), "--comment //"),
        clean
    );
    assert_eq!(
        table("k.csv", "North Sea,007\n#2,NULL\n", "--no-header"),
        clean
    );
}

#[test]
fn quotes_keep_their_content() {
    let file = "k,v\r\n\"a,b\",\"say \"\"hi\"\"\"\r\n\" c \",\"one\r\n\r\n# two\"\r\n\"\",empty\r\n5\" disk,\r\n";
    lookup(
        "k.csv",
        file,
        "--comment #",
        &["a,b", " c ", "", "5\" disk"],
    )
    .prints("a,b\t0\tsay \"hi\"\n c \t1\tone\\n\\n# two\n\t2\tempty\n5\" disk\t3\t\n");
    lookup("k.csv", "k,v\n a , b \n", "--no-trim", &[" a "]).prints(" a \t0\t b \n");
}

#[test]
fn a_stray_quote_swallows_no_rows() {
    read("k.csv", "k,v\na,\"1\nb,2\n", "").refuses(&["k.csv:2:", "not closed", "--no-quotes"]);
    for rows in [
        "a,\"1\nb,\"2\n",
        "\"a\"b,1\n",
        "\"a\"b\",1\n",
        "\"a\" \"b\",1\n",
    ] {
        read("k.csv", format!("k,v\n{rows}"), "").refuses(&[
            "k.csv:2:",
            "closing quote",
            "--no-quotes",
        ]);
    }
    lookup("k.tsv", "k\tv\n\"\tquote\n", "--no-quotes", &["\""]).prints("\"\t0\tquote\n");
}

#[test]
fn columns_are_chosen_by_name_or_number() {
    for (options, key, line) in [
        ("--key-column code", "007", "007\t0\tNorth Sea\n"),
        ("--key-column 3 --value-column CODE", "y", "y\t1\tNULL\n"),
        ("--value-column name", "007", "007\t0\tNorth Sea\n"),
        ("--key-column 2 --no-values", "NULL", "NULL\t1\n"),
        ("--no-header --value-column 3", "name", "name\t0\tnote\n"),
    ] {
        lookup("k.csv", CLEAN, options, &[key])
            .succeeds()
            .prints(line);
    }
    lookup(
        "k.csv",
        "k,2023,2024\na,1,2\n",
        "--value-column 2024",
        &["a"],
    )
    .prints("a\t0\t2\n");
    read("k.csv", CLEAN, "--key-column id").refuses(&["k.csv:1:", "--key-column", "2 \"code\""]);
    read("k.csv", CLEAN, "--value-column 0").refuses(&["no column \"0\""]);
    read("k.csv", CLEAN, "--no-header --key-column name").refuses(&["without names"]);
    read("k.csv", "a,b,b\n1,2,3\n", "--value-column b").refuses(&["columns 2 and 3"]);
    read("k.csv", ",name\n0,a\n", "").refuses(&["k.csv:1:", "no name", "--key-column"]);
}

#[test]
fn one_column_is_a_set() {
    lookup("k.csv", "name\namp;\nlt;\na|b\n", "", &["amp;", "a|b"]).prints("amp;\t0\na|b\t2\n");
    lookup("k.csv", "amp;\nlt;\n", "--no-header", &["amp;"]).prints("amp;\t0\n");
    lookup("k.csv", "name,\na,\n", "", &["a"]).prints("a\t0\n");
    lookup("k.csv", "a,\nb,2\n", "--no-header", &["a", "b"]).prints("a\t0\t\nb\t1\t2\n");
    read("k.csv", "name\na\n", "--value-type u8").refuses(&["no values", "--value-type"]);
}

#[test]
fn ragged_rows_are_refused_unless_allowed() {
    let file = "k,v\n\"a\nb\",1\nc,1,234\nd\n";
    read("k.csv", file, "").refuses(&["k.csv:4:", "3 cells", "line 1 has 2", "--allow-ragged"]);
    read("k.csv", "k,v\na,1\nb\n", "").refuses(&["k.csv:3:", "1 cell,", "--allow-ragged"]);
    read("k.csv", "k\na,1\nb,2\n", "").refuses(&["k.csv:2:", "--skip-rows 1"]);
    read("k.csv", "k\na;1\nb;2\n", "").refuses(&["k.csv:2:", "--delimiter"]);
    lookup("k.csv", file, "--allow-ragged", &["c", "d"]).prints("c\t1\t1\nd\t2\t\n");
}

#[test]
fn other_doubts_name_their_option() {
    read("k.tsv", CLEAN, "").refuses(&[
        "k.tsv:1:",
        "--delimiter ','",
        "--format lines --skip-rows 1",
    ]);
    lookup("k.tsv", "name\na, b\nc, d\n", "", &["a, b"]).prints("a, b\t0\n");
    read("k.csv", "```csv\nname\na\n```\n", "").refuses(&["k.csv:1:", "--comment '```'"]);
    read("k.csv", "# note\nname\na\n", "").says(&["warning: k.csv:1:", "--comment '#'"]);
    read("k.csv", "a,b;c\n1,2;3\n", "").refuses(&["k.csv:1:", "--delimiter"]);
    read("k.csv", "k,v\n,1\n", "").refuses(&["k.csv:2:", "no key", "--key-column"]);
    read("k.csv", format!("By:,me\n\n{CLEAN}"), "").refuses(&["k.csv:3:", "--skip-rows 2"]);
    read("k.csv", format!("Seas\n{CLEAN}"), "")
        .succeeds()
        .says(&["k.csv:1: skipped the title \"Seas\""]);
    read("k.csv", "a,1\nb,2\n", "")
        .succeeds()
        .says(&["warning: k.csv:1:", "--no-header"]);
    read("k.csv", "Seas\n\nname\na\n", "")
        .succeeds()
        .says(&["warning: k.csv:1:", "--skip-rows 2"]);
}

#[test]
fn a_title_with_no_blank_row_below_is_a_warning() {
    for (file, header) in [
        ("name\nSmith, John\nDoe, Jane\n", "Smith"),
        ("code,\nNL,Netherlands\nBE,Belgium\n", "NL"),
        ("fruit\napple,red\npear,green\n", "apple"),
    ] {
        read("k.csv", file, "").succeeds().says(&[
            "warning: k.csv:1: skipped the title",
            &format!("line 2, which starts with {header:?}"),
            "--skip-rows 1 if this is right",
            "--skip-rows 0 if line 1",
        ]);
        let settled = read("k.csv", file, "--skip-rows 1").succeeds();
        assert!(!settled.messages.contains("warning"), "{settled:?}");
    }
    let set_off = read("k.csv", format!("Seas\n\n{CLEAN}"), "")
        .says(&["skipped the title, of 1 line (line 1"]);
    assert!(!set_off.messages.contains("warning"), "{set_off:?}");
    read("k.csv", "Stock\n\nfruit\napple,red\npear,1\n", "")
        .says(&["of 2 lines (from line 1", "warning: k.csv:3:"]);
}

#[test]
fn a_narrow_header_is_offered_a_remedy_that_works() {
    let (file, remedy) = (
        "name\nSmith, John\nDoe, Jane\n",
        "--format lines --skip-rows 1",
    );
    read("k.csv", file, "--skip-rows 0").refuses(&[remedy]);
    lookup("k.csv", file, remedy, &["Smith, John"]).prints("Smith, John\t0\n");
    read("k.csv", "code,\nNL,Netherlands\n", "--skip-rows 0")
        .refuses(&["name column 2 in the header"]);
}

#[test]
fn ignored_cells_are_counted() {
    read("k.csv", "k,v\na,1,\nb,2,x\nc,3,,y,z\n", "--allow-ragged")
        .says(&["ignored 3 extra cells (from line 3"]);
    read("k.jsonl", "[1,2]\n[3,4,5]\n", "--allow-ragged").says(&["ignored 1 extra cell (line 2"]);
}

#[test]
fn a_delimiter_that_splits_nothing_is_doubted() {
    read("k.csv", CLEAN, "--delimiter ;")
        .succeeds()
        .says(&["warning: k.csv:1:", "--delimiter ','"]);
    for file in ["name\na\nb\n", "name\na,b\nc,d\n", "k;v,w\na;1,5\n"] {
        let run = read("k.csv", file, "--delimiter ;").succeeds();
        assert!(!run.messages.contains("warning"), "{run:?}");
    }
}

#[test]
fn a_column_counts_even_if_it_is_empty_for_long() {
    let rows = |end| {
        (0..40)
            .map(|row| format!("k{row}{end}\n"))
            .collect::<Vec<_>>()
            .concat()
    };
    lookup(
        "k.csv",
        rows(",1,") + "late,0,x\n",
        "--no-header --value-column 3",
        &["k0", "late"],
    )
    .prints("k0\t0\t\nlate\t40\tx\n");
    lookup(
        "k.csv",
        rows(",") + "late,x\n",
        "--no-header",
        &["k0", "late"],
    )
    .prints("k0\t0\t\nlate\t40\tx\n");
    read("k.csv", rows(",1,") + "late,0,x,y\n", "--no-header").refuses(&[
        "k.csv:41:",
        "has 4 cells",
        "line 1 has 3",
    ]);
    lookup("k.csv", "a,1,\nb,2\n", "--no-header", &["b"]).prints("b\t1\t2\n");
}

#[test]
fn one_quoted_empty_cell_is_the_empty_key() {
    lookup("k.csv", "k\na\n\"\"\n", "", &[""]).prints("\t1\n");
    lookup("k.csv", "k,v\n\"\",\"\"\n\"\",\n", "", &[""]).prints("\t0\t\n");
}

#[test]
fn the_delimiter_is_found_however_much_is_skipped() {
    let top = format!("#{}\n", "x".repeat(1 << 20)).repeat(33);
    for options in ["--skip-rows 33", "--comment #"] {
        lookup("k.csv", format!("{top}k;v\na;1\n"), options, &["a"]).prints("a\t0\t1\n");
    }
}
