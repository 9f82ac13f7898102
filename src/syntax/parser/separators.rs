//! Where `;` may be left out.

use std::cell::Cell;

use super::assertions::{after_row, starts_row};
use super::blocks::ends_sequence;
use super::input::{Check, Checked, Input, refuse};
use super::mistakes;
use super::statements::starts_statement;
use crate::syntax::Diagnostic;
use crate::syntax::token::{Keyword, TokenKind};

/// A program separates its statements by `;` or by the ends of lines. With both, a `;` has been forgotten.
#[derive(Default)]
pub struct Separators {
    has_semicolon: Cell<bool>,
    /// The position of the first statement that only the end of a line comes before.
    first_line_end: Cell<Option<usize>>,
}

impl Separators {
    pub fn are_line_ends(&self) -> bool {
        self.first_line_end.get().is_some()
    }
}

#[inline(never)]
pub fn check_after_statement(input: Input) -> Check {
    let seen = &input.context.separators;
    if is_separated(input)? {
        let next = after_row(input, false).skip_any(TokenKind::Semicolon);
        let has_semicolon = input.is(TokenKind::Semicolon) || next.back().is(TokenKind::Semicolon);
        seen.has_semicolon.set(seen.has_semicolon.get() || (has_semicolon && starts_statement(next)));
    } else if is_on_new_line(input) {
        seen.first_line_end.set(seen.first_line_end.get().or(Some(input.position())));
    } else {
        return refuse(mistakes::after_statement(input));
    }
    match seen.first_line_end.get() {
        Some(position) if seen.has_semicolon.get() => refuse(mistakes::after_statement(input.at(position))),
        _ => Ok(()),
    }
}

/// A declaration is no statement, so how it ends says nothing about the rest of the program.
pub fn check_after_declaration(input: Input) -> Check {
    match input.kind() {
        TokenKind::Keyword(Keyword::In) => {
            let message = "`var x := a in S end` is written `begin var x := a; S end`.";
            refuse(Diagnostic::error(input.span(), message))
        }
        TokenKind::Infix(_) => refuse(mistakes::expected(input, "`;` after the declaration")),
        _ if is_separated(input)? || is_on_new_line(input) => Ok(()),
        _ => refuse(mistakes::after_statement(input)),
    }
}

/// `;` may be left out after `}` or a closing word, before an assertion, and after the last statement.
fn is_separated(input: Input) -> Checked<bool> {
    use Keyword::*;
    use TokenKind::{Form, Infix, Keyword as Word, Semicolon};
    let previous = input.back();
    if matches!(input.kind(), Semicolon | Infix(_) | Word(Pre | Post)) || ends_sequence(input) {
        return Ok(true);
    }
    let follows_closer = matches!(previous.kind(), Word(Fi | Od | Done | End))
        || (matches!(previous.kind(), Form(_)) && previous.is_among(&["fi", "od", "done", "end"]));
    if follows_closer && let Some(error) = mistakes::word_after_end(input) {
        return refuse(error);
    }
    Ok(previous.text() == "}" || starts_row(input) || (follows_closer && starts_statement(input)))
}

/// With `fun` in the program, the next line could hold an argument.
fn is_on_new_line(input: Input) -> bool {
    input.starts_line() && starts_statement(input) && !input.survey().has_functions
}
