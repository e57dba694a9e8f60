//! `--where` and `--skip-invalid-keys`.

use crate::run::{entries, read};

const REGISTRY: &str = "name,port,protocol,state\n\
    echo,7,tcp,\necho,7,udp,\nspare,8-9,tcp,\n,10,tcp,\nchat,11,sctp,old\nnone,,udp,x\n";

#[test]
fn a_row_must_pass_every_filter() {
    let kept = |options| entries("k.csv", REGISTRY, &format!("--key-column 2 {options}"));
    assert_eq!(
        kept("--where protocol=sctp|udp --where name=echo|chat"),
        r#""7" => "echo"; "11" => "chat""#
    );
    assert_eq!(kept("--where STATE= --where 3=udp"), r#""7" => "echo""#);
    read("k.csv", REGISTRY, "--where protocol=sctp|TCP")
        .succeeds()
        .says(&[
            "--where left out 5 rows",
            "no row has \"TCP\" in column \"protocol\"",
        ]);
    read("k.csv", REGISTRY, "--where kind=a").refuses(&["no column \"kind\" for --where"]);
    read("k.csv", REGISTRY, "--where kind").refuses(&["COLUMN=A|B"]);
}

#[test]
fn rows_that_are_left_out_need_no_valid_cells() {
    let options = "--value-type u8 --where state=old";
    assert_eq!(entries("k.csv", REGISTRY, options), r#""chat" => 11"#);
}

#[test]
fn filters_take_json_fields_that_some_records_lack() {
    let file = r#"[{"k": "a"}, {"k": "b", "old": true, "v": 1}, {"k": "c", "old": null}]"#;
    assert_eq!(
        entries("k.json", file, "--where old=true --value-column v"),
        r#""b" => "1""#
    );
    assert_eq!(
        entries("k.json", file, "--where old= --no-values"),
        r#""a"; "c""#
    );
    read("k.json", file, "--where odl=true --no-values")
        .refuses(&["no record has a field \"odl\""]);
    read("k.json", r#"[{"k": [], "v": 1}]"#, "--where k=a").refuses(&["k.json:1:", "an array"]);
}

#[test]
fn rows_with_no_usable_key_are_skipped_and_counted() {
    let options = "--key-column port --key-type u8 --skip-invalid-keys --on-duplicate first";
    assert_eq!(
        entries("k.csv", REGISTRY, options),
        r#"7 => "echo"; 10 => ""; 11 => "chat""#
    );
    read("k.csv", REGISTRY, options)
        .says(&["skipped 2 rows with no usable key (from line 4", "\"8-9\""]);

    let skip = "--skip-invalid-keys";
    assert_eq!(
        entries("k.csv", "k,v\n\"\",1\na,2\n", skip),
        r#""a" => "2""#
    );
    assert_eq!(
        entries(
            "k.txt",
            "D800\n41\n",
            &format!("{skip} --key-type hex:char")
        ),
        r#""A""#
    );
    let file = r#"[{"long": "abc"}, {"long": "def", "short": "de"}, {"short": null}]"#;
    assert_eq!(
        entries("k.json", file, &format!("{skip} --key-column short")),
        r#""de" => "def""#
    );
    read("k.csv", "k,v\n1,x\n", &format!("{skip} --value-type u8"))
        .refuses(&["k.csv:2:", "the value"]);
}
