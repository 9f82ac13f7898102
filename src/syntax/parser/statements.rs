//! The grammar of single statements.

use nom::Parser;
use nom::combinator::opt;
use nom::sequence::{preceded, terminated};

use super::assertions::{self, after_row};
use super::blocks::{block, body, body_until_closer, closer, implied_skip};
use super::clauses::{Clauses, clauses};
use super::expressions::{binding, labelled_test, number};
use super::input::{Checked, Input, Parse, Rule, expect, refuse, token};
use super::labels::label;
use super::outline::Role;
use super::{forms, mistakes, notes};
use crate::syntax::token::{Bracket, Keyword, TokenKind};
use crate::syntax::{Expression, Operator, Statement, StatementKind};

#[inline(always)]
pub fn statement(input: Input<'_>) -> Parse<'_, Statement> {
    rule_for_statement(input)?(input)
}

#[inline(never)]
fn rule_for_statement(input: Input) -> Checked<Rule<Statement>> {
    let rule = match input.kind() {
        TokenKind::Name | TokenKind::Keyword(Keyword::Skip) => unlabelled,
        TokenKind::Open(Bracket::Square) => labelled,
        TokenKind::Open(_) | TokenKind::Keyword(Keyword::Begin) => block,
        TokenKind::Keyword(Keyword::If) => conditional,
        TokenKind::Keyword(Keyword::While) => while_loop,
        TokenKind::Keyword(Keyword::Let) => local_variable,
        TokenKind::Keyword(Keyword::Raise) => raise,
        TokenKind::Form(place) if place.index == 0 => forms::declared,
        _ => return refuse(mistakes::not_a_statement(input)),
    };
    mistakes::check_not_assigned(input)?;
    Ok(rule)
}

pub fn starts_statement(input: Input) -> bool {
    use Keyword::*;
    use TokenKind::{Keyword as Word, Name, Open};
    matches!(input.kind(), Name | Open(_) | Word(Skip | If | While | Let | Begin | Raise | Int))
        || matches!(input.kind(), TokenKind::Form(place) if place.index == 0)
}

/// `x := a`, `skip`
fn unlabelled(input: Input<'_>) -> Parse<'_, Statement> {
    let (rest, kind) = assignment_or_skip(input)?;
    Ok((rest, Statement::labelled(kind, input.span_until(rest), Some(input.context.labels.automatic()))))
}

/// `[x := a]¹`, `[skip]²`
fn labelled(input: Input<'_>) -> Parse<'_, Statement> {
    let inside = input.skip(1);
    let (after, kind) = assignment_or_skip(inside)?;
    let close = expect(TokenKind::Close(Bracket::Square), "`]` after one assignment or `skip`");
    let (rest, label) = preceded(close, label).parse(after)?;
    Ok((rest, Statement::labelled(kind, inside.span_until(after), Some(label))))
}

fn assignment_or_skip(input: Input<'_>) -> Parse<'_, StatementKind> {
    if input.is(Keyword::Skip) {
        return Ok((input.skip(1), StatementKind::Skip));
    }
    let target = expect(TokenKind::Name, "an assignment or `skip`").map(Input::intern);
    let (rest, (variable, value)) = (terminated(target, assignment_sign), number).parse(input)?;
    Ok((rest, StatementKind::Assign(variable, value)))
}

fn assignment_sign(input: Input<'_>) -> Parse<'_, ()> {
    let is_equals = input.is(Operator::Equal) && input.text() == "=";
    if !(input.is(TokenKind::Assign) || (is_equals && input.survey().assigns_with_equals)) {
        return refuse(mistakes::not_an_assignment(input.back()));
    }
    input.mark(Role::Assigns);
    Ok((input.skip(1), ()))
}

/// A test with its label.
type Test = (Expression, u32);

/// `if b then S₁ else S₂`
fn conditional(input: Input<'_>) -> Parse<'_, Statement> {
    let ending = input.survey().if_closer;
    let (rest, ((test, label), omits_else)) = conditional_header(input)?;
    let (rest, yes) = branch(input, ending.filter(|_| !omits_else), rest)?;
    let (rest, no) = match start_second_branch(input, &yes, omits_else, rest)? {
        (start, Some(header)) => branch(header, ending, start)?,
        (rest, None) => (rest, implied_skip(rest)),
    };
    close(input, ending, StatementKind::If(test, yes, no), label, rest)
}

/// `if b then`. Tells also whether two branches follow with no `else` between them.
#[inline(never)]
fn conditional_header(input: Input<'_>) -> Parse<'_, (Test, bool)> {
    let (rest, (test, has_then)) = (labelled_test, optional(Keyword::Then)).parse(input.skip(1))?;
    Ok((rest, (test, !has_then && is_side_by_side(rest))))
}

/// Gives the word that the second branch is indented under, if there is such a branch.
#[inline(never)]
fn start_second_branch<'p>(
    opener: Input<'p>,
    first_branch: &Statement,
    omits_else: bool,
    input: Input<'p>,
) -> Parse<'p, Option<Input<'p>>> {
    if omits_else {
        input.mark(Role::Omitted(Keyword::Else));
        return Ok((input, Some(opener)));
    }
    let Some(word) = else_keyword(first_branch, input)? else { return Ok((input, None)) };
    word.mark(Role::Divider { opener: opener.position() });
    Ok((word.skip(1), Some(if word.starts_line() { word } else { opener })))
}

/// `(S₁) S₂`, with S₂ starting on the line of the `)`.
fn is_side_by_side(input: Input) -> bool {
    input.is(TokenKind::Open(Bracket::Round))
        && input.after_brackets().is_some_and(|after| {
            let second = after_row(after, true);
            starts_statement(second)
                && second.token().line == after.back().token().line
                && !after.is(TokenKind::Semicolon)
        })
}

/// Finds the `else`, if one comes next. Any assertions on the way are the end of the first branch.
fn else_keyword<'p>(first_branch: &Statement, input: Input<'p>) -> Checked<Option<Input<'p>>> {
    // Nested `if`s that end together would each look past the same assertions.
    if input.context.no_else_at.get() == Some(input.position()) {
        return Ok(None);
    }
    let word = after_row(input, false).skip_any(TokenKind::Semicolon);
    if !word.is(Keyword::Else) {
        input.context.no_else_at.set(Some(input.position()));
        return Ok(None);
    }
    let mut inside = input;
    inside.nesting.statements += 1;
    let (_, row) = assertions::row(inside)?;
    notes::put_after(first_branch, row, input);
    Ok(Some(word))
}

/// `while b do S`
fn while_loop(input: Input<'_>) -> Parse<'_, Statement> {
    let ending = input.survey().while_closer;
    let (rest, ((test, label), clauses)) = loop_header(input)?;
    let (rest, body) = branch(input, ending, rest)?;
    let (rest, whole) = close(input, ending, StatementKind::While(test, body), label, rest)?;
    clauses.give_to(&whole, rest);
    Ok((rest, whole))
}

/// `while b invariant I variant V do`
#[inline(never)]
fn loop_header(input: Input<'_>) -> Parse<'_, (Test, Clauses)> {
    let clauses = terminated(|rest| clauses(input, rest), optional(Keyword::Do));
    (labelled_test, clauses).parse(input.skip(1))
}

/// `let x = a in S`
fn local_variable(input: Input<'_>) -> Parse<'_, Statement> {
    let (rest, (variable, value)) = binding(input)?;
    let (rest, body) = body(input, rest)?;
    Ok((rest, Statement::new(StatementKind::Let(variable, value, body), input.span_until(rest))))
}

/// `raise e`
fn raise(input: Input<'_>) -> Parse<'_, Statement> {
    let (rest, exception) = expect(TokenKind::Name, "the name of an exception")(input.skip(1))?;
    Ok((rest, Statement::new(StatementKind::Raise(exception.folded().into()), input.span_until(rest))))
}

/// `then` or `do`, which may be left out. Tells whether it is there.
fn optional<'p>(keyword: Keyword) -> impl Fn(Input<'p>) -> Parse<'p, bool> {
    move |input| {
        let (rest, found) = opt(token(keyword)).parse(input)?;
        if found.is_none() {
            mistakes::check_start_of_body(input, keyword)?;
            input.mark(Role::Omitted(keyword));
        }
        Ok((rest, found.is_some()))
    }
}

#[inline(always)]
fn branch<'p>(header: Input<'p>, ending: Option<Keyword>, input: Input<'p>) -> Parse<'p, Statement> {
    if ending.is_some() { body_until_closer(input) } else { body(header, input) }
}

/// Reads the closing word of an `if` or a `while`, in a program that has such words.
#[inline(never)]
fn close<'p>(
    opener: Input<'p>,
    ending: Option<Keyword>,
    kind: StatementKind,
    label: u32,
    input: Input<'p>,
) -> Parse<'p, Statement> {
    let (rest, ()) = ending.map_or(Ok((input, ())), |word| closer(opener, word.into(), input))?;
    Ok((rest, Statement::labelled(kind, opener.span_until(rest), Some(label))))
}
