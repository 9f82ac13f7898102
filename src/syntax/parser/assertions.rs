//! The grammar of `{P}`, `{{P}}` and `[P]`, and how they are told from blocks.

use super::assertion_operators::formula;
use super::foreign_logic::is_quantifier;
use super::input::{Check, Input, Parse, refuse};
use super::outline::Role;
use super::{closers, foreign, mistakes, prose, sorts};
use crate::syntax::token::{Bracket, Keyword, TokenKind};
use crate::syntax::{Diagnostic, Expression, Operator, Span};

pub struct Assertion {
    pub test: Expression,
    /// `[P]`
    pub is_total: bool,
    /// The opening and the closing brackets.
    pub brackets: [Span; 2],
}

/// Any number of assertions, with each `;` or `⇒` that comes before one of them.
#[inline(never)]
pub fn row(input: Input<'_>) -> Parse<'_, Vec<Assertion>> {
    let end = after_row(input, starts_body(input));
    let (mut rest, mut row) = (input, Vec::new());
    while rest.position() < end.position() {
        let start = rest.skip_any(TokenKind::Semicolon).skip_any(TokenKind::Implies);
        start.mark(Role::Assertion);
        let (after, test) = bracketed(start)?;
        sorts::check_test(&test, after)?;
        let count = bracket_count(start);
        let brackets =
            [start.span_until(start.skip(count)), after.at(after.position() - count).span_until(after)];
        row.push(Assertion { test, is_total: start.is(TokenKind::Open(Bracket::Square)), brackets });
        rest = after;
    }
    Ok((rest, row))
}

/// Where [`row`] will stop, found without reading what is in the brackets.
pub fn after_row(input: Input<'_>, starts_body: bool) -> Input<'_> {
    let mut rest = input;
    loop {
        let mut start = rest.skip_any(TokenKind::Semicolon);
        if rest.position() > input.position() {
            start = start.skip_any(TokenKind::Implies);
        }
        match start.after_brackets() {
            Some(after) if looks_like_assertion(start) && !(starts_body && is_block(start)) => rest = after,
            _ => return rest,
        }
    }
}

/// Whether a row that starts with an assertion, and not with `;`, stands here.
pub fn starts_row(input: Input) -> bool {
    !input.is(TokenKind::Semicolon) && after_row(input, starts_body(input)).position() > input.position()
}

/// A formula of either sort, within the brackets that open here.
pub fn bracketed(input: Input<'_>) -> Parse<'_, Expression> {
    let count = bracket_count(input);
    let is_square = input.is(TokenKind::Open(Bracket::Square));
    let ending = TokenKind::Close(if is_square { Bracket::Square } else { Bracket::Curly });
    let (mut rest, value) = formula(input.skip(count))?;
    for opener in (0..count).rev() {
        if !rest.is(ending) {
            return refuse(closers::unclosed_expression(input.skip(opener), ending, rest));
        }
        rest = rest.skip(1);
    }
    Ok((rest, value))
}

/// Judged by the brackets alone, wherever they stand.
pub fn looks_like_assertion(input: Input) -> bool {
    let Some(after) = input.after_brackets() else { return false };
    let (contents, first, second) = (input.contents(), input.skip(1), input.skip(2));
    // These are left to the block, which has better things to say about them.
    let is_split_sign = second.is(TokenKind::Colon) && second.skip(1).is(Operator::Equal);
    let is_prose = || {
        matches!(second.kind(), TokenKind::Name | TokenKind::Colon)
            && second.text() != "div"
            && !is_quantifier(first)
            && prose::is_prose(input)
    };
    let holds_test = contents.has_test && !contents.has_statement && !first.is(Keyword::Let);
    match input.kind() {
        TokenKind::Open(Bracket::Curly) => holds_test && !is_split_sign && !is_prose(),
        TokenKind::Open(Bracket::Square) => holds_test && !after.is(TokenKind::Label),
        _ => false,
    }
}

/// Whether the brackets that open here start with `x =`.
pub fn starts_like_assignment(input: Input) -> bool {
    input.skip(1).is(TokenKind::Name) && input.skip(2).text() == "="
}

/// A body or a block has the row at `input`, and no statement.
pub fn nothing_but_row(input: Input) -> Diagnostic {
    let end = after_row(input, starts_body(input));
    if end.position() > input.position()
        && starts_like_assignment(input)
        && !input.survey().assigns_with_equals
    {
        return mistakes::not_an_assignment(input.skip(1));
    }
    mistakes::not_a_statement(end)
}

/// Braces that are a block only because a body begins here, though they can hold no statement.
#[inline(never)]
pub fn taken_for_block(input: Input) -> Option<Diagnostic> {
    let is_hopeless = !input.contents().has_equation || bracket_count(input) == 2;
    let after = input.after_brackets().filter(|_| is_hopeless && looks_like_assertion(input))?;
    let message = "In a program that assigns with `=`, braces where a body begins are a block. \
                   Put an assertion here in `[` and `]`, or assign with `:=`.";
    Some(Diagnostic::error(input.span_until(after), message))
}

/// Braces that start as an assertion does, but are never closed or hold a number: `{x + 1}`.
#[inline(never)]
pub fn check_not_flawed(input: Input) -> Check {
    let TokenKind::Operator(operator) = input.skip(2).kind() else { return Ok(()) };
    let is_unclosed_test = input.after_brackets().is_none()
        && operator.is_comparison()
        && !(input.survey().assigns_with_equals && starts_like_assignment(input));
    let is_number = !operator.is_comparison() && !input.contents().has_statement;
    if !input.is(TokenKind::Open(Bracket::Curly))
        || !matches!(input.skip(1).kind(), TokenKind::Name | TokenKind::Numeral)
        || !(is_unclosed_test || is_number)
        || foreign::statement(input.skip(1)).is_some()
    {
        return Ok(());
    }
    bracketed(input).and_then(|(rest, value)| sorts::check_test(&value, rest))
}

pub fn starts_body(input: Input) -> bool {
    use Keyword::{Do, Else, In, Then};
    let is_marked_so = input.last_mark().is_some_and(|mark| {
        mark.position == input.position() && matches!(mark.role, Role::Omitted(_) | Role::BareBody { .. })
    });
    let follows_keyword =
        matches!(input.back().kind(), TokenKind::Keyword(Then | Else | Do | In) | TokenKind::Colon)
            || input.survey().forms.precedes_statement(input.back().kind());
    is_marked_so || (input.position() > 0 && follows_keyword)
}

/// Where a body begins, `{ x = x - 1 }` is that body, unless `=` cannot assign.
fn is_block(input: Input) -> bool {
    let survey = input.survey();
    input.is(TokenKind::Open(Bracket::Curly))
        && (survey.shows_equals_assignment || (survey.assigns_with_equals && input.contents().has_equation))
}

/// 2 for `{{P}}`, and otherwise 1.
fn bracket_count(input: Input) -> usize {
    let brace = TokenKind::Open(Bracket::Curly);
    if input.is(brace) && input.skip(1).is(brace) { 2 } else { 1 }
}
