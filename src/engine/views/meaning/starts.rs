//! Chooses the states to which a loop's approximations are applied: one for each row of the table.

use super::chain::FUEL;
use crate::engine::protocol::MeaningQuery;
use crate::engine::runs::prepared::Prepared;
use crate::engine::views::is_among;
use crate::number::Number;
use crate::semantics::denotational::Application;
use crate::semantics::expression::{boolean, evaluate};
use crate::semantics::{Fuel, Loop, State, Stepper, Value};
use crate::syntax::{Expression, Statement, Variable};

const ROWS: i32 = 8;

pub struct Starts {
    /// The variable that differs from row to row, and its first value.
    pub range: Option<(Variable, i32)>,
    /// Each says whether the program's own run reaches the loop in it.
    pub states: Vec<(State, bool)>,
}

/// The other variables are as the run first brings them to the loop, or else as it starts.
pub fn choose(whole: &Statement, prepared: &Prepared, query: &MeaningQuery) -> Starts {
    let arrival = first_arrival(prepared, whole);
    let base = arrival.as_ref().unwrap_or(&prepared.initial);
    let (Some(variable), Some(parts)) = (choose_variable(whole, query), Loop::of(whole)) else {
        return Starts { range: None, states: vec![(base.clone(), arrival.is_some())] };
    };
    let from = query.from.unwrap_or_else(|| first_value(parts, &variable, base)).min(i32::MAX - ROWS);
    let row = |value: i32| {
        let start = with(base, &variable, value.into());
        let is_own = arrival.as_ref().is_some_and(|own| own.read(&variable) == start.read(&variable));
        (start, is_own)
    };
    Starts { states: (from..from + ROWS).map(row).collect(), range: Some((variable, from)) }
}

fn first_arrival(prepared: &Prepared, whole: &Statement) -> Option<State> {
    let mut application = Application::new(prepared.meaning(), prepared.initial.clone());
    for steps in 0.. {
        if application.loop_head() == Some(whole.span()) {
            break;
        }
        application.step().ok().filter(|()| steps + application.extra_fuel() < FUEL)?;
    }
    Some(State::clone(application.state()))
}

/// The one asked for, or else one that the test reads, and best one that the body also writes.
fn choose_variable(whole: &Statement, query: &MeaningQuery) -> Option<Variable> {
    let (used, written) = (whole.variables(), whole.written_variables());
    let tested = Loop::of(whole)?.test.free_variables();
    let asked = used.iter().find(|it| Some(it.name()) == query.variable.as_deref());
    let is_written = |it: &&Variable| is_among(it, &written);
    asked.or(tested.iter().find(is_written)).or(tested.first()).or(used.first()).cloned()
}

/// Starts a range that has the value at which the test changes, and mostly values for which the loop goes on.
fn first_value(Loop { kind, test, .. }: Loop, variable: &Variable, base: &State) -> i32 {
    let holds = |value: i32| boolean(test, &with(base, variable, value.into()), &mut Fuel::default()).ok();
    let small = |part: &Expression| match evaluate(part, base, &mut Fuel::default()) {
        Ok(Value::Number(Number::Small(value))) => {
            i32::try_from(value).ok().filter(|it| it.unsigned_abs() < 1 << 30)
        }
        _ => None,
    };
    let candidates = test
        .descendants()
        .take(20)
        .filter(|part| !part.free_variables().contains(variable))
        .filter_map(small);
    let edge = candidates
        .chain(0..20)
        .find(|&value| holds(value) != holds(value - 1) || holds(value) != holds(value + 1));
    edge.map_or(
        -2,
        |edge| if holds(edge + 2) == Some(kind.goes_on_if()) { edge - 2 } else { edge + 2 - ROWS },
    )
}

fn with(base: &State, variable: &Variable, value: i64) -> State {
    let mut state = base.clone();
    state.write(variable, Value::Number(Number::Small(value)));
    state
}
