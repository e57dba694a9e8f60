//! Checks answers through the very loop that is timed.

use std::fmt::Debug;

use crate::queries::Queries;

/// One query at a time shows each answer. A run of them reaches a batched loop's main path.
const RUN_LENGTHS: [usize; 2] = [1, 64];

pub fn check<K: Debug>(queries: &Queries<K>, digest: impl Fn(&[K]) -> u64) -> Result<(), String> {
    for len in RUN_LENGTHS {
        for (keys, answers) in queries.keys.chunks(len).zip(queries.answers.chunks(len)) {
            let (found, expected) = (digest(keys), expected_digest(answers));
            if found != expected {
                return Err(format!("{keys:?} gave {found}, not {expected}"));
            }
        }
    }
    Ok(())
}

/// The fold of `templates/loop.rs`.
fn expected_digest(answers: &[u32]) -> u64 {
    answers.iter().fold(0, |digest: u64, &value| {
        digest.rotate_left(1).wrapping_add(value.into())
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn wrong_and_reordered_answers_fail() {
        let queries = Queries {
            keys: vec![5, 0, 7],
            answers: vec![5, 0, 7],
        };
        assert_eq!(check(&queries, expected_digest), Ok(()));
        assert_eq!(check(&queries, |_| 5), Err("[0] gave 5, not 0".into()));
        let reversed =
            |keys: &[u32]| expected_digest(&keys.iter().rev().copied().collect::<Vec<_>>());
        assert!(check(&queries, reversed).is_err());
    }
}
