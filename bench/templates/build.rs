fn main() {
    println!("cargo::rerun-if-changed=entries.tsv");
    let text = std::fs::read_to_string("entries.tsv").unwrap();
    let entries = text.split_terminator('\n').map(|line| {
        let (value, key) = line.split_once('\t').unwrap();
        ($PARSE_KEY, value)
    });
    let table: String = { $GENERATE };
    let path = std::path::Path::new(&std::env::var_os("OUT_DIR").unwrap()).join("table.rs");
    std::fs::write(path, table).unwrap();
}
