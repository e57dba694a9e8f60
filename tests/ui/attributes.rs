use fks::{Set, phf_set};

static ENTRIES: Set<u8> = phf_set! {
    #[cgf(unix)]
    1,
    #[cfg_attr(unix, cfg(false))]
    2,
    #[cfg]
    3,
    #[cfg(unix, windows)]
    4,
    #[ignore_ascii_case]
    5,
};

static ALTERNATIVE: Set<u8> = phf_set! { 6 | #[cfg(unix)] 7 };

fn main() {}
