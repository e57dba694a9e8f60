use fks::{Map, Set, phf_map, phf_set};

static KEY: Set<u8> = phf_set! { "a" };
static VALUE: Map<&str, u8> = phf_map! { "a" => 'b' };
static NEGATIVE: Set<u8> = phf_set! { -1 };
static NO_TABLE: u8 = fks::phf! {};

fn main() {}
