//! Proves that a run never ends, from a loop whose body keeps the test true.
//!
//! The proof is an assertion that holds when the loop is reached, implies the test, and is kept by
//! the body without getting stuck or leaving. It is found by guessing many and dropping those that
//! the body does not keep.

use super::symbolic::{Branch, Explorer, Stop, Thread};
use super::terms::{self, all, binary, defined, evaluates_to, is_true, number};
use crate::number::Number;
use crate::semantics::expression::{arithmetic, boolean};
use crate::semantics::{State, Stepper, Value};
use crate::syntax::{Expression, ExpressionKind, Operator, Span, Statement, StatementKind, Variables};

const BUDGET: u64 = 1_500_000;
/// How far the run is followed to find the heads of the loops that it is in.
const LOOKAHEAD: u64 = 5_000;
const MOST_LOOPS: usize = 6;
const MOST_GUESSED_TERMS: usize = 8;

/// The test of a loop that the run, from this configuration on, provably never leaves.
pub fn endless_loop<M: Stepper>(program: &Statement, variables: &Variables, from: &M) -> Option<Span> {
    let (mut run, mut heads, mut place) = (from.clone(), Vec::<(Span, State)>::new(), None);
    for steps in 0..LOOKAHEAD {
        if let Some(head) = run
            .loop_head()
            .filter(|head| heads.len() < MOST_LOOPS && heads.iter().all(|(seen, _)| seen != head))
        {
            heads.push((head, run.state().clone()));
        }
        place = place.or_else(|| Some((run.next_span()?, [run.state().clone(), run.outer_state()])));
        if run.step().is_err() {
            return None;
        }
        if steps + run.state().charged() - from.state().charged() > LOOKAHEAD {
            break;
        }
    }
    let (place, states) = place?;
    from_heads(program, variables, place, &states, &heads)
}

/// `place` is where the run is, with its `states` there inside and outside every `let`.
/// `heads` are the loops that it then comes to, with the states there.
fn from_heads(
    program: &Statement,
    variables: &Variables,
    place: Span,
    states: &[State; 2],
    heads: &[(Span, State)],
) -> Option<Span> {
    let mut explorer = Explorer::new(variables, BUDGET);
    program.descendants().find_map(|whole| {
        let StatementKind::While(test, body) = whole.kind() else { return None };
        let at_head = heads.iter().find(|(head, _)| *head == whole.span()).map(|(_, state)| state);
        // A run that is inside the body got there with the test true, whatever the state was.
        let is_inside = body.span().contains(place) && !place.is_empty();
        let is_concrete = |variable| {
            let known = at_head.map_or(&states[..], std::slice::from_ref);
            known
                .iter()
                .all(|it| matches!(it.read(variable), Ok(Value::Number(Number::Small(_) | Number::Big(_)))))
        };
        if !(is_inside || at_head.is_some())
            || !is_first_order(whole)
            || !whole.variables().iter().all(is_concrete)
        {
            return None;
        }
        let holds = evaluates_to(test, true);
        let paths = through_body(&mut explorer, body, true)?;
        let by_test = (is_inside || at_head.is_some_and(|it| boolean(test, it) == Ok(true)))
            && is_kept(&mut explorer, &paths, &holds, &holds);
        (by_test || at_head.is_some_and(|state| has_invariant(&mut explorer, &paths, whole, &holds, state)))
            .then(|| test.span())
    })
}

/// Whether the loop ends in no state once its test is true. It may get stuck.
pub(super) fn never_ends(explorer: &mut Explorer, test: &Expression, body: &Statement) -> bool {
    let holds = evaluates_to(test, true);
    through_body(explorer, body, false).is_some_and(|paths| is_kept(explorer, &paths, &holds, &holds))
}

