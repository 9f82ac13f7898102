//! The grammar of sequences and what holds them: the program, blocks and bodies.

use std::mem::take;
use std::rc::Rc;

use nom::Parser;
use nom::sequence::terminated;

use super::assertions::{self, Assertion, after_row, starts_body, starts_row};
use super::expressions::variable;
use super::input::{Check, Checked, Input, Nesting, Parse, Rule, deeper, expect, nested, refuse};
use super::outline::Role;
use super::statements::statement;
use super::{closers, foreign, forms, mistakes, notes};
use crate::syntax::token::{Bracket, FormItem, Keyword, TokenKind};
use crate::syntax::{Span, Statement, StatementKind};

pub fn program(input: Input<'_>) -> Parse<'_, Statement> {
    let (rest, mut items) = items(input)?;
    if !rest.is(TokenKind::EndOfText) {
        return refuse(closers::stray(rest));
    }
    let first_row = items.statements.first_mut().map_or(&mut items.last_row, |item| &mut item.row);
    let precondition = (!first_row.is_empty()).then(|| first_row.remove(0));
    notes::claim(precondition, items.last_row.pop(), rest)?;
    Ok((rest, items.into_statement(rest)))
}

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
    if let Some(refusal) = foreign::prose(input).or_else(|| assertions::taken_for_block(input)) {
        return refuse(refusal);
    }
    assertions::check_not_flawed(input)?;
    let ending = match input.kind() {
        TokenKind::Open(bracket) => TokenKind::Close(bracket),
        _ => Keyword::End.into(),
    };
    let start = input.skip(1);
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
fn lone_block(input: Input<'_>) -> Option<Input<'_>> {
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

fn opens_block(input: Input) -> bool {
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

/// What a sequence holds, apart from declarations.
struct Items {
    statements: Vec<Item>,
    /// The assertions that no statement follows.
    last_row: Vec<Assertion>,
}

struct Item {
    /// The assertions before the statement.
    row: Vec<Assertion>,
    statement: Statement,
    /// With the statement's brackets.
    span: Span,
    /// The form of the infix word that has joined it, outside all brackets.
    infix: Option<FormItem>,
}

impl Items {
    /// Reads assertions and declarations, up to a statement or the end of the sequence.
    #[inline(never)]
    fn advance_to_statement<'p>(&mut self, mut rest: Input<'p>) -> Checked<Input<'p>> {
        if let TokenKind::Infix(_) = rest.kind() {
            rest.mark(Role::Divider { opener: rest.position() });
            let start = rest.skip(1);
            return if ends_sequence(start) { refuse(mistakes::not_a_statement(start)) } else { Ok(start) };
        }
        loop {
            let (after, row) = assertions::row(rest)?;
            self.last_row.extend(row);
            let start = after.skip_any(TokenKind::Semicolon);
            if ends_sequence(start) {
                return mistakes::check_not_assigned(start).map(|()| start);
            }
            start.mark(Role::Item);
            if !start.is(Keyword::Int) {
                return Ok(start);
            }
            (rest, ()) = declaration(start)?;
            if let TokenKind::Infix(_) = rest.kind() {
                return refuse(mistakes::expected(rest, "`;` after the declaration"));
            }
            check_separator(rest)?;
        }
    }

    #[inline(never)]
    fn push(&mut self, statement: Statement, start: Input, rest: Input) -> Check {
        let mut item =
            Item { row: take(&mut self.last_row), statement, span: start.span_until(rest), infix: None };
        if let TokenKind::Infix(place) = start.back().kind()
            && let Some(left) = self.statements.pop()
        {
            if let Some(other) = left.infix.filter(|other| *other != place) {
                return refuse(forms::mixed_infixes(start.survey().forms.form(other), start.back()));
            }
            let span = left.span.to(item.span);
            let statement = forms::infix(place, [left.statement, item.statement], span, start)?;
            item = Item { row: left.row, statement, span, infix: Some(place) };
        }
        self.statements.push(item);
        check_separator(rest)
    }

    #[inline(never)]
    fn into_statement(self, rest: Input) -> Statement {
        let statements = self.statements.into_iter().map(|Item { row, statement, span, .. }| {
            notes::put_before(&statement, row, rest);
            (statement, span)
        });
        let whole = statements.rev().reduce(|(second, second_span), (first, first_span)| {
            let span = first_span.to(second_span);
            (Statement::new(StatementKind::Sequence(first, second), span), span)
        });
        let whole = whole.map_or_else(|| implied_skip(rest), |(statement, _)| statement);
        notes::put_after(&whole, self.last_row, rest);
        whole
    }
}

fn empty_sequence(input: Input<'_>) -> Parse<'_, Statement> {
    let rest = input.skip_any(TokenKind::Semicolon);
    mistakes::check_not_assigned(rest)?;
    Ok((rest, implied_skip(rest)))
}

/// `S₁; S₂; …; Sₙ`
#[inline(never)]
fn filled_sequence(input: Input<'_>) -> Parse<'_, Statement> {
    check_has_statement(input)?;
    let (rest, items) = items(input)?;
    Ok((rest, items.into_statement(rest)))
}

#[inline(never)]
fn check_has_statement(input: Input) -> Check {
    let is_empty = ends_sequence(after_row(input, starts_body(input)).skip_any(TokenKind::Semicolon));
    if is_empty { refuse(assertions::nothing_but_row(input)) } else { Ok(()) }
}

#[inline(always)]
fn items(input: Input<'_>) -> Parse<'_, Items> {
    let mut items = Items { statements: Vec::new(), last_row: Vec::new() };
    let mut rest = input;
    loop {
        let start = items.advance_to_statement(rest)?;
        if ends_sequence(start) {
            return Ok((start, items));
        }
        let (after, statement) = statement(start)?;
        items.push(statement, start, after)?;
        rest = after;
    }
}

/// `;` may be left out after `}`, before an assertion and after the last statement.
#[inline(never)]
fn check_separator(input: Input) -> Check {
    let follows_brace = input.back().text() == "}";
    if matches!(input.kind(), TokenKind::Semicolon | TokenKind::Infix(_))
        || ends_sequence(input)
        || follows_brace
        || starts_row(input)
    {
        return Ok(());
    }
    refuse(mistakes::after_statement(input))
}

/// `int x, y`
#[inline(never)]
fn declaration(input: Input<'_>) -> Parse<'_, ()> {
    if !may_declare(input) {
        return refuse(mistakes::inner_declaration(input));
    }
    let mut separator = input;
    loop {
        let (rest, declared) = variable(separator.skip(1))?;
        input.context.declared.borrow_mut().push(declared);
        if !rest.is(TokenKind::Comma) {
            return mistakes::check_no_initial_value(rest).map(|()| (rest, ()));
        }
        separator = rest;
    }
}

/// Outside every block, or first in a block that the program starts with. Inside a loop, a
/// declaration would look as if it reset its variables each time round.
fn may_declare(input: Input) -> bool {
    let depth = usize::from(input.nesting.statements);
    let outline = input.context.outline.borrow();
    let mut earlier = outline.iter().rev().skip(1).filter(|mark| mark.role != Role::Assertion);
    depth == 0
        || earlier.next().is_some_and(|previous| {
            let start = input.at(previous.position);
            let follows_declaration = previous.depth == depth && start.is(Keyword::Int);
            follows_declaration || (opens_block(start) && earlier.next().is_none())
        })
}
