//! Where a formula may go on in the next line: between its phrases, as a typesetter would break it.

use crate::notation::{Face, Formula, Level, Token};

/// A phrase ends after one of these.
const ENDINGS: [&str; 10] = ["; ", ", ", " : ", " ∧ ", " ∨ ", " ⇒ ", " → ", " ▷ ", " ∘ ", " ⇓ "];
/// A phrase starts at one of these.
const OPENINGS: [&str; 8] = ["then", "else", "do", "in", "handle", "until", "or", "par"];

/// The formula's tokens, in groups that are broken only if one is longer than a whole line.
pub fn phrases(formula: &Formula) -> Vec<Vec<Token>> {
    let (mut phrases, mut phrase) = (Vec::new(), Vec::new());
    for token in &formula.0 {
        let mut rest = token.text.as_str();
        if token.face == Face::Keyword && OPENINGS.contains(&rest.trim()) && !phrase.is_empty() {
            // A keyword may carry the space before it, which must not start a line.
            if let Some(word) = rest.strip_prefix(' ') {
                phrase.push(Token { text: " ".into(), ..*token });
                rest = word;
            }
            phrases.push(std::mem::take(&mut phrase));
        }
        while let Some(end) =
            first_ending(rest).filter(|_| (token.face, token.level) == (Face::Plain, Level::Base))
        {
            phrase.push(Token { text: rest[..end].to_owned(), ..*token });
            phrases.push(std::mem::take(&mut phrase));
            rest = &rest[end..];
        }
        if !rest.is_empty() {
            phrase.push(Token { text: rest.to_owned(), ..*token });
        }
    }
    if !phrase.is_empty() {
        phrases.push(phrase);
    }
    phrases
}

/// The place just after it.
fn first_ending(text: &str) -> Option<usize> {
    ENDINGS.iter().filter_map(|ending| Some(text.find(ending)? + ending.len())).min()
}
