use fks::{StrMap, StrSet, include_map, include_set};

static NOT_LITERAL: StrSet = include_set!(concat!("keys", ".txt"));
static NO_COMMA: StrSet = include_set!("keys.txt" format = "csv");
static BARE_FLAG: StrSet = include_set!("keys.txt", no_header);
static UNKNOWN: StrSet = include_set!("keys.txt", titles = false);
static INVALID: StrSet = include_set!("keys.txt", format = "xml");
static UNQUOTED: StrSet = include_set!("keys.txt", key_type = u32);
static TWICE: StrSet = include_set!("keys.txt", seed = 1, seed = 2);
static VALUES: StrSet = include_set!("keys.txt", value_type = "u8");
static NO_VALUES: StrMap<u8> = include_map!("keys.txt", no_values = true);
static FIELDS: StrSet = include_set!("keys.txt", field = "legs:u8");
static BAD_FIELD: StrMap<u8> = include_map!("keys.txt", field = "self:u8");

fn main() {}