fn has_invariant(
    explorer: &mut Explorer,
    paths: &[Branch],
    whole: &Statement,
    holds: &Expression,
    state: &State,
) -> bool {
    let mut guesses = guesses(whole, state);
    guesses.push(holds.clone());
    guesses.retain(|guess| boolean(guess, state) == Ok(true));
    loop {
        let (together, count) = (all(&guesses), guesses.len());
        // Checked first, since dropping guesses can only weaken it.
        if !explorer.entails(&guesses, holds) {
            return false;
        }
        guesses.retain(|guess| is_kept(explorer, paths, &together, guess));
        if guesses.len() == count {
            // With no guess left, nothing has yet shown that the body comes to its end.
            return is_kept(explorer, paths, &together, holds);
        }
    }
}

/// Bounds and parities, true in `state`, for the variables and the comparisons of the loop.
fn guesses(whole: &Statement, state: &State) -> Vec<Expression> {
    let difference = |part: &Expression| match part.kind() {
        ExpressionKind::Binary(operator, left, right)
            if operator.is_comparison() && is_true(&defined(part)) =>
        {
            Some(binary(Operator::Subtract, left, right))
        }
        _ => None,
    };
    let compared =
        whole.kind().expression().into_iter().flat_map(Expression::descendants).filter_map(difference);
    let compared: Vec<_> = compared.take(MOST_GUESSED_TERMS / 2).collect();
    let parities = compared.iter().map(|term| binary(Operator::Remainder, term, &number(2)));
    let mut guesses: Vec<_> = parities
        .flat_map(|parity| [Operator::Equal, Operator::NotEqual].map(|it| binary(it, &parity, &number(0))))
        .collect();
    for term in
        compared.into_iter().chain(whole.variables().iter().map(terms::variable)).take(MOST_GUESSED_TERMS)
    {
        let now = match arithmetic(&term, state) {
            Ok(Value::Number(Number::Small(now))) => Some(now),
            _ => None,
        };
        for bound in [-1, 0, 1].into_iter().chain(now.filter(|now| now.unsigned_abs() > 1)) {
            guesses.extend(
                [Operator::GreaterOrEqual, Operator::LessOrEqual].map(|it| binary(it, &term, &number(bound))),
            );
        }
    }
    guesses
}

/// Whether, given `known`, every path through the body comes to its end with `wanted` true.
fn is_kept(explorer: &mut Explorer, paths: &[Branch], known: &Expression, wanted: &Expression) -> bool {
    paths.iter().all(|path| {
        let goal = if matches!(path.stop, Stop::Ended) {
            explorer.value(&path.thread, wanted)
        } else {
            Some(terms::truth(false))
        };
        goal.is_some_and(|goal| explorer.entails(&[std::slice::from_ref(known), &path.facts].concat(), &goal))
    })
}

/// The paths through a body, passing over inner loops: if one of those never ends, so much the better.
fn through_body<'p>(
    explorer: &mut Explorer,
    body: &'p Statement,
    getting_stuck_counts: bool,
) -> Option<Vec<Branch<'p>>> {
    let (mut pending, mut paths) = (explorer.run(Thread::start(body), Vec::new())?, Vec::new());
    while let Some(mut path) = pending.pop() {
        match path.stop {
            Stop::AtLoop(inner) => {
                let may_leave = |part: &Statement| {
                    let may_get_stuck =
                        || part.kind().expression().is_some_and(|own| !is_true(&defined(own)));
                    matches!(part.kind(), StatementKind::Raise(_))
                        || (getting_stuck_counts && may_get_stuck())
                };
                explorer.prover.charge(20 * inner.descendants().count() as u64);
                (!inner.descendants().any(may_leave)).then_some(())?;
                for variable in inner.written_variables() {
                    path.thread.set(&variable, explorer.unknown());
                }
                path.facts
                    .push(explorer.value(&path.thread, &evaluates_to(inner.kind().expression()?, false))?);
                pending.extend(explorer.run(path.thread, path.facts)?);
            }
            Stop::Stuck if !getting_stuck_counts => {}
            _ => paths.push(path),
        }
    }
    Some(paths)
}

fn is_first_order(statement: &Statement) -> bool {
    !statement
        .descendants()
        .filter_map(|it| it.kind().expression())
        .flat_map(Expression::descendants)
        .any(Expression::is_functional)
}
