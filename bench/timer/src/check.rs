//! Checks the results of lookups, by running the same loop that is timed.

use std::fmt::Debug;

use crate::queries::Queries;

/// Runs the loop `digest` on one query at a time. The digest of a single query is its result, so it
/// can be compared with the expected one.
pub fn check<K: Debug>(queries: &Queries<K>, digest: impl Fn(&[K]) -> u64) -> Result<(), String> {
    for (key, &expected) in queries.keys.chunks(1).zip(&queries.answers) {
        let found = digest(key);
        if found != expected {
            // A prefix query extends to the end of the whole text, so the message truncates it.
            let key = format!("{key:?}");
            return Err(format!("{key:.200} gave {found}, not {expected}"));
        }
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_wrong_answer_fails() {
        let queries = Queries {
            keys: vec![5, 0, 7],
            answers: vec![5, 0, 7],
        };
        assert_eq!(check(&queries, |keys| keys[0]), Ok(()));
        assert_eq!(check(&queries, |_| 5), Err("[0] gave 5, not 0".into()));
    }
}
