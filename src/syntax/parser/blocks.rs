//! The grammar of what holds a sequence: blocks and bodies.

use std::rc::Rc;

use nom::Parser;
use nom::sequence::terminated;

use super::assertions::{self, after_row, starts_body, starts_row};
use super::input::{Input, Nesting, Parse, Rule, deeper, expect, nested, refuse};
use super::outline::Role;
use super::sequences::{check_has_statement, empty_sequence, filled_sequence};
use super::statements::statement;
use super::{closers, declarations, notes, prose};
use crate::syntax::token::{Bracket, Keyword, TokenKind};
use crate::syntax::{Statement, StatementKind};

/// `(S)`, `{ S }`, `begin S end`, `begin S₁ handle e: S₂ end`
#[inline(always)]
pub fn block(input: Input<'_>) -> Parse<'_, Statement> {
    let (start, (ending, rule)) = open_block(input)?;
    let (rest, contents) = nested(level, rule, start)?;
    if input.is(Keyword::Begin) && rest.is(Keyword::Handle) {
        return handler(input, contents, rest);
    }
    let (rest, ()) = closer(input, ending, rest)?;
    Ok((rest, contents))
}

/// Gives the token that must end the block, and the rule for its contents.
#[inline(never)]
fn open_block(input: Input<'_>) -> Parse<'_, (TokenKind, Rule<Statement>)> {
    if let Some(refusal) = prose::refusal(input).or_else(|| assertions::taken_for_block(input)) {
        return refuse(refusal);
    }
    assertions::check_not_flawed(input)?;
    let ending = match input.kind() {
        TokenKind::Open(bracket) => TokenKind::Close(bracket),
        _ => Keyword::End.into(),
    };
    let start = input.skip(1);
    if input.is(Keyword::Begin) && (start.is(Keyword::Var) || start.is(Keyword::Proc)) {
        return Ok((start, (ending, declarations::local)));
    }
    let is_empty =
        ending != TokenKind::Close(Bracket::Round) && ends_sequence(start.skip_any(TokenKind::Semicolon));
    Ok((start, (ending, if is_empty { empty_sequence } else { filled_sequence })))
}

/// The one statement that `header` governs. Brackets around it are no further level of nesting.
#[inline(always)]
pub fn body<'p>(header: Input<'p>, input: Input<'p>) -> Parse<'p, Statement> {
    let has_row = starts_row(input);
    if opens_block(input) && !has_row {
        input.mark(Role::BlockBody);
        return block(input);
    }
    let start = deeper(level, input)?;
    let (rest, body) = if has_row {
        body_after_row(header, start)
    } else {
        start.mark(Role::BareBody { header: header.position() });
        statement(start)
    }?;
    Ok((rest.at_depth_of(input), body))
}

/// A body that runs to its `od`, `fi` or `end`, or to an `else`.
#[inline(always)]
pub fn body_until_closer(input: Input<'_>) -> Parse<'_, Statement> {
    let Some(start) = lone_block(input) else { return nested(level, filled_sequence, input) };
    start.mark(Role::BlockBody);
    let (rest, body) = block(start)?;
    Ok((rest.skip_any(TokenKind::Semicolon), body))
}

/// The start of the block that is all of this body, if there is one.
#[inline(never)]
pub fn lone_block(input: Input<'_>) -> Option<Input<'_>> {
    let ends_body = |after: Input| ends_sequence(after.skip_any(TokenKind::Semicolon));
    let start = input.skip_any(TokenKind::Semicolon);
    let has_row = after_row(input, starts_body(input)).position() > input.position();
    (opens_block(start) && !has_row && start.after_brackets().is_some_and(ends_body)).then_some(start)
}

/// The token that ends what `opener` began.
#[inline(never)]
pub fn closer<'p>(opener: Input<'p>, ending: TokenKind, input: Input<'p>) -> Parse<'p, ()> {
    let is_other_spelling = ending == Keyword::Od.into() && input.is(Keyword::Done);
    if !input.is(ending) && !is_other_spelling {
        return refuse(closers::unclosed(opener, ending, input));
    }
    input.mark(Role::Closer { opener: opener.position() });
    Ok((input.skip(1), ()))
}

/// The `skip` that a missing `else` or an empty block stands for.
pub fn implied_skip(input: Input) -> Statement {
    Statement::labelled(StatementKind::Skip, input.gap(), Some(input.context.labels.automatic()))
}

pub fn ends_sequence(input: Input) -> bool {
    use Keyword::*;
    use TokenKind::{Close, EndOfText, Keyword as Word};
    matches!(input.kind(), EndOfText | Close(_) | Word(Else | Fi | Od | Done | End | Handle))
        || matches!(input.kind(), TokenKind::Form(place) if place.index > 0)
}

fn level(nesting: &mut Nesting) -> &mut u16 {
    &mut nesting.statements
}

pub fn opens_block(input: Input) -> bool {
    matches!(input.kind(), TokenKind::Open(Bracket::Round | Bracket::Curly)) || input.is(Keyword::Begin)
}

/// `{P} S`, as a body of one statement.
#[inline(never)]
fn body_after_row<'p>(header: Input<'p>, input: Input<'p>) -> Parse<'p, Statement> {
    check_has_statement(input)?;
    input.mark(Role::BareBody { header: header.position() });
    let (rest, row) = assertions::row(input)?;
    let start = rest.skip_any(TokenKind::Semicolon);
    start.mark(Role::Item);
    let (rest, body) = statement(start)?;
    notes::put_before(&body, row, rest);
    Ok((rest, body))
}

/// `handle e: S₂ end`
#[inline(never)]
fn handler<'p>(begin: Input<'p>, body: Statement, input: Input<'p>) -> Parse<'p, Statement> {
    input.mark(Role::Divider { opener: begin.position() });
    let name = expect(TokenKind::Name, "the name of an exception").map(|name| Rc::from(name.folded()));
    let colon = expect(TokenKind::Colon, "`:` after the name of the exception");
    let (rest, exception) = terminated(name, colon).parse(input.skip(1))?;
    let (rest, handler) = nested(level, filled_sequence, rest)?;
    let (rest, ()) = closer(begin, Keyword::End.into(), rest)?;
    Ok((rest, Statement::new(StatementKind::Handle(body, exception, handler), begin.span_until(rest))))
}
