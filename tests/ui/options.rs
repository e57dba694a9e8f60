use fks::{Set, phf_set};

static UNKNOWN: Set<&str> = phf_set! { #![ignore_case] "a" };
static TWICE: Set<&str> = phf_set! { #![seed = 1] #![seed = 2] "a" };
static LATE: Set<&str> = phf_set! { "a", #![seed = 1] "b" };
static FAMILY: Set<&str> = phf_set! { #![family = "siphash"] "a" };
static BARE_FAMILY: Set<&str> = phf_set! { #![family] "a" };
static SEED: Set<&str> = phf_set! { #![seed = "7"] "a" };
static HUGE_SEED: Set<&str> = phf_set! { #![seed = 0x1_0000_0000_0000_0000] "a" };
static FLAG: Set<&str> = phf_set! { #![ignore_ascii_case = true] "a" };
static NOT_BYTES: Set<[u16; 2]> = phf_set! { #![ignore_ascii_case] [65, 66] };
static NOT_TEXT: Set<char> = phf_set! { #![ignore_ascii_case] 'a', 'b' };
static OPPOSITES: Set<&str> = phf_set! { #![compact] #![flat] "a" };

fn main() {}
