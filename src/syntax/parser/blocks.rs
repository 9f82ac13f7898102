//! The grammar of sequences and what holds them: the program, blocks and bodies.

use std::rc::Rc;

use nom::Parser;
use nom::combinator::opt;
use nom::multi::{many0, separated_list1};
use nom::sequence::{preceded, terminated};

use super::expressions::variable;
use super::input::{Input, Nesting, Parse, expect, nested, no_match, refuse, token};
use super::outline::Role;
use super::statements::statement;
use super::{closers, foreign, mistakes};
use crate::syntax::token::{Bracket, Keyword, TokenKind};
use crate::syntax::{Span, Statement, StatementKind};

pub fn program(input: Input<'_>) -> Parse<'_, Statement> {
    let (rest, body) = sequence(input)?;
    if rest.is(TokenKind::EndOfText) { Ok((rest, body)) } else { refuse(closers::stray(rest)) }
}

/// `(S)`, `{ S }`, `begin S end`, `begin S₁ handle e: S₂ end`
pub fn block(input: Input<'_>) -> Parse<'_, Statement> {
    if let Some(refusal) = foreign::annotation(input) {
        return refuse(refusal);
    }
    let (ending, contents): (_, fn(_) -> _) = match input.kind() {
        TokenKind::Open(Bracket::Round) => (TokenKind::Close(Bracket::Round), filled_sequence),
        TokenKind::Open(bracket) => (TokenKind::Close(bracket), sequence),
        _ => (Keyword::End.into(), sequence),
    };
    let (rest, contents) = nested(level, contents)(input.skip(1))?;
    if input.is(Keyword::Begin) && rest.is(Keyword::Handle) {
        return handler(input, contents, rest);
    }
    let (rest, ()) = closer(input, ending, rest)?;
    Ok((rest, contents))
}

/// The one statement that `header` governs. Brackets around it are no further level of nesting.
pub fn body<'p>(header: Input<'p>, input: Input<'p>) -> Parse<'p, Statement> {
    if opens_block(input) {
        input.mark(Role::BlockBody);
        return block(input);
    }
    nested(level, |input: Input<'p>| {
        input.mark(Role::BareBody { header: header.position() });
        statement(input)
    })(input)
}

/// A body that runs to its `od`, `fi` or `end`, or to an `else`.
pub fn body_until_closer(input: Input<'_>) -> Parse<'_, Statement> {
    let ends_body = |after: Input| ends_sequence(after.skip(usize::from(after.is(TokenKind::Semicolon))));
    if opens_block(input) && input.after_brackets().is_some_and(ends_body) {
        input.mark(Role::BlockBody);
        return terminated(block, opt(token(TokenKind::Semicolon))).parse(input);
    }
    nested(level, filled_sequence)(input)
}

/// The token that ends what `opener` began.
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
}

fn level(nesting: &mut Nesting) -> &mut u16 {
    &mut nesting.statements
}

fn opens_block(input: Input) -> bool {
    matches!(input.kind(), TokenKind::Open(Bracket::Round | Bracket::Curly)) || input.is(Keyword::Begin)
}

/// `handle e: S₂ end`
fn handler<'p>(begin: Input<'p>, body: Statement, input: Input<'p>) -> Parse<'p, Statement> {
    input.mark(Role::Divider { opener: begin.position() });
    let name = expect(TokenKind::Name, "the name of an exception").map(|name| Rc::from(name.text()));
    let colon = expect(TokenKind::Colon, "`:` after the name of the exception");
    let (rest, exception) = terminated(name, colon).parse(input.skip(1))?;
    let (rest, handler) = nested(level, filled_sequence)(rest)?;
    let (rest, ()) = closer(begin, Keyword::End.into(), rest)?;
    Ok((rest, Statement::new(StatementKind::Handle(body, exception, handler), begin.span_until(rest))))
}

/// A statement, with the span that includes its brackets. A declaration leaves none.
type Item = Option<(Statement, Span)>;

/// `S₁; S₂; …; Sₙ`, perhaps with no statement at all.
fn sequence(input: Input<'_>) -> Parse<'_, Statement> {
    let (input, _) = opt(token(TokenKind::Semicolon)).parse(input)?;
    let (rest, items) = many0(item).parse(input)?;
    Ok((rest, group_to_the_right(items).unwrap_or_else(|| implied_skip(rest))))
}

fn filled_sequence(input: Input<'_>) -> Parse<'_, Statement> {
    if ends_sequence(input.skip(usize::from(input.is(TokenKind::Semicolon)))) {
        return refuse(mistakes::not_a_statement(input));
    }
    sequence(input)
}

fn group_to_the_right(items: Vec<Item>) -> Option<Statement> {
    let whole = items.into_iter().flatten().rev().reduce(|(second, second_span), (first, first_span)| {
        let span = first_span.to(second_span);
        (Statement::new(StatementKind::Sequence(first, second), span), span)
    });
    whole.map(|(statement, _)| statement)
}

fn item(input: Input<'_>) -> Parse<'_, Item> {
    if ends_sequence(input) {
        mistakes::check_not_assigned(input)?;
        return no_match();
    }
    input.mark(Role::Item);
    if input.is(Keyword::Int) {
        return terminated(declaration, separator).map(|()| None).parse(input);
    }
    let (after, statement) = statement(input)?;
    let (rest, ()) = separator(after)?;
    Ok((rest, Some((statement, input.span_until(after)))))
}

/// `;`, which may be left out after `}` and after the last statement.
fn separator(input: Input<'_>) -> Parse<'_, ()> {
    let (rest, semicolon) = opt(token(TokenKind::Semicolon)).parse(input)?;
    if semicolon.is_some() || ends_sequence(input) || input.back().is(TokenKind::Close(Bracket::Curly)) {
        return Ok((rest, ()));
    }
    refuse(mistakes::after_statement(input))
}

/// `int x, y`
fn declaration(input: Input<'_>) -> Parse<'_, ()> {
    if !may_declare(input) {
        return refuse(mistakes::inner_declaration(input));
    }
    let variables = separated_list1(token(TokenKind::Comma), variable);
    let (rest, variables) = preceded(token(Keyword::Int), variables).parse(input)?;
    mistakes::check_no_initial_value(rest)?;
    input.context.declared.borrow_mut().extend(variables);
    Ok((rest, ()))
}

/// Outside every block, or first in a block that the program starts with. Inside a loop, a
/// declaration would look as if it reset its variables each time round.
fn may_declare(input: Input) -> bool {
    let depth = usize::from(input.nesting.statements);
    let outline = input.context.outline.borrow();
    let previous = outline.iter().rev().nth(1);
    let follows_declaration =
        previous.is_some_and(|it| it.depth == depth && input.at(it.position).is(Keyword::Int));
    depth == 0 || input.position() == 1 || follows_declaration
}
