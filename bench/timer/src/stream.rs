//! Makes queries from real text. A query is either one word, or a whole line for a loop that finds
//! the words itself.

use std::collections::BTreeMap;

use crate::queries::Queries;

/// Returns the identifiers or words of `text`: runs of ASCII letters, digits and underscores that
/// do not start with a digit.
pub fn tokens(text: &str) -> impl Iterator<Item = &str> {
    let runs = text.split(|c: char| !c.is_ascii_alphanumeric() && c != '_');
    runs.filter(|run| run.starts_with(|first: char| !first.is_ascii_digit()))
}

/// What a contender's lookup returns for a word.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Answers {
    /// The word's value in the table, or 0 if it is absent.
    Value,
    /// The word's length. Such a contender looks nothing up, and shows what the loop alone costs.
    Length,
}

/// Returns `pieces` as queries. The expected result of each is the digest of all the words in it,
/// computed as the timed loops compute it.
pub fn queries(
    pieces: impl Iterator<Item = &'static str>,
    model: &BTreeMap<&str, u32>,
    answers: Answers,
) -> Queries<&'static str> {
    let answer = |token: &str| match answers {
        Answers::Value => model.get(token).map_or(0, |&value| value.into()),
        Answers::Length => token.len() as u64,
    };
    let fold = |digest: u64, token| digest.rotate_left(1).wrapping_add(answer(token));
    let (keys, answers) = pieces
        .map(|piece| (piece, tokens(piece).fold(0, fold)))
        .unzip();
    Queries { keys, answers }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_line_answers_for_all_its_tokens() {
        const TEXT: &str = "if x_1 < 2u8 {\n} else é";
        assert!(tokens(TEXT).eq(["if", "x_1", "else"]));
        let model = [("if", 3), ("else", 5)].into();
        let answers = |answers| queries(TEXT.lines(), &model, answers).answers;
        assert_eq!(answers(Answers::Value), [6, 5]);
        assert_eq!(answers(Answers::Length), [7, 4]);
    }
}
