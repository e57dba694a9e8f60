//! `phf_match!`.

use std::borrow::Cow;
use std::num::ParseIntError;
use std::pin::pin;
use std::task::{Context, Poll, Waker};

use fks::phf_match;

#[test]
fn agrees_with_match() {
    macro_rules! both {
        ($text:ident, $arms:tt) => { (phf_match!($text, $arms), match $text $arms) };
    }
    let words = [
        "",
        "a",
        "an",
        "and",
        "b",
        "one",
        "onf",
        "three hundred and sixty-five",
        "three hundred and sixty-four",
    ];
    for word in words {
        let (ours, theirs) = both!(word, {
            "one" | "a" | "an" => 1,
            "" => 2,
            "three hundred and sixty-five" => 365,
            _ => 0,
        });
        assert_eq!(ours, theirs, "{word}");
    }
}

#[test]
fn takes_text_and_bytes_in_any_container_without_moving_them() {
    macro_rules! check {
        ($($text:expr),*) => {$({
            let text = $text;
            assert_eq!(phf_match!(text, { "no" => 0, "yes" => 1, _ => 2 }), 1);
            assert_eq!(phf_match!(text, { b"no" => 0, b"yes" => 1, b"\xff" | "é" => 3, _ => 2 }), 1);
        })*};
    }
    check!(
        "yes",
        &"yes",
        String::from("yes"),
        &mut String::from("yes"),
        Box::<str>::from("yes"),
        Cow::from("yes")
    );
    check!(b"yes", *b"yes", &b"yes"[..], b"yes".to_vec());
    let line = String::from("yes!");
    assert!(phf_match!(line[..3], { "yes" => true, _ => false }));
    assert!(phf_match!(line.to_uppercase().trim_end_matches('!'), { "YES" => true, _ => false }));
    assert_eq!(
        phf_match!(line, { "yes!" => line, _ => String::new() }),
        "yes!"
    );
}

#[test]
fn evaluates_the_text_once_and_only_the_chosen_arm() {
    let mut words = ["b", "c"].into_iter();
    let mut log = Vec::new();
    phf_match!(words.next().unwrap(), {
        "a" => log.push(1),
        "b" => log.push(2),
        _ => log.push(3),
    });
    assert_eq!((log, words.next()), (vec![2], Some("c")));
}

#[test]
fn control_flow_leaves_the_enclosing_code() {
    fn sum(text: &str) -> Result<i32, ParseIntError> {
        let mut sum = 0;
        'lines: for line in text.lines() {
            for word in line.split(' ') {
                sum += phf_match!(word, {
                    "skip" => continue,
                    "#" => break,
                    "end" => break 'lines,
                    "fail" => return Ok(-1),
                    _ => word.parse::<i32>()?,
                });
            }
        }
        Ok(sum)
    }
    assert_eq!(sum("1 skip 2 # 4\n8 end 16\n32"), Ok(11));
    assert_eq!(sum("1 fail"), Ok(-1));
    assert!(sum("1 x").is_err());
}

#[test]
fn an_arm_may_await() {
    let future = pin!(async { phf_match!("a", { "a" => std::future::ready(1).await, _ => 0 }) });
    assert_eq!(
        future.poll(&mut Context::from_waker(Waker::noop())),
        Poll::Ready(1)
    );
}

#[test]
fn block_arms_need_no_comma() {
    let score = |word: &str, loud: bool| {
        phf_match!(word, {
            "a" => { 1 }
            | "b" => if loud { 2 } else { 3 }
            "c" => { 4 },
            "d" => phf_match!(word, { "d" => { 5 } _ => 6 }),
            _ => { 0 }
        },)
    };
    assert_eq!(
        ["a", "b", "c", "d", "e"].map(|word| score(word, true)),
        [1, 2, 4, 5, 0]
    );
}

#[test]
fn arms_under_cfg() {
    let score = |word: &str| {
        phf_match!(word, {
            #[cfg(any())]
            "a" | "b" => no_such_value(),
            "c" | "d" => 1,
            #[cfg(all())]
            "a" => 2,
            #[cfg(any())]
            _ => 3,
            "e" => 4,
            #[cfg(all())]
            _ => 0,
        })
    };
    assert_eq!(["a", "b", "c", "d", "e"].map(score), [2, 0, 1, 1, 4]);
}

#[test]
fn constants_as_patterns() {
    const TEXT: &str = "text";
    const SLICE: &[u8] = b"slice";
    const REFERENCE: &[u8; 3] = b"ref";
    const ARRAY: [u8; 2] = *b"ar";
    let score = |word: &str| phf_match!(word, { TEXT | "literal" => 1, SLICE | REFERENCE | ARRAY => 2, concat!("a", "b") => 3, _ => 0 });
    assert_eq!(
        ["text", "literal", "slice", "ref", "ar", "ab", "TEXT"].map(score),
        [1, 1, 2, 2, 2, 3, 0]
    );
}

#[test]
fn ignores_case_when_asked() {
    let score = |word: &str| phf_match!(word, { #![ignore_ascii_case] "Select" => 1, b"FROM" => 2, _ => 0 });
    assert_eq!(["SELECT", "from", "fro"].map(score), [1, 2, 0]);
}

#[test]
fn works_with_only_a_default_and_in_generic_code() {
    fn is_yes<T: AsRef<str>>(text: &T) -> bool {
        phf_match!(text.as_ref(), { "yes" => true, _ => false })
    }
    assert!(is_yes(&"yes") && !is_yes(&"no"));
    assert_eq!(phf_match!("", { _ => 7 }), 7);
}

#[test]
fn the_last_arm_may_bind_the_text() {
    fn short(word: &str) -> &str {
        phf_match!(word, { #![ignore_ascii_case] #[cfg(all())] "street" => "st", word => word })
    }
    assert_eq!(["STREET", "Lane"].map(short), ["st", "Lane"]);

    let owned = String::from("Lane");
    let bound: &str = phf_match!(owned, { "street" => "st", other => other });
    assert_eq!((bound, owned.len()), ("Lane", 4));

    let mut words = ["Lane", "Road"].into_iter();
    let temporary = phf_match!(words.next().unwrap().to_uppercase(), {
        "STREET" => String::new(),
        other => other.repeat(2),
    });
    assert_eq!((&*temporary, words.next()), ("LANELANE", Some("Road")));
}

#[test]
fn bytes_are_bound_as_a_slice() {
    macro_rules! check {
        ($($text:expr),*) => {$({
            let text = $text;
            let bound: &[u8] = phf_match!(text, { "no" => &[], other => other });
            assert_eq!(bound, b"\xffa");
        })*};
    }
    check!(b"\xffa", *b"\xffa", &b"\xffa"[..], b"\xffa".to_vec());
    assert_eq!(phf_match!([1_u8, 2], { only => only.len() }), 2);
}

#[test]
fn a_binding_reaches_no_other_arm() {
    let other = "outer";
    let pick = |word: &'static str| phf_match!(word, { "a" => other, other => other });
    assert_eq!(["a", "b"].map(pick), ["outer", "b"]);
}
