//! Finds the keyword that a word was meant to be.

use super::input::Input;
use super::{foreign_words, place_of_error};
use crate::syntax::Diagnostic;
use crate::syntax::token::{Keyword, TokenKind, keywords};

/// A misspelt keyword passes for a variable, so the parser stops at it or at the token after it.
pub fn keyword_near(stop: Input) -> Option<Diagnostic> {
    // A misspelt `begin` leaves its `end` over, which changes how all the program is read.
    let has_spare_end = [stop.survey().if_closer, stop.survey().while_closer].contains(&Some(Keyword::End));
    let is_like_begin =
        |word: &Input| word.is(TokenKind::Name) && is_within_one_slip(&word.folded(), "begin");
    let begin = if has_spare_end { stop.at(0).onwards().find(is_like_begin) } else { None };
    [stop.back(), stop].into_iter().chain(begin).find_map(|word| {
        let keyword = similar_keywords(word).find(|keyword| mends(word, keyword, stop))?;
        let message = format!("{} looks like a misspelling of `{keyword}`.", word.quoted());
        Some(Diagnostic::error(word.span(), message).with_replacement(keyword))
    })
}

/// None for a word that is assigned to, or that is one letter: those are variables.
fn similar_keywords(word: Input<'_>) -> impl Iterator<Item = &str> {
    let written = word.folded();
    let is_assigned = |other: Input| other.skip(1).is(TokenKind::Assign) && other.folded() == written;
    // `od` and `fi` are what `do` and `if` become when their letters are swapped.
    let is_suspect = matches!(word.kind(), TokenKind::Name | TokenKind::Keyword(Keyword::Od | Keyword::Fi))
        && written.chars().count() > 1
        && !foreign_words::is_known(word)
        && !word.at(0).onwards().any(is_assigned);
    let form_words = word.survey().forms.iter().flat_map(|form| form.words());
    keywords()
        .map(|keyword| -> &str { keyword })
        .chain(form_words)
        .filter(move |keyword| is_suspect && *keyword != written && is_within_one_slip(&written, keyword))
}

/// A slip adds, drops or changes one letter, or swaps two.
fn is_within_one_slip(written: &str, keyword: &str) -> bool {
    let written: Vec<char> = written.chars().map(|it| it.to_ascii_lowercase()).collect();
    let keyword: Vec<char> = keyword.chars().collect();
    let same = written.iter().zip(&keyword).take_while(|(one, other)| one == other).count();
    match (&written[same..], &keyword[same..]) {
        ([], [] | [_]) | ([_], []) => true,
        ([a, b, rest @ ..], [c, d, other_rest @ ..]) if (a, b) == (d, c) && rest == other_rest => true,
        (written @ [_, rest @ ..], keyword @ [_, other_rest @ ..]) => {
            rest == other_rest || rest == keyword || written == other_rest
        }
        _ => false,
    }
}

/// Whether, with the keyword for the word, the parser gets past the next `;` or to another misspelling.
fn mends(word: Input, keyword: &str, stop: Input) -> bool {
    let (span, mut text) = (word.span(), word.context.source.to_owned());
    text.replace_range(span.start as usize..span.end as usize, keyword);
    let Some(error) = place_of_error(&text, &word.survey().forms) else { return true };
    let growth = keyword.len() as i32 - word.text().len() as i32;
    let later = stop.at_offset(error.start.saturating_add_signed(-growth));
    let passed = &stop.remaining()[..later.position().saturating_sub(stop.position())];
    let is_misspelt =
        |other: Input| other.position() > stop.position() && similar_keywords(other).next().is_some();
    passed.iter().any(|token| token.kind == TokenKind::Semicolon)
        || is_misspelt(later)
        || is_misspelt(later.back())
}
