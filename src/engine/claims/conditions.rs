//! The conditions of a proof as they are listed: in what order, and in what words.

use crate::engine::protocol::{ConditionReport, Status};
use crate::logic::hoare::{Aim, Condition, Origin};
use crate::logic::prover::{Answer, to_smtlib};
use crate::logic::triple::Verification;
use crate::notation::words::{capitalised, quote};
use crate::semantics::{State, Unset, Value};
use crate::syntax::Span;

/// A program's text with the starts of its lines. Counting them for each condition would be quadratic.
pub struct Source<'s> {
    text: &'s str,
    line_starts: Vec<usize>,
}

impl<'s> Source<'s> {
    pub fn new(text: &'s str) -> Self {
        let mut line_starts = vec![0];
        line_starts.extend(text.match_indices('\n').map(|(newline, _)| newline + 1));
        Source { text, line_starts }
    }

    pub fn line(&self, span: Span) -> usize {
        self.line_starts.partition_point(|&start| start <= span.start as usize)
    }

    fn column(&self, span: Span) -> usize {
        let before = self.text.get(self.line_starts[self.line(span) - 1]..span.start as usize);
        before.unwrap_or_default().chars().count() + 1
    }
}

/// The indices of the conditions, in the order in which a run would meet them.
pub fn listing_order(verification: &Verification) -> Vec<usize> {
    let mut order: Vec<_> = (0..verification.conditions.len()).collect();
    order.sort_by_key(|index| match verification.conditions[*index].0.origin {
        Origin::Precondition => (0, 0),
        Origin::Test(whole) => (whole.start, 1),
        Origin::Body(whole) => (whole.start, 2),
        Origin::Exit(whole) | Origin::PastLast(whole) => (whole.end, 0),
        Origin::Midcondition(span) => (span.start, 0),
    });
    order
}

pub(super) fn report((condition, answer): &(Condition, Answer), source: &Source) -> ConditionReport {
    let state = match answer {
        Answer::Invalid(model) => {
            Some(model.iter().map(|(name, value)| (name.to_string(), value.to_string())).collect())
        }
        _ => None,
    };
    ConditionReport {
        description: description(condition, source),
        line: source.line(condition.place()),
        column: source.column(condition.place()),
        formula: condition.formula.to_string(),
        status: status_of(answer),
        state,
        smtlib: to_smtlib(&condition.formula),
    }
}

pub fn description(condition: &Condition, source: &Source) -> String {
    let line = |span: Span| source.line(span);
    let aim = match (condition.origin, condition.aim) {
        (Origin::Body(own), Aim::Invariant(whole)) if own == whole => {
            return "The body keeps the invariant".to_owned();
        }
        (Origin::Body(own), Aim::VariantIsLowered(whole)) if own == whole => {
            return "The body lowers the variant".to_owned();
        }
        (_, Aim::VariantIsNatural(_)) => {
            return "The variant is at least 0 whenever the body starts".to_owned();
        }
        (Origin::Precondition, Aim::Invariant(_)) => {
            return "The invariant holds when the loop is first reached".to_owned();
        }
        (_, Aim::Postcondition(_)) => "the postcondition holds at the end".to_owned(),
        (_, Aim::Midcondition(span)) => {
            format!("the assertion on line {} holds when it is reached", line(span))
        }
        (_, Aim::Invariant(whole)) => {
            format!("the invariant of the loop on line {} holds when that is reached", line(whole))
        }
        (_, Aim::VariantIsLowered(whole)) => {
            format!("the variant of the loop on line {} will have been lowered", line(whole))
        }
        (_, Aim::Assertion(span)) => {
            format!("the `assert` on line {} is true when it is reached", line(span))
        }
        (_, Aim::NotAborted(span)) => format!("the `abort` on line {} is not reached", line(span)),
        (_, Aim::Bounds(whole)) => format!(
            "the new names for the bounds of the loop on line {} have the values that the proof says",
            line(whole)
        ),
        (_, Aim::NotStuck(span)) => format!("{} does not divide by zero", quote(source.text, span)),
        (_, Aim::NotReached(span)) => {
            format!("{}, which has no handler, is not reached", quote(source.text, span))
        }
    };
    capitalised(&match condition.origin {
        Origin::Precondition => format!("given the precondition, {aim}"),
        Origin::Midcondition(span) => format!("given the assertion on line {}, {aim}", line(span)),
        Origin::Test(_) => format!("given the invariant, {aim}"),
        Origin::Body(whole) => {
            format!("from the start of the body of the loop on line {}, {aim}", line(whole))
        }
        Origin::PastLast(whole) => {
            format!("given the invariant past the last round of the loop on line {}, {aim}", line(whole))
        }
        Origin::Exit(whole) => format!("given the invariant and a false test on line {}, {aim}", line(whole)),
    })
}

pub fn status_of(answer: &Answer) -> Status {
    match answer {
        Answer::Valid => Status::Holds,
        Answer::Invalid(_) => Status::Fails,
        Answer::Unknown => Status::Open,
    }
}

/// The state in which a condition was found false.
pub fn failing_state(answer: &Answer) -> Option<State> {
    let Answer::Invalid(model) = answer else { return None };
    Some(State::new(
        Unset::Zero,
        model.iter().map(|(name, value)| (name.clone(), Value::Number(value.clone()))),
    ))
}
