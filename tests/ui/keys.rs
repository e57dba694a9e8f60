use fks::{Map, Set, phf_map, phf_set};

const ONE: u8 = 1;

static RANGE: Set<u8> = phf_set! { 1..=5 };
static DEFAULT: Map<u8, u8> = phf_map! { 1 => 1, _ => 0 };
static FLOAT: Set<u32> = phf_set! { 1.5, -2.0, 3f32 };
static C_STRING: Set<&str> = phf_set! { c"a" };
static UNIT: Set<()> = phf_set! { () };
static CONSTANT_PART: Set<(u8, u8)> = phf_set! { (ONE, 2) };
static THIRTEEN: Set<u8> = phf_set! { (1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13) };
static MIXED: Set<&str> = phf_set! { "a", b"a", 'a' };
static MIXED_PARTS: Set<(u8, &str)> = phf_set! { (1, "a"), ("b", 2) };

fn main() {}
