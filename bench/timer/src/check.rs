//! Checks answers through the very loop that is timed.

use std::fmt::Debug;

use crate::queries::Queries;

/// Asks one query at a time, whose digest is its answer.
pub fn check<K: Debug>(queries: &Queries<K>, digest: impl Fn(&[K]) -> u64) -> Result<(), String> {
    for (key, &expected) in queries.keys.chunks(1).zip(&queries.answers) {
        let found = digest(key);
        if found != expected {
            // A query in running text goes on to the end of it.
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
