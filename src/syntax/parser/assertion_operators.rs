//! What assertions add to the grammar of expressions: `⇒`, `!`, `^` and chains of comparisons.

use super::expressions::{Level, binary, expression, level, operand};
use super::input::{Input, Parse, nested, refuse};
use super::sorts;
use crate::syntax::characters::superscript_value;
use crate::syntax::token::TokenKind;
use crate::syntax::{Diagnostic, Expression, ExpressionKind, Operator, read_numeral};

/// An expression of either sort, in which these operators are read.
pub fn formula(mut input: Input<'_>) -> Parse<'_, Expression> {
    input.in_assertion = true;
    let (mut rest, value) = expression(input)?;
    rest.in_assertion = false;
    Ok((rest, value))
}

/// `b₁ ⇒ b₂`, whose premise stands from `start` to `sign`. With no arrow there, just the premise.
pub fn implication<'p>(start: Input<'p>, premise: Expression, sign: Input<'p>) -> Parse<'p, Expression> {
    if !sign.in_assertion || !sign.is(TokenKind::Implies) {
        return Ok((sign, premise));
    }
    sorts::check_test(&premise, sign)?;
    // It groups to the right, so each arrow makes the tree one deeper.
    let (rest, conclusion) = nested(level, expression, sign.skip(1))?;
    sorts::check_test(&conclusion, rest)?;
    Ok((rest, binary(Operator::Implies, premise, conclusion, start, rest)))
}

/// The `!` and the power that may follow an operand, which stands from `start` to `input`.
#[inline(never)]
pub fn suffixes<'p>(start: Input<'p>, operand: Expression, input: Input<'p>) -> Parse<'p, Expression> {
    let (sign, base) = factorial(start, operand, input)?;
    let (rest, exponent) = match sign.kind() {
        TokenKind::Power => exponent(sign.skip(1))?,
        TokenKind::RaisedDigits => raised_numeral(sign)?,
        _ => return Ok((sign, base)),
    };
    sorts::check_number(&base).and_then(|()| sorts::check_number(&exponent))?;
    if is_suffix(rest) {
        return refuse(needs_brackets(start, rest));
    }
    Ok((rest, binary(Operator::Power, base, exponent, start, rest)))
}

/// Whether a `-` here is the sign of a numeral. In `-3!` and `-3^2` it negates all the rest.
pub fn is_sign_of_numeral(minus: Input) -> bool {
    minus.skip(1).is(TokenKind::Numeral) && !(minus.in_assertion && is_suffix(minus.skip(2)))
}

/// The `b` of `a < b` or of `… ∧ a < b`, if the comparison at `sign` goes on from it.
pub fn end_of_chain<'e>(left: &'e Expression, sign: Input) -> Option<&'e Expression> {
    let is_bracketed = left.span().end != sign.gap().end;
    // With no brackets, a `∧` to the left of a comparison can only be one that a chain has made.
    let last = match left.kind() {
        ExpressionKind::Binary(Operator::And, _, last) => last,
        _ => left,
    };
    match last.kind() {
        ExpressionKind::Binary(operator, _, end) if operator.is_comparison() && !is_bracketed => Some(end),
        _ => None,
    }
}

fn is_suffix(input: Input) -> bool {
    matches!(input.kind(), TokenKind::Factorial | TokenKind::Power | TokenKind::RaisedDigits)
}

fn factorial<'p>(start: Input<'p>, operand: Expression, input: Input<'p>) -> Parse<'p, Expression> {
    if !input.is(TokenKind::Factorial) {
        return Ok((input, operand));
    }
    sorts::check_number(&operand)?;
    let rest = input.skip(1);
    if rest.is(TokenKind::Factorial) {
        return refuse(needs_brackets(start, rest));
    }
    Ok((rest, Expression::new(ExpressionKind::Factorial(operand), start.span_until(rest))))
}

/// `n`, `-n`, `n!` or `(…)`, but no further power.
#[inline(always)]
fn exponent(input: Input<'_>) -> Parse<'_, Expression> {
    if input.is(Operator::Subtract) && !is_sign_of_numeral(input) {
        return nested(level, negated_exponent, input);
    }
    let (rest, value) = operand(input, Level::Own)?;
    factorial(input, value, rest)
}

fn negated_exponent(input: Input<'_>) -> Parse<'_, Expression> {
    let (rest, value) = exponent(input.skip(1))?;
    sorts::check_number(&value)?;
    Ok((rest, Expression::new(ExpressionKind::Negate(value), input.span_until(rest))))
}

fn raised_numeral(input: Input<'_>) -> Parse<'_, Expression> {
    let lowered = |raised| char::from_digit(superscript_value(raised)?, 10);
    let digits: String = input.text().chars().filter_map(lowered).collect();
    let number = read_numeral(&digits, input.span()).or_else(refuse)?;
    Ok((input.skip(1), Expression::new(ExpressionKind::Number(number), input.span())))
}

/// Books disagree on these, and `n!!` is a function of its own in some.
fn needs_brackets(start: Input, suffix: Input) -> Diagnostic {
    let choices = match (suffix.back().kind(), suffix.kind()) {
        (TokenKind::Factorial, TokenKind::Factorial) => "`(a!)!`",
        (_, TokenKind::Factorial) => "`(a^b)!` or `a^(b!)`",
        _ => "`(a^b)^c` or `a^(b^c)`",
    };
    let message = format!("This can be read in two ways. Add brackets, as in {choices}.");
    Diagnostic::error(start.span().to(suffix.span()), message)
}
