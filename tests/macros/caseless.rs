//! Keys from the `unicase` and `uncased` crates.

#[cfg(feature = "unicase")]
mod with_unicase {
    use fks::{Map, Set, phf_map, phf_set};
    use unicase::{Ascii, UniCase};

    #[test]
    fn unicase_folds_all_of_unicode() {
        static WORDS: Map<UniCase<&str>, u8> = phf_map! {
            UniCase::ascii("Kelvin") => 0,
            UniCase::unicode("Maße") => 1,
            unicase::UniCase::<&str>::unicode("ΣΟΦΟΣ") => 2,
        };
        for (text, value) in [
            ("kELVIN", 0),
            ("\u{212a}elvin", 0),
            ("MASSE", 1),
            ("maße", 1),
            ("σοφος", 2),
        ] {
            let local = String::from(text);
            assert_eq!(
                WORDS.get(&UniCase::new(local.as_str())),
                Some(&value),
                "{text}"
            );
        }
        assert_eq!(WORDS.get(&UniCase::new("Mase")), None);
    }

    #[test]
    fn ascii_folds_only_ascii() {
        static WORDS: Set<Ascii<&str>> = phf_set! { Ascii::new("Café"), Ascii::new("CAFÉ") };
        let local = String::from("cAFé");
        assert_eq!(WORDS.get_index(&Ascii::new(local.as_str())), Some(0));
        assert_eq!(WORDS.get_index(&Ascii::new("cafÉ")), Some(1));
        assert!(!WORDS.contains(&Ascii::new("cafe")));
    }

    #[test]
    fn in_a_tuple_and_under_cfg() {
        static HOSTS: Set<(UniCase<&str>, u16)> = phf_set! {
            #[cfg(any())]
            (UniCase::ascii("Left.example"), 80),
            (UniCase::ascii("Right.example"), 80),
        };
        let local = String::from("RIGHT.example");
        assert_eq!(
            HOSTS.get_index(&(UniCase::new(local.as_str()), 80)),
            Some(0)
        );
        assert!(!HOSTS.contains(&(UniCase::new("left.example"), 80)));
    }
}

#[cfg(feature = "uncased")]
#[test]
fn uncased_keys_infer_the_type_of_into() {
    use uncased::UncasedStr;

    static HEADERS: fks::Map<&UncasedStr, u8> = fks::phf_map! {
        UncasedStr::new("Accept") => 0,
        UncasedStr::new("Host") | UncasedStr::new(":authority") => 1,
    };
    let local = String::from("hOST");
    assert_eq!(HEADERS.get(local.as_str().into()), Some(&1));
    assert_eq!(HEADERS.get("ACCEPT".into()), Some(&0));
    assert_eq!(HEADERS.get("Hosts".into()), None);
}
