//! The grammar of expressions.
//!
//! Numbers and tests share one grammar, since a `(` does not tell which of them follows. Each
//! operand's sort is checked once it is read.

use std::mem::replace;

use nom::Parser;
use nom::sequence::delimited;

use super::assertion_operators::{end_of_chain, implication, is_sign_of_numeral, suffixes};
use super::input::{Checked, Input, Nesting, Parse, deeper, expect, refuse, token};
use super::labels::label;
use super::{closers, foreign, foreign_logic, letters, mistakes, sorts};
use crate::syntax::token::{Bracket, Keyword, TokenKind};
use crate::syntax::{Expression, ExpressionKind, Operator, Precedence, Variable, read_numeral};

/// An expression of either sort.
pub fn expression(input: Input<'_>) -> Parse<'_, Expression> {
    let (rest, value) = tighter_than(loosest(input), input, Level::Own)?;
    implication(input, value, rest)
}

/// The floor for a whole expression. A `⇒` groups to the right, so it is no link of a chain.
fn loosest(input: Input) -> Precedence {
    if input.in_assertion { Precedence::Implication } else { Precedence::Binder }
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
    let (rest, test) = if has_label { operand(input, Level::Shared) } else { expression(input) }?;
    sorts::check_test(&test, rest)?;
    label.map(|label| (test.clone(), label)).parse(rest)
}

/// `let x = a in`
#[inline(never)]
pub fn binding(input: Input<'_>) -> Parse<'_, (Variable, Expression)> {
    let (rest, variable) = bound_variable(input)?;
    let (rest, value) = expression(rest)?;
    Ok((end_of_binding(&value, rest)?, (variable, value)))
}

/// The place after the `in` that must follow the value of a `let`.
fn end_of_binding<'p>(value: &Expression, input: Input<'p>) -> Checked<Input<'p>> {
    sorts::check_number(value)?;
    expect(Keyword::In, "`in`")(input).map(|(rest, _)| rest)
}

