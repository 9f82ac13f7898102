//! The grammar of `invariant I` and `variant V`, which follow the test of a loop, or the bounds of a `for`.

use super::assertion_operators::formula;
use super::assertions::{bracketed, looks_like_assertion};
use super::input::{Input, Parse, refuse};
use super::outline::Role;
use super::sorts;
use crate::syntax::token::{Bracket, Keyword, TokenKind};
use crate::syntax::{BuiltIn, Diagnostic, Expression, ExpressionKind, Operator, Statement};

#[derive(Default)]
pub struct Clauses {
    invariant: Option<Expression>,
    variant: Option<Expression>,
}

/// Any number of clauses, in any order. `header` is the first word of the loop.
#[inline(never)]
pub fn clauses<'p>(header: Input<'p>, input: Input<'p>) -> Parse<'p, Clauses> {
    let (mut rest, mut clauses) = (input, Clauses::default());
    let ends_loop =
        matches!(input.survey().forms.construct_at(header.kind()), Some(BuiltIn::Repeat | BuiltIn::DoWhile));
    while starts_clause(rest) || (!ends_loop && is_bare_invariant(rest)) {
        rest.mark(Role::Clause);
        let (after, value) = if starts_clause(rest) { after_word(rest) } else { bracketed(rest) }?;
        if !rest.is(Keyword::Variant) {
            sorts::check_test(&value, after)?;
            conjoin(&mut clauses.invariant, value);
        } else if clauses.variant.is_some() || after.is(TokenKind::Comma) {
            let message = "A loop has one variant, which is one number.";
            return refuse(Diagnostic::error(rest.span_until(after), message));
        } else if value.is_test() {
            let message = "A variant is a number that the body lowers, such as `n - i`, but this is a test.";
            return refuse(Diagnostic::error(value.span(), message));
        } else {
            clauses.variant = Some(value);
        }
        let next = after.skip_any(TokenKind::Semicolon);
        rest = if ends_loop && !starts_clause(next) { after } else { next };
    }
    if !clauses.is_empty() && !ends_loop && is_do(rest) {
        rest.mark(Role::Divider { opener: header.position() });
    }
    Ok((rest, clauses))
}

/// The formula after a word such as `invariant`, with or without `:` and braces.
pub fn after_word(word: Input<'_>) -> Parse<'_, Expression> {
    let start = word.skip(1).skip_any(TokenKind::Colon);
    if start.is(TokenKind::Open(Bracket::Curly)) { bracketed(start) } else { formula(start) }
}

impl Clauses {
    #[inline(never)]
    pub fn give_to(self, whole: &Statement, input: Input) {
        if !self.is_empty() {
            let mut annotations = input.context.annotations.borrow_mut();
            let notes = annotations.notes_mut(whole);
            (notes.invariant, notes.variant) = (self.invariant, self.variant);
        }
    }

    fn is_empty(&self) -> bool {
        self.invariant.is_none() && self.variant.is_none()
    }
}

fn starts_clause(input: Input) -> bool {
    input.is(Keyword::Invariant) || input.is(Keyword::Variant)
}

/// The `{I}` of `while b {I} do`
fn is_bare_invariant(input: Input) -> bool {
    input.after_brackets().is_some_and(|after| is_do(after) || starts_clause(after))
        && looks_like_assertion(input)
}

/// That of a `while` or a `for`, and not one that starts a loop.
fn is_do(input: Input) -> bool {
    input.is(Keyword::Do)
        || (matches!(input.kind(), TokenKind::Form(place) if place.index > 0) && input.is_among(&["do"]))
}

/// Adds the test to any that is there, with `∧`.
pub fn conjoin(all: &mut Option<Expression>, test: Expression) {
    *all = Some(match all.take() {
        Some(earlier) => {
            let span = earlier.span().to(test.span());
            Expression::new(ExpressionKind::Binary(Operator::And, earlier, test), span)
        }
        None => test,
    });
}
