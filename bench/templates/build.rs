fn main() {
    println!("cargo::rerun-if-changed=entries.tsv");
    let text = std::fs::read_to_string("entries.tsv").unwrap();
    let entries = text.split_terminator('\n').map(|line| {
        let (value, key) = line.split_once('\t').unwrap();
        ($WRAP($PARSE), value)
    });
    let table = { $GENERATE };
    let path = std::path::Path::new(&std::env::var_os("OUT_DIR").unwrap()).join("table");
    std::fs::write(path, table).unwrap();
}
