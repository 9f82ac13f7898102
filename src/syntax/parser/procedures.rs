//! The grammar of procedures and their calls.

use std::cell::RefCell;
use std::collections::BTreeMap;
use std::rc::Rc;

use nom::Parser;

use super::assignments::{check_distinct, list};
use super::blocks::{body, body_until_closer, closer, opens_block};
use super::expressions::{number, variable};
use super::input::{Input, Parse, deeper, expect, refuse};
use super::outline::Role;
use super::statements::statement;
use super::{foreign, forms, mistakes};
use crate::syntax::token::{Bracket, Keyword, TokenKind};
use crate::syntax::{BuiltIn, Diagnostic, Edit, ExpressionKind, Part, Span, Statement};

const OPEN: TokenKind = TokenKind::Open(Bracket::Round);
const CLOSE: TokenKind = TokenKind::Close(Bracket::Round);

#[derive(Default)]
pub struct Procedures {
    at_head: RefCell<Vec<Statement>>,
    /// How many parameters follow `res`, for each [`signature`]. The latest declaration that has been read counts.
    result_counts: RefCell<BTreeMap<Rc<str>, usize>>,
}

/// Only its declaration shows that the z of `call p(a, z)` takes a result, and that may come after the call.
pub fn note_signatures(start: Input) {
    start.onwards().filter(|word| word.is(Keyword::Proc)).for_each(note_signature);
}

