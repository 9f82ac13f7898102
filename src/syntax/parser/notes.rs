//! Gives each assertion its place: at an end of the claim, or beside a statement.

use super::assertions::Assertion;
use super::input::{Check, Input, refuse};
use crate::syntax::{Diagnostic, Edit, Statement, StatementKind};

pub fn claim(precondition: Option<Assertion>, postcondition: Option<Assertion>, input: Input) -> Check {
    if let (Some(first), Some(last)) = (&precondition, &postcondition)
        && first.is_total != last.is_total
    {
        return refuse(mixed_claim(first, last));
    }
    let mut annotations = input.context.annotations.borrow_mut();
    annotations.is_total = precondition.iter().chain(&postcondition).any(|end| end.is_total);
    annotations.precondition = precondition.map(|end| end.test);
    annotations.postcondition = postcondition.map(|end| end.test);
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
