//! Every form of table, with default features, for a target that has only `core`.

#![no_std]

include!(concat!(env!("OUT_DIR"), "/units.rs"));

pub mod standalone {
    include!(concat!(env!("OUT_DIR"), "/standalone.rs"));
}

#[derive(fks::Key)]
pub enum Pin {
    Clock,
    Data,
}

const RESET: &str = "reset";

static COMMANDS: fks::Map<&str, u32> = fks::phf_map! { RESET => 0, "read" | "get" => 1 };
static PINS: fks::Map<Pin, u32> = fks::phf! { Pin::Clock => 4, Pin::Data => 5 };
static RATES: fks::Set<u32> = fks::phf_set! { #![family = "carter-wegman"] 9600, 115_200 };
static PREFIXES: fks::Packed<'static, u32> =
    fks::Packed::new(include_bytes!(concat!(env!("OUT_DIR"), "/prefixes.fks")));

const _: () = assert!(PREFIXES.len() == 2 && PREFIXES.verify().is_ok());
const _: () = assert!(RATES.contains_const(&9600) && !RATES.contains_const(&9601));
const _: () = assert!(matches!(UNITS.get_const("metre"), Some(1000)));

/// Keeps the lookups from being dropped as unused before they are compiled.
#[used]
static ENTRY: fn(&str, &Pin) -> Option<u32> = look_up;

fn look_up(word: &str, pin: &Pin) -> Option<u32> {
    let number = fks::phf_match!(word, {
        "pin" => *PINS.get(pin)?,
        "unit" => *UNITS.get(word)?,
        "prefix" => PREFIXES.get(word).or(PREFIXES.longest_prefix(word).map(|entry| entry.1))?,
        _ => standalone::get(word).or(COMMANDS.get(word).copied())?,
    });
    RATES.get_key(&number).copied()
}

#[panic_handler]
fn halt(_: &core::panic::PanicInfo<'_>) -> ! {
    loop {
        core::hint::spin_loop();
    }
}
