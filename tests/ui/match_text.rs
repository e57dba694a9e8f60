fn main() {
    let number = 7_u32;
    fks::phf_match!(number, { "7" => (), _ => () });
}
