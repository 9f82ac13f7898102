//! The grammar of single statements.

use nom::Parser;
use nom::combinator::opt;
use nom::sequence::terminated;

use super::assertions::{self, after_row};
use super::blocks::{block, body, body_until_closer, closer, implied_skip};
use super::clauses::{Clauses, clauses};
use super::expressions::{binding, labelled_test};
use super::input::{Checked, Input, Parse, Rule, expect, refuse, token};
use super::outline::Role;
use super::{assignments, forms, input_output, letters, mistakes, notes, procedures};
use crate::syntax::token::{Bracket, Keyword, TokenKind};
use crate::syntax::{BuiltIn, Expression, Part, Statement, StatementKind};

#[inline(always)]
pub fn statement(input: Input<'_>) -> Parse<'_, Statement> {
    rule_for_statement(input)?(input)
}

#[inline(never)]
fn rule_for_statement(input: Input) -> Checked<Rule<Statement>> {
    let rule = match input.kind() {
        TokenKind::Name if input.skip(1).is(TokenKind::Comma) => assignments::simultaneous,
        TokenKind::Name if input.skip(2).is(TokenKind::Star) => assignments::of_any_number,
        TokenKind::Name | TokenKind::Keyword(Keyword::Skip) => assignments::unlabelled,
        TokenKind::Letter => letters::statement,
        TokenKind::Open(Bracket::Square) => assignments::labelled,
        TokenKind::Keyword(Keyword::Havoc | Keyword::Read) => input_output::read_or_havoc,
        TokenKind::Keyword(Keyword::Print | Keyword::Writeln) => input_output::print,
        TokenKind::Keyword(Keyword::Call) | TokenKind::Procedure => procedures::call,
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
    use TokenKind::{Keyword as Word, Name, Open, Procedure};
    matches!(input.kind(), Name | Procedure | Open(_) | Word(If | While | Let | Begin | Proc))
        || input.kind().starts_simple_statement()
        || matches!(input.kind(), TokenKind::Form(place) if place.index == 0)
}

/// A test with its label, or `None` for `*`.
type Test = Option<(Expression, u32)>;

fn test(input: Input<'_>) -> Parse<'_, Test> {
    if input.is(TokenKind::Star) { Ok((input.skip(1), None)) } else { labelled_test.map(Some).parse(input) }
}

/// `if b then S₁ else S₂`
fn conditional(input: Input<'_>) -> Parse<'_, Statement> {
    let ending = input.survey().if_closer;
    let (rest, (test, omits_else)) = conditional_header(input)?;
    let (rest, yes) = branch(input, ending.filter(|_| !omits_else), rest)?;
    let (rest, no) = match start_second_branch(input, &yes, omits_else, rest)? {
        (start, Some(header)) => branch(header, ending, start)?,
        (rest, None) => (rest, implied_skip(rest)),
    };
    close(input, ending, test, (yes, Some(no)), rest)
}

/// `if b then`. Tells also whether two branches follow with no `else` between them.
#[inline(never)]
fn conditional_header(input: Input<'_>) -> Parse<'_, (Test, bool)> {
    let (rest, (test, has_then)) = (test, optional(Keyword::Then)).parse(input.skip(1))?;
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
    let (rest, (test, clauses)) = loop_header(input)?;
    let (rest, body) = branch(input, ending, rest)?;
    let (rest, whole) = close(input, ending, test, (body, None), rest)?;
    clauses.give_to(&whole, rest);
    Ok((rest, whole))
}

/// `while b invariant I variant V do`
#[inline(never)]
fn loop_header(input: Input<'_>) -> Parse<'_, (Test, Clauses)> {
    let clauses = terminated(|rest| clauses(input, rest), optional(Keyword::Do));
    (test, clauses).parse(input.skip(1))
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

/// Makes an `if` of two bodies or a `while` of one. Reads its closing word, in a program that has such words.
#[inline(never)]
fn close<'p>(
    opener: Input<'p>,
    ending: Option<Keyword>,
    test: Test,
    bodies: (Statement, Option<Statement>),
    input: Input<'p>,
) -> Parse<'p, Statement> {
    let (rest, ()) = ending.map_or(Ok((input, ())), |word| closer(opener, word.into(), input))?;
    let (test, label) = test.unzip();
    let kind = match (test, bodies) {
        (Some(test), (yes, Some(no))) => StatementKind::If(test, yes, no),
        (Some(test), (body, None)) => StatementKind::While(test, body),
        (None, (yes, Some(no))) => BuiltIn::IfAny.kind([yes, no].map(Part::Statement).into()),
        (None, (body, None)) => BuiltIn::WhileAny.kind([Part::Statement(body)].into()),
    };
    Ok((rest, Statement::labelled(kind, opener.span_until(rest), label)))
}
