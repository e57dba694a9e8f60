static KEYS: fks::StrSet = fks::include_set!("keys.txt");

fn main() {}
