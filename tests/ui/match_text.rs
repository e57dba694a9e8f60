const SEVEN: u32 = 7;

fn main() {
    fks::phf_match!(SEVEN, { "7" => (), _ => () });
    fks::phf_match!("7", { SEVEN => (), _ => () });
}
