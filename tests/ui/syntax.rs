use fks::{Map, Set, phf, phf_map, phf_set};

static NO_VALUE: Map<&str, u8> = phf_map! { "a" => 1, "b" };
static NOTHING_AFTER_ARROW: Map<&str, u8> = phf_map! { "a" =>, "b" => 2 };
static NO_KEY: Map<&str, u8> = phf_map! { => 1 };
static COLON: Map<&str, u8> = phf_map! { "a": 1 };
static EQUALS: Map<&str, u8> = phf_map! { "a" = 1 };
static NO_COMMA: Map<&str, u8> = phf_map! { "a" => 1 "b" => 2 };
static SEMICOLON: Set<&str> = phf_set! { "a"; "b" };
static VALUE_IN_SET: Set<&str> = phf_set! { "a" => 1 };
static MAP_THEN_SET: Map<&str, u8> = phf! { "a" => 1, "b" };
static SET_THEN_MAP: Set<&str> = phf! { "a", "b" => 2 };
static LAST_ATTRIBUTE: Set<&str> = phf! { "a", #[cfg(true)] };

fn main() {}
