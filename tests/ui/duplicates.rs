use fks::{Map, Set, phf_map, phf_set};

static WORDS: Map<&str, u8> = phf_map! {
    "a" => 1,
    "b" | "c" => 2,
    "\x61" => 3,
    r"c" => 4,
    "a" => 5,
};

static NUMBERS: Set<u8> = phf_set! {
    97,
    b'a',
};

static BYTES: Set<&[u8]> = phf_set! {
    b"ab",
    &[97, 0x62],
};

static PAIRS: Set<(i8, &str)> = phf_set! {
    (0, "a"),
    (-0, "a"),
};

static CASES: Set<&str> = phf_set! {
    #![ignore_ascii_case]
    "Host",
    "HOST",
};

fn main() {}
