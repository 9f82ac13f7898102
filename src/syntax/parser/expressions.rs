//! The grammar of expressions.
//!
//! Numbers and tests share one grammar, since a `(` does not tell which of them follows. Each
//! operand's sort is checked once it is read.

use nom::Parser;
use nom::sequence::delimited;

use super::assertion_operators::{end_of_chain, implication, is_sign_of_numeral, suffixes};
use super::input::{Input, Nesting, Parse, Problem, expect, nested, refuse, token};
use super::labels::label;
use super::{closers, foreign, foreign_logic, mistakes, sorts};
use crate::syntax::token::{Bracket, Keyword, TokenKind};
use crate::syntax::{Expression, ExpressionKind, Operator, Precedence, Variable, read_numeral};

/// An expression of either sort.
#[inline(always)]
pub fn expression(input: Input<'_>) -> Parse<'_, Expression> {
    if input.in_assertion { implication(input) } else { tighter_than(Precedence::Binder, input, Level::Own) }
}

pub fn number(input: Input<'_>) -> Parse<'_, Expression> {
    let (rest, value) = expression(input)?;
    sorts::check_number(&value)?;
    Ok((rest, value))
}

/// The test of an `if` or a `while`: `b` or `[b]³`.
#[inline(never)]
pub fn labelled_test(input: Input<'_>) -> Parse<'_, (Expression, u32)> {
    let has_label = input.after_brackets().is_some_and(|after| after.is(TokenKind::Label));
    let (rest, test) = if has_label { brackets(input) } else { expression(input) }?;
    sorts::check_test(&test, rest)?;
    label.map(|label| (test.clone(), label)).parse(rest)
}

/// `let x = a in`
pub fn binding(input: Input<'_>) -> Parse<'_, (Variable, Expression)> {
    let (rest, variable) = delimited(token(Keyword::Let), variable, equals_sign).parse(input)?;
    let (rest, value) = number(rest)?;
    let (rest, _) = expect(Keyword::In, "`in`")(rest)?;
    Ok((rest, (variable, value)))
}

pub fn variable(input: Input<'_>) -> Parse<'_, Variable> {
    expect(TokenKind::Name, "the name of a variable").map(Input::intern).parse(input)
}

/// Whether the bracket that opens here holds a statement, given that it cannot hold a test.
pub fn holds_statement(input: Input) -> bool {
    let contents = input.contents();
    contents.has_statement || (contents.has_equation && input.survey().assigns_with_equals)
}

/// Whether a bracket at the start of an expression is a level of nesting: in `¬(b)` it is not.
#[derive(Clone, Copy, PartialEq)]
pub enum Level {
    Own,
    Shared,
}

pub fn level(nesting: &mut Nesting) -> &mut u16 {
    &mut nesting.expressions
}

/// Operands joined by operators that bind tighter than `floor`.
///
/// An operator waits until one comes that binds no tighter, so equal ones group to the left.
/// Waiting in a list, and not in a call, keeps a level of nesting to one frame of this function.
pub fn tighter_than(floor: Precedence, input: Input<'_>, first: Level) -> Parse<'_, Expression> {
    let mut waiting: Vec<Unfinished> = Vec::new();
    let mut start = input;
    let (mut rest, mut value) = operand(start, first)?;
    loop {
        if input.in_assertion {
            (rest, value) = suffixes(start, value, rest)?;
        }
        let next = next_operator(rest)?.filter(|operator| operator.precedence() > floor);
        let tightness = next.map_or(floor, Operator::precedence);
        let mut end_of_left = start;
        while let Some(unfinished) = waiting.pop_if(|it| it.operator.precedence() >= tightness) {
            (end_of_left, start) = (start, unfinished.start);
            value = unfinished.finish(value, rest)?;
        }
        let Some(operator) = next else { return Ok((rest, value)) };
        waiting.push(Unfinished { start, end_of_left, left: value, sign: rest, operator });
        start = rest.skip(usize::from(operator != Operator::Apply));
        (rest, value) = operand(start, Level::Own)?;
    }
}

/// `a +`, whose right operand is still being read.
struct Unfinished<'p> {
    start: Input<'p>,
    /// Where the last operand within `left` starts: the `b` of `a < b <`.
    end_of_left: Input<'p>,
    left: Expression,
    sign: Input<'p>,
    operator: Operator,
}

impl<'p> Unfinished<'p> {
    #[inline(never)]
    fn finish(self, right: Expression, rest: Input<'p>) -> Result<Expression, nom::Err<Problem>> {
        let Unfinished { start, end_of_left, left, sign, operator } = self;
        if sign.in_assertion
            && operator.is_comparison()
            && let Some(middle) = end_of_chain(&left, sign)
        {
            sorts::check_number(&right)?;
            let comparison = binary(operator, middle.clone(), right, end_of_left, rest);
            return Ok(binary(Operator::And, left, comparison, start, rest));
        }
        sorts::check_operands(operator, &left, &right, [start, sign, rest])?;
        Ok(binary(operator, left, right, start, rest))
    }
}

/// The operation that stands from `start` to `rest`.
#[inline(never)]
pub fn binary(
    operator: Operator,
    left: Expression,
    right: Expression,
    start: Input,
    rest: Input,
) -> Expression {
    Expression::new(ExpressionKind::Binary(operator, left, right), start.span_until(rest))
}

#[inline(never)]
fn next_operator(input: Input) -> Result<Option<Operator>, nom::Err<Problem>> {
    match input.kind() {
        TokenKind::Operator(operator) => Ok(Some(operator)),
        _ if input.in_assertion => foreign_logic::after_operand(input).map_or(Ok(None), refuse),
        _ if input.survey().has_functions && starts_argument(input) => Ok(Some(Operator::Apply)),
        _ => foreign::after_operand(input).map_or(Ok(None), refuse),
    }
}

/// With `then` or `do` left out, a statement can follow an expression, and is no argument.
fn starts_argument(input: Input) -> bool {
    match input.kind() {
        TokenKind::Numeral => true,
        TokenKind::Name => {
            let is_glued = input.touches_previous() && input.back().is(TokenKind::Numeral);
            !is_glued && !input.skip(1).is(TokenKind::Assign)
        }
        TokenKind::Open(Bracket::Round) => !holds_statement(input),
        _ => false,
    }
}

pub fn operand(input: Input<'_>, bracket: Level) -> Parse<'_, Expression> {
    foreign_logic::check_operand(input)?;
    let parser = match input.kind() {
        TokenKind::Open(Bracket::Round | Bracket::Square) if bracket == Level::Shared => {
            return brackets(input);
        }
        TokenKind::Open(Bracket::Round | Bracket::Square) => brackets,
        TokenKind::Operator(Operator::Subtract) if !is_sign_of_numeral(input) => negation,
        TokenKind::Not => logical_negation,
        TokenKind::Keyword(Keyword::Let) => local_value,
        TokenKind::Keyword(Keyword::Fun) => function,
        _ => return leaf(input),
    };
    nested(level, parser)(input)
}

/// `42`, `-3`, `x`, `true`, `false`
#[inline(never)]
fn leaf(input: Input<'_>) -> Parse<'_, Expression> {
    let (rest, kind) = match input.kind() {
        TokenKind::Numeral | TokenKind::Operator(Operator::Subtract) => numeral(input)?,
        TokenKind::Name if !mistakes::starts_next_statement(input) => {
            (input.skip(1), ExpressionKind::Variable(input.intern()))
        }
        TokenKind::Keyword(Keyword::True) => (input.skip(1), ExpressionKind::Truth(true)),
        TokenKind::Keyword(Keyword::False) => (input.skip(1), ExpressionKind::Truth(false)),
        _ => return refuse(mistakes::not_an_operand(input)),
    };
    Ok((rest, Expression::new(kind, input.span_until(rest))))
}

fn numeral(input: Input<'_>) -> Parse<'_, ExpressionKind> {
    let digits = input.skip_any(Operator::Subtract);
    let number = if input.is(TokenKind::Numeral) {
        read_numeral(digits.text(), digits.span())
    } else {
        read_numeral(&format!("-{}", digits.text()), digits.span())
    };
    Ok((digits.skip(1), ExpressionKind::Number(number.or_else(refuse)?)))
}

/// `(e)`, `[b]`
fn brackets(input: Input<'_>) -> Parse<'_, Expression> {
    let is_square = input.is(TokenKind::Open(Bracket::Square));
    if is_square && !input.contents().has_test {
        return refuse(foreign::square_brackets(input));
    }
    let (rest, inner) = expression(input.skip(1))?;
    let ending = TokenKind::Close(if is_square { Bracket::Square } else { Bracket::Round });
    token(ending)(rest)
        .map(|(rest, _)| (rest, inner))
        .or_else(|_| refuse(closers::unclosed_expression(input, ending, rest)))
}

/// `-a`
fn negation(input: Input<'_>) -> Parse<'_, Expression> {
    let (rest, operand) = tighter_than(Precedence::Negation, input.skip(1), Level::Shared)?;
    sorts::check_number(&operand)?;
    Ok((rest, Expression::new(ExpressionKind::Negate(operand), input.span_until(rest))))
}

/// `¬b`
fn logical_negation(input: Input<'_>) -> Parse<'_, Expression> {
    let (rest, operand) = tighter_than(Precedence::Not, input.skip(1), Level::Shared)?;
    sorts::check_test(&operand, rest)?;
    Ok((rest, Expression::new(ExpressionKind::Not(operand), input.span_until(rest))))
}

/// `let x = e₁ in e₂`
fn local_value(input: Input<'_>) -> Parse<'_, Expression> {
    let (rest, (variable, value)) = binding(input)?;
    let (rest, body) = scope(rest)?;
    Ok((rest, Expression::new(ExpressionKind::Let(variable, value, body), input.span_until(rest))))
}

/// `fun x -> e`
fn function(input: Input<'_>) -> Parse<'_, Expression> {
    let arrow = expect(TokenKind::Arrow, "`->` after the one parameter of `fun`");
    let (rest, parameter) = delimited(token(Keyword::Fun), variable, arrow).parse(input)?;
    let (rest, body) = scope(rest)?;
    Ok((rest, Expression::new(ExpressionKind::Function(parameter, body), input.span_until(rest))))
}

/// The body of a `let` or a `fun`, which reaches as far right as it can.
fn scope(input: Input<'_>) -> Parse<'_, Expression> {
    let (rest, body) = tighter_than(Precedence::Binder, input, Level::Shared)?;
    sorts::check_number(&body)?;
    Ok((rest, body))
}

fn equals_sign(input: Input<'_>) -> Parse<'_, Input<'_>> {
    if input.is(TokenKind::Assign) {
        return refuse(mistakes::expected(input, "`=`").with_replacement("="));
    }
    expect(Operator::Equal, "`=`")(input)
}
