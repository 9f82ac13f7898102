//! Assertions that parse, but were perhaps meant as something else.

use std::iter::once;
use std::ops::Range;

use super::assertions::starts_like_assignment;
use super::input::Input;
use super::outline::{Mark, Role};
use crate::syntax::token::{Bracket, TokenKind};
use crate::syntax::{Diagnostic, Edit, Expression, ExpressionKind, Operator, Precedence, Span};

/// Gives `add` lists that are each in source order, and lazy, since only their first few are wanted.
pub fn find(start: Input, add: &mut dyn FnMut(&mut dyn Iterator<Item = Diagnostic>)) {
    let outline = start.context.outline.borrow();
    match outline[..] {
        [only] if only.role == Role::Assertion => {
            let message =
                "This is read as an assertion, and the program has no statement for it to be about.";
            add(&mut once(perhaps_assignment(start.at(only.position), message)));
        }
        _ => add(&mut assignments_read_as_assertions(start, &outline)),
    }
    for whole in start.context.annotations.borrow().expressions().filter(|whole| has_factorial(whole)) {
        add(&mut factorials_read_as_not_equal(whole, start.context.source));
    }
}

/// Nobody asserts `{ x = x + 1 }`, and in `if (b) { x = 1 } S` the braces look like the branch.
fn assignments_read_as_assertions(start: Input, outline: &[Mark]) -> impl Iterator<Item = Diagnostic> {
    let marks_by_token = outline.chunk_by(|first, second| first.position == second.position);
    let suspects = marks_by_token.filter_map(move |marks| {
        let opener = start.at(marks.iter().find(|mark| mark.role == Role::Assertion)?.position);
        let value = assigned_value(opener)?;
        let is_target = |position| opener.at(position).folded() == opener.skip(1).folded();
        let mentions_target = value.len() > 1 && value.into_iter().any(is_target);
        let looks_like_body = marks.iter().any(|mark| matches!(mark.role, Role::Omitted(_)));
        (mentions_target || looks_like_body).then_some(opener)
    });
    suspects.map(|opener| perhaps_assignment(opener, "This is read as an assertion, so it assigns nothing."))
}

/// The positions of the tokens of `a`, if the assertion is `x = a` and no more.
fn assigned_value(opener: Input) -> Option<Range<usize>> {
    let positions = opener.position() + 3..opener.after_brackets()?.back().position();
    let is_arithmetic = |position| match opener.at(position).kind() {
        TokenKind::Operator(operator) => operator.precedence() >= Precedence::Sum,
        kind => {
            matches!(kind, TokenKind::Name | TokenKind::Numeral | TokenKind::Open(_) | TokenKind::Close(_))
        }
    };
    (starts_like_assignment(opener) && positions.clone().all(is_arithmetic)).then_some(positions)
}

fn perhaps_assignment(opener: Input, message: &str) -> Diagnostic {
    let after = opener.after_brackets().unwrap_or(opener.skip(1));
    let warning = Diagnostic::warning(opener.span_until(after), message);
    let edit = match (assigned_value(opener), opener.survey().shows_equals_assignment) {
        (Some(_), false) => Edit::replace(opener.skip(2).span(), ":="),
        (Some(_), true) if opener.is(TokenKind::Open(Bracket::Curly)) => Edit::after(after.back().gap(), ";"),
        _ => return warning,
    };
    warning.with_edit("Make it an assignment", edit)
}

fn has_factorial(whole: &Expression) -> bool {
    whole.descendants().any(|part| matches!(part.kind(), ExpressionKind::Factorial(_)))
}

/// `x!=n!` is `x ≠ n!`. The other factorial makes it likely that `x! = n!` was meant.
fn factorials_read_as_not_equal(whole: &Expression, source: &str) -> impl Iterator<Item = Diagnostic> {
    whole.descendants().filter_map(move |part| {
        let ExpressionKind::Binary(Operator::NotEqual, left, _) = part.kind() else { return None };
        let after_left = source.get(left.span().end as usize..)?.trim_start_matches(')');
        let offset = source.len() - after_left.len();
        let span = Span::new(offset, offset + "!=".len());
        after_left.starts_with("!=").then(|| {
            Diagnostic::warning(span, "`!=` is read as `≠`. A factorial needs a space before `=`.")
                .with_edit("Make it a factorial", Edit::replace(span, "! ="))
        })
    })
}
