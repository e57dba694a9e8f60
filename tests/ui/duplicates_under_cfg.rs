use fks::{Map, phf_map};

static WORDS: Map<&str, u8> = phf_map! {
    #[cfg(false)]
    "a" => 1,
    #[cfg(true)]
    "a" => 2,
    "a" => 3,
};

fn main() {}