/// `let x =`
fn bound_variable(input: Input<'_>) -> Parse<'_, Variable> {
    delimited(token(Keyword::Let), variable, equals_sign).parse(input)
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
/// A chain waits likewise while an operand with a chain inside it is read. Both wait in lists, and not in calls.
pub fn tighter_than(floor: Precedence, input: Input<'_>, first: Level) -> Parse<'_, Expression> {
    let mut chain = Chain::new(floor, input, first);
    let mut around: Vec<(Chain, Opener)> = Vec::new();
    loop {
        while let Some((opener, inner)) = open(chain.start, chain.bracket)? {
            around.push((replace(&mut chain, inner), opener));
        }
        let (mut rest, mut value) = leaf(chain.start)?;
        loop {
            if rest.in_assertion {
                (rest, value) = suffixes(chain.start, value, rest)?;
            }
            let Some(whole) = chain.add(value, rest)? else { break };
            let Some((outer, opener)) = around.pop() else { return Ok((rest, whole)) };
            if let Opener::Let(variable) = opener {
                chain = Chain::new(Precedence::Binder, end_of_binding(&whole, rest)?, Level::Shared);
                around.push((outer, Opener::In(variable, whole)));
                break;
            }
            chain = outer;
            (rest, value) = close(opener, chain.start, whole, rest)?;
        }
    }
}

struct Chain<'p> {
    floor: Precedence,
    waiting: Vec<Unfinished<'p>>,
    /// Where the operand that is being read starts, and what a bracket there counts as.
    start: Input<'p>,
    bracket: Level,
}

impl<'p> Chain<'p> {
    fn new(floor: Precedence, start: Input<'p>, bracket: Level) -> Self {
        Chain { floor, waiting: Vec::new(), start, bracket }
    }

    /// Takes an operand and the operator after it. If there is no such operator, gives the whole chain.
    #[inline(never)]
    fn add(&mut self, mut value: Expression, rest: Input<'p>) -> Checked<Option<Expression>> {
        let next = next_operator(rest)?.filter(|operator| operator.precedence() > self.floor);
        let tightness = next.map_or(self.floor, Operator::precedence);
        let (mut start, mut end_of_left) = (self.start, self.start);
        while let Some(unfinished) = self.waiting.pop_if(|it| it.operator.precedence() >= tightness) {
            (end_of_left, start) = (start, unfinished.start);
            value = unfinished.finish(value, rest)?;
        }
        let Some(operator) = next else { return Ok(Some(value)) };
        self.waiting.push(Unfinished { start, end_of_left, left: value, sign: rest, operator });
        self.start = rest.skip(usize::from(operator != Operator::Apply));
        self.bracket = Level::Own;
        Ok(None)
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
    fn finish(self, right: Expression, rest: Input<'p>) -> Checked<Expression> {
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
fn next_operator(input: Input) -> Checked<Option<Operator>> {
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

/// One operand that is no `let`, without what follows it.
pub fn operand(input: Input<'_>, bracket: Level) -> Parse<'_, Expression> {
    let Some((opener, inner)) = open(input, bracket)? else { return leaf(input) };
    let (rest, value) = tighter_than(inner.floor, inner.start, inner.bracket)?;
    close(opener, input, value, rest)
}

/// What an operand has before the chain that is inside it.
enum Opener {
    /// `(` or `[`
    Bracket(Bracket),
    Minus,
    Not,
    /// `let x =`
    Let(Variable),
    /// `let x = e in`
    In(Variable, Expression),
    /// `fun x ->`
    Fun(Variable),
}

/// Reads the opener and starts the chain after it, unless the operand is a leaf.
#[inline(never)]
fn open(input: Input<'_>, bracket: Level) -> Checked<Option<(Opener, Chain<'_>)>> {
    foreign_logic::check_operand(input)?;
    let inside = || deeper(level, input);
    Ok(Some(match input.kind() {
        TokenKind::Open(kind @ (Bracket::Round | Bracket::Square)) => {
            let start = if bracket == Level::Shared { input } else { inside()? };
            let has_letter = || letters::test(input.skip(1).skip_any(TokenKind::Not)).is_some();
            if kind == Bracket::Square && !input.contents().has_test && !has_letter() {
                return refuse(foreign::square_brackets(input));
            }
            (Opener::Bracket(kind), Chain::new(loosest(input), start.skip(1), Level::Own))
        }
        TokenKind::Operator(Operator::Subtract) if !is_sign_of_numeral(input) => {
            (Opener::Minus, Chain::new(Precedence::Negation, inside()?.skip(1), Level::Shared))
        }
        TokenKind::Not => (Opener::Not, Chain::new(Precedence::Not, inside()?.skip(1), Level::Shared)),
        TokenKind::Keyword(Keyword::Let) => {
            let (start, variable) = bound_variable(inside()?)?;
            (Opener::Let(variable), Chain::new(Precedence::Binder, start, Level::Own))
        }
        TokenKind::Keyword(Keyword::Fun) => {
            let arrow = expect(TokenKind::Arrow, "`->` after the one parameter of `fun`");
            let (start, parameter) = delimited(token(Keyword::Fun), variable, arrow).parse(inside()?)?;
            (Opener::Fun(parameter), Chain::new(Precedence::Binder, start, Level::Shared))
        }
        _ => return Ok(None),
    }))
}

/// Finishes the operand that begins at `start`, whose inner chain has been read up to `input`.
#[inline(never)]
fn close<'p>(opener: Opener, start: Input<'p>, inner: Expression, input: Input<'p>) -> Parse<'p, Expression> {
    let kind = match opener {
        Opener::Bracket(bracket) => return close_bracket(bracket, start, inner, input),
        Opener::Not => sorts::check_test(&inner, input).map(|()| ExpressionKind::Not(inner)),
        Opener::Minus => sorts::check_number(&inner).map(|()| ExpressionKind::Negate(inner)),
        Opener::In(x, value) => sorts::check_number(&inner).map(|()| ExpressionKind::Let(x, value, inner)),
        Opener::Fun(x) => sorts::check_number(&inner).map(|()| ExpressionKind::Function(x, inner)),
        Opener::Let(_) => refuse(mistakes::expected(input, "`in`")),
    }?;
    Ok((input.at_depth_of(start), Expression::new(kind, start.span_until(input))))
}

fn close_bracket<'p>(
    bracket: Bracket,
    start: Input<'p>,
    inner: Expression,
    input: Input<'p>,
) -> Parse<'p, Expression> {
    let (rest, inner) = implication(start.skip(1), inner, input)?;
    let ending = TokenKind::Close(bracket);
    if !rest.is(ending) {
        return refuse(closers::unclosed_expression(start, ending, rest));
    }
    Ok((rest.skip(1).at_depth_of(start), inner))
}

/// `42`, `-3`, `x`, `true`, `false`
#[inline(never)]
fn leaf(input: Input<'_>) -> Parse<'_, Expression> {
    let (rest, kind) = match input.kind() {
        TokenKind::Numeral | TokenKind::Operator(Operator::Subtract) => numeral(input)?,
        TokenKind::Name if !mistakes::starts_next_statement(input) => {
            (input.skip(1), ExpressionKind::Variable(letters::test(input).unwrap_or_else(|| input.intern())))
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

fn equals_sign(input: Input<'_>) -> Parse<'_, Input<'_>> {
    if input.is(TokenKind::Assign) {
        return refuse(mistakes::expected(input, "`=`").with_replacement("="));
    }
    expect(Operator::Equal, "`=`")(input)
}
