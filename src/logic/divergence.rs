//! Proves that a run never ends, from a loop whose body keeps the test true.
//!
//! The proof is an assertion that holds when the loop is reached, implies the test, and is kept by
//! the body without getting stuck or leaving. It is found by guessing many and dropping those that
//! the body does not keep.

use super::hoare::lacks_rule;
use super::obstacle::may_get_stuck;
use super::symbolic::{Branch, Explorer, Stop, Thread};
use super::terms::{self, all, binary, defined, evaluates_to, goes_on, is_true, number};
use crate::number::Number;
use crate::semantics::expression::{arithmetic, boolean};
use crate::semantics::{Fuel, Loop, NumberedState, Slot, State, Stepper, Value};
use crate::syntax::{
    Construct, Expression, ExpressionKind, Operator, Span, Statement, StatementKind, Variable, Variables,
};

const BUDGET: u64 = 1_500_000;
/// How far the run is followed to find the heads of the loops that it is in.
const LOOKAHEAD: u64 = 5_000;
const MOST_LOOPS: usize = 6;
const MOST_GUESSED_TERMS: usize = 8;

/// Whether [`endless_loop`] may be asked about a run of this program that goes by the built-in rules.
///
/// Such a run keeps the value of a `let` in its statement, where the proof would miss it.
pub fn can_be_examined(program: &Statement) -> bool {
    !program.descendants().any(|it| lacks_rule(it) || matches!(it.kind(), StatementKind::Let(..)))
}

/// The test of a loop that the run, from this configuration on, provably never leaves.
///
/// From here on, the run must take the first option of every choice.
pub fn endless_loop<M: Stepper>(program: &Statement, variables: &Variables, from: &M) -> Option<Span> {
    let (mut run, mut heads, mut place) = (from.clone(), Vec::<(Span, State)>::new(), None);
    for steps in 0..LOOKAHEAD {
        if let Some(head) = run
            .loop_head()
            .filter(|head| heads.len() < MOST_LOOPS && heads.iter().all(|(seen, _)| seen != head))
        {
            heads.push((head, State::clone(run.state())));
        }
        place = place.or_else(|| Place::of(&run));
        if run.step().is_err() {
            return None;
        }
        if steps + run.extra_fuel() - from.extra_fuel() > LOOKAHEAD {
            break;
        }
    }
    from_heads(program, variables, &place?, &heads)
}

/// Where a run is, and all the values that it can still come to read.
struct Place {
    span: Span,
    state: NumberedState,
    hidden: Vec<(Variable, Slot)>,
}

impl Place {
    fn of(run: &impl Stepper) -> Option<Place> {
        let span = run.next_span()?;
        let hidden =
            run.hidden_values().into_iter().map(|(variable, slot)| (variable.clone(), slot)).collect();
        Some(Place { span, state: run.state().clone(), hidden })
    }

    /// Whether the variables hold integers now, and will again as each `let` in progress ends.
    fn has_integers_in(&self, variables: &[Variable]) -> bool {
        let mut state = self.state.clone();
        variables.iter().all(|variable| holds_integer(&state, variable))
            && self.hidden.iter().all(|(variable, slot)| {
                state.exchange(variable, slot.clone());
                holds_integer(&state, variable) || !variables.contains(variable)
            })
    }
}

/// The proof is about integers. A function, a symbol or an unset variable may stop the run.
fn holds_integer(state: &State, variable: &Variable) -> bool {
    matches!(state.read(variable), Ok(Value::Number(Number::Small(_) | Number::Big(_))))
}

/// `heads` are the loops that the run comes to after `place`, with the states there.
fn from_heads(
    program: &Statement,
    variables: &Variables,
    place: &Place,
    heads: &[(Span, State)],
) -> Option<Span> {
    let mut explorer = Explorer::new(variables, BUDGET);
    program.descendants().find_map(|whole| {
        let (test, body, test_span) = match (Loop::of(whole), whole.construct()) {
            (Some(parts), _) => (goes_on(parts), parts.body, parts.test.span()),
            (_, Some(Construct::WhileAny(body))) => (terms::truth(true), body, whole.span()),
            _ => return None,
        };
        let tests_first = matches!(whole.kind(), StatementKind::While(..));
        let at_head = heads.iter().find(|(head, _)| *head == whole.span()).map(|(_, state)| state);
        let (is_entered, has_integers) = match at_head {
            Some(state) => (
                boolean(&test, state, &mut Fuel::default()) == Ok(true),
                whole.variables().iter().all(|it| holds_integer(state, it)),
            ),
            // A run that is inside the body of a `while` got there with the test true, whatever the state was.
            None if tests_first && body.span().contains(place.span) && !place.span.is_empty() => {
                (true, place.has_integers_in(&whole.variables()))
            }
            None => return None,
        };
        if !is_entered || !has_integers || !is_first_order(whole) {
            return None;
        }
        let holds = evaluates_to(&test, true);
        let paths = through_body(&mut explorer, body, true)?;
        let is_endless = is_kept(&mut explorer, &paths, &holds, &holds)
            || at_head.is_some_and(|state| has_invariant(&mut explorer, &paths, whole, &holds, state));
        is_endless.then_some(test_span)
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
    guesses.retain(|guess| boolean(guess, state, &mut Fuel::default()) == Ok(true));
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
    let compared = whole.kind().expressions().flat_map(Expression::descendants).filter_map(difference);
    let compared: Vec<_> = compared.take(MOST_GUESSED_TERMS / 2).collect();
    let parities = compared.iter().map(|term| binary(Operator::Remainder, term, &number(2)));
    let mut guesses: Vec<_> = parities
        .flat_map(|parity| [Operator::Equal, Operator::NotEqual].map(|it| binary(it, &parity, &number(0))))
        .collect();
    for term in
        compared.into_iter().chain(whole.variables().iter().map(terms::variable)).take(MOST_GUESSED_TERMS)
    {
        let now = match arithmetic(&term, state, &mut Fuel::default()) {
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
                explorer.prover.charge(20 * inner.descendants().count() as u64);
                let may_raise =
                    inner.descendants().any(|part| matches!(part.kind(), StatementKind::Raise(_)));
                if may_raise || (getting_stuck_counts && may_get_stuck(inner)) {
                    return None;
                }
                for variable in inner.written_variables() {
                    path.thread.set(&variable, explorer.unknown());
                }
                if let Some(parts) = Loop::of(inner) {
                    path.facts.push(explorer.value(&path.thread, &evaluates_to(&goes_on(parts), false))?);
                }
                explorer.leave(&mut path.thread, inner);
                pending.extend(explorer.run(path.thread, path.facts)?);
            }
            Stop::Stuck(_) if !getting_stuck_counts => {}
            _ => paths.push(path),
        }
    }
    Some(paths)
}

fn is_first_order(statement: &Statement) -> bool {
    !statement
        .descendants()
        .flat_map(|it| it.kind().expressions())
        .flat_map(Expression::descendants)
        .any(Expression::is_functional)
}