/// A procedure outside every block.
#[inline(never)]
pub fn at_head(input: Input<'_>) -> Parse<'_, ()> {
    if input.nesting.statements > 0 || input.context.is_past_head.get() {
        return refuse(mistakes::misplaced_declaration(input));
    }
    let (rest, procedure) = declaration(input)?;
    input.context.procedures.at_head.borrow_mut().push(procedure);
    Ok((rest, ()))
}

/// The whole program, given its statements.
pub fn with_head(body: Statement, end: Input) -> Statement {
    let procedures = end.context.procedures.at_head.take();
    let Some(first) = procedures.first().map(Statement::span) else { return body };
    let span = Span { start: first.start.min(body.span().start), end: end.gap().end };
    let procedures = Part::List(procedures.into_iter().map(Part::Statement).collect::<Vec<_>>().into());
    BuiltIn::Procedures.statement([procedures, Part::Statement(body)], span)
}

/// `proc p(x, y; r) is S`, `proc p(val x, res r) is S end`, `procedure p(x; r) begin S end`
pub fn declaration(input: Input<'_>) -> Parse<'_, Statement> {
    let (start, mut parts) = header(input)?;
    let (rest, body) = if start.back().is(TokenKind::Is { is_closed: true }) {
        let (end, body) = body_until_closer(start)?;
        (closer(input, Keyword::End.into(), end)?.0, body)
    } else {
        let (rest, first) = body(input, start)?;
        with_infixes(first, start, rest)?
    };
    parts.push(Part::Statement(body));
    Ok((rest, BuiltIn::Procedure.statement(parts, input.span_until(rest))))
}

/// `call p`, `call p(a₁, a₂; z)`, `call p(a, z)`, `p(a; z)`
pub fn call(input: Input<'_>) -> Parse<'_, Statement> {
    let (opener, name) =
        expect(TokenKind::Procedure, "the name of a procedure")(input.skip_any(Keyword::Call))?;
    let (rest, [values, results]) =
        if opens_list(opener) { arguments(name)? } else { (opener, [vec![], vec![]]) };
    let (name, span) = (Part::Name(name.folded().into()), input.span_until(rest));
    if values.is_empty() && results.is_empty() {
        return Ok((rest, BuiltIn::Call.statement([name], span)));
    }
    Ok((
        rest,
        BuiltIn::CallWith.statement([name, Part::List(values.into()), Part::List(results.into())], span),
    ))
}

/// All that comes before the body. Gives the name and the two lists of parameters.
#[inline(never)]
fn header(input: Input<'_>) -> Parse<'_, Vec<Part>> {
    let (opener, name) = expect(TokenKind::Procedure, "the name of a procedure")(input.skip(1))?;
    let (mut rest, [values, results]) =
        if opens_list(opener) { parameters(opener)? } else { (opener, [vec![], vec![]]) };
    check_distinct(opener, rest, "stands twice among the parameters")?;
    note_signature(input);
    if let TokenKind::Is { .. } = rest.kind() {
        rest = rest.skip(1);
    } else if !opens_block(rest) || rest.is(OPEN) {
        let error = mistakes::expected(rest, "`is`, as in `proc p is S`");
        let is_other_sign = matches!(rest.text(), ";" | "=" | ":");
        return refuse(if is_other_sign {
            error.with_edit("Write `is`", Edit::replace(rest.span(), " is "))
        } else {
            error
        });
    }
    Ok((rest, vec![Part::Name(name.folded().into()), Part::List(values.into()), Part::List(results.into())]))
}

/// `(x, y; r)`, `(val x, y, res r)`. Gives those for values, and those for results.
fn parameters(opener: Input<'_>) -> Parse<'_, [Vec<Part>; 2]> {
    let (mut lists, mut is_result) = ([Vec::new(), Vec::new()], false);
    let mut rest = opener.skip(1);
    while !rest.is(CLOSE) {
        if rest.is(TokenKind::BeforeResults) && !is_result {
            (rest, is_result) = (rest.skip(1), true);
            continue;
        }
        if !lists[usize::from(is_result)].is_empty() {
            (rest, _) = expect(TokenKind::Comma, "`,` or `)`")(rest)?;
        }
        is_result |= rest.is(Keyword::Res);
        if is_result && rest.is(Keyword::Val) {
            return refuse(Diagnostic::error(
                rest.span(),
                "The parameters for values come before those for results.",
            ));
        }
        let name = rest.skip_any(Keyword::Val).skip_any(Keyword::Res);
        if let Some(error) = foreign::in_parameters(name) {
            return refuse(error);
        }
        let (after, parameter) = variable(name)?;
        lists[usize::from(is_result)].push(Part::Variable(parameter));
        rest = after;
    }
    Ok((rest.skip(1), lists))
}

/// What is in the brackets after `name`: the values, and the variables that take results.
fn arguments(name: Input<'_>) -> Parse<'_, [Vec<Part>; 2]> {
    let (mut rest, mut values, mut results) = (name.skip(2), Vec::new(), Vec::new());
    if !rest.is(CLOSE) && !rest.is(TokenKind::BeforeResults) {
        (rest, values) = list(|value| number.map(Part::Expression).parse(value), rest)?;
    }
    let mut first_result = rest;
    if rest.is(TokenKind::BeforeResults) {
        rest = rest.skip(1);
        if !rest.is(CLOSE) {
            (rest, results) = list(|result| variable.map(Part::Variable).parse(result), rest)?;
        }
    } else if let Some(count) =
        name.context.procedures.result_counts.borrow().get(&signature(name, values.len()))
    {
        for argument in values.split_off(values.len() - count).iter().filter_map(Part::expression) {
            let ExpressionKind::Variable(result) = argument.kind() else {
                let message = format!("{} gives a result here, so this has to be a variable.", name.quoted());
                return refuse(Diagnostic::error(argument.span(), message));
            };
            if results.is_empty() {
                first_result = name.at_offset(argument.span().start);
            }
            results.push(Part::Variable(result.clone()));
        }
    }
    check_distinct(first_result, rest, "would take a result twice")?;
    let (rest, _) = expect(CLOSE, "`,` or `)`")(rest)?;
    Ok((rest, [values, results]))
}

/// A bracket on a later line starts the next statement.
fn opens_list(input: Input) -> bool {
    input.is(OPEN) && !input.starts_line()
}

/// No infix word can join a declaration, so any that follow a body of one statement are part of it.
#[inline(never)]
fn with_infixes<'p>(mut body: Statement, start: Input<'p>, mut rest: Input<'p>) -> Parse<'p, Statement> {
    let mut earlier = None;
    while let TokenKind::Infix(place) = rest.kind() {
        let word = deeper(|nesting| &mut nesting.statements, rest)?;
        word.mark(Role::Divider { opener: word.position() });
        let (after, right) = statement(word.skip(1))?;
        body = forms::infix(
            place,
            earlier.replace(place),
            [body, right],
            start.span_until(after),
            word.skip(1),
        )?;
        rest = after.at_depth_of(rest);
    }
    Ok((rest, body))
}

fn note_signature(word: Input) {
    let (name, opener) = (word.skip(1), word.skip(2));
    let Some(end) = opener.after_brackets().filter(|_| opens_list(opener)) else { return };
    let count_from = |start: Input| start.until(end).filter(|it| it.is(TokenKind::Name)).count();
    let results = opener.until(end).find(|it| it.is(Keyword::Res)).map_or(0, count_from);
    word.context.procedures.result_counts.borrow_mut().insert(signature(name, count_from(opener)), results);
}

/// A name with a number of parameters or arguments, as in `p/2`.
fn signature(name: Input, count: usize) -> Rc<str> {
    format!("{}/{count}", name.folded()).into()
}
