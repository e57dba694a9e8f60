use fks::{Set, phf_set};
use uncased::UncasedStr;
use unicase::UniCase;

const NAME: &str = "a";

static NOT_CONST: Set<UniCase<&str>> = phf_set! { UniCase::new("a") };
static NOT_LITERAL: Set<UniCase<&str>> = phf_set! { UniCase::ascii(NAME) };

static FOLDED: Set<UniCase<&str>> = phf_set! {
    UniCase::unicode("Maße"),
    UniCase::ascii("MASSE"),
};

static UNCASED: Set<&UncasedStr> = phf_set! {
    UncasedStr::new("Host"),
    UncasedStr::new("host"),
};

fn main() {
    let _ = (UniCase::new(NAME), UncasedStr::new(NAME));
}
