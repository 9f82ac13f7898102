//! Finds what can be said of a bound of a `for`, whose body may go on to change the bound's variables.
//!
//! These are guesses that the proof then has to establish, so a wrong one could not prove anything.

use crate::logic::hoare::is_loop;
use crate::logic::terms::{all, binary, conjuncts, evaluates_to, is_too_large, truth, variable, with_values};
use crate::syntax::{Annotations, Expression, ExpressionKind, Operator, Statement, StatementKind, Variable};

/// The latest are kept.
const MOST_FACTS: usize = 32;

/// What the nearest assertion before `target` says, as far as it is still true there, and the assignments since.
pub fn known_before(target: &Statement, program: &Statement, annotations: &Annotations) -> Vec<Expression> {
    let parts_of = |assertion: Option<&Expression>| match assertion {
        Some(assertion) => conjuncts(&evaluates_to(assertion, true)).into_iter().cloned().collect(),
        None => Vec::new(),
    };
    let mut known = parts_of(annotations.precondition.as_ref());
    let mut pending = vec![program];
    while let Some(statement) = pending.pop() {
        let notes = annotations.notes(statement);
        if let Some(midcondition) = notes.and_then(|it| it.before.last()) {
            known = parts_of(Some(midcondition));
        }
        known.drain(..known.len().saturating_sub(MOST_FACTS));
        let invariant = notes.and_then(|it| it.invariant.as_ref());
        match statement.kind() {
            _ if statement.is(target) => break,
            StatementKind::Sequence(first, rest) => pending.extend([rest, first]),
            kind if let Some(part) = kind.parts().find(|it| it.span().contains(target.span())) => {
                if is_loop(statement) {
                    known = parts_of(invariant);
                } else if matches!(kind, StatementKind::Let(..) | StatementKind::Handle(..)) {
                    known.clear();
                }
                pending = vec![part];
            }
            _ => pass(statement, &mut known, annotations),
        }
    }
    known
}

/// Updates what is known for the place after the statement.
fn pass(statement: &Statement, known: &mut Vec<Expression>, annotations: &Annotations) {
    let has_midcondition = |it: &Statement| {
        annotations.notes(it).is_some_and(|notes| !notes.after.is_empty() || !it.is(statement))
    };
    if statement.descendants().any(|it| is_loop(it) || has_midcondition(it)) {
        return known.clear();
    }
    let written = statement.written_variables();
    known.retain(|fact| is_unchanged(fact, &written));
    if let StatementKind::Assign(x, a) = statement.kind()
        && is_unchanged(a, &written)
    {
        known.push(evaluates_to(&binary(Operator::Equal, &variable(x), a), true));
    }
}

/// An assertion about `name`, which has the value that `bound` has now. It mentions nothing that is `written`.
pub fn fact_about(
    name: &Variable,
    bound: &Expression,
    known: &[Expression],
    written: &[Variable],
) -> Expression {
    let steady_value = |x: &Variable| {
        let is_value =
            |side: &Expression, other: &Expression| *side == variable(x) && is_unchanged(other, written);
        known.iter().filter(|_| written.contains(x)).find_map(|fact| match fact.kind() {
            ExpressionKind::Binary(Operator::Equal, left, right) if is_value(left, right) => {
                Some(right.clone())
            }
            ExpressionKind::Binary(Operator::Equal, left, right) if is_value(right, left) => {
                Some(left.clone())
            }
            _ => None,
        })
    };
    match (with_values(bound, &steady_value), bound.kind()) {
        (value, _) if is_too_large(&value) => truth(true),
        (value, _) if is_unchanged(&value, written) => {
            evaluates_to(&binary(Operator::Equal, &variable(name), &value), true)
        }
        (_, ExpressionKind::Variable(x)) => {
            let about = known.iter().filter(|fact| !is_unchanged(fact, std::slice::from_ref(x)));
            let renamed = about.map(|fact| evaluates_to(&fact.substitute(x, &variable(name)), true));
            all(&renamed.filter(|fact| is_unchanged(fact, written)).collect::<Vec<_>>())
        }
        _ => truth(true),
    }
}

pub fn is_unchanged(expression: &Expression, written: &[Variable]) -> bool {
    expression.free_variables().iter().all(|it| !written.contains(it))
}
