//! Tests of the builders, mostly through the tables that build.rs made with them.

#![cfg(test)]

mod building;
mod collections;
mod key_types;
mod samples;

mod tables {
    use uncased::UncasedStr;
    use unicase::{Ascii, UniCase};

    use crate::samples::{Bytewise, Header, Op, Raw, Version};

    type Twelve = (
        u8,
        i8,
        u16,
        i16,
        u32,
        i32,
        u64,
        i64,
        u128,
        char,
        bool,
        &'static str,
    );

    include!(concat!(env!("OUT_DIR"), "/tables.rs"));
}
