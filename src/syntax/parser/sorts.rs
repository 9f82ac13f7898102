//! Keeps numbers and tests apart. Functions and applications count as numbers.

use super::input::{Check, Input, refuse};
use super::mistakes::statement_after_test;
use crate::syntax::token::TokenKind;
use crate::syntax::wording::quote;
use crate::syntax::{Diagnostic, Edit, Expression, ExpressionKind, Operator, Precedence, precedence};

pub fn check_number(expression: &Expression) -> Check {
    if !expression.is_test() {
        return Ok(());
    }
    let message =
        "A number is needed here, but this is a test. No variable holds a truth value: use 1 and 0.";
    let error = Diagnostic::error(expression.span(), message);
    refuse(match expression.kind() {
        ExpressionKind::Truth(truth) => error.with_replacement(if *truth { "1" } else { "0" }),
        _ => error,
    })
}

/// `rest` is the place after the expression.
pub fn check_test(expression: &Expression, rest: Input) -> Check {
    if expression.is_test() { Ok(()) } else { refuse(not_a_test(expression, rest)) }
}

/// The places are those of the left operand, of the operator, and after the right operand.
pub fn check_operands(
    operator: Operator,
    left: &Expression,
    right: &Expression,
    places: [Input; 3],
) -> Check {
    let [_, sign, rest] = places;
    if operator.is_connective() {
        return check_test(left, sign).and_then(|()| check_test(right, rest));
    }
    if let ExpressionKind::Binary(first, _, middle) = left.kind()
        && first.is_comparison()
        && operator.is_comparison()
        && left.span().end == sign.gap().end
    {
        return refuse(chained_comparison(middle, places));
    }
    check_number(left).and_then(|()| check_number(right))
}

pub fn assignment_in_test(sign: Input) -> Diagnostic {
    Diagnostic::error(sign.span(), "`:=` assigns. A test compares with `=`.").with_replacement("=")
}

fn not_a_test(expression: &Expression, rest: Input) -> Diagnostic {
    if rest.is(TokenKind::Assign) {
        return statement_after_test(rest.back()).unwrap_or_else(|| assignment_in_test(rest));
    }
    if rest.text() == "=>" {
        let message = "`=>` is implication, which joins two tests. “At least” is written `≥` or `>=`.";
        return Diagnostic::error(rest.span(), message).with_replacement("≥");
    }
    let span = expression.span();
    let text = span.text(rest.context.source);
    let sign = rest.at_offset(span.start).back();
    if sign.text() == "~" && matches!(expression.kind(), ExpressionKind::Number(_)) {
        return Diagnostic::error(sign.span(), "`~` is `¬`. A negative number has `-`.")
            .with_replacement("-");
    }
    let mut message = format!("A test is needed here, such as `x ≠ 0`, but {} is a number.", quote(text));
    if matches!(expression.kind(), ExpressionKind::Variable(_)) && !matches!(text, "tt" | "ff") {
        message += " No variable holds a truth value.";
    }
    let error = Diagnostic::error(span, message);
    match text {
        "tt" => error.with_replacement("true"),
        "ff" => error.with_replacement("false"),
        _ if expression.descendants().any(|part| precedence(part) == Precedence::Binder) => error,
        _ => error.with_edit("Compare it with 0", Edit::after(span, " ≠ 0")),
    }
}

fn chained_comparison(middle: &Expression, [start, sign, rest]: [Input; 3]) -> Diagnostic {
    let message = "Comparisons cannot be chained. Write `a < b < c` as `a < b ∧ b < c`.";
    let mut edits = vec![Edit::after(sign.gap(), &format!(" ∧ {middle}"))];
    if start.back().is(TokenKind::Not) {
        edits.insert(0, Edit::before(start.span(), "("));
        edits.push(Edit::after(rest.gap(), ")"));
    }
    Diagnostic::error(start.span_until(rest), message).with_fix("Join two comparisons with `∧`", edits)
}
