//! The grammar of assignments in all their spellings, and of `skip`, which is labelled as they are.

use nom::Parser;
use nom::sequence::preceded;

use super::expressions::{binary, number, variable};
use super::input::{Check, Input, Parse, expect, refuse};
use super::labels::label;
use super::outline::Role;
use super::{foreign, forms, mistakes};
use crate::number::Number;
use crate::syntax::token::{Bracket, Keyword, TokenKind};
use crate::syntax::{
    BuiltIn, Diagnostic, Expression, ExpressionKind, Operator, Part, Statement, StatementKind, Variables,
};

/// `x := a`, `skip`
pub fn unlabelled(input: Input<'_>) -> Parse<'_, Statement> {
    let (rest, kind) = assignment_or_skip(input)?;
    Ok((rest, Statement::labelled(kind, input.span_until(rest), Some(input.context.labels.automatic()))))
}

/// `[x := a]¹`, `[skip]²`
pub fn labelled(input: Input<'_>) -> Parse<'_, Statement> {
    if let Some(error) = foreign::list_of_variables(input) {
        return refuse(error);
    }
    let inside = input.skip(1);
    let (after, kind) = assignment_or_skip(inside)?;
    let close = expect(TokenKind::Close(Bracket::Square), "`]` after one assignment or `skip`");
    let (rest, label) = preceded(close, label).parse(after)?;
    Ok((rest, Statement::labelled(kind, inside.span_until(after), Some(label))))
}

/// `x := *`
pub fn of_any_number(input: Input<'_>) -> Parse<'_, Statement> {
    let (star, ()) = assignment_sign(input.skip(1))?;
    let rest = star.skip(1);
    Ok((rest, forms::construct(BuiltIn::Havoc, Part::Variable(input.intern()), input, rest)?))
}

/// `x, y := a₁, a₂`
pub fn simultaneous(input: Input<'_>) -> Parse<'_, Statement> {
    let (sign, targets) = list(|name| variable.map(Part::Variable).parse(name), input)?;
    check_distinct(input, sign, "is assigned twice at once")?;
    let (start, ()) = assignment_sign(sign)?;
    let (rest, values) = list(|value| number.map(Part::Expression).parse(value), start)?;
    let span = input.span_until(rest);
    if values.len() != targets.len() {
        let count = targets.len();
        let message = format!("These {count} variables need {count} values, and not {}.", values.len());
        return refuse(Diagnostic::error(span, message));
    }
    Ok((rest, BuiltIn::Simultaneous.statement([Part::List(targets.into()), Part::List(values.into())], span)))
}

/// One or more, with commas between them.
#[inline(never)]
pub fn list(item: fn(Input) -> Parse<Part>, mut input: Input<'_>) -> Parse<'_, Vec<Part>> {
    let mut items = Vec::new();
    loop {
        let (rest, next) = item(input)?;
        items.push(next);
        if !rest.is(TokenKind::Comma) {
            return Ok((rest, items));
        }
        input = rest.skip(1);
    }
}

/// Refuses a name that stands twice between `start` and `end`.
pub fn check_distinct(start: Input, end: Input, reason: &str) -> Check {
    let mut seen = Variables::default();
    for name in start.until(end).filter(|name| name.is(TokenKind::Name)) {
        if seen.find(&name.folded()).is_some() {
            return refuse(Diagnostic::error(name.span(), format!("{} {reason}.", name.quoted())));
        }
        seen.intern(&name.folded());
    }
    Ok(())
}

pub fn assignment_sign(input: Input<'_>) -> Parse<'_, ()> {
    let is_equals = input.is(Operator::Equal) && input.text() == "=";
    if !(input.is(TokenKind::Assign) || (is_equals && input.survey().assigns_with_equals)) {
        return refuse(mistakes::not_an_assignment(input.back()));
    }
    input.mark(Role::Assigns);
    Ok((input.skip(1), ()))
}

fn assignment_or_skip(input: Input<'_>) -> Parse<'_, StatementKind> {
    if input.is(Keyword::Skip) {
        return Ok((input.skip(1), StatementKind::Skip));
    }
    let (sign, target) =
        expect(TokenKind::Name, "an assignment or `skip`").map(Input::intern).parse(input)?;
    let (operator, (rest, operand)) = match sign.kind() {
        TokenKind::Update(operator) => (operator, number(sign.skip(1))?),
        TokenKind::Increment => {
            let one = Expression::new(ExpressionKind::Number(Number::Small(1)), sign.span());
            (Operator::Add, (sign.skip(1), one))
        }
        _ => {
            let (rest, value) = preceded(assignment_sign, number).parse(sign)?;
            return Ok((rest, StatementKind::Assign(target, value)));
        }
    };
    let old_value = Expression::new(ExpressionKind::Variable(target.clone()), input.span());
    Ok((rest, StatementKind::Assign(target, binary(operator, old_value, operand, input, rest))))
}
