//! What other logics have and assertions lack, which is refused by name.

use super::expressions::holds_statement;
use super::foreign;
use super::input::{Check, Input, refuse};
use crate::syntax::token::{Bracket, Keyword, TokenKind};
use crate::syntax::{Diagnostic, Span};

#[inline(never)]
pub fn check_operand(input: Input) -> Check {
    if !input.in_assertion {
        return Ok(());
    }
    let error = |span: Span, message: &str| refuse(Diagnostic::error(span, message));
    let with_previous = input.back().span().to(input.span());
    match input.kind() {
        TokenKind::Keyword(Keyword::Let | Keyword::Fun) => {
            error(input.span(), "An assertion has no functions and no `let`.")
        }
        _ if is_quantifier(input) => error(
            input.span(),
            "An assertion has no quantifiers. A name that the program does not use stands for any integer.",
        ),
        _ if matches!(input.back().text_until(input.skip(1)), "<=>" | "<==>" | "<->") => {
            error(with_previous, NO_EQUIVALENCE)
        }
        _ => Ok(()),
    }
}

/// What follows a complete operand, if it can be nothing that an assertion has.
pub fn after_operand(input: Input) -> Option<Diagnostic> {
    let previous = input.back();
    match input.kind() {
        TokenKind::Implies => None,
        TokenKind::Invalid(_) if matches!(input.text(), "⇔" | "⟺" | "↔") => {
            Some(Diagnostic::error(input.span(), NO_EQUIVALENCE))
        }
        TokenKind::Open(Bracket::Round) if previous.is(TokenKind::Name) && !holds_statement(input) => {
            let message = format!("{} cannot be called: an assertion has no functions.", previous.quoted());
            Some(Diagnostic::error(previous.span(), message))
        }
        _ => foreign::after_operand(input),
    }
}

/// `∀`, `forall i`, `\exists k`. With no name after it, `exists` is a variable.
pub fn is_quantifier(input: Input) -> bool {
    let word = input.skip(usize::from(input.text() == "\\"));
    let is_word = ["forall", "exists"].iter().any(|it| it.eq_ignore_ascii_case(word.text()));
    matches!(input.text(), "∀" | "∃") || (is_word && word.skip(1).is(TokenKind::Name))
}

const NO_EQUIVALENCE: &str = "An assertion has no “if and only if”. Write `(a ⇒ b) ∧ (b ⇒ a)`.";
