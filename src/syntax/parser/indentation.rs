//! How far the editor indents a line. It needs the tokens only, so it works on a program that is half typed.
//!
//! A text is given as what stands before a line break and what stands after it.

use super::open_constructs::{Reader, ends_part, starts_line};
use super::survey::Survey;
use crate::syntax::Forms;
use crate::syntax::token::{Flaw, TokenKind};

/// The column at which the line after the break should start, or `None` if it should stay as it is.
pub fn indentation(before: &str, after: &str, forms: &Forms) -> Option<u32> {
    let (survey, count) = survey_around(before, after, forms);
    let mut reader = Reader::new(&survey);
    survey.tokens[..count].iter().for_each(|token| reader.read(*token));

    let previous = reader.previous();
    let comment = survey.comments.iter().rfind(|comment| (comment.span.start as usize) < before.len());
    if previous.kind == TokenKind::Invalid(Flaw::UnclosedComment)
        || comment.is_some_and(|comment| comment.span.end as usize > before.len())
    {
        return None;
    }
    let line_end = before.len() + 1 + after.find('\n').unwrap_or(after.len());
    let first = survey.tokens.get(count).filter(|token| (token.span.start as usize) < line_end);
    let first = first.map_or(TokenKind::EndOfText, |token| token.kind);
    match comment.filter(|comment| starts_line(**comment) && (count == 0 || comment.line > previous.line)) {
        Some(comment) if !ends_part(first) => Some(comment.indentation),
        _ => reader.column_for(first),
    }
}

/// If `before` ends with `od`, `fi` or the like: the lines of its body that stand too far left, each as the byte
/// of its first token and its right column. Until that word was typed, the body may have seemed to be one statement.
pub fn enclosed_lines(before: &str, after: &str, forms: &Forms) -> Vec<(u32, u32)> {
    let (survey, count) = survey_around(before, after, forms);
    let Some((closer, earlier)) = survey.tokens[..count].split_last() else { return Vec::new() };
    let mut reader = Reader::new(&survey);
    earlier.iter().for_each(|token| reader.read(*token));
    let Some(owner) = reader.owner_of(closer.kind) else { return Vec::new() };
    let opening_line = reader.open[owner].line;

    let mut reader = Reader::new(&survey);
    let mut lines = Vec::new();
    let mut new_column = None;
    for mut token in earlier.iter().copied() {
        if token.line > opening_line && starts_line(token) {
            new_column = reader.column_for(token.kind).filter(|column| *column > token.column);
            lines.extend(new_column.map(|column| (token.span.start, column)));
        }
        if let Some(column) = new_column {
            (token.column, token.indentation) = (token.column + column - token.indentation, column);
        }
        reader.read(token);
    }
    lines
}

/// The survey of the whole text, and how many of its tokens start before the break.
fn survey_around(before: &str, after: &str, forms: &Forms) -> (Survey, usize) {
    let survey = Survey::of(&format!("{before}\n{after}"), forms);
    let count = survey.tokens.partition_point(|token| (token.span.start as usize) < before.len());
    (survey, count)
}
