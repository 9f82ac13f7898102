//! The grammar of `invariant I` and `variant V`, between the test of a loop and its `do`.

use super::assertion_operators::formula;
use super::assertions::{bracketed, looks_like_assertion};
use super::input::{Input, Parse, refuse};
use super::outline::Role;
use super::sorts;
use crate::syntax::token::{Bracket, Keyword, TokenKind};
use crate::syntax::{Diagnostic, Edit, Expression, ExpressionKind, Operator, Statement};

#[derive(Default)]
pub struct Clauses {
    invariant: Option<Expression>,
    variant: Option<Expression>,
}

/// Any number of clauses, in any order. `header` is the `while`.
#[inline(never)]
pub fn clauses<'p>(header: Input<'p>, input: Input<'p>) -> Parse<'p, Clauses> {
    let (mut rest, mut clauses) = (input, Clauses::default());
    while starts_clause(rest) {
        rest.mark(Role::Clause);
        let start = rest.skip(1).skip_any(TokenKind::Colon);
        let has_braces = start.is(TokenKind::Open(Bracket::Curly));
        let (after, value) = if has_braces { bracketed(start) } else { formula(start) }?;
        if rest.is(Keyword::Invariant) {
            sorts::check_test(&value, after)?;
            clauses.add_invariant(value);
        } else if clauses.variant.is_some() || after.is(TokenKind::Comma) {
            let message = "A loop has one variant, which is one number.";
            return refuse(Diagnostic::error(rest.span_until(after), message));
        } else if value.is_test() {
            let message = "A variant is a number that the body lowers, such as `n - i`, but this is a test.";
            return refuse(Diagnostic::error(value.span(), message));
        } else {
            clauses.variant = Some(value);
        }
        rest = after.skip_any(TokenKind::Semicolon);
    }
    if let Some(error) = invariant_without_keyword(rest) {
        return refuse(error);
    }
    if !clauses.is_empty() && rest.is(Keyword::Do) {
        rest.mark(Role::Divider { opener: header.position() });
    }
    Ok((rest, clauses))
}

impl Clauses {
    #[inline(never)]
    pub fn give_to(self, while_loop: &Statement, input: Input) {
        if !self.is_empty() {
            let mut annotations = input.context.annotations.borrow_mut();
            let notes = annotations.notes_mut(while_loop);
            (notes.invariant, notes.variant) = (self.invariant, self.variant);
        }
    }

    fn is_empty(&self) -> bool {
        self.invariant.is_none() && self.variant.is_none()
    }

    fn add_invariant(&mut self, test: Expression) {
        self.invariant = Some(match self.invariant.take() {
            Some(earlier) => {
                let span = earlier.span().to(test.span());
                Expression::new(ExpressionKind::Binary(Operator::And, earlier, test), span)
            }
            None => test,
        });
    }
}

fn starts_clause(input: Input) -> bool {
    input.is(Keyword::Invariant) || input.is(Keyword::Variant)
}

/// `while b {I} do`
fn invariant_without_keyword(input: Input) -> Option<Diagnostic> {
    let after = input.after_brackets().filter(|&after| after.is(Keyword::Do) || starts_clause(after))?;
    looks_like_assertion(input).then(|| {
        Diagnostic::error(input.span_until(after), "An assertion before `do` needs the word `invariant`.")
            .with_edit("Insert `invariant`", Edit::after(input.gap(), " invariant"))
    })
}
