use fks::{Set, phf_set};

static SUFFIXED: Set<u8> = phf_set! { 300u8, -1u8, 1u9 };
static SIGNED: Set<i8> = phf_set! { 128i8, -129i8 };
static HUGE: Set<u128> = phf_set! { 0x1_0000_0000_0000_0000_0000_0000_0000_0000 };

fn main() {}
