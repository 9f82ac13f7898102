//! The grammar of a program, and of any sequence of statements with its assertions and declarations.

use std::mem::take;

use super::assertions::{self, Assertion, after_row, starts_body};
use super::blocks::{ends_sequence, implied_skip};
use super::input::{Check, Checked, Input, Parse, refuse};
use super::outline::Role;
use super::statements::statement;
use super::{closers, declarations, forms, mistakes, notes, procedures, separators};
use crate::syntax::token::{FormItem, Keyword, TokenKind};
use crate::syntax::{Span, Statement, StatementKind};

pub fn program(input: Input<'_>) -> Parse<'_, Statement> {
    procedures::note_signatures(input);
    let (rest, mut items) = items(input)?;
    if !rest.is(TokenKind::EndOfText) {
        return refuse(closers::stray(rest));
    }
    let [has_pre, has_post] = notes::worded_ends(input);
    let first_row = items.statements.first_mut().map_or(&mut items.last_row, |item| &mut item.row);
    let precondition = (!has_pre && !first_row.is_empty()).then(|| first_row.remove(0));
    notes::claim(precondition, items.last_row.pop_if(|_| !has_post), rest)?;
    Ok((rest, procedures::with_head(items.into_statement(rest), rest)))
}

pub fn empty_sequence(input: Input<'_>) -> Parse<'_, Statement> {
    let rest = input.skip_any(TokenKind::Semicolon);
    mistakes::check_not_assigned(rest)?;
    Ok((rest, implied_skip(rest)))
}

/// `S₁; S₂; …; Sₙ`
#[inline(never)]
pub fn filled_sequence(input: Input<'_>) -> Parse<'_, Statement> {
    check_has_statement(input)?;
    let (rest, items) = items(input)?;
    Ok((rest, items.into_statement(rest)))
}

#[inline(never)]
pub fn check_has_statement(input: Input) -> Check {
    let is_empty = ends_sequence(after_row(input, starts_body(input)).skip_any(TokenKind::Semicolon));
    if is_empty { refuse(assertions::nothing_but_row(input)) } else { Ok(()) }
}

/// Each statement comes with its span, brackets included. `None` if there are none.
pub fn in_sequence(statements: Vec<(Statement, Span)>) -> Option<Statement> {
    let whole = statements.into_iter().rev().reduce(|(second, second_span), (first, first_span)| {
        let span = first_span.to(second_span);
        (Statement::new(StatementKind::Sequence(first, second), span), span)
    });
    whole.map(|(statement, _)| statement)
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
            if start.is(Keyword::Pre) || start.is(Keyword::Post) {
                (rest, ()) = notes::worded_end(start, self.statements.is_empty())?;
                continue;
            }
            start.mark(Role::Item);
            rest = match start.kind() {
                TokenKind::Keyword(Keyword::Proc) => procedures::at_head(start)?.0,
                TokenKind::Keyword(Keyword::Int | Keyword::Var) => {
                    let (after, assignments) = declarations::global(start)?;
                    for statement in assignments {
                        let (row, span) = (take(&mut self.last_row), statement.span());
                        self.statements.push(Item { row, statement, span, infix: None });
                    }
                    after
                }
                _ => return Ok(start),
            };
            separators::check_after_declaration(rest)?;
        }
    }

    #[inline(never)]
    fn push(&mut self, statement: Statement, start: Input, rest: Input) -> Check {
        let mut item =
            Item { row: take(&mut self.last_row), statement, span: start.span_until(rest), infix: None };
        if let TokenKind::Infix(place) = start.back().kind()
            && let Some(left) = self.statements.pop()
        {
            let span = left.span.to(item.span);
            let statement = forms::infix(place, left.infix, [left.statement, item.statement], span, start)?;
            item = Item { row: left.row, statement, span, infix: Some(place) };
        }
        self.statements.push(item);
        if start.nesting.statements == 0 {
            start.context.is_past_head.set(true);
        }
        separators::check_after_statement(rest)
    }

    #[inline(never)]
    fn into_statement(self, rest: Input) -> Statement {
        let statements = self.statements.into_iter().map(|Item { row, statement, span, .. }| {
            notes::put_before(&statement, row, rest);
            (statement, span)
        });
        let whole = in_sequence(statements.collect()).unwrap_or_else(|| implied_skip(rest));
        notes::put_after(&whole, self.last_row, rest);
        whole
    }
}
