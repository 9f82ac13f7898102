//! The colours of the rules editor. They need one line at a time, so they work on a file that is half typed.

use nom::Offset;

use super::directives::DIRECTIVES;
use super::layout::{after_bar, is_condition, is_sentence};
use super::letters::letter;
use super::tokens::{Line, Tokens};
use crate::rules::Notation;
use crate::syntax::{Span, TokenClass};

/// In source order. A rule's name counts as a label, and its sentence as a comment.
pub fn colours(text: &str) -> Vec<(Span, TokenClass)> {
    let mut colours = Vec::new();
    for whole in text.lines() {
        let whole = Line { text: whole, start: text.offset(whole) };
        let (code, comment) = whole.text.split_at(whole.text.find("//").unwrap_or(whole.text.len()));
        colour_line(whole.part(code), &mut colours);
        if !comment.is_empty() {
            colours.push((whole.part(comment).span(), TokenClass::Comment));
        }
    }
    colours
}

fn colour_line(mut line: Line, colours: &mut Vec<(Span, TokenClass)>) {
    let bar = after_bar(line);
    if let Some(rest) = bar {
        colours.push((Span::new(line.start, rest.start), TokenClass::Bracket));
        line = rest;
    }
    let (word, mut rest) = line.split_word();
    if line.text.starts_with('[') {
        let (name, after) = line.text.split_at(line.text.find(']').map_or(line.text.len(), |it| it + 1));
        colours.push((line.part(name).span(), TokenClass::Label));
        rest = line.part(after);
        if is_sentence(rest) && !(bar.is_some() && is_condition(rest)) {
            return colours.push((rest.span(), TokenClass::Comment));
        }
    } else if DIRECTIVES.contains(&word) {
        colours.push((line.part(word).span(), TokenClass::Label));
    } else {
        rest = line;
    }
    // A line that is too long has its error, and no colours.
    let Ok(mut tokens) = Tokens::of(rest) else { return };
    while !tokens.peek().is_empty() {
        colours.push((tokens.span(), class(tokens.peek())));
        tokens.position += 1;
    }
}

fn class(token: &str) -> TokenClass {
    let is_letter = || token.chars().count() == 1 || letter(token, &Notation::default(), false).is_some();
    match token {
        "tt" | "ff" | "true" | "false" => TokenClass::Number,
        "<" | ">" | "(" | ")" | "[" | "]" => TokenClass::Bracket,
        _ if token.starts_with(|it: char| it.is_ascii_digit()) => TokenClass::Number,
        _ if !token.starts_with(char::is_alphabetic) => TokenClass::Operator,
        // This may be a letter that a `write` line has brought in, such as σ′.
        _ if is_letter() || !token.starts_with(|it: char| it.is_ascii()) => TokenClass::Name,
        _ => TokenClass::Keyword,
    }
}
