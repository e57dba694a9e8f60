//! The figures in `explain --json` that say how many of a key file's lines were used or left out.

use serde_json::json;

use crate::run::{Folder, field};

#[test]
fn json_has_the_figures_of_the_summary() {
    let folder = Folder::with("k.csv", "k,v\na b,1\n#f00,2\n\nb,\"3\n4\"\n");
    let options = "--comment # --key-type [str] --on-duplicate first";
    let run = folder
        .run(&format!("explain k.csv --json {options}"))
        .succeeds();
    let run = run.says(&["note: k.csv: lines in the table: 1 of 5;"]);
    let input = &run.json()["input"];
    assert_eq!(
        (&input["lines"], &input["lines_in_table"]),
        (&json!(5), &json!(1))
    );
    assert_eq!(
        input["comments"],
        json!({ "count": 1, "lines": 1, "first_line": 3 })
    );
    assert_eq!(
        input["duplicates"],
        json!({ "count": 1, "lines": 2, "first_line": 5 })
    );
    assert_eq!(
        input["title"],
        json!({ "count": 0, "lines": 0, "first_line": null })
    );

    folder
        .run(&format!("pack k.csv -o k.fks {options}"))
        .succeeds();
    folder.run("lookup k.fks b").prints("b\t1\t1\n");
    let packed = folder.run("explain k.fks --json").succeeds().json();
    assert!(field(&packed, "input").is_null());
}
