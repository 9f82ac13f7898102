//! Gives each assertion its place: at an end of the claim, or beside a statement.

use super::assertions::Assertion;
use super::clauses::{after_word, conjoin};
use super::input::{Check, Input, Parse, refuse};
use super::outline::Role;
use super::sorts;
use crate::syntax::token::{Keyword, TokenKind};
use crate::syntax::{Diagnostic, Edit, Statement, StatementKind};

/// `pre b` or `post b`. `is_first` tells that no statement of its sequence comes before it.
#[inline(never)]
pub fn worded_end(word: Input<'_>, is_first: bool) -> Parse<'_, ()> {
    word.mark(Role::Assertion);
    let (rest, test) = after_word(word)?;
    sorts::check_test(&test, rest)?;
    let (is_pre, next) = (word.is(Keyword::Pre), rest.skip_any(TokenKind::Semicolon));
    let is_last = next.is(TokenKind::EndOfText) || next.is(Keyword::Post);
    if word.nesting.statements > 0 || !(is_first || (is_last && !is_pre)) {
        let place = if is_pre { "first" } else { "first or last" };
        let message = format!(
            "{} stands {place} in a program, outside every block. Elsewhere, write an assertion as `{{b}}`.",
            word.quoted()
        );
        return refuse(Diagnostic::error(word.span(), message));
    }
    let annotations = &mut *word.context.annotations.borrow_mut();
    conjoin(if is_pre { &mut annotations.precondition } else { &mut annotations.postcondition }, test);
    Ok((rest, ()))
}

/// Whether the program has a `pre`, and whether it has a `post`.
pub fn worded_ends(input: Input) -> [bool; 2] {
    let annotations = input.context.annotations.borrow();
    [annotations.precondition.is_some(), annotations.postcondition.is_some()]
}

/// Takes the ends that are in brackets.
pub fn claim(precondition: Option<Assertion>, postcondition: Option<Assertion>, input: Input) -> Check {
    if let (Some(first), Some(last)) = (&precondition, &postcondition)
        && first.is_total != last.is_total
    {
        return refuse(mixed_claim(first, last));
    }
    let total_end = precondition.iter().chain(&postcondition).find(|end| end.is_total);
    if let Some(Assertion { brackets: [opener, closer], .. }) = total_end
        && worded_ends(input).contains(&true)
    {
        let message = "`pre` and `post` claim partial correctness. For total correctness, write `[P] S [Q]`.";
        return refuse(Diagnostic::error(opener.to(*closer), message));
    }
    let annotations = &mut *input.context.annotations.borrow_mut();
    annotations.is_total = total_end.is_some();
    precondition.into_iter().for_each(|end| annotations.precondition = Some(end.test));
    postcondition.into_iter().for_each(|end| annotations.postcondition = Some(end.test));
    Ok(())
}

pub fn put_before(statement: &Statement, row: Vec<Assertion>, input: Input) {
    if row.is_empty() {
        return;
    }
    let mut first = statement;
    while let StatementKind::Sequence(earlier, _) = first.kind() {
        first = earlier;
    }
    // In `{A} ({B} S)`, B has been put here already.
    let tests = row.into_iter().map(|assertion| assertion.test);
    input.context.annotations.borrow_mut().notes_mut(first).before.splice(..0, tests);
}

pub fn put_after(statement: &Statement, row: Vec<Assertion>, input: Input) {
    if row.is_empty() {
        return;
    }
    let last = statement.sequence().last().unwrap_or(statement);
    let tests = row.into_iter().map(|assertion| assertion.test);
    input.context.annotations.borrow_mut().notes_mut(last).after.extend(tests);
}

fn mixed_claim(precondition: &Assertion, postcondition: &Assertion) -> Diagnostic {
    let message = "The two ends of a claim need the same brackets: `{P} S {Q}` for partial correctness, \
                   or `[P] S [Q]` for total correctness.";
    let [opener, closer] = postcondition.brackets;
    let (kind, left, right) = if precondition.is_total { ("total", "[", "]") } else { ("partial", "{", "}") };
    let edits = vec![Edit::replace(opener, left), Edit::replace(closer, right)];
    Diagnostic::error(opener.to(closer), message).with_fix(&format!("Claim {kind} correctness"), edits)
}
