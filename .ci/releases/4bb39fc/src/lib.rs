#![cfg(test)]
#![deny(warnings)]

use fks::{StrMap, StrSet, include_map, include_set};

#[test]
fn a_run_of_spaces_is_one_delimiter() {
    static TABLE: StrMap<u8> = include_map!("data/aligned.txt", delimiter = ' ', value_type = "u8");
    assert_eq!((TABLE["a"], TABLE["b"]), (1, 2));
}

#[test]
fn a_row_of_empty_cells_is_skipped_though_one_is_quoted() {
    static TEXT: StrMap<&str> = include_map!("data/blank-value.csv");
    static NUMBERS: StrMap<u8> = include_map!("data/blank-key.csv", value_type = "u8");
    assert_eq!((TEXT.len(), TEXT["b"]), (1, "1"));
    assert_eq!((NUMBERS.len(), NUMBERS["b"]), (1, 1));
}

#[test]
fn keys_with_spare_commas_are_a_set() {
    mod keys {
        include!(concat!(env!("OUT_DIR"), "/spare_commas.rs"));
    }
    assert!(keys::TABLE.contains("a") && keys::TABLE.contains("b"));
}

#[test]
fn files_that_raised_no_lint_raise_none() {
    static LINES: StrSet = include_set!("data/assignments.txt");
    static PADDED: StrMap<u8> = include_map!("data/padded.csv", value_type = "u8");
    assert!(LINES.contains("a=1"));
    assert_eq!(PADDED["a"], 41);
}

#[test]
fn a_list_with_tabs_in_all_lines_but_a_comment_is_read() {
    #[expect(deprecated, reason = "the file looks like a table")]
    static LINES: StrSet = include_set!("data/tabs.txt");
    assert!(LINES.contains("# two keys") && LINES.contains("a\tb"));
}
